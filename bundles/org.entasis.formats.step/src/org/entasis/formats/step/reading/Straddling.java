package org.entasis.formats.step.reading;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entasis.algebra.OrthonormalBasis;
import org.entasis.formats.CadFace;
import org.entasis.formats.step.kernel.FaceMesh;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * Moves a mesh's vertices so that its facets lie as much outside the true faces as inside.
 *
 * <p>Facets with their corners on a round face cut it short, and a rod of n sides loses (2π/n)²/6
 * of its volume. So each vertex moves by the mean of what is left of its facets' {@link ChordGaps},
 * a few times over. Flat faces stay in their planes.
 */
final class Straddling {
  /** At an edge between two curved faces each sweep closes half of the gap, and elsewhere most. */
  private static final int SWEEPS = 8;

  /** As a share of the size. A free-form face this close to a plane counts as one. */
  private static final double FLATNESS = 1e-8;

  /** A facet whose normal turns past this cosine is a sliver that would fold. */
  private static final double LEAST_COSINE = 0.7;

  private final Surface surface;
  private final double[] gaps;
  private final BitSet curved = new BitSet();

  /** For each vertex on flat faces, orthonormal directions in which it may not move. */
  private final Map<Integer, OrthonormalBasis> barred = new HashMap<>();

  private Straddling(FaceMesh mesh, List<CadFace> faces) {
    surface = mesh.surface();
    gaps = ChordGaps.of(mesh, faces);
    double tolerance = surface.bounds().tolerance(FLATNESS);
    mesh.facetsByFace()
        .forEach(
            (face, facets) -> {
              double[] sum = new double[3];
              facets.forEach(f -> Vectors.addAt(sum, 0, 1, surface.areaNormal(f)));
              double[] normal = Vectors.unit(sum);
              if (faces.get(face - 1).kind() == CadFace.Kind.PLANE
                  || isFlat(facets, normal, tolerance)) {
                facets.forEach(f -> corners(f).forEach(v -> bar(v, normal)));
              } else {
                facets.forEach(curved::set);
              }
            });
  }

  /** The mesh numbers the faces from 1. */
  static Surface of(FaceMesh mesh, List<CadFace> faces) {
    return new Straddling(mesh, faces).moved();
  }

  private IntStream corners(int facet) {
    return IntStream.range(0, 3).map(c -> surface.vertex(facet, c));
  }

  private boolean isFlat(List<Integer> facets, double[] normal, double tolerance) {
    double[] origin = surface.corner(facets.get(0), 0);
    return Vectors.norm(normal) > 0
        && facets.stream()
            .allMatch(
                f ->
                    Math.abs(gaps[f]) <= tolerance
                        && corners(f)
                            .mapToObj(v -> Vectors.minus(surface.point(v), origin))
                            .allMatch(arm -> Math.abs(Vectors.dot(normal, arm)) <= tolerance));
  }

  private void bar(int vertex, double[] normal) {
    barred.computeIfAbsent(vertex, v -> new OrthonormalBasis()).add(normal, 1e-6);
  }

  private double[] allowed(int vertex, double[] move) {
    OrthonormalBasis normals = barred.get(vertex);
    return normals == null ? move : normals.orthogonalPart(move);
  }

  private Surface moved() {
    double[] moves = new double[surface.points().length];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      sweep(moves);
    }
    while (true) {
      Surface moved = new Surface(3, Vectors.plus(surface.points(), 1, moves), surface.facets());
      int[] folding =
          IntStream.range(0, surface.facetCount())
              .filter(f -> Vectors.dot(surface.normal(f), moved.normal(f)) < LEAST_COSINE)
              .flatMap(this::corners)
              .filter(v -> Vectors.norm(Vectors.at(moves, v, 3)) > 0)
              .toArray();
      if (folding.length == 0) {
        return moved;
      }
      for (int vertex : folding) {
        Arrays.fill(moves, 3 * vertex, 3 * vertex + 3, 0);
      }
    }
  }

  private void sweep(double[] moves) {
    double[] pulls = new double[moves.length];
    double[] areas = new double[surface.pointCount()];
    for (int f = curved.nextSetBit(0); f >= 0; f = curved.nextSetBit(f + 1)) {
      double[] areaNormal = surface.areaNormal(f);
      double[] normal = Vectors.unit(areaNormal);
      double left = gaps[f];
      for (int c = 0; c < 3; c++) {
        left -= Vectors.dot(normal, Vectors.at(moves, surface.vertex(f, c), 3)) / 3;
      }
      for (int c = 0; c < 3; c++) {
        Vectors.addAt(pulls, surface.vertex(f, c), left, areaNormal);
        areas[surface.vertex(f, c)] += Vectors.norm(areaNormal);
      }
    }
    for (int v = 0; v < areas.length; v++) {
      if (areas[v] > 0) {
        Vectors.addAt(moves, v, 1 / areas[v], allowed(v, Vectors.at(pulls, v, 3)));
      }
    }
  }
}
