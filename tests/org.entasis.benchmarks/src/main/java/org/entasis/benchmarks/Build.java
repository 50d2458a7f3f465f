package org.entasis.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.entasis.testing.Folders;
import org.entasis.testing.Installation;
import org.entasis.testing.Product;

/** One version of the product. Its name labels its rows and its folder in the scoreboard. */
record Build(String name, Path launcher) {
  static final Build THIS = new Build("this", Product.LAUNCHER);

  /** An installation's folder, or else a commit, which is built once and kept under .build. */
  static Build of(String folderOrCommit) {
    Path installed = Path.of(folderOrCommit, "bin/entasis").toAbsolutePath();
    if (Files.isExecutable(installed)) {
      return new Build("beside", installed);
    }
    Product.Ending found =
        Product.execute(
            Map.of(),
            "git",
            "-C",
            Folders.ROOT,
            "rev-parse",
            "--short",
            "--verify",
            "--end-of-options",
            folderOrCommit + "^{commit}");
    if (found.status() != 0) {
      throw new IllegalArgumentException(
          folderOrCommit + " is neither a commit nor a folder with bin/entasis.");
    }
    String commit = found.out().strip();
    Path sources = Folders.ROOT.resolve(".build/commits").resolve(commit);
    System.err.println("Building " + commit + " in " + sources + ", unless it is built already.");
    Installation.succeed(
        "bash",
        "-c",
        "mkdir -p \"$3\" && git -C \"$1\" archive \"$2\" | tar -x -C \"$3\" && \"$3\"/entasis --version",
        "build",
        Folders.ROOT,
        commit,
        sources);
    return new Build(commit, sources.resolve("entasis"));
  }

  Product.Ending run(Object... arguments) {
    return Product.execute(
        Map.of(), Stream.concat(Stream.of(launcher), Arrays.stream(arguments)).toArray());
  }
}
