package org.entasis.shape.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.geometry.Vectors;
import org.entasis.shape.penalty.CornerPenalty;
import org.entasis.shape.penalty.GaussianCurvaturePenalty;
import org.entasis.shape.penalty.Penalty;
import org.entasis.shape.penalty.ThinPlatePenalty;
import org.entasis.shape.penalty.TotalCurvaturePenalty;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PenaltiesTest {
  /** So large that no curvature counts as gentle. */
  private static final double HUGE_CELL = 1e3;

  @TempDir Path out;

  private Design solid(String trim) throws IOException {
    return Studies.prepare(
            Files.writeString(
                out.resolve("solid.entasis"),
                """
        entasis: 1
        analysis: solid
        material: {young: 100, poisson: 0.3}
        boundaries:
          - {name: block, box: {min: [0, 0, 0], max: [4, 4, 4]}}
          - {name: trim, combine: cut, free: true, TRIM}
        grid: {cell: 1}
        supports: [{face: [0, 2, 2], fix: [x, y, z]}]
        loads: [{face: [4, 2, 2], force: [1, 0, 0]}]
        """
                    .replace("TRIM", trim)))
        .design();
  }

  /** The trim's control points, each moved at random by up to a length. */
  private static Design shaken(Design design, double length) {
    Random random = new Random(1);
    SubdivisionShape trim = design.cage(1);
    return design.with(
        Map.of(
            1,
            trim.moved(
                1,
                Arrays.stream(trim.mesh().points(1))
                    .map(x -> x + length * (2 * random.nextDouble() - 1))
                    .toArray())));
  }

  private static void assertGradient(Penalty penalty, Design design) {
    SubdivisionShape trim = design.cage(1);
    double[] points = trim.mesh().points(0);
    double[] way = new Random(2).doubles(points.length, -1e-6, 1e-6).toArray();
    DoubleUnaryOperator along =
        share ->
            penalty.value(
                design.sketched(Map.of(1, trim.moved(0, Vectors.plus(points, share, way)))));
    double difference = (along.applyAsDouble(1) - along.applyAsDouble(-1)) / 2;
    assertTrue(Math.abs(difference) > 0);
    assertEquals(
        1,
        Vectors.dot(way, trim.tessellation().pullBack(0, penalty.gradient(design).of(1)))
            / difference,
        1e-4);
  }

  private static double bumps(Design design) {
    return new GaussianCurvaturePenalty(design, 1, HUGE_CELL, 1).value(design);
  }

  /** By Gauss and Bonnet each convex surface has a total curvature of 4π. */
  @Test
  void aBallPaysTheSameForItsCurvatureAtAnySizeAndMoreWithDents() throws IOException {
    Design large = solid("sphere: {center: [2, 2, 2], diameter: 3}");
    assertEquals(1, bumps(solid("sphere: {center: [2, 2, 2], diameter: 1}")) / bumps(large), 1e-3);
    assertTrue(bumps(shaken(large, 0.3)) > 1.3 * bumps(large));
  }

  @Test
  void whatDoesNotShowPaysNothing() throws IOException {
    assertEquals(
        0.5,
        bumps(solid("sphere: {center: [2, 2, 4], diameter: 3}"))
            / bumps(solid("sphere: {center: [2, 2, 2], diameter: 3}")),
        0.1);
  }

  @Test
  void bumpsAndBendingHaveTheirGradients() throws IOException {
    Design ball = solid("sphere: {center: [2, 2, 3.5], diameter: 2}");
    Design dented = shaken(ball, 0.1);
    assertGradient(new GaussianCurvaturePenalty(ball, 1, 0.2, 1), dented);
    assertGradient(new ThinPlatePenalty(ball, 1, 0.2, 1), dented);
  }

  @Test
  void aCornerThatWasCutAwayPaysAsItNearsAndMayNotComeBack() throws IOException {
    Design resting =
        Studies.prepare(
                Files.writeString(
                    out.resolve("ell.entasis"),
                    """
        entasis: 1
        analysis: plane-stress
        material: {young: 100, poisson: 0.3}
        boundaries:
          - {name: ell, curve: {points: [[0, 0], [4, 0], [4, 2], [2, 2], [2, 4], [0, 4]], corners: [0, 1, 2, 3, 4, 5]}}
          - {name: trim, combine: cut, free: true, circle: {center: [2.3, 2.25], diameter: 1}}
        grid: {cell: 0.25}
        supports: [{box: [[0, 4], [2, 4]], fix: [x, y]}]
        loads: [{box: [[4, 0], [4, 2]], force: [0, -1]}]
        """))
            .design();
    Design design = resting.with(Map.of(1, resting.cage(1).movable()));
    Penalty penalty = new CornerPenalty(design, 1, 0.25, 1);
    assertGradient(penalty, design);
    assertGradient(new TotalCurvaturePenalty(design, 1, 0.25, 1), design);
    assertFalse(penalty.forbids(design));
    SubdivisionShape trim = design.cage(1);
    assertTrue(
        penalty.forbids(
            design.with(
                Map.of(
                    1,
                    trim.moved(
                        0, Arrays.stream(trim.mesh().points(0)).map(x -> x + 0.1).toArray())))));
  }
}
