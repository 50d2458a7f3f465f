package org.entasis.cage.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.region.Region;
import org.entasis.analysis.region.Regions;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.FacetSize;
import org.entasis.cage.design.LimitSurface;
import org.entasis.cage.design.Shape;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.testing.Results;
import org.entasis.testing.StepFiles;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The analysed facets against the exact geometry that they stand for. */
class FacetsTest {
  private static final String CUBE =
      """
      mesh:
          vertices: [[0,0,0],[9,0,0],[0,4,0],[9,5,0],[0,0,2],[9,0,3],[0,4,2],[7,4,6]]
          faces: [[0,2,3,1],[4,5,7,6],[0,1,5,4],[2,6,7,3],[0,4,6,2],[1,3,7,5]]
          groups: [{name: top, faces: [1]}]
      """;

  @TempDir Path folder;

  private Path study(String analysis, String boundaries, String rest) throws IOException {
    return Files.writeString(
        folder.resolve("study.entasis"),
        String.format(
            Locale.ROOT,
            "entasis: 1\nanalysis: %s\nmaterial: {young: 1000, poisson: 0.3, density: 1}\nboundaries:\n%s\n%s\n",
            analysis,
            boundaries,
            rest));
  }

  private Design design(String analysis, String boundaries) throws IOException {
    return Studies.prepare(
            study(
                analysis,
                boundaries,
                String.format(
                    Locale.ROOT,
                    "supports: [{boundary: a, fix: [x, y%s]}]\nmodes: 1",
                    analysis.equals("solid") ? ", z" : "")))
        .design();
  }

  private static Design around(Design design, double[] near, double reach, double width) {
    double[] place = design.surface().tree().nearest(near).point();
    Design fine = design.faceted(List.of(new FacetSize(place, reach, width)));
    assertTrue(fine.surface().facetCount() > design.surface().facetCount());
    fine.shapes().forEach(shape -> shape.surface().checkClosed());
    fine.shapes().forEach(Design::checkSimple);
    return fine;
  }

  private static IntStream near(Surface surface, double[] place, double reach) {
    int[] facets =
        IntStream.range(0, surface.facetCount())
            .filter(
                f ->
                    IntStream.range(0, surface.dimension())
                        .anyMatch(c -> Vectors.distance(surface.corner(f, c), place) < reach))
            .toArray();
    assertTrue(facets.length > 0);
    return Arrays.stream(facets);
  }

  /** The furthest that the corners and centres of some facets are from a true surface. */
  private static double error(
      Surface surface, IntStream facets, ToDoubleFunction<double[]> distance) {
    return facets
        .boxed()
        .flatMap(
            f ->
                Stream.of(
                    surface.corner(f, 0),
                    surface.centroid(f),
                    Vectors.midpoint(surface.corner(f, 0), surface.corner(f, 1))))
        .mapToDouble(point -> Math.abs(distance.applyAsDouble(point)))
        .max()
        .orElseThrow();
  }

  private static IntStream all(Surface surface) {
    return IntStream.range(0, surface.facetCount());
  }

  /** The largest turn from some facets to their neighbours, sharp edges aside. */
  private static double turn(Surface surface, IntStream facets) {
    return facets
        .mapToDouble(
            f ->
                IntStream.range(0, surface.dimension())
                    .mapToDouble(c -> surface.turningAngle(f, surface.adjacency().neighbour(f, c)))
                    .filter(angle -> angle < Math.PI / 4)
                    .max()
                    .orElse(0))
        .max()
        .orElseThrow();
  }

  /** Facets of a width have a sag of w²/8r, and turn by w/r. A triangle's may be twice that. */
  private static void assertFollows(
      Design coarse, double[] place, double radius, ToDoubleFunction<double[]> distance) {
    double width = radius / 120;
    Surface fine = around(coarse, place, 10 * width, width).surface();
    double error = error(fine, near(fine, place, 9 * width), distance);
    double turn = turn(fine, near(fine, place, 8 * width));
    System.out.printf(
        Locale.ROOT,
        "%.2f of the sag, %.2f of the turn%n",
        error * 8 * radius / width / width,
        turn * radius / width);
    assertTrue(error < 2 * width * width / 8 / radius, "off by " + error);
    assertTrue(turn < 2 * width / radius, "turns by " + turn);
    assertEquals(1, fine.volume() / coarse.surface().volume(), 1e-4);
  }

