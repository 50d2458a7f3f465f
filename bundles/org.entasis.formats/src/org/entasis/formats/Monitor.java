package org.entasis.formats;

/** Receives the progress of an export, and can cancel it. It is called on the writing thread. */
public interface Monitor {
  /** What is being done now, as a sentence. */
  default void stage(String message) {}

  /**
   * The file will hold only the operands, and not the finished body. The format's notes say why.
   */
  default void unfinished() {}

  /** Once this is true, the format throws {@link java.util.concurrent.CancellationException}. */
  default boolean isCancelled() {
    return false;
  }

  /** How many cores the format may use. */
  default int threads() {
    return 1;
  }
}
