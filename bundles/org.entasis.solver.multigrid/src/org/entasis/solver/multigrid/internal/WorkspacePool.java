package org.entasis.solver.multigrid.internal;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A pool of work space for parallel tasks. It grows to at most one item per thread. */
final class WorkspacePool<T> {
  private final Queue<T> idle = new ConcurrentLinkedQueue<>();
  private final Supplier<T> factory;

  WorkspacePool(Supplier<T> factory) {
    this.factory = factory;
  }

  void use(Consumer<T> task) {
    T found = idle.poll();
    T item = found == null ? factory.get() : found;
    task.accept(item);
    idle.add(item);
  }
}
