package org.entasis.shape.variables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.MirrorPlane;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.io.Spelling;

/**
 * Gathers control points that are mirror images of one another into orbits, each of which moves as
 * one.
 */
final class MirrorOrbits {

  /** As a share of the body's diagonal. Studies give coordinates to about six digits. */
  private static final double SAME_POINT = 1e-5;

  private final List<Image> all = new ArrayList<>();
  private final List<Plane> planes = new ArrayList<>();

  /** A control point, and the signs that turn the motion of the first in its orbit into its own. */
  record Image(ControlPoints owner, int vertex, double[] signs) {
    double[] point() {
      return owner.point(vertex);
    }

    VertexFreedom freedom() {
      return owner.freedom(vertex);
    }
  }

  private record Plane(int axis, int[] partners) {}

  MirrorOrbits(List<ControlPoints> boundaries, List<MirrorPlane> mirrors, Design design) {
    double[] ones = DoubleStream.generate(() -> 1).limit(design.dimension()).toArray();
    boundaries.forEach(
        owner ->
            IntStream.range(0, owner.count()).forEach(v -> all.add(new Image(owner, v, ones))));
    mirrors.forEach(mirror -> planes.add(plane(mirror, design)));
  }

  /** The first point of each orbit takes on what holds any of them. */
  List<List<Image>> orbits() {
    List<List<Image>> orbits = new ArrayList<>();
    BitSet reached = new BitSet();
    for (int seed = 0; seed < all.size(); seed = reached.nextClearBit(seed)) {
      List<Integer> members = new ArrayList<>(List.of(seed));
      List<Image> orbit = new ArrayList<>(List.of(all.get(seed)));
      VertexFreedom freedom = orbit.get(0).freedom();
      reached.set(seed);
      for (int i = 0; i < members.size(); i++) {
        for (Plane plane : planes) {
          int partner = plane.partners[members.get(i)];
          if (partner == members.get(i)) {
            freedom.bar(Vectors.axis(orbit.get(0).signs.length, plane.axis));
          } else if (partner >= 0 && !reached.get(partner)) {
            double[] signs = orbit.get(i).signs.clone();
            signs[plane.axis] *= -1;
            reached.set(partner);
            members.add(partner);
            orbit.add(new Image(all.get(partner).owner, all.get(partner).vertex, signs));
            freedom.barLike(all.get(partner).freedom(), signs);
          }
        }
      }
      orbits.add(orbit);
    }
    return orbits;
  }

  /** A half model has no images. Its points in the plane just stay there. */
  private Plane plane(MirrorPlane given, Design design) {
    Box bounds = design.part().surface().bounds();
    double tolerance = bounds.tolerance(SAME_POINT);
    boolean isHalf = given.ends(bounds);
    // Sorting along a direction that no mesh lines up with leaves few points to compare.
    double[] skew =
        Vectors.unit(Arrays.copyOf(new double[] {0.7549, 0.5698, 0.3247}, design.dimension()));
    TreeMap<Double, List<Integer>> sorted = new TreeMap<>();
    IntStream.range(0, all.size())
        .forEach(
            i ->
                sorted
                    .computeIfAbsent(
                        Vectors.dot(all.get(i).point(), skew), key -> new ArrayList<>())
                    .add(i));
    int[] partners = new int[all.size()];
    for (int i = 0; i < partners.length; i++) {
      double[] image = given.image(all.get(i).point());
      double key = Vectors.dot(image, skew);
      partners[i] =
          sorted.subMap(key - tolerance, key + tolerance).values().stream()
              .flatMap(List::stream)
              .filter(other -> Vectors.distance(all.get(other).point(), image) <= tolerance)
              .min(
                  Comparator.comparingDouble(
                      other -> Vectors.distance(all.get(other).point(), image)))
              .orElse(-1);
      if (partners[i] < 0 && !isHalf) {
        throw given
            .origin()
            .fault(
                "the control point of "
                    + Spelling.quote(design.shapes().get(all.get(i).owner.shape).name())
                    + " at "
                    + Vectors.describe(all.get(i).point())
                    + " has no mirror image in this plane. Start from a symmetric shape, or remove the plane.");
      }
    }
    return new Plane(given.axis(), partners);
  }
}
