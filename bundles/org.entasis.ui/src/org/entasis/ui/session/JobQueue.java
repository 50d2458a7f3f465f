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
 * Runs background jobs one at a time, with at most one waiting: a new job replaces the waiting one.
 * It is used on the UI thread, which also receives the results.
 */
final class JobQueue {
  private final Session session;
  private @Nullable Task<?> running;
  private @Nullable Task<?> waiting;

  /**
   * The body of a job. Cancelling also interrupts its thread, which ends a solve or the CAD kernel.
   */
  interface Work<T> {
    T run(BooleanSupplier isCancelled) throws IOException;
  }

  JobQueue(Session session) {
    this.session = session;
  }

  private final class Task<T> extends Job {
    private final Work<T> work;
    private final Consumer<T> success;
    private final Consumer<List<Fault>> failure;
    private final Path file = session.document().file();
    private volatile boolean isDiscarded;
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
      if (!isDiscarded) {
        delivery.run();
      }
      session.changed();
    }
  }

  /** Turns an exception into messages for the user, and logs it if it is a bug. */
  static List<Fault> faultsOf(Throwable fault, Path file) {
    if (fault instanceof BadInput badInput) {
      return badInput.faults();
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
      ILog.of(JobQueue.class).error("A computation failed.", fault);
      message = "a fault in Entasis or in a plug-in: " + fault + ". Please report it.";
    }
    return List.of(new Fault(Place.startOf(file), message));
  }

  /** Queues a job after the running one, and drops any that is waiting. */
  <T> void submit(String name, Work<T> work, Consumer<T> success, Consumer<List<Fault>> failure) {
    waiting = new Task<>(name, work, success, failure);
    next();
  }

  /** Queues a job, and shows the user any failure. */
  <T> void submit(String name, Work<T> work, Consumer<T> success) {
    submit(name, work, success, faults -> session.showMessage(faults.get(0).sentence()));
  }

  private void next() {
    Task<?> task = waiting;
    if (running == null && task != null) {
      running = task;
      waiting = null;
      task.schedule();
    }
  }

  /** Cancels all jobs. No callback runs. */
  void cancelAndDiscard() {
    waiting = null;
    if (running != null) {
      running.isDiscarded = true;
      running.cancel();
    }
  }

  /** Cancels all jobs. The running one's failure callback runs. */
  void cancel() {
    waiting = null;
    if (running != null) {
      running.cancel();
    }
  }

  /** The name of the newest job, or an empty string. */
  String activity() {
    return waiting != null
        ? waiting.getName()
        : running != null && !running.isDiscarded ? running.getName() : "";
  }

  boolean isBusy() {
    return !activity().isEmpty();
  }
}
