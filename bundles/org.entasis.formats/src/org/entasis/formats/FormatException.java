package org.entasis.formats;

/** A file that cannot be read. The message gives the cause and the cure. */
public final class FormatException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int line;

  /** Lines count from 1. A binary file has only that one. */
  public FormatException(int line, String message) {
    super(message);
    this.line = line;
  }

  public int line() {
    return line;
  }
}
