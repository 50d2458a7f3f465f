package org.entasis.subdivision.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Topology;

/**
 * A control mesh.
 *
 * @param points the coordinates, one vertex after another
 */
public record Cage(Topology topology, double[] points) {
  /** A smooth closed curve. */
  public static Cage ofLoop(List<double[]> points) {
    return new Cage(Topology.loop(new double[points.size()]), Vectors.flatten(points.stream()));
  }

  /** A smooth surface, with only those of the points that its faces use. */
  public static Cage ofFaces(List<int[]> faces, double[] points) {
    Topology all =
        new Topology(3, faces.toArray(int[][]::new), new double[points.length / 3], List.of());
    int[] used = faces.stream().flatMapToInt(Arrays::stream).distinct().sorted().toArray();
    return new Cage(all, points).restrictedTo(used);
  }

  public double[] point(int vertex) {
    return Vectors.at(points, vertex, topology.dimension());
  }

  /** The submesh induced by some vertices, which are renumbered in the given order. */
  public Cage restrictedTo(int[] vertices) {
    int d = topology.dimension();
    int[] renumbered = new int[topology.vertexCount()];
    Arrays.fill(renumbered, -1);
    for (int v = 0; v < vertices.length; v++) {
      renumbered[vertices[v]] = v;
    }
    double[] kept = new double[vertices.length * d];
    Arrays.setAll(kept, i -> points[vertices[i / d] * d + i % d]);
    int[][] faces =
        Arrays.stream(topology.faces())
            .map(face -> Arrays.stream(face).map(v -> renumbered[v]).toArray())
            .filter(face -> Arrays.stream(face).allMatch(v -> v >= 0))
            .toArray(int[][]::new);
    List<Topology.Crease> creases =
        topology.creases().stream()
            .map(crease -> renumbered(crease, v -> renumbered[v]))
            .filter(crease -> crease.from() >= 0 && crease.to() >= 0)
            .toList();
    double[] corners = Arrays.stream(vertices).mapToDouble(v -> topology.corners()[v]).toArray();
    return new Cage(new Topology(d, faces, corners, creases), kept);
  }

  private static Topology.Crease renumbered(Topology.Crease crease, IntUnaryOperator number) {
    return new Topology.Crease(
        number.applyAsInt(crease.from()), number.applyAsInt(crease.to()), crease.sharpness());
  }

  /** The disjoint union of one or more cages, with their vertices concatenated. */
  public static Cage joined(List<Cage> cages) {
    List<int[]> faces = new ArrayList<>();
    List<Topology.Crease> creases = new ArrayList<>();
    int count = 0;
    for (Cage cage : cages) {
      int first = count;
      Arrays.stream(cage.topology.faces())
          .forEach(face -> faces.add(Arrays.stream(face).map(v -> first + v).toArray()));
      cage.topology.creases().forEach(crease -> creases.add(renumbered(crease, v -> first + v)));
      count += cage.topology.vertexCount();
    }
    double[] corners = Vectors.flatten(cages.stream().map(cage -> cage.topology.corners()));
    int d = cages.get(0).topology.dimension();
    Topology topology = new Topology(d, faces.toArray(int[][]::new), corners, creases);
    return new Cage(topology, Vectors.flatten(cages.stream().map(Cage::points)));
  }
}
