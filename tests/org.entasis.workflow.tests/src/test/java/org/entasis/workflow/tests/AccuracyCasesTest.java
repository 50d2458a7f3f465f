package org.entasis.workflow.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.entasis.testing.Folders;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Thin and flexible parts, each with its true figure and the source of that. */
class AccuracyCasesTest {
  @TempDir Path folder;

  /** Each row is a dynamic test, so that an absent folder is one visible skip. */
  @TestFactory
  Stream<DynamicTest> holds() throws IOException {
    Path table = Folders.shared("cases/accuracy/expected.tsv");
    return Files.readAllLines(table).stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .filter(row -> row[0].contains(System.getProperty("entasis.cases", "")))
        .map(
            row ->
                DynamicTest.dynamicTest(
                    row[0],
                    () ->
                        assertHolds(
                            table.resolveSibling(row[0]),
                            row[1],
                            row[2],
                            Double.parseDouble(row[3]))));
  }

  private void assertHolds(Path study, String command, String check, double value) {
    Path out = folder.resolve(study.getFileName());
    JsonObject result =
        switch (command) {
          case "solve" -> Studies.solve(study, out);
          case "run" -> Studies.run(study, out);
          default -> throw new AssertionError("unknown command " + command);
        };
    Check wanted = Check.valueOf(check.toUpperCase(Locale.ROOT));
    double found = Results.number(result, wanted.path);
    System.out.printf(
        Locale.ROOT, "%s: %s %.4g for %s%n", study.getFileName(), check, found, value);
    assertEquals("ok", result.get("status").getAsString(), study.getFileName().toString());
    assertEquals(value, found, wanted.tolerance * value, study.getFileName().toString());
  }

  private enum Check {
    COMPLIANCE("compliance", 0.03),
    STRESS("max-stress", 0.05),
    FREQUENCY("frequencies.0", 0.02),
    BUCKLING("buckling-factors.0", 0.03);

    private final String path;
    private final double tolerance;

    Check(String path, double tolerance) {
      this.path = path;
      this.tolerance = tolerance;
    }
  }
}
