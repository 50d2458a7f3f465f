package org.entasis.io;

import java.nio.file.Path;

/**
 * A position in a text file. Lines and columns count from 1.
 *
 * @param override the --set option that supplied the text there, or empty
 */
public record Place(String file, int line, int column, String override) {
  public static Place at(String file, int line, int column) {
    return new Place(file, line, column, "");
  }

  public static Place startOf(Path file) {
    return at(file.toString(), 1, 1);
  }

  /** Formats a message as "file:line:column: message", as compilers do. */
  public String say(String message) {
    return file + ":" + line + ":" + column + ": " + annotate(message);
  }

  /** Appends the --set option to a message, if one supplied the value. */
  public String annotate(String message) {
    return message + (override.isEmpty() ? "" : " (from --set " + override + ")");
  }
}
