package org.entasis.cage.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Topology;

/**
 * A control mesh at one level, for drawing and editing. Nobody may change what it holds.
 *
 * @param faces one closed loop in 2D
 * @param creases the sharpness of each sharp edge, by its two vertices
 * @param groups for each face the names of its groups, or nothing at all
 */
public record ControlMesh(
    int dimension,
    double[] points,
    List<List<Integer>> faces,
    double[] corners,
    Map<Set<Integer>, Double> creases,
    List<List<String>> groups) {

  /** As a fraction of the diagonal. Studies give coordinates to about six digits. */
  private static final double SAME_POINT = 1e-5;

  /** What a selection is made of. */
  public enum Element {
    VERTEX,
    EDGE,
    FACE
  }

  public static ControlMesh of(Topology topology, double[] points, List<List<String>> groups) {
    Map<Set<Integer>, Double> creases = new LinkedHashMap<>();
    topology
        .creases()
        .forEach(crease -> creases.put(Set.of(crease.from(), crease.to()), crease.sharpness()));
    return new ControlMesh(
        topology.dimension(),
        points,
        Arrays.stream(topology.faces()).map(face -> Arrays.stream(face).boxed().toList()).toList(),
        topology.corners(),
        creases,
        groups);
  }

  public Topology topology() {
    List<Topology.Crease> sharp = new ArrayList<>();
    creases.forEach(
        (ends, sharpness) ->
            sharp.add(
                new Topology.Crease(Collections.min(ends), Collections.max(ends), sharpness)));
    return new Topology(
        dimension, faces.stream().map(ControlMesh::toArray).toArray(int[][]::new), corners, sharp);
  }

  static int[] toArray(List<Integer> face) {
    return face.stream().mapToInt(Integer::intValue).toArray();
  }

  public double[] point(int vertex) {
    return Vectors.at(points, vertex, dimension);
  }

  /** Each element as the set of its vertices. */
  public List<Set<Integer>> all(Element element) {
    return switch (element) {
      case VERTEX -> IntStream.range(0, corners.length).mapToObj(Set::of).toList();
      case EDGE -> faces.stream().flatMap(face -> edgesOf(face).stream()).distinct().toList();
      case FACE -> faces.stream().map(Set::copyOf).toList();
    };
  }

  static List<Set<Integer>> edgesOf(List<Integer> face) {
    return IntStream.range(0, face.size())
        .mapToObj(i -> Set.of(face.get(i), face.get((i + 1) % face.size())))
        .toList();
  }

  public double[] centre(Collection<Integer> vertices) {
    double[] sum = new double[dimension];
    vertices.stream().sorted().forEach(v -> Vectors.addAt(sum, 0, 1, point(v)));
    return Arrays.stream(sum).map(x -> x / vertices.size()).toArray();
  }

  /** Each vertex's mirror image in the mesh's middle plane across an axis, or -1. */
  public int[] mirrorImages(int axis) {
    Box bounds = Box.around(points, dimension);
    double side = bounds.tolerance(SAME_POINT);
    Function<double[], List<Long>> key =
        point ->
            Arrays.stream(Vectors.minus(point, bounds.centre()))
                .mapToObj(x -> (long) Math.rint(x / side))
                .toList();
    Map<List<Long>, Integer> places = new HashMap<>();
    IntStream.range(0, corners.length).forEach(v -> places.put(key.apply(point(v)), v));
    return IntStream.range(0, corners.length)
        .map(
            v ->
                places.getOrDefault(key.apply(mirrored(point(v), axis, bounds.centre()[axis])), -1))
        .toArray();
  }

  private static double[] mirrored(double[] point, int axis, double plane) {
    double[] image = point.clone();
    image[axis] = 2 * plane - point[axis];
    return image;
  }

  /** The points with some vertices moved, and their images across an axis too unless it is -1. */
  public double[] moved(Set<Integer> vertices, UnaryOperator<double[]> motion, int mirror) {
    double[] moved = points.clone();
    int[] images = mirror < 0 ? new int[0] : mirrorImages(mirror);
    double plane = mirror < 0 ? 0 : Box.around(points, dimension).centre()[mirror];
    for (int v : vertices) {
      int image = mirror < 0 ? -1 : images[v];
      if (image < 0 || image == v || !vertices.contains(image) || point(v)[mirror] > plane) {
        double[] point = motion.apply(point(v));
        if (image == v) {
          point[mirror] = point(v)[mirror];
        }
        System.arraycopy(point, 0, moved, v * dimension, dimension);
        if (image >= 0 && image != v) {
          System.arraycopy(mirrored(point, mirror, plane), 0, moved, image * dimension, dimension);
        }
      }
    }
    return moved;
  }
}
