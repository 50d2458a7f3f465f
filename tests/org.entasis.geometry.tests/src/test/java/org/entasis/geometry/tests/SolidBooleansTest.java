package org.entasis.geometry.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.entasis.geometry.Body;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.catmullclark.internal.CatmullClarkScheme;
import org.entasis.subdivision.mesh.Cage;
import org.entasis.subdivision.multiresolution.Hierarchy;
import org.entasis.testing.Bodies;
import org.junit.jupiter.api.Test;

class SolidBooleansTest {
  private static Body combine(Surface first, Body.Operation operation, Surface second) {
    return Body.ofOverlapping(
        List.of(new Body.Operand(first, Body.Operation.ADD), new Body.Operand(second, operation)));
  }

  private static Surface box(int[] corners) {
    return Bodies.mapped(
        Bodies.box(3, 0, 1),
        p -> IntStream.range(0, 3).mapToDouble(a -> corners[a] + p[a] * corners[a + 3]).toArray());
  }

  private static int[] randomBox(Random random) {
    return IntStream.range(0, 6).map(i -> random.nextInt(3) + i / 3).toArray();
  }

  private static UnaryOperator<double[]> randomTurn(Random random) {
    Rotation turn =
        new Rotation(
            random.nextGaussian(),
            random.nextGaussian(),
            random.nextGaussian(),
            random.nextGaussian(),
            true);
    return point -> Vectors.times(0.1, turn.applyTo(new Vector3D(point)).toArray());
  }

  /** Returns the volume that the two share. */
  private static double checkIdentities(Surface first, Surface second) {
    double[] volumes = new double[3];
    for (Body.Operation operation : Body.Operation.values()) {
      Body body = combine(first, operation, second);
      assertEquals(
          body.surface().facetCount(),
          body.surface().shells().stream().mapToInt(shell -> shell.length).sum());
      volumes[operation.ordinal()] = body.surface().volume();
      for (int f = 0; f < body.surface().facetCount(); f++) {
        Surface source =
            (body.operands()[f] == 0 ? first : second).subset(new int[] {body.sourceFacets()[f]});
        assertEquals(0, source.tree().nearest(body.surface().centroid(f)).distance(), 1e-5);
      }
    }
    double sum = first.volume() + second.volume();
    assertEquals(sum, volumes[0] + volumes[2], 1e-6 * sum);
    assertEquals(first.volume(), volumes[1] + volumes[2], 1e-6 * sum);
    return volumes[2];
  }

  @Property(tries = 300, seed = "1")
  void boxesThatTouchOrShareFacesHaveTheirExactOverlap(
      @ForAll long seed, @ForAll boolean isTurned) {
    Random random = new Random(seed);
    int[] first = randomBox(random);
    int[] second = random.nextInt(10) == 0 ? first : randomBox(random);
    UnaryOperator<double[]> map =
        isTurned ? randomTurn(random) : point -> Vectors.times(0.1, point);
    double overlap =
        IntStream.range(0, 3)
            .map(
                a ->
                    Math.max(
                        0,
                        Math.min(first[a] + first[a + 3], second[a] + second[a + 3])
                            - Math.max(first[a], second[a])))
            .reduce(1, (a, b) -> a * b);
    assertEquals(
        1e-3 * overlap,
        checkIdentities(Bodies.mapped(box(first), map), Bodies.mapped(box(second), map)),
        1e-9);
  }

  @Property(tries = 200, seed = "2")
  void aChainOfBoxesHasTheVolumeOfItsUnitCubes(@ForAll long seed) {
    Random random = new Random(seed);
    List<Body.Operand> operands = new ArrayList<>();
    Set<List<Integer>> cubes = new HashSet<>();
    boolean hasHinged = false;
    for (int i = 0; i < 6; i++) {
      int[] corners = randomBox(random);
      Body.Operation operation = i % 3 == 2 ? Body.Operation.CUT : Body.Operation.ADD;
      operands.add(new Body.Operand(box(corners), operation));
      IntStream.range(0, corners[3] * corners[4] * corners[5])
          .mapToObj(
              n ->
                  List.of(
                      corners[0] + n % corners[3],
                      corners[1] + n / corners[3] % corners[4],
                      corners[2] + n / corners[3] / corners[4]))
          .forEach(operation == Body.Operation.CUT ? cubes::remove : cubes::add);
      hasHinged |= i < 5 && isHinged(cubes);
    }
    Surface surface = Body.ofOverlapping(operands).surface();
    long faces =
        cubes.stream()
            .flatMap(
                cube ->
                    IntStream.range(0, 6)
                        .mapToObj(
                            side ->
                                IntStream.range(0, 3)
                                    .mapToObj(
                                        a -> cube.get(a) + (a == side / 2 ? side % 2 * 2 - 1 : 0))
                                    .toList()))
            .filter(beside -> !cubes.contains(beside))
            .count();
    assertEquals(cubes.size(), surface.volume(), 1e-5);
    assertTrue(
        hasHinged || Math.abs(faces - surface.measure()) < 1e-3,
        () ->
            "a sheet or a crack is left where faces met: "
                + surface.measure()
                + " against "
                + faces
                + " after "
                + operands.stream()
                    .map(
                        operand ->
                            Vectors.describe(operand.surface().bounds().min())
                                + Vectors.describe(operand.surface().bounds().max()))
                    .toList());
  }

  /**
   * Whether two cubes share only an edge or a corner. Later operands may leave a sheet of no volume
   * there.
   */
  private static boolean isHinged(Set<List<Integer>> cubes) {
    return cubes.stream()
        .anyMatch(
            first ->
                cubes.stream()
                    .anyMatch(
                        second -> {
                          int[] axes =
                              IntStream.range(0, 3)
                                  .filter(a -> !first.get(a).equals(second.get(a)))
                                  .toArray();
                          return axes.length >= 2
                              && Arrays.stream(axes)
                                  .allMatch(
                                      axis ->
                                          Math.abs(first.get(axis) - second.get(axis)) == 1
                                              && !cubes.contains(
                                                  IntStream.range(0, 3)
                                                      .mapToObj(
                                                          a -> (a == axis ? second : first).get(a))
                                                      .toList()));
                        }));
  }

  @Property(tries = 15, seed = "3")
  void curvedSolidsAddUp(@ForAll long seed) {
    Cage torus = Bodies.torus(24, 12);
    Surface ring =
        new Hierarchy(new CatmullClarkScheme(), torus.topology()).surface(0, torus.points());
    Surface outward = ring.volume() > 0 ? ring : ring.reversed();
    Random random = new Random(seed);
    Surface first = Bodies.mapped(outward, randomTurn(random));
    checkIdentities(first, Bodies.mapped(outward, randomTurn(random)));
    checkIdentities(Bodies.box(3, -0.25, 0.25), first);
    assertEquals(first.volume(), checkIdentities(first, first), 1e-9);
  }

  @Test
  void aFaceThatIsSharedBelongsToTheFirstOperand() {
    Body body =
        combine(
            box(new int[] {0, 0, 0, 2, 1, 1}),
            Body.Operation.INTERSECT,
            box(new int[] {0, 0, 0, 1, 1, 1}));
    assertEquals(
        1,
        body.surface()
            .subset(
                IntStream.range(0, body.operands().length)
                    .filter(f -> body.operands()[f] == 1)
                    .toArray())
            .measure(),
        1e-9);
  }
}
