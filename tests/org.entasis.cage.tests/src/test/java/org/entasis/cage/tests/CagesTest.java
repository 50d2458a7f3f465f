package org.entasis.cage.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.model.study.ControlVertex;
import org.entasis.model.study.MeshSource;
import org.entasis.model.value.Point;
import org.entasis.model.yaml.StudyResource;
import org.entasis.testing.Folders;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CagesTest {
  @TempDir Path out;

  /** How far the points of each set are from the other set at most, as a fraction of their size. */
  private static double mismatch(List<double[]> ours, List<double[]> theirs) {
    assertEquals(theirs.size(), ours.size());
    double size =
        Box.around(theirs.stream().flatMapToDouble(Arrays::stream).toArray(), 3).diagonal();
    return Math.max(furthest(ours, theirs), furthest(theirs, ours)) / size;
  }

  private static double furthest(List<double[]> from, List<double[]> to) {
    return from.stream()
        .mapToDouble(
            point ->
                to.stream()
                    .mapToDouble(other -> Vectors.distance(point, other))
                    .min()
                    .orElseThrow())
        .max()
        .orElseThrow();
  }

  @Test
  void everyPublicCageMatchesOpenSubdiv() throws IOException {
    try (Stream<Path> files = Files.list(Folders.shared("data/cages"))) {
      List<Path> references =
          files.filter(file -> file.toString().endsWith(".level2.xyz")).toList();
      assertFalse(references.isEmpty());
      for (Path reference : references) {
        Path cage = Path.of(reference.toString().replace(".level2.xyz", ".obj"));
        Studies.workflow().exchange().relevel(cage, 1, out.resolve("once.obj"));
        Studies.workflow().exchange().relevel(out.resolve("once.obj"), 1, out.resolve("twice.obj"));
        assertEquals(
            0,
            mismatch(Studies.points(out.resolve("twice.obj")), Studies.points(reference)),
            1e-8,
            cage.toString());
      }
    }
  }

  @Test
  void spotIsRecoveredFromItsQuads() throws IOException {
    Studies.workflow()
        .exchange()
        .relevel(Folders.shared("data/cages/spot_level2_quads.obj"), -2, out.resolve("cage.obj"));
    assertEquals(
        0,
        mismatch(
            Studies.points(out.resolve("cage.obj")),
            Studies.points(Folders.shared("data/cages/spot.obj"))),
        3e-5);
  }

  @Test
  void theCreasedJunctionSurvivesARoundTrip() throws IOException {
    Path cage = Folders.ROOT.resolve("examples/t-junction.obj");
    Studies.workflow().exchange().relevel(cage, 2, out.resolve("fine.obj"));
    Studies.workflow().exchange().relevel(out.resolve("fine.obj"), -2, out.resolve("cage.obj"));
    assertArrayEquals(
        Studies.points(cage).stream().flatMapToDouble(Arrays::stream).toArray(),
        Studies.points(out.resolve("cage.obj")).stream().flatMapToDouble(Arrays::stream).toArray(),
        1e-9);
    assertTrue(
        assertThrows(
                BadInput.class,
                () ->
                    Studies.workflow()
                        .exchange()
                        .relevel(out.resolve("fine.obj"), -3, out.resolve("no.obj")))
            .getMessage()
            .contains("--levels 2"));
  }

  private List<double[]> shape(String... overrides) throws IOException {
    Studies.solve(
        Folders.example("bumpy-cylinder"),
        out,
        Stream.concat(Stream.of("grid.cell=0.4"), Arrays.stream(overrides)).toArray(String[]::new));
    return Studies.points(out.resolve("shape.obj"));
  }

  @Test
  @Tag("acceptance")
  void theBumpyCylinderKeepsItsBumpsAsACone() throws IOException {
    List<Point> cage =
        ((MeshSource)
                StudyResource.open(Folders.example("bumpy-cylinder"), List.of())
                    .study()
                    .getBoundaries()
                    .get(0)
                    .getSource())
            .getVertices().stream().map(ControlVertex::getPosition).toList();
    String cone =
        "boundaries.0.mesh.vertices="
            + cage.stream()
                .map(
                    v ->
                        List.of(
                            v.get(0) * (1 - v.get(2) / 5), v.get(1) * (1 - v.get(2) / 5), v.get(2)))
                .toList();
    String smooth = "boundaries.0.details=";
    List<List<double[]>> shapes = List.of(shape(), shape(smooth), shape(cone), shape(cone, smooth));
    int bumps = 0;
    for (int v = 0; v < shapes.get(0).size(); v++) {
      double height = Vectors.distance(shapes.get(0).get(v), shapes.get(1).get(v));
      double[] onCone = Vectors.minus(shapes.get(2).get(v), shapes.get(3).get(v));
      assertEquals(height, Vectors.norm(onCone), 0.01);
      if (height > 0.05) {
        bumps++;
        // The cone's side leans in by 0.2, and so must the bumps on it.
        assertEquals(0.2, onCone[2] / Math.hypot(onCone[0], onCone[1]), 0.02);
      }
    }
    assertTrue(bumps > 20);
  }
}