  @Test
  void primitivesAreTrueOnes() throws IOException {
    Design circle =
        design("plane-stress", "- {name: a, circle: {center: [1, 2], diameter: 6, points: 4}}");
    ToDoubleFunction<double[]> offCircle = at -> Math.hypot(at[0] - 1, at[1] - 2) - 3;
    assertEquals(9 * Math.PI, circle.surface().volume(), 1e-9);
    assertEquals(0, error(circle.surface(), all(circle.surface()), offCircle), 2e-4);
    assertFollows(circle, new double[] {2.8, 4.4}, 3, offCircle);

    Design ball = design("solid", "- {name: a, sphere: {center: [0, 0, 0], diameter: 6}}");
    assertEquals(36 * Math.PI, ball.surface().volume(), 1e-9);
    assertFollows(ball, new double[] {1, 2, 2}, 3, at -> Vectors.norm(at) - 3);

    Design rod =
        design("solid", "- {name: a, cylinder: {from: [0, 0, 9], to: [0, 0, 1], diameter: 10}}");
    assertEquals(200 * Math.PI, rod.surface().volume(), 1e-9);
    assertFollows(
        rod, new double[] {3, 4, 9}, 5, at -> at[2] == 9 ? 0 : Math.hypot(at[0], at[1]) - 5);
  }

