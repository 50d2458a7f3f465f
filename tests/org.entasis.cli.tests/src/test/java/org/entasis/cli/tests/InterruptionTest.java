package org.entasis.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.entasis.testing.Results;
import org.entasis.workflow.writing.ResultFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterruptionTest {
  private static final Path PLATE = Folders.example("plate-with-hole");

  @TempDir Path folder;

  private Process start(Path study, Path out, String... overrides) throws IOException {
    return new ProcessBuilder(
            Stream.concat(
                    Stream.of(Product.LAUNCHER),
                    Arrays.stream(Product.arguments("run", study, out, overrides)))
                .map(String::valueOf)
                .toList())
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  private static Product.Ending resume(Path study, Path out, String... overrides) {
    return Product.run(
        Stream.concat(
                Arrays.stream(Product.arguments("run", study, out, overrides)),
                Stream.of("--resume"))
            .toArray());
  }

  /** A terminal's Ctrl-C and a scheduler's SIGTERM take the same way through the JVM. */
  @Test
  void anInterruptedRunWritesItsBestDesignAndGoesOnLater() throws IOException {
    Process run = start(PLATE, folder);
    BufferedReader log = run.errorReader();
    assertTrue(log.lines().anyMatch(line -> line.contains("level 1")));
    run.toHandle().destroy();
    assertTrue(log.lines().toList().toString().contains("the run was interrupted"));
    assertEquals(3, run.onExit().join().exitValue());
    assertEquals("interrupted", Results.read(folder).get("status").getAsString());
    assertTrue(Results.number(Results.read(folder), "compliance") < 0.027);

    Product.Ending other = resume(PLATE, folder, "grid.cell=0.04");
    assertTrue(other.status() == 2 && other.err().contains("from a different study"), other.err());
    Product.Ending resumed = resume(PLATE, folder);
    assertTrue(
        resumed.status() == 0 && resumed.err().contains("Resuming after iteration"), resumed.err());
    assertTrue(Results.number(Results.read(folder), "compliance") < 0.0255);
    assertFalse(Files.exists(folder.resolve("checkpoint.json")));
  }

  @Tag("acceptance")
  @ParameterizedTest
  @CsvSource({"plate-with-hole, 0.02, 12", "cantilever, 0.025, 8"})
  void killsAtRandomMomentsChangeNothing(String name, double cell, int kills)
      throws IOException, InterruptedException {
    Path study = Folders.example(name);
    String grid = "grid.cell=" + cell;
    JsonObject whole = Product.result("run", study, folder, grid);
    Random random = new Random(1);
    double worst = 0;
    for (int kill = 0; kill < kills; kill++) {
      Path out = folder.resolve("kill" + kill);
      Process run = start(study, out, grid);
      run.waitFor(
          (long) (1000 * random.nextDouble() * (1 + Results.number(whole, "seconds.total"))),
          TimeUnit.MILLISECONDS);
      run.destroyForcibly().waitFor();
      Product.Ending resumed = resume(study, out, grid);
      assertEquals(0, resumed.status(), resumed.err());
      assertEquals(
          Set.of(
              "result.json",
              "result.entasis",
              "shape.obj",
              "history.csv",
              "fields.vtu",
              "report.html"),
          Set.of(out.toFile().list()));
      worst =
          Math.max(
              worst,
              Math.abs(
                  Results.number(Results.read(out), "compliance")
                          / Results.number(whole, "compliance")
                      - 1));
    }
    System.out.println(
        name + ": after " + kills + " kills the compliance differs by at most " + worst);
    assertTrue(worst < 1e-3);
  }

  /** The earlier result is of a larger solid, so each of its files differs from the later one's. */
  @Tag("acceptance")
  @Test
  void killsOverAnEarlierResultNeverLeaveFilesOfTwo() throws IOException, InterruptedException {
    Path study = Folders.example("cavity-0.8");
    String[] quick = {
      "grid.cell=0.4",
      "accuracy-check=false",
      "steps.0.shape.levels=[0,1]",
      "steps.0.shape.max-iterations=1"
    };
    Path earlier = folder.resolve("earlier");
    Product.result("run", Folders.example("cube-speed"), earlier, "grid.cell=0.5");
    double seconds =
        Results.number(
            Product.result("run", study, folder.resolve("whole"), quick), "seconds.total");
    Random random = new Random(2);
    Set<String> states = new TreeSet<>();
    for (int kill = 0; kill < 20; kill++) {
      Path out = Files.createDirectory(folder.resolve("kill" + kill));
      for (String name : earlier.toFile().list()) {
        Files.copy(earlier.resolve(name), out.resolve(name));
      }
      Process run = start(study, out, quick);
      run.waitFor((long) (1000 * random.nextDouble() * (1.5 + seconds)), TimeUnit.MILLISECONDS);
      run.destroyForcibly().waitFor();
      Set<Boolean> areOld = new HashSet<>();
      for (String name : out.toFile().list((parent, each) -> !each.startsWith("."))) {
        areOld.add(
            Files.exists(earlier.resolve(name))
                && Files.mismatch(earlier.resolve(name), out.resolve(name)) < 0);
      }
      assertTrue(areOld.size() < 2, Arrays.toString(out.toFile().list()));
      boolean isWhole = Files.exists(out.resolve("result.json"));
      assertTrue(
          !isWhole
              || Files.exists(out.resolve("result.step"))
                  && Files.exists(out.resolve("report.html")));
      states.add((areOld.contains(true) ? "old" : "new") + (isWhole ? ", whole" : ", unfinished"));
    }
    System.out.println("After 20 kills: " + states);
    assertTrue(states.containsAll(Set.of("old, whole", "new, unfinished")), states.toString());
  }

  @Test
  void aSecondRunIntoAFolderInUseIsRefused() {
    try (ResultFiles held = new ResultFiles(folder, List.of())) {
      Product.Ending second = Product.run("solve", PLATE, "--out", held.folder());
      assertTrue(
          second.status() == 2 && second.err().contains("another run is writing"), second.err());
    }
  }

  @Tag("acceptance")
  @Test
  void aFullDiskLeavesTheOldFileWhole() throws IOException {
    Path file = Files.writeString(folder.resolve("shape.stl"), "the old file");
    Product.Ending ending =
        Product.execute(
            Map.of(),
            "bash",
            "-c",
            "ulimit -f 4000; exec \"$@\"",
            "-",
            Product.LAUNCHER,
            "export",
            Folders.example("cavity-0.8"),
            "--tolerance",
            "0.0004%",
            "--out",
            file);
    assertTrue(
        ending.status() == 2 && ending.err().contains("cannot write this file"), ending.err());
    assertEquals("the old file", Files.readString(file));
    assertEquals(1, folder.toFile().list().length);
  }
}
