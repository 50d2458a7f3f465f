package org.entasis.workflow.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.Fault;
import org.entasis.model.study.Study;
import org.entasis.model.value.Amount;
import org.entasis.model.yaml.StudyResource;
import org.entasis.testing.Folders;
import org.entasis.testing.Results;
import org.entasis.testing.Shapes;
import org.entasis.testing.Studies;
import org.entasis.workflow.Exchange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Other people's files, against the figures that came with them. */
class PublicFilesTest {
  @TempDir Path out;

  static Stream<Arguments> files() throws IOException {
    Path sources = Folders.SHARED.resolve("data/SOURCES.tsv");
    return !Files.exists(sources)
        ? Stream.of(Arguments.of("absent", ""))
        : Files.readAllLines(sources).stream()
            .map(line -> line.split("\t"))
            .filter(
                row ->
                    row[5].matches("(volume|area|no solid|no region).*")
                        && !row[0].endsWith(".xyz"))
            .map(row -> Arguments.of(row[0], row[5]));
  }

  private static JsonObject inspected(Path file, boolean isCage) {
    return JsonParser.parseString(Studies.workflow().exchange().inspect(file, isCage).json())
        .getAsJsonObject();
  }

  @ParameterizedTest
  @MethodSource("files")
  void eachHasItsVolumeOrIsRefusedWithThePlace(String name, String figure) {
    Path file = Folders.shared("data/" + name);
    if (name.endsWith("sphereWithHole.stl")) {
      assertTrue(inspected(file, false).get("repairs").toString().contains("closed small gaps: 3"));
    } else if (figure.startsWith("no ")) {
      Fault fault = Studies.workflow().exchange().inspect(file, name.startsWith("cages")).fault();
      assertTrue(
          fault != null && fault.message().contains("is not closed near ("), String.valueOf(fault));
    } else {
      JsonObject found = inspected(file, figure.contains("limit surface"));
      assertTrue(
          found.get("closed").getAsBoolean(),
          () -> String.valueOf(Studies.workflow().exchange().inspect(file, false).fault()));
      assertEquals(
          1,
          Results.number(found, "volume") / Double.parseDouble(figure.split(" ")[1]),
          figure.startsWith("area") ? 2e-3 : 1e-4);
    }
  }

  /** Clamped at one end of its longest side, and loaded at the other. */
  private Path study(Path file) throws IOException {
    JsonObject found = inspected(file, false);
    int d = (int) Results.number(found, "dimension");
    Box box =
        new Box(
            IntStream.range(0, d).mapToDouble(a -> Results.number(found, "min." + a)).toArray(),
            IntStream.range(0, d).mapToDouble(a -> Results.number(found, "max." + a)).toArray());
    int axis =
        IntStream.range(0, d).boxed().max(Comparator.comparingDouble(box::extent)).orElseThrow();
    Box wide = box.grown(0.01 * box.extent(axis));
    double[] most = Vectors.times(0.96 * box.extent(axis), Vectors.axis(d, axis));
    return Files.writeString(
        out.resolve("part.entasis"),
        String.format(
            Locale.ROOT,
            """
        entasis: 1
        analysis: %s
        material: {young: 100, poisson: 0.3}
        boundaries: [{name: part, file: '%s'}]
        supports: [{box: %s, fix: %s}]
        loads: [{box: %s, force: %s}]
        """,
            d == 2 ? "plane-stress" : "solid",
            file,
            Arrays.deepToString(new double[][] {wide.min(), Vectors.minus(wide.max(), most)}),
            List.of("x", "y", "z").subList(0, d),
            Arrays.deepToString(new double[][] {Vectors.plus(wide.min(), 1, most), wide.max()}),
            Arrays.toString(Vectors.axis(d, axis == 0 ? 1 : 0))));
  }

  @Tag("acceptance")
  @ParameterizedTest
  @MethodSource("files")
  void eachPartAndOutlineInOnePieceSolves(String name, String figure) throws IOException {
    Path file = Folders.shared("data/" + name);
    if (name.matches("(parts|outlines)/.*")
        && !figure.startsWith("no ")
        && !name.matches(".*(insert|forms).dxf")) {
      JsonObject result = Studies.solve(study(file), out);
      assertEquals("ok", result.get("status").getAsString());
      assertTrue(Results.number(result, "compliance") > 0);
    }
  }

  @Test
  void theWrenchIsMadeEditableAndThenStiffer() throws IOException {
    checkEditable("outlines/wrench.dxf");
  }

  @Tag("acceptance")
  @Test
  void theRiserIsMadeEditableAndThenStiffer() throws IOException {
    checkEditable("parts/idler_riser.STL");
  }

  private void checkEditable(String name) throws IOException {
    Path file = study(Folders.shared("data/" + name));
    Studies.solve(file, out);
    Surface part = Shapes.read(out);
    Study study = StudyResource.open(file, List.of()).study();
    Exchange exchange = Studies.workflow().exchange();
    Exchange.Edit edit = exchange.makeEditable(study, new Amount(0.4, true));
    exchange.save(study, edit.change(), file);
    Studies.solve(file, out);
    Surface fitted = Shapes.read(out);
    double error =
        Math.max(farthest(part, fitted), farthest(fitted, part)) / part.bounds().diagonal();
    JsonObject result =
        Studies.run(
            file,
            out,
            "steps=[{shape: {levels: [0, 0], max-iterations: 6, constraints: [{volume: body, min: 100%, max: 100%}]}}]");
    double ratio =
        Results.number(result, "compliance") / Results.number(result, "initial.compliance");
    System.out.println(
        edit.notes() + " Measured: " + error + " of the diagonal. Compliance falls to " + ratio);
    assertTrue(error < 0.005 && ratio < 0.95);
    assertEquals(
        1, Results.number(result, "volume") / Results.number(result, "initial.volume"), 1e-3);
  }

  private static double farthest(Surface from, Surface to) {
    FacetTree tree = to.tree();
    return IntStream.range(0, from.pointCount())
        .mapToDouble(v -> tree.nearest(from.point(v)).distance())
        .max()
        .orElseThrow();
  }
}
