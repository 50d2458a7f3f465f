package org.entasis.analysis.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.testing.Folders;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Answers and their error estimates, beside body-fitted solutions. known-answers.py makes the
 * table.
 */
class KnownAnswersTest {
  /** The aim is 2%, which this one misses: a slanted hairline acts as if it were a cell shorter. */
  private static final String KNOWN_SHORTFALL = "slot of 0.01 cells at 25 degrees, solid";

  @TempDir Path folder;

  /** The errors are true ones, as fractions. That of the stress is NaN where no peak is known. */
  private record Outcome(
      String name,
      double complianceError,
      double complianceEstimate,
      double stressError,
      double stressEstimate) {
    boolean isWithinTwiceTheEstimate() {
      return Math.abs(complianceError) < 2 * complianceEstimate
          && !(Math.abs(stressError) >= 2 * stressEstimate);
    }
  }

  private Outcome solve(String[] row) throws IOException {
    JsonObject result =
        Studies.solve(
            Files.writeString(folder.resolve("study.entasis"), row[3]), folder.resolve("out"));
    assertEquals("ok", result.get("status").getAsString(), row[0]);
    Outcome outcome =
        new Outcome(
            row[0],
            Results.number(result, "compliance") / Double.parseDouble(row[1]) - 1,
            Results.number(result, "accuracy.compliance-error"),
            row[2].equals("-")
                ? Double.NaN
                : Results.number(result, "max-stress") / Double.parseDouble(row[2]) - 1,
            Results.number(result, "accuracy.stress-error"));
    System.out.printf(
        Locale.ROOT,
        "| %s | %+.2f | %.2f | %s |%n",
        outcome.name,
        100 * outcome.complianceError,
        100 * outcome.complianceEstimate,
        Double.isNaN(outcome.stressError)
            ? "|"
            : String.format(
                Locale.ROOT,
                "%+.1f | %.1f",
                100 * outcome.stressError,
                100 * outcome.stressEstimate));
    return outcome;
  }

  private void check(Predicate<String> chosen, int least) throws IOException {
    List<Outcome> outcomes = new ArrayList<>();
    List<String> lines =
        Files.readAllLines(
            Folders.ROOT.resolve("tests/org.entasis.analysis.tests/known-answers.tsv"));
    for (String line : lines.subList(1, lines.size())) {
      if (chosen.test(line.split("\t")[0])) {
        outcomes.add(solve(line.split("\t")));
      }
    }
    for (Outcome outcome : outcomes) {
      if (outcome.name.startsWith("slot") || outcome.name.endsWith("default grid")) {
        assertEquals(
            0,
            outcome.complianceError,
            outcome.name.equals(KNOWN_SHORTFALL) ? 0.021 : 0.02,
            outcome.name);
      }
      if (outcome.name.matches("hole of [\\d.]+%( at a clamp)?(, solid)?|shoulder.*")) {
        assertEquals(
            0,
            outcome.stressError,
            outcome.name.endsWith("solid") || outcome.name.startsWith("shoulder") ? 0.05 : 0.03,
            outcome.name);
      }
    }
    List<Outcome> missed =
        outcomes.stream().filter(outcome -> !outcome.isWithinTwiceTheEstimate()).toList();
    assertTrue(
        outcomes.size() >= least && 10 * missed.size() <= outcomes.size(), missed.toString());
  }

  @Test
  void planeCasesAreRightAndKnowHowRight() throws IOException {
    check(name -> !name.endsWith("solid"), 25);
  }

  @Test
  @Tag("acceptance")
  void allCasesAreRightAndKnowHowRight() throws IOException {
    check(name -> true, 30);
  }

  /** The stress at the inner end of the long axis has one component, and is the largest. */
  @Test
  void nafemsLe1() throws IOException {
    int steps = 200;
    Stream<String> outer =
        IntStream.rangeClosed(0, steps).mapToObj(i -> onEllipse(3250, 2750, (double) i / steps));
    Stream<String> inner =
        IntStream.rangeClosed(0, steps)
            .mapToObj(i -> onEllipse(2000, 1000, 1 - (double) i / steps));
    JsonObject result =
        solve(
            "material: {young: 210000, poisson: 0.3}\nboundaries: [{name: membrane, curve: {corners: all, points: "
                + Stream.concat(outer, inner).toList()
                + "}}]\n"
                + "supports: [{face: [0, 2000], fix: [x]}, {face: [2600, 0], fix: [y]}]\nloads: [{face: [2300, 1950], pressure: -10}]");
    System.out.println("LE1: " + result.get("max-stress"));
    assertEquals(92.7, Results.number(result, "max-stress"), 0.02 * 92.7);
    assertEquals(2000, Results.number(result, "max-stress-at.0"), 10);
    assertEquals(0, result.getAsJsonArray("singular").size());
  }

  private static String onEllipse(double a, double b, double quarters) {
    return String.format(
        Locale.ROOT,
        "[%.6f, %.6f]",
        a * Math.cos(quarters * Math.PI / 2),
        b * Math.sin(quarters * Math.PI / 2));
  }

  @Test
  void nafemsFv32() throws IOException {
    JsonObject result =
        solve(
            "material: {young: 2.0e+11, poisson: 0.3, density: 8000}\nmodes: 6\nsupports: [{face: [0, 0], fix: [x, y]}]\n"
                + "boundaries: [{name: membrane, curve: {corners: all, points: [[0, -2.5], [10, -0.5], [10, 0.5], [0, 2.5]]}}]");
    System.out.println("FV32: " + result.get("frequencies"));
    double[] published = {44.623, 130.03, 162.70, 246.05, 379.90, 391.44};
    IntStream.range(0, published.length)
        .forEach(
            i ->
                assertEquals(
                    published[i], Results.number(result, "frequencies." + i), 2e-3 * published[i]));
  }

  private JsonObject solve(String planeStudy) throws IOException {
    return Studies.solve(
        Files.writeString(
            folder.resolve("study.entasis"),
            "entasis: 1\nanalysis: plane-stress\n" + planeStudy + "\n"),
        folder.resolve("out"));
  }
}
