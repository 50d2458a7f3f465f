package org.entasis.solver.multigrid.internal;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Work space that tasks borrow, so that there is no more of it than there are threads. */
final class Pool<T> {
  private final Queue<T> idle = new ConcurrentLinkedQueue<>();
  private final Supplier<T> maker;

  Pool(Supplier<T> maker) {
    this.maker = maker;
  }

  void use(Consumer<T> task) {
    T found = idle.poll();
    T item = found == null ? maker.get() : found;
    task.accept(item);
    idle.add(item);
  }
}
