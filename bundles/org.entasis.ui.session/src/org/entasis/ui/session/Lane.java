package org.entasis.ui.session;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.entasis.io.BadInput;
import org.entasis.io.Fault;
import org.entasis.io.Place;
import org.entasis.io.UserFiles;
import org.entasis.workflow.plugins.PluginFault;
import org.jspecify.annotations.Nullable;

/**
 * One kind of background work, a task at a time. It is used on the UI thread, where the answers
 * arrive. Those of cancelled tasks are dropped.
 */
final class Lane {
  private final Session session;
  private @Nullable Task<?> running;
  private @Nullable Task<?> waiting;

  /**
   * A task may ask whether it is cancelled. It is also interrupted, which ends a solve or the CAD
   * kernel.
   */
  interface Work<T> {
    T run(BooleanSupplier isCancelled) throws IOException;
  }

  Lane(Session session) {
    this.session = session;
  }

  private final class Task<T> extends Job {
    private final Work<T> work;
    private final Consumer<T> success;
    private final Consumer<List<Fault>> failure;
    private final Path file = session.document().file();
    private volatile boolean isDropped;
    private volatile Runnable delivery;
    private @Nullable Thread worker;

    Task(String name, Work<T> work, Consumer<T> success, Consumer<List<Fault>> failure) {
      super(name);
      this.work = work;
      this.success = success;
      this.failure = failure;
      delivery =
          () -> failure.accept(List.of(new Fault(Place.startOf(file), name + " was cancelled.")));
      addJobChangeListener(IJobChangeListener.onDone(event -> session.post(this::end)));
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
      setWorker(Thread.currentThread());
      try {
        T answer = work.run(monitor::isCanceled);
        delivery = () -> success.accept(answer);
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        if (!monitor.isCanceled()) {
          List<Fault> faults = faultsOf(e, file);
          delivery = () -> failure.accept(faults);
        }
      } finally {
        setWorker(null);
        Thread.interrupted();
      }
      return Status.OK_STATUS;
    }

    private synchronized void setWorker(@Nullable Thread thread) {
      worker = thread;
    }

    @Override
    protected synchronized void canceling() {
      if (worker != null) {
        worker.interrupt();
      }
    }

    private void end() {
      running = null;
      next();
      if (!isDropped) {
        delivery.run();
      }
      session.changed();
    }
  }

  /** Logs a fault of ours, and words any fault for the user. */
  static List<Fault> faultsOf(Throwable fault, Path file) {
    if (fault instanceof BadInput refusal) {
      return refusal.faults();
    }
    String message;
    if (fault instanceof PluginFault) {
      message = String.valueOf(fault.getMessage());
    } else if (fault instanceof IOException failure) {
      message =
          "a file cannot be read or written: "
              + UserFiles.reason(failure)
              + ". Check the place, and that there is room.";
    } else if (fault instanceof OutOfMemoryError) {
      message = "out of memory. Use larger cells.";
    } else {
      ILog.of(Lane.class).error("A computation failed.", fault);
      message = "a fault in Entasis or in a plug-in: " + fault + ". Please report it.";
    }
    return List.of(new Fault(Place.startOf(file), message));
  }

  /** Does some work after the task that is running, in place of any that waits. */
  <T> void follow(String name, Work<T> work, Consumer<T> success, Consumer<List<Fault>> failure) {
    waiting = new Task<>(name, work, success, failure);
    next();
  }

  /** As the other, and tells the user of a failure. */
  <T> void follow(String name, Work<T> work, Consumer<T> success) {
    follow(name, work, success, faults -> session.say(faults.get(0).sentence()));
  }

  private void next() {
    Task<?> task = waiting;
    if (running == null && task != null) {
      running = task;
      waiting = null;
      task.schedule();
    }
  }

  /** Cancels all its work, and hears nothing more of it. */
  void drop() {
    waiting = null;
    if (running != null) {
      running.isDropped = true;
      running.cancel();
    }
  }

  /** Cancels all its work. The running task then fails. */
  void cancel() {
    waiting = null;
    if (running != null) {
      running.cancel();
    }
  }

  /** What it is doing, or nothing. */
  String activity() {
    return waiting != null
        ? waiting.getName()
        : running != null && !running.isDropped ? running.getName() : "";
  }

  boolean isBusy() {
    return !activity().isEmpty();
  }
}
