package org.entasis.formats;

/** A file that cannot be read. The message gives the cause and the remedy. */
public final class FormatException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int line;

  /** Lines count from 1. A binary file has only that one. */
  public FormatException(int line, String message) {
    super(message);
    this.line = line;
  }

  /** For a fault of the whole file. */
  public FormatException(String message) {
    this(1, message);
  }

  /** Throws if a count is past {@link Format#MAX_FACES}. */
  public static void checkCount(double count, String things) {
    if (count > Format.MAX_FACES) {
      throw new FormatException(
          "this file has more than the limit of "
              + Format.MAX_FACES
              + " "
              + things
              + ". Export a coarser one.");
    }
  }

  public int line() {
    return line;
  }
}
