package org.entasis.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import org.entasis.workflow.progress.Progress;

/** A place where a sweep's runs are carried out, each in a process of its own. */
public interface Runner {
  /** A run's folder, and about how many bytes of heap it needs. */
  record Order(Path folder, double memory) {}

  /**
   * Returns when all have ended, or have been stopped because the progress was cancelled.
   *
   * @param ended hears of each that ends, and of the reason to give if it has left no answer
   */
  void run(List<Order> orders, Progress progress, BiConsumer<Order, String> ended)
      throws IOException, InterruptedException;
}