  @Test
  void aCircleThatMovesOrStatesItsLevelKeepsItsSpline() throws IOException {
    String circle = "- {name: a, circle: {center: [0, 0], diameter: 6}%s}";
    Design stated =
        design("plane-stress", String.format(Locale.ROOT, circle, ", analysis-level: 1"));
    assertArrayEquals(stated.cage(0).mesh().points(1), stated.surface(0).points());
    Design control =
        design("plane-stress", String.format(Locale.ROOT, circle, ", analysis-mesh: control"));
    assertSame(control, control.faceted(List.of(new FacetSize(new double[] {3, 0}, 1, 1e-3))));
    Path moving =
        study(
            "plane-stress",
            "- {name: b, rectangle: {min: [-9, -9], max: [9, 9]}}\n"
                + String.format(Locale.ROOT, circle, ", combine: cut"),
            "loads: [{boundary: b, pressure: 1}]\nsteps: [{shape: {move: [a], constraints: [{volume: a, min: 20}]}}]");
    assertFalse(Studies.prepare(moving).design().cage(1).tessellation().isPrimitive());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "    creases: [[4, 5], [5, 7], [7, 6, 2.5]]\n"})
  void aCageIsRefinedOntoItsLimitSurface(String creases) throws IOException {
    Design coarse =
        design(
            "solid", "- name: a\n  analysis-level: 2\n  analysis-mesh: limit\n  " + CUBE + creases);
    FacetTree limit = LimitSurface.surface(coarse.cage(0).mesh(), 8).tree();
    Surface before = coarse.surface();
    for (int vertex : new int[] {7, 5, 30}) {
      double[] place = before.point(vertex);
      Design fine = around(coarse, place, 0.3, 0.03);
      Surface after = fine.surface();
      ToDoubleFunction<double[]> distance = at -> limit.nearest(at).distance();
      double gain =
          error(before, near(before, place, 0.2), distance)
              / error(after, near(after, place, 0.2), distance);
      System.out.printf(
          Locale.ROOT,
          "%.0f times nearer, turn %.3f of %.3f%n",
          gain,
          turn(after, all(after)),
          turn(before, all(before)));
      assertTrue(gain > 100, "only " + gain + " times nearer");
      double inscribed = LimitSurface.surface(coarse.cage(0).mesh(), 2).volume();
      assertEquals(before.volume(), after.volume(), (limit.surface().volume() - inscribed) / 10);
      assertEquals(creases.isEmpty(), fine.shapes().get(0).isSmooth());
      assertEquals(1, area(fine, "top") / area(coarse, "top"), 0.02);
    }
  }

  private static double area(Design design, String group) {
    Shape shape = design.shapes().get(0);
    return shape.facetsIn(group).stream().mapToDouble(shape.surface()::measure).sum();
  }

  /** The uniform cubic B-spline of a square's corners (±3, ±3). */
  private static double offSquareSpline(double[] at) {
    double x = Math.max(Math.abs(at[0]), Math.abs(at[1]));
    double y = Math.min(Math.abs(at[0]), Math.abs(at[1]));
    double t = 0.5;
    for (int i = 0; i < 50; i++) {
      t -= (-2 * t * t * t + 3 * t * t + 3 * t - 2 - y) / (-6 * t * t + 6 * t + 3);
    }
    return x - (2 + 3 * t * (1 - t));
  }

  @Test
  void curvesAndPrismsAreRefinedOntoTheirSplines() throws IOException {
    Design curve =
        design(
            "plane-stress",
            "- {name: a, analysis-level: 3, analysis-mesh: limit, curve: {points: [[3,3],[3,-3],[-3,-3],[-3,3]]}}");
    assertFollows(curve, new double[] {2.75, 0}, 2, FacetsTest::offSquareSpline);
    Design prism =
        design(
            "solid",
            """
            - name: a
              scheme: prism
              analysis-level: 3
              analysis-mesh: limit
              mesh:
                vertices: [[3,3,0],[-3,3,0],[-3,-3,0],[3,-3,0],[3,3,2],[-3,3,2],[-3,-3,2],[3,-3,2]]
                faces: [[4,5,6,7],[3,2,1,0],[0,1,5,4],[1,2,6,5],[2,3,7,6],[3,0,4,7]]
                groups: [{name: top, faces: [0]}]
            """);
    double[] place = {2.75, 0, 2};
    assertFollows(prism, place, 2, at -> at[2] == 2 ? 0 : offSquareSpline(at));
    Shape fine = around(prism, place, 0.1, 0.01).shapes().get(0);
    assertEquals(
        1,
        fine.facetsIn("top").stream()
            .mapToDouble(f -> fine.surface().normal(f)[2])
            .average()
            .orElseThrow(),
        1e-9);
  }

  @Test
  void aStepPartIsRefinedOntoItsFacesAndKeepsItsPicks() throws IOException {
    StepFiles.make(
        folder,
        "shaft",
        """
        Cylinder(1) = {0, 0, 0, 0, 0, 10, 20}; Cylinder(2) = {0, 0, 10, 0, 0, 20, 12};
        Torus(3) = {0, 0, 12, 12, 2}; Cylinder(4) = {0, 0, 12, 0, 0, 20, 30};
        Cylinder(5) = {0, 0, 0, 0, 0, 30, 10};
        BooleanDifference(6) = {Volume{2}; Delete;}{Volume{3, 4}; Delete;};
        BooleanUnion(7) = {Volume{1}; Delete;}{Volume{5, 6}; Delete;};
        """);
    Design coarse =
        design(
            "solid",
            "- {name: a, file: shaft.step}\n- {name: b, combine: cut, free: true, sphere: {center: [0, 0, 30], diameter: 8}}");
    double[] place = {7.2, 9.6, 10};
    ToDoubleFunction<double[]> distance =
        at -> {
          double radius = Math.hypot(at[0], at[1]);
          return radius > 12 ? at[2] - 10 : Math.hypot(radius - 12, at[2] - 12) - 2;
        };
    assertFollows(coarse, place, 2, distance);

    Design fine = around(coarse, place, 1, 0.05);
    assertSame(fine.shapes().get(0), fine.part().shapes().get(0));
    for (double[] point : new double[][] {{16, 0, 10}, {0, 10, 20}, {10.586, 0, 10.586}}) {
      Region face =
          new Region.Faces(
              List.of(new Region.Pick(point, null)), false, coarse.shapes().get(0).origin());
      assertEquals(
          1,
          Regions.pick(face, fine).surface().measure()
              / Regions.pick(face, coarse).surface().measure(),
          2e-3);
    }
  }

  @Test
  void aSplineFaceIsRefinedOntoItsEllipsoid() throws IOException {
    StepFiles.make(
        folder, "egg", "Sphere(1) = {0, 0, 0, 10}; Dilate {{0, 0, 0}, {1, 1.5, 0.7}} {Volume{1};}");
    Design coarse = design("solid", "- {name: a, file: egg.step}");
    ToDoubleFunction<double[]> distance =
        at -> {
          double level = Vectors.norm(new double[] {at[0], at[1] / 1.5, at[2] / 0.7});
          return (level - 10)
              * level
              / Vectors.norm(new double[] {at[0], at[1] / 2.25, at[2] / 0.49});
        };
    // Anywhere, on the seam and at a pole. No radius of curvature there is under 4.9.
    for (double[] place : new double[][] {{6, 9.6, 3.36}, {10, 0, 0}, {0, 0, 7}}) {
      assertFollows(coarse, place, 4.9, distance);
    }
  }

  /** Stretching a solid along its fillet leaves the radius, and makes a NURBS of every face. */
  @Test
  void aFilletThatIsWrittenAsASplineIsRound() throws IOException {
    Path file =
        StepFiles.make(
            folder,
            "angle",
            """
        Box(1) = {-4, -10, -10, 8, 60, 60}; Box(2) = {-9, 0, 0, 18, 60, 60};
        Box(3) = {-9, 0, 0, 18, 3, 3}; Cylinder(4) = {-9, 3, 3, 18, 0, 0, 3};
        BooleanDifference(5) = {Volume{3}; Delete;}{Volume{4}; Delete;};
        BooleanDifference(6) = {Volume{2}; Delete;}{Volume{5}; Delete;};
        BooleanDifference(7) = {Volume{1}; Delete;}{Volume{6}; Delete;};
        Dilate {{0, 0, 0}, {1.5, 1, 1}} {Volume{7};}
        """);
    assertFalse(Files.readString(file).contains("CYLINDRICAL_SURFACE"));
    Design coarse = design("solid", "- {name: a, file: angle.step}");
    Surface surface = coarse.surface();
    ToDoubleFunction<double[]> distance = at -> Math.hypot(at[1] - 3, at[2] - 3) - 3;
    int[] fillet =
        all(surface)
            .filter(f -> Math.min(surface.normal(f)[1], surface.normal(f)[2]) > 0.01)
            .toArray();
    double maxTurn = Math.toRadians(20);
    assertTrue(turn(surface, Arrays.stream(fillet)) < maxTurn);
    assertEquals(
        0, error(surface, Arrays.stream(fillet), distance), 3 * (1 - Math.cos(maxTurn / 2)));
    // On the fillet, on its tangent edge and on its sharp one. Its facets are long, and their far
    // ends are coarser.
    for (double[] place : new double[][] {{1, 0.6, 1.2}, {1, 0, 3}, {6, 0.6, 1.2}}) {
      assertFollows(
          coarse,
          place,
          3,
          at ->
              Vectors.distance(at, place) > 0.25
                      || at[0] > 6 - 1e-9 && distance.applyAsDouble(at) > 0.01
                  ? 0
                  : at[2] > 3 ? at[1] : distance.applyAsDouble(at));
    }
  }

  @Test
  void flatFacesStayAsTheyAre() throws IOException {
    Files.writeString(
        folder.resolve("kinked.svg"), "<svg><path d='M0 0 L50 0.5 L100 0 V40 H0Z'/></svg>");
    for (String source : List.of("file: kinked.svg", "rectangle: {min: [0, 0], max: [2, 1]}")) {
      Design design = design("plane-stress", "- {name: a, " + source + "}");
      assertSame(
          design, design.faceted(List.of(new FacetSize(design.surface().point(0), 200, 0.01))));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "- {name: a, file: pipe.svg}",
        "- {name: b, circle: {center: [0, 0], diameter: 202}}\n- {name: a, combine: cut, circle: {center: [0, 0], diameter: 200}}"
      })
  void aThinPipeHasLamesStress(String boundaries) throws IOException {
    Files.writeString(
        folder.resolve("pipe.svg"),
        "<svg><circle r='101' fill='none' stroke='red'/><circle r='100' fill='none' stroke='red'/></svg>");
    Path study =
        study(
            "plane-stress",
            boundaries,
            "loads: [{face: [100, 0], pressure: 1}]\ngrid: {cell: 0.5}\naccuracy-check: false");
    double hoop = (101.0 * 101 + 100 * 100) / (101 * 101 - 100 * 100);
    assertEquals(
        1,
        Results.number(Studies.solve(study, folder.resolve("out")), "max-stress")
            / Math.sqrt(hoop * hoop + hoop + 1),
        0.015);
  }

  @Test
  void onlyThinWallsGainFacets() throws IOException {
    for (int wall : new int[] {1, 30}) {
      StepFiles.make(
          folder,
          "tube",
          String.format(
              Locale.ROOT,
              "Cylinder(1) = {0,0,0, 0,0,40, %d}; Cylinder(2) = {0,0,0, 0,0,40, 60}; BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};",
              60 + wall));
      String rods =
          String.format(
              Locale.ROOT,
              "- {name: a, cylinder: {from: [0,0,0], to: [0,0,40], diameter: %d}}\n- {name: b, combine: cut, cylinder: {from: [0,0,0], to: [0,0,40], diameter: 120}}",
              120 + 2 * wall);
      for (String boundaries : List.of("- {name: a, file: tube.step}", rods)) {
        Design design = design("solid", boundaries);
        Surface tube = design.surface();
        double sag =
            error(
                tube,
                all(tube).filter(f -> Math.abs(tube.normal(f)[2]) < 0.5),
                at -> Math.abs(Math.hypot(at[0], at[1]) - 60 - wall / 2.0) - wall / 2.0);
        assertTrue(
            wall == 1 ? 6 * sag / wall < 0.01 : tube.facetCount() < 3000,
            sag + " on " + tube.facetCount());
      }
    }
  }
}
