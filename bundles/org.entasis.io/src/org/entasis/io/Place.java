package org.entasis.io;

import java.nio.file.Path;

/**
 * Where something is written. Lines and columns count from 1.
 *
 * @param override the command-line override that put it there, or nothing
 */
public record Place(String file, int line, int column, String override) {
  public static Place at(String file, int line, int column) {
    return new Place(file, line, column, "");
  }

  public static Place startOf(Path file) {
    return at(file.toString(), 1, 1);
  }

  /** A message in the form that editors and compilers use. */
  public String say(String message) {
    return file + ":" + line + ":" + column + ": " + annotate(message);
  }

  /** A message that names the override, if one is its cause. */
  public String annotate(String message) {
    return message + (override.isEmpty() ? "" : " (from --set " + override + ")");
  }
}
