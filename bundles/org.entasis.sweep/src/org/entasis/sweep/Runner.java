package org.entasis.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import org.entasis.workflow.progress.Progress;

/** Executes a sweep's runs, each in a process of its own. */
public interface Runner {
  /** A run's folder, and about how many bytes of heap it needs. */
  record Job(Path folder, double memory) {}

  /**
   * Returns when all have ended, or have been stopped because the progress was cancelled.
   *
   * @param ended is called as each run ends, with the reason to report if it wrote no result
   */
  void run(List<Job> jobs, Progress progress, BiConsumer<Job, String> ended)
      throws IOException, InterruptedException;
}
