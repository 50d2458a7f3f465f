package org.entasis.analysis.tests;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/**
 * Answers and their error estimates, beside closed forms and body-fitted solutions. With the system
 * property entasis.cases, only the cases whose names contain its value are solved.
 */
class KnownAnswersTest {
  private static final String CHOSEN = System.getProperty("entasis.cases", "");

  /** An error under this needs no estimate to cover it. */
  private static final double NEGLIGIBLE = 0.01;

  /** A probe has no estimate, so it is held to the default accuracy of the compliance. */
  private static final double PROBE_TOLERANCE = 0.02;

  @TempDir Path folder;

  /** The columns of the manual's table, in order. */
  private enum Figure {
    COMPLIANCE("compliance", "%+.2f | %.2f"),
    STRESS("max-stress", "%+.1f | %.1f"),
    FREQUENCY("frequencies.0", "%+.2f | %.2f"),
    BUCKLING("buckling-factors.0", "%+.2f | %.2f");

    private final String path;
    private final String format;

    Figure(String path, String format) {
      this.path = path;
      this.format = format;
    }

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Errors and estimates are fractions. */
  private record Outcome(KnownAnswer known, JsonObject result) {
    double error(Figure figure) {
      return Results.number(result, figure.path) / known.number(figure.key()) - 1;
    }

    /** A missing estimate is NaN, and covers no error. */
    double estimate(Figure figure) {
      return Results.find(result, "accuracy." + figure.key() + "-error")
          .map(JsonElement::getAsDouble)
          .orElse(Double.NaN);
    }

    boolean isCovered() {
      return Stream.of(Figure.values())
          .filter(figure -> known.has(figure.key()))
          .allMatch(
              figure ->
                  Math.abs(error(figure)) < NEGLIGIBLE
                      || Math.abs(error(figure)) < estimate(figure));
    }

    String markdown() {
      String name =
          known.name().substring(0, 1).toUpperCase(Locale.ROOT) + known.name().substring(1);
      return Stream.of(Figure.values())
          .map(
              figure ->
                  known.has(figure.key())
                      ? " "
                          + String.format(
                              Locale.ROOT,
                              figure.format,
                              100 * error(figure),
                              100 * estimate(figure))
                          + " |"
                      : " | |")
          .collect(Collectors.joining("", "| " + name + (isCovered() ? "" : " †") + " |", ""));
    }
  }

  private Outcome solve(KnownAnswer known) throws IOException {
    Path own = Files.createTempDirectory(folder, "case");
    long start = System.nanoTime();
    JsonObject result = Studies.solve(known.write(own), own.resolve("out"));
    assertEquals("ok", result.get("status").getAsString(), known.name());
    Outcome outcome = new Outcome(known, result);
    System.out.printf(
        Locale.ROOT,
        "%s <!-- %.1f s, %s unknowns%s -->%n",
        outcome.markdown(),
        (System.nanoTime() - start) / 1e9,
        result.get("dofs"),
        known.has("probe")
            ? String.format(
                Locale.ROOT,
                ", probe %.5g for %s",
                Results.number(result, known.text("probe path")),
                known.text("probe"))
            : "");
    return outcome;
  }

  /** What some cases must reach whatever their estimates say. */
  private static void assertAccurate(Outcome outcome) {
    KnownAnswer known = outcome.known;
    String name = known.name();
    if (name.startsWith("slot") || name.endsWith("default grid")) {
      assertEquals(0, outcome.error(Figure.COMPLIANCE), 0.02, name);
    }
    if (name.matches("hole of [\\d.]+%( at a clamp)?(, solid)?|shoulder.*")) {
      assertEquals(
          0,
          outcome.error(Figure.STRESS),
          known.isSolid() || name.startsWith("shoulder") ? 0.05 : 0.03,
          name);
    }
    if (known.has("probe")) {
      double found = Results.number(outcome.result, known.text("probe path"));
      for (String source : List.of("probe", "published")) {
        assertEquals(1, found / known.number(source), PROBE_TOLERANCE, name + ", " + source);
      }
    }
  }

  /** A case that fails does not keep the later ones from being solved and printed. */
  private void check(Predicate<KnownAnswer> filter) throws IOException {
    List<KnownAnswer> cases =
        KnownAnswer.all().stream().filter(known -> known.name().contains(CHOSEN)).toList();
    assertFalse(cases.isEmpty(), "no case is named " + CHOSEN);
    assumeTrue(cases.stream().anyMatch(filter), "none of these cases is chosen");
    List<Outcome> outcomes = new ArrayList<>();
    Stream<Executable> each =
        cases.stream()
            .filter(filter)
            .map(
                known ->
                    () -> {
                      Outcome outcome = assertDoesNotThrow(() -> solve(known), known.name());
                      outcomes.add(outcome);
                      assertAccurate(outcome);
                    });
    assertAll(Stream.concat(each, Stream.of(() -> assertNineteenInTwentyAreCovered(outcomes))));
  }

  private static void assertNineteenInTwentyAreCovered(List<Outcome> outcomes) {
    List<String> missed =
        outcomes.stream()
            .filter(outcome -> !outcome.isCovered())
            .map(outcome -> outcome.known.name())
            .toList();
    assertTrue(
        20 * missed.size() <= outcomes.size(),
        missed.size() + " of " + outcomes.size() + " are over their estimates: " + missed);
  }

  @Test
  void planeCasesAreRightAndKnowHowRight() throws IOException {
    check(known -> !known.isSolid());
  }

  @Test
  @Tag("acceptance")
  void allCasesAreRightAndKnowHowRight() throws IOException {
    assertTrue(KnownAnswer.all().size() >= 60);
    check(known -> true);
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
