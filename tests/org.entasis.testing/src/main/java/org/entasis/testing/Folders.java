package org.entasis.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where tests find their inputs. */
public final class Folders {
  public static final Path ROOT = Path.of(System.getProperty("entasis.root")).toAbsolutePath();

  /** Other people's files and checkers, which are no part of the project. */
  public static final Path SHARED = ROOT.resolveSibling("shared");

  private Folders() {}

  public static Path example(String name) {
    return ROOT.resolve("examples").resolve(name + ".entasis");
  }

  /** Skips the calling test, visibly, where the file is absent. */
  public static Path shared(String path) {
    assumeTrue(Files.exists(SHARED.resolve(path)), "../shared/" + path + " is absent");
    return SHARED.resolve(path);
  }
}
