package org.entasis.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.entasis.workflow.Workflow;

/** The Linux archive, unpacked as a user would, in a folder whose name has a space. */
public record Installation(Path home) {
  private static final String NAME = "entasis-" + Workflow.VERSION + "-linux-x86_64";

  public static Installation in(Path folder) throws IOException {
    Path parent = Files.createDirectories(folder.resolve("my programs"));
    succeed("tar", "-xzf", archive("linux-x86_64.tar.gz"), "-C", parent);
    return new Installation(parent.resolve(NAME));
  }

  /** The name is what follows the version. */
  public static Path archive(String name) {
    return Path.of(
        System.getProperty("entasis.archives"), "entasis-" + Workflow.VERSION + "-" + name);
  }

  /** Unpacks the Windows archive likewise, and returns its folder. */
  public static Path windowsIn(Path folder) throws IOException {
    Path parent = Files.createDirectories(folder.resolve("my programs"));
    succeed("python3", "-m", "zipfile", "-e", archive("windows-x86_64.zip"), parent);
    return parent.resolve("entasis-" + Workflow.VERSION + "-windows-x86_64");
  }

  public static void succeed(Object... command) {
    Product.Ending ending = Product.execute(Map.of(), command);
    assertEquals(0, ending.status(), ending.out() + ending.err());
  }

  /** The user's own folders are beside the installation. */
  public Product.Ending run(Object... arguments) {
    return Product.execute(
        Map.of(
            "XDG_DATA_HOME",
            home.resolveSibling("data").toString(),
            "XDG_CACHE_HOME",
            home.resolveSibling("cache").toString(),
            "ENTASIS_JAVA_OPTIONS",
            "-Xmx3g"),
        Stream.concat(Stream.of(home.resolve("bin/entasis")), Arrays.stream(arguments)).toArray());
  }

  /**
   * Builds a plain Maven project against the SDK, with its tests. Returns the folder of its jar.
   */
  public Path build(Path project) {
    succeed(
        "mvn", "-B", "-q", "-f", project.resolve("pom.xml"), "package", "-Dentasis.home=" + home);
    return project.resolve("target");
  }
}
