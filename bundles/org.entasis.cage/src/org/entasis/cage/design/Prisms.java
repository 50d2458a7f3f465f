package org.entasis.cage.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.cage.symmetry.Frame;
import org.entasis.cage.symmetry.Orbits;
import org.entasis.geometry.Box;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.Cage;
import org.entasis.subdivision.mesh.CageAdjacency;
import org.entasis.subdivision.multiresolution.Multiresolution;

/**
 * Control meshes of extruded profiles. The first two faces are the end caps, and a quad joins each
 * edge of one to the other. Subdivision refines only the profile.
 */
public final class Prisms {
  /** The id of their scheme. */
  public static final String SCHEME = "prism";

  private Prisms() {}

  /** Any other scheme of surfaces adds vertices within the faces too. */
  public static boolean isPrism(Multiresolution mesh) {
    return mesh.hierarchy().dimension() == 3
        && mesh.hierarchy().topology(1).vertexCount()
            == 2 * mesh.hierarchy().topology(0).vertexCount();
  }

  /** A profile in a frame's coordinates, drawn from one height to another. */
  public static Cage of(Cage profile, Frame frame, double low, double high) {
    int count = profile.topology().vertexCount();
    List<int[]> faces = new ArrayList<>();
    faces.add(IntStream.range(0, count).map(i -> count - 1 - i).toArray());
    faces.add(IntStream.range(count, 2 * count).toArray());
    for (int i = 0; i < count; i++) {
      faces.add(new int[] {i, (i + 1) % count, count + (i + 1) % count, count + i});
    }
    double[] corners = new double[2 * count];
    Arrays.setAll(corners, v -> profile.topology().corners()[v % count]);
    Stream<double[]> points =
        IntStream.range(0, 2 * count)
            .mapToObj(v -> frame.lifted(profile.point(v % count), v < count ? low : high));
    return new Cage(
        new Topology(3, faces.toArray(int[][]::new), corners, List.of()), Vectors.flatten(points));
  }

  /** The same for facets. Two for each segment come first, then the two ends' in turn. */
  static Surface extruded(Surface profile, Frame frame, double low, double high) {
    Surface solid = profile.extruded(high - low);
    return solid.withPoints(
        Vectors.flatten(
            Vectors.listed(solid.points(), 3).stream()
                .map(point -> frame.lifted(point, point[2] == 0 ? low : high))));
  }

  /** For each vertex of a level, the one at the other end. */
  public static int[] twins(Topology topology) {
    int[] twins = new int[topology.vertexCount()];
    BitSet top = new BitSet();
    Arrays.stream(topology.faces()[1]).forEach(top::set);
    int[][] neighbours = new CageAdjacency(topology).neighbours();
    Arrays.setAll(
        twins,
        v ->
            Arrays.stream(neighbours[v])
                .filter(other -> top.get(other) != top.get(v))
                .findFirst()
                .orElseThrow());
    return twins;
  }

  public static Frame frame(Multiresolution prism) {
    double[] points = prism.points(0);
    return Frame.across(
        Vectors.direction(
            Vectors.at(points, 0, 3),
            Vectors.at(points, twins(prism.hierarchy().topology(0))[0], 3)));
  }

  /** Whether the ends are flat, and each vertex is right opposite its twin. */
  public static boolean isUpright(Multiresolution prism) {
    Frame frame = frame(prism);
    double[] points = prism.points(prism.depth());
    Box bounds = frame.bounds(points);
    double tolerance = bounds.tolerance(Orbits.SAME_POINT);
    int[] twins = twins(prism.hierarchy().topology(prism.depth()));
    return IntStream.range(0, twins.length)
        .allMatch(
            v -> {
              double[] ruling =
                  Vectors.minus(Vectors.at(points, twins[v], 3), Vectors.at(points, v, 3));
              return Vectors.norm(frame.flat(ruling)) < tolerance
                  && Math.abs(frame.height(ruling)) > bounds.extent(2) - tolerance;
            });
  }
}
