package org.entasis.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;

/** The launchers mark each of the user's arguments, or Equinox would take some for its own. */
public final class LaunchArguments {
  private LaunchArguments() {}

  /**
   * A colon comes before one that is as it was typed, and a per cent sign before one in
   * percent-encoded UTF-8.
   */
  public static List<String> among(String[] given) {
    return Arrays.stream(given)
        .map(
            word ->
                word.startsWith(":")
                    ? word.substring(1)
                    : word.startsWith("%") ? URLDecoder.decode(word.substring(1), UTF_8) : word)
        .toList();
  }
}
