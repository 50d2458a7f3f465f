package org.entasis.formats.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.stream.IntStream;
import org.entasis.formats.CadFace;
import org.entasis.formats.CadPart;
import org.entasis.formats.ExactSurface;
import org.entasis.formats.NameFilter;
import org.entasis.formats.step.internal.StepFormat;
import org.entasis.formats.step.surface.GeometryTable;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.testing.StepFiles;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Projection onto free-form faces, against closed forms and against OpenCASCADE's own. */
class ExactSurfacesTest {
  @TempDir Path folder;

  /** Each is a part of the cylinder of radius 5 about the z axis. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        // A rational Bézier patch, and the same trimmed.
        "8 1 0 2 1  5 0 0 1 5 0 9 1  5 5 0 0.7071067811865476 5 5 9 0.7071067811865476  0 5 0 1 0 5 9 1",
        "10 0 1 0 1 8 1 0 2 1  5 0 0 1 5 0 9 1  5 5 0 0.7071067811865476 5 5 9 0.7071067811865476  0 5 0 1 0 5 9 1",
        // A revolved line, an oblique ellipse that is extruded, and an extruded offset of a circle.
        "7 0 0 0 0 0 1  1 0 5 -70 0 0 1",
        "6 0 0 1  3 0 0 0 -0.6 0 0.8 0.8 0 0.6 0 1 0 6.25 5",
        "6 0 0 1  9 2 0 0 1  2 0 0 0 0 0 1 1 0 0 0 1 0 3",
        // Offsets of a right-handed cylinder, a left-handed one and a revolved line.
        "11 2  2 0 0 0 0 0 1 1 0 0 0 1 0 3",
        "11 2  2 0 0 0 0 0 1 1 0 0 0 -1 0 7",
        "11 2  7 0 0 0 0 0 1  1 3 0 0 0 0 1"
      })
  void aCylinderInDisguiseProjectsAsOne(String entry) {
    CadFace face = GeometryTable.surfaces(new StringTokenizer("1 " + entry)).get(0);
    assertFalse(face.isAnalytic() || face.isFlat());
    for (double angle = 0.01; angle < 1.57; angle += 0.1) {
      double[] radial = {Math.cos(angle), Math.sin(angle), 0};
      double[] onAxis = {0, 0, 5 * angle};
      double[] point = Vectors.plus(onAxis, 4.8 + angle / 4, radial);
      assertArrayEquals(Vectors.plus(onAxis, 5, radial), face.nearest(point), 1e-6);
      assertArrayEquals(
          Vectors.plus(onAxis, 5, radial),
          Vectors.times(0.1, face.scaled(10).nearest(Vectors.times(10, point))),
          1e-6);
      assertEquals(0, Vectors.norm(Vectors.cross(radial, face.normal(point))), 1e-6);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.3})
  void aPointedConeKeepsItsTip(double stretch) throws IOException {
    Path file =
        StepFiles.make(
            folder,
            "cone",
            "Cone(1) = {0, 0, 0, 0, 0, 10, 6, 0};"
                + (stretch == 1 ? "" : "Dilate {{0, 0, 0}, {1, 1, " + stretch + "}} {Volume{1};}"));
    Surface surface =
        new StepFormat().read(Files.readAllBytes(file), new NameFilter(List.of())).surface();
    for (int f = 0; f < surface.facetCount(); f++) {
      double[] centre = surface.centroid(f);
      double[] normal = {centre[0], centre[1], Math.hypot(centre[0], centre[1]) * 0.6 / stretch};
      double cosine = Vectors.cosine(normal, surface.normal(f));
      assertTrue(
          centre[2] < 1e-6 || cosine > Math.cos(Math.toRadians(20)),
          cosine + " at " + Vectors.describe(centre));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Extrude {1, 0, 6} {Surface{1};}",
        "Extrude {{0, 1, 0}, {0, 0, 0}, 2} {Surface{1};}",
        "Extrude {{0, 1, 0}, {0, 0, 0}, 2} {Surface{1};} Dilate {{0, 0, 0}, {1, 2, 1.5}} {Volume{1};}"
      })
  void aSweptSplineIsWhereTheKernelHasIt(String sweep) throws IOException {
    Path file =
        StepFiles.make(
            folder,
            "swept",
            """
        Point(1) = {8, 0, 0}; Point(2) = {14, -1, 0}; Point(3) = {16, 5, 0}; Point(4) = {11, 7, 0}; Point(5) = {7, 4, 0};
        BSpline(1) = {1, 2, 3, 4, 5, 1}; Curve Loop(1) = {1}; Plane Surface(1) = {1};
        """
                + sweep
                + " Rotate {{1, 2, 3}, {0, 0, 0}, 1} {Volume{1};}");
    CadPart part = new StepFormat().read(Files.readAllBytes(file), new NameFilter(List.of()));
    Surface surface = part.surface();
    int[] curved =
        IntStream.range(0, surface.facetCount()).filter(f -> !part.faceOf(f).isFlat()).toArray();
    List<double[]> feet = new ArrayList<>();
    for (int i = 0; i < 50; i++) {
      int facet = curved[i * curved.length / 50];
      assertFalse(part.faceOf(facet).isAnalytic());
      ExactSurface.Foot foot = part.faceOf(facet).foot(surface.centroid(facet));
      assertEquals(0, Vectors.distance(foot.point(), surface.centroid(facet)), 0.05);
      assertEquals(
          1,
          Math.abs(Vectors.dot(foot.normal(), surface.normal(facet))),
          1 - Math.cos(Math.toRadians(10)));
      feet.add(foot.point());
    }
    assertEquals(0, StepFiles.farthest(file, Vectors.flatten(feet.stream())), 1e-6);
  }
}
