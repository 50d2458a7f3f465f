package org.entasis.geometry;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of threads that share out numbered tasks. Callers cut their work into tasks by its
 * size alone, so that results do not depend on the number of threads.
 */
public final class Workers implements AutoCloseable {
  private final int threads;
  private final ExecutorService helpers;

  /** Uses the calling thread and {@code threads - 1} others. */
  public Workers(int threads) {
    this.threads = threads;
    helpers =
        Executors.newFixedThreadPool(
            Math.max(1, threads - 1),
            task -> {
              Thread thread = new Thread(task, "entasis-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  /** Work on the indices from {@code from} up to, but without, {@code to}. */
  public interface RangeTask {
    void run(int from, int to);
  }

  public int threads() {
    return threads;
  }

  /**
   * Runs the tasks 0 to count - 1 and waits for them. A task's exception is rethrown here. An
   * interrupt of the calling thread cancels them.
   */
  public void forEach(int count, IntConsumer task) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    if (threads == 1 || count <= 1) {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
      return;
    }
    Batch batch = new Batch(count, task);
    for (int helper = 1; helper < Math.min(threads, count); helper++) {
      helpers.execute(batch);
    }
    batch.run();
    batch.await();
  }

  /**
   * Has a helper do a task while the caller goes on. Asking for the result waits for it, or does
   * the task if no helper has begun it.
   */
  public <T> Supplier<T> meanwhile(Supplier<T> task) {
    AtomicReference<T> result = new AtomicReference<>();
    Batch batch = new Batch(1, i -> result.set(task.get()));
    if (threads > 1) {
      helpers.execute(batch);
    }
    return () -> {
      batch.run();
      batch.await();
      return requireNonNull(result.get());
    };
  }

  /** Covers the indices below {@code size} with ranges of {@code chunk} indices. */
  public void forRanges(int size, int chunk, RangeTask task) {
    forEach((size + chunk - 1) / chunk, i -> task.run(i * chunk, Math.min(size, (i + 1) * chunk)));
  }

  /** As {@link #forEach(int, IntConsumer)}, for tasks so small that a thread takes a chunk. */
  public void forEach(int count, int chunk, IntConsumer task) {
    forRanges(count, chunk, (from, to) -> IntStream.range(from, to).forEach(task));
  }

  /** Returns each task's result, in the order of the tasks. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, i -> results.set(i, task.apply(i)));
    return results;
  }

  /** Hands each task's result to the calling thread in order, and holds only a batch at a time. */
  public <T> void inOrder(int count, int batch, IntFunction<T> task, Consumer<T> sink) {
    for (int from = 0; from < count; from += batch) {
      int first = from;
      map(Math.min(batch, count - from), i -> task.apply(first + i)).forEach(sink);
    }
  }

  @Override
  public void close() {
    helpers.shutdown();
  }

  private static final class Batch implements Runnable {
    /** Most batches end within microseconds, which is less than it takes to wake a thread. */
    private static final int SPINS = 4000;

    private final int count;

    /** Let go at the end, since a busy helper may not come to this batch for a long time. */
    private IntConsumer task;

    private final AtomicInteger next = new AtomicInteger();
    private final CountDownLatch unfinished;
    private volatile @Nullable Throwable failure;

    Batch(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
      unfinished = new CountDownLatch(count);
    }

    @Override
    public void run() {
      for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
        try {
          if (failure == null) {
            task.accept(i);
          }
        } catch (RuntimeException | Error e) {
          failure = e;
        } finally {
          unfinished.countDown();
        }
      }
    }

    void await() {
      for (int spin = 0; spin < SPINS && unfinished.getCount() > 0; spin++) {
        Thread.onSpinWait();
      }
      try {
        unfinished.await();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("interrupted");
      }
      task = i -> {};
      if (failure instanceof RuntimeException e) {
        throw e;
      }
      if (failure instanceof Error e) {
        throw e;
      }
    }
  }
}
