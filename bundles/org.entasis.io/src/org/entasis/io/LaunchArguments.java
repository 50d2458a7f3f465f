package org.entasis.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;

/**
 * Decodes the command line. The launchers prefix each of the user's arguments, so that Equinox does
 * not take it for its own.
 */
public final class LaunchArguments {
  private LaunchArguments() {}

  /** A leading colon marks a literal argument, and a per cent sign a percent-encoded one. */
  public static List<String> among(String[] given) {
    return Arrays.stream(given).map(LaunchArguments::decode).toList();
  }

  private static String decode(String word) {
    return word.startsWith("%")
        ? URLDecoder.decode(word.substring(1), UTF_8)
        : word.replaceFirst("^:", "");
  }
}
