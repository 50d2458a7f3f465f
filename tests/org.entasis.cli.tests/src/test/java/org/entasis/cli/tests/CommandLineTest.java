package org.entasis.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.entasis.geometry.Vectors;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.entasis.testing.Results;
import org.entasis.workflow.Workflow;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the built product, under Equinox. */
class CommandLineTest {
  private static final Path PLATE = Folders.example("plate-with-hole");

  @TempDir Path out;

  @Test
  void versionPrintsOneLine() {
    Product.Ending ending = Product.run("--version");
    assertEquals(
        List.of(0, "Entasis " + Workflow.VERSION + "\n", ""),
        List.of(ending.status(), ending.out(), ending.err()));
  }

  @Test
  void pluginsListsOurOwn() {
    String listing = Product.run("plugins").out();
    Stream.of(
            "cubic-bspline",
            "catmull-clark",
            "direct",
            "multigrid",
            "mma",
            "steepest-descent",
            "stl")
        .forEach(id -> assertTrue(listing.contains("  " + id + " "), listing));
  }

  @Test
  void aRunGivesTheSameBytesUnderAnyLocaleFolderAndThreads() throws IOException {
    Path plate =
        Files.writeString(
            out.resolve("plate.entasis"), Files.readString(PLATE).replace("[0, 4]", "[0, 1]"));
    JsonObject result = Product.result("run", plate, out.resolve("plain"));
    assertTrue(Results.number(result, "compliance") < 0.027);
    assertEquals(0.785398, Results.number(result, "boundaries.1.volume"), 7.8e-4);
    // The shell names the folder, because this JVM may be running under an ASCII locale.
    String script =
        "d=\"$1/$(printf 'pi\\303\\250ce \\303\\274 1')\"; mkdir \"$d\"; cp \"$2\" \"$d/a b.entasis\"; \"$3\" --threads 1 run \"$d/a b.entasis\" --out \"$d/out\" && mv \"$d/out\" \"$1/german\" && rm -r \"$d\"";
    Product.Ending german =
        Product.execute(
            Map.of("LC_ALL", "C", "ENTASIS_JAVA_OPTIONS", "-Duser.language=de -Duser.country=DE"),
            "bash",
            "-c",
            script,
            "-",
            out,
            plate,
            Product.LAUNCHER);
    assertEquals(0, german.status(), german.err());
    for (String file : List.of("shape.obj", "result.entasis", "history.csv", "fields.vtu")) {
      assertEquals(
          -1, Files.mismatch(out.resolve("plain/" + file), out.resolve("german/" + file)), file);
    }
    String initial = Vectors.describe(Results.number(result, "initial.compliance"), 5);
    assertTrue(initial.startsWith("0.032"), initial);
    assertTrue(
        Files.readString(out.resolve("german/report.html")).contains("<td>" + initial + "</td>"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      young        | yuong          | 4  | Did you mean 'young'?
      0\\.4}       | 0.5}           | 4  | use 0.49
      loads:\\n.*  | "#"            | 1  | no load. Add one
      5, 1]        | 5, 1.5]        | 17 | nearest surface is at
      fix: .[xy, ]+. | fix: [x]     | 14 | free to slide along y. Add a support
      circle: .*   | "curve: {points: [[0, 0], [0.5, 0.5], [0.5, 0], [0, 0.7]]}" | 10 | crosses itself near
      cell: 0\\.02 | cell: 0.000001 | 12 | or larger would fit
      """)
  void badInputExitsTwoWithTheLineAndTheCure(
      String pattern, String replacement, int line, String cure) throws IOException {
    String text = Files.readString(PLATE).replaceAll(pattern, replacement);
    Path study = Files.writeString(out.resolve("bad.entasis"), text);
    Product.Ending ending = Product.run("run", study, "--out", out);
    assertEquals(2, ending.status(), ending.err());
    assertTrue(
        ending.err().startsWith(study + ":" + line + ":")
            && ending.err().contains(cure)
            && ending.err().lines().count() == 1,
        ending.err());
  }

  @Test
  @Tag("acceptance")
  void theCellThatIsSaidToFitDoes() {
    Map<String, String> small = Map.of("ENTASIS_JAVA_OPTIONS", "-Xmx600m");
    Matcher cell =
        Pattern.compile("A cell of (\\S+) or")
            .matcher(Product.runWith(small, "check", PLATE, "--set", "grid.cell=0.0001").err());
    assertTrue(cell.find());
    Product.Ending ending =
        Product.runWith(
            small, Product.arguments("solve", PLATE, out, "grid.cell=" + cell.group(1)));
    assertEquals(0, ending.status(), ending.err());
  }

  @ParameterizedTest
  @CsvSource({
    "steps.0.shape.constraints.0.min=5, constraint is unmet",
    "solver={max-iterations: 1}, stopped short"
  })
  void fallingShortExitsThreeAndStillWrites(String override, String words) {
    Product.Ending ending =
        Product.run(
            Product.arguments(
                "run", PLATE, out, "grid.cell=0.05", "steps.0.shape.levels=[0,0]", override));
    assertEquals(3, ending.status(), ending.err());
    assertTrue(
        ending.err().contains(words) && Files.exists(out.resolve("shape.obj")), ending.err());
  }

  @ParameterizedTest
  @CsvSource({"-clean, Unknown option", "rnu, Did you mean", "run, STUDY"})
  void misuseExitsTwo(String argument, String words) {
    Product.Ending ending = Product.run(argument);
    assertEquals(2, ending.status());
    assertTrue(ending.err().contains(words), ending.err());
  }

  @Test
  @Tag("acceptance")
  void aLogGetsPlainStagesAndIterationsOnlyIfAsked(@TempDir Path folder) {
    Object[] arguments =
        Product.arguments(
            "run",
            Folders.example("span-1"),
            folder,
            "grid.cell=0.025",
            "steps.0.topology.max-iterations=1");
    String quiet = Product.run(arguments).err();
    assertTrue(
        quiet.matches("(?s).*Step 0, layout: \\d+%, about .* left\n.*Step 0, shape: .*"), quiet);
    assertFalse(quiet.contains("iteration") || quiet.contains("\r"), quiet);
    String verbose =
        Product.run(Stream.concat(Arrays.stream(arguments), Stream.of("--verbose")).toArray())
            .err();
    assertTrue(verbose.contains("iteration 1: cost"), verbose);
  }
}
