package org.entasis.geometry.tests;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.entasis.geometry.Body;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.testing.Bodies;

/** A solid that is meant to lie on a part's faces misses them by any small amount. */
class NearlyCoincidentFacesTest {
  private static final int[] SIDES = {16, 24, 32, 36, 64};

  /** A rod from z = 0 to a height, or a tube if it has a bore. */
  private static Surface turned(int sides, double radius, double bore, double height) {
    Surface rim = Bodies.polygon(sides, 0, 0, radius);
    return (bore == 0 ? rim : Bodies.joined(rim, Bodies.polygon(sides, 0, 0, bore).reversed()))
        .extruded(height);
  }

  /** Nothing, or any size from rounding error to a thousandth. */
  private static double miss(Random random) {
    return random.nextInt(4) == 0
        ? 0
        : Math.copySign(Math.pow(10, random.nextDouble(-16, -3)), random.nextGaussian());
  }

  private static Surface nudged(Surface surface, Random random) {
    double[] shift = {miss(random), miss(random), miss(random)};
    Rotation tilt =
        new Rotation(
            1,
            miss(random),
            miss(random),
            random.nextBoolean() ? miss(random) : random.nextDouble(),
            true);
    double swell = 1 + miss(random);
    return Bodies.mapped(
        surface, p -> Vectors.plus(shift, swell, tilt.applyTo(new Vector3D(p)).toArray()));
  }

  private static Surface keptSolid(int sides, Random random) {
    int own = random.nextBoolean() ? sides : SIDES[random.nextInt(SIDES.length)];
    double height = random.nextBoolean() ? 1 : 0.5;
    return nudged(
        switch (random.nextInt(4)) {
          case 0 -> turned(own, 0.4, 0, height);
          case 1 -> turned(own, 1, 0, height);
          case 2 -> turned(own, 1, 0.4, height);
          default -> Bodies.box(3, 0, 1);
        },
        random);
  }

  /** Checks that each result is closed and that the volumes add up. Returns one at random. */
  private static Surface combined(Surface part, Surface solid, Random random) {
    List<Surface> results = new ArrayList<>();
    for (Body.Operation operation : Body.Operation.values()) {
      Surface result =
          Body.ofOverlapping(
                  List.of(
                      new Body.Operand(part, Body.Operation.ADD),
                      new Body.Operand(solid, operation)))
              .surface();
      assertDoesNotThrow(() -> result.adjacency());
      assertEquals(result.volume(), result.withoutSlivers(1e-9).volume(), 1e-6);
      results.add(result);
    }
    double sum = part.volume() + solid.volume();
    assertEquals(sum, results.get(0).volume() + results.get(2).volume(), 1e-4 * sum);
    assertEquals(part.volume(), results.get(1).volume() + results.get(2).volume(), 1e-4 * sum);
    return results.get(random.nextInt(results.size()));
  }

  /** Each later solid meets the slivers that the earlier ones have left. */
  @Property(tries = 30, seed = "5")
  void solidsThatAlmostLieOnAPartCombineWithIt(@ForAll long seed) {
    Random random = new Random(seed);
    int sides = SIDES[random.nextInt(SIDES.length)];
    Rotation pose =
        new Rotation(1, miss(random), random.nextInt(2) * random.nextGaussian(), 0, true);
    double[] place = Vectors.times(random.nextInt(2) * 100, new double[] {1, -0.7, 0.3});
    UnaryOperator<double[]> placed =
        p -> Vectors.plus(place, 1, pose.applyTo(new Vector3D(p)).toArray());
    Surface part = Bodies.mapped(turned(sides, 1, 0.4, 1), placed);
    for (int i = 0; i < 3 && part.volume() > 1e-3; i++) {
      part = combined(part, Bodies.mapped(keptSolid(sides, random), placed), random);
    }
  }

  @Example
  void manyOverlappingHolesAreCutLikeAFew() {
    List<Body.Operand> operands =
        new ArrayList<>(List.of(new Body.Operand(Bodies.box(2, 0, 50), Body.Operation.ADD)));
    for (int i = 0; i < 40; i++) {
      operands.add(new Body.Operand(Bodies.box(2, i + 1, i + 3), Body.Operation.CUT));
    }
    assertEquals(50 * 50 - (40 * 4 - 39), Body.ofOverlapping(operands).surface().volume(), 1e-9);
  }
}
