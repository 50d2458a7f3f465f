package org.entasis.shape.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.model.study.Study;
import org.entasis.model.value.Amount;
import org.entasis.model.yaml.StudyResource;
import org.entasis.testing.Shapes;
import org.entasis.testing.Studies;

/**
 * A run's result as it is exported, measured without the product's own inspection.
 *
 * @param fresh the facets that are not on the part that the run began with
 */
record ExportedSurface(Surface surface, FacetTree tree, int[] fresh) {
  /** As a percentage of the diagonal. It is far finer than the facets that the optimiser saw. */
  private static final Amount CHORD = new Amount(0.03, true);

  static ExportedSurface of(Path study, Path out, String... overrides) throws IOException {
    Surface result =
        exported(
            StudyResource.open(out.resolve("result.entasis"), List.of()).study(),
            out.resolve("after"));
    FacetTree part =
        exported(StudyResource.open(study, List.of(overrides)).study(), out.resolve("before"))
            .tree();
    double near = result.bounds().tolerance(2 * CHORD.number() / 100);
    return new ExportedSurface(
        result,
        result.tree(),
        IntStream.range(0, result.facetCount())
            .filter(f -> part.nearestWithin(result.centroid(f), near) == null)
            .toArray());
  }

  private static Surface exported(Study study, Path folder) throws IOException {
    Studies.workflow()
        .exchange()
        .export(study, Files.createDirectories(folder).resolve("shape.obj"), CHORD);
    return Shapes.read(folder);
  }

  /** Of the new surface, in percent. */
  double percent(IntPredicate test) {
    assertTrue(fresh.length > 0, "the run has shaped nothing");
    return 100
        * Arrays.stream(fresh).filter(test).mapToDouble(surface::measure).sum()
        / Arrays.stream(fresh).mapToDouble(surface::measure).sum();
  }

  /** In degrees from upright, towards a unit direction. */
  double lean(int facet, double[] direction) {
    return 90
        - Math.toDegrees(
            Math.acos(Math.max(-1, Math.min(1, Vectors.dot(surface.normal(facet), direction)))));
  }

  /**
   * Whether the mould would strike the part as it left a facet, which may lean the wrong way by a
   * degree.
   */
  boolean isUndercut(int facet, double[] direction) {
    double lean = lean(facet, direction);
    return Math.abs(lean) > 1
        && tree.firstHit(
                surface.centroid(facet),
                Vectors.times(Math.signum(lean), direction),
                Double.MAX_VALUE,
                other -> lean * lean(other, direction) < 0)
            != null;
  }

  /**
   * The least distance from a new facet, through the material, to a face within 45° of opposite.
   */
  double thinnestWall() {
    return Arrays.stream(fresh)
        .mapToDouble(
            f -> {
              double[] normal = surface.normal(f);
              FacetTree.Hit far =
                  tree.firstHit(
                      surface.centroid(f),
                      Vectors.times(-1, normal),
                      Double.MAX_VALUE,
                      other -> Vectors.dot(surface.normal(other), normal) < 0);
              return far != null
                      && Vectors.dot(surface.normal(far.facet()), normal) < Math.cos(0.75 * Math.PI)
                  ? far.distance()
                  : Double.MAX_VALUE;
            })
        .min()
        .orElseThrow();
  }

  /**
   * The diameter of the largest ball, among those at many random centres, that is clear of some
   * surface's reach.
   */
  double largestBall(ToDoubleFunction<double[]> distanceToKept) {
    Random random = new Random(1);
    Box box = surface.bounds();
    double largest = 0;
    for (int i = 0; i < 200_000; i++) {
      double[] centre =
          IntStream.range(0, surface.dimension())
              .mapToDouble(a -> box.min()[a] + random.nextDouble() * box.extent(a))
              .toArray();
      if (distanceToKept.applyAsDouble(centre) > largest
          && tree.nearestWithin(centre, largest) == null
          && tree.encloses(centre)) {
        largest = Math.min(distanceToKept.applyAsDouble(centre), tree.nearest(centre).distance());
      }
    }
    return 2 * largest;
  }

  /**
   * How far any new facet comes to lie from the surface, once it is turned about an axis along z.
   */
  double missAfterTurning(double[] centre, int sectors) {
    double cos = Math.cos(2 * Math.PI / sectors);
    double sin = Math.sin(2 * Math.PI / sectors);
    // The part's own round faces have facets that no turn maps onto each other.
    return Arrays.stream(fresh)
        .mapToObj(surface::centroid)
        .mapToDouble(
            point -> {
              double[] turned = point.clone();
              turned[0] = centre[0] + cos * (point[0] - centre[0]) - sin * (point[1] - centre[1]);
              turned[1] = centre[1] + sin * (point[0] - centre[0]) + cos * (point[1] - centre[1]);
              return tree.nearest(turned).distance();
            })
        .max()
        .orElseThrow();
  }

  /**
   * The places above the bed at which a slicer would start an island, in layers of a height along
   * an axis.
   */
  List<double[]> islands(int axis, double layer) {
    Map<Integer, Set<Integer>> neighbours = new HashMap<>();
    int d = surface.dimension();
    IntStream.range(0, surface.facets().length)
        .forEach(
            i ->
                neighbours
                    .computeIfAbsent(surface.facets()[i], v -> new HashSet<>())
                    .addAll(
                        IntStream.range(0, d).mapToObj(c -> surface.vertex(i / d, c)).toList()));
    double bed = surface.bounds().min()[axis];
    double[] down = Vectors.times(-1e-3 * layer, Vectors.axis(d, axis));
    return Arrays.stream(fresh)
        .flatMap(f -> IntStream.range(0, d).map(c -> surface.vertex(f, c)))
        .distinct()
        .filter(
            v -> surface.point(v)[axis] > bed + layer && !leadsLower(v, axis, layer, neighbours))
        .mapToObj(surface::point)
        .filter(point -> !tree.encloses(Vectors.plus(point, 1, down)))
        .toList();
  }

  private boolean leadsLower(
      int start, int axis, double layer, Map<Integer, Set<Integer>> neighbours) {
    double height = surface.point(start)[axis];
    Set<Integer> seen = new HashSet<>(Set.of(start));
    for (Deque<Integer> waiting = new ArrayDeque<>(seen); !waiting.isEmpty(); ) {
      for (int next : neighbours.getOrDefault(waiting.remove(), Set.of())) {
        if (surface.point(next)[axis] < height - 1e-6 * layer) {
          return true;
        }
        if (surface.point(next)[axis] < height + layer && seen.add(next)) {
          waiting.add(next);
        }
      }
    }
    return false;
  }
}
