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
 * Offsets a mesh's vertices so that its facets lie as much outside the exact faces as inside.
 *
 * <p>An inscribed mesh loses volume: a rod of n sides loses (2π/n)²/6 of it. In a few Jacobi
 * sweeps, each vertex moves by the area-weighted mean of its facets' remaining {@link
 * ChordDeviation}. Planar faces stay in their planes.
 */
final class VolumeCorrection {
  /** The slowest case is an edge between curved faces, where each sweep halves the deviation. */
  private static final int SWEEPS = 8;

  /** As a fraction of the diagonal. A free-form face this close to a plane counts as planar. */
  private static final double FLATNESS = 1e-8;

  /** A facet whose normal would turn beyond this cosine is a sliver, and is not moved. */
  private static final double MIN_COSINE = 0.7;

  /**
   * A facet that would tilt beyond this cosine gets the mean move of its corners at each of them.
   */
  private static final double LEVEL_COSINE = Math.cos(Math.toRadians(12));

  /**
   * A facet's sag, in mean deviations, on a cylinder. No vertex moves by more than the sag around
   * it.
   */
  private static final double SAG = 1.5;

  private final Surface surface;
  private final double[] deviations;
  private final BitSet curved = new BitSet();

  /** For each vertex on planar faces, the span of their normals, in which it may not move. */
  private final Map<Integer, OrthonormalBasis> planeNormals = new HashMap<>();

  private VolumeCorrection(FaceMesh mesh, List<CadFace> faces) {
    surface = mesh.surface();
    deviations = ChordDeviation.of(mesh, faces);
    double tolerance = surface.bounds().tolerance(FLATNESS);
    mesh.facetsByFace()
        .forEach(
            (face, facets) -> {
              double[] sum = new double[3];
              facets.forEach(f -> Vectors.addAt(sum, 0, 1, surface.areaNormal(f)));
              double[] normal = Vectors.unit(sum);
              if (faces.get(face - 1).isFlat() || isFlat(facets, normal, tolerance)) {
                facets.forEach(f -> corners(f).forEach(v -> constrainToPlane(v, normal)));
              } else {
                facets.forEach(curved::set);
              }
            });
  }

  /** The mesh numbers the faces from 1. */
  static Surface of(FaceMesh mesh, List<CadFace> faces) {
    return new VolumeCorrection(mesh, faces).moved();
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
                    Math.abs(deviations[f]) <= tolerance
                        && corners(f)
                            .mapToObj(v -> Vectors.minus(surface.point(v), origin))
                            .allMatch(arm -> Math.abs(Vectors.dot(normal, arm)) <= tolerance));
  }

  private void constrainToPlane(int vertex, double[] normal) {
    planeNormals.computeIfAbsent(vertex, v -> new OrthonormalBasis()).add(normal, 1e-6);
  }

  private double[] constrained(int vertex, double[] move) {
    OrthonormalBasis normals = planeNormals.get(vertex);
    return normals == null ? move : normals.orthogonalPart(move);
  }

  private Surface moved() {
    double[] moves = new double[surface.points().length];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      sweep(moves);
    }
    limitToSag(moves);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      level(moves);
    }
    while (true) {
      Surface moved = new Surface(3, Vectors.plus(surface.points(), 1, moves), surface.facets());
      int[] folding =
          IntStream.range(0, surface.facetCount())
              .filter(f -> Vectors.dot(surface.normal(f), moved.normal(f)) < MIN_COSINE)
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

  private void level(double[] moves) {
    for (int f = curved.nextSetBit(0); f >= 0; f = curved.nextSetBit(f + 1)) {
      double[][] ends =
          corners(f)
              .mapToObj(v -> Vectors.plus(surface.point(v), 1, Vectors.at(moves, v, 3)))
              .toArray(double[][]::new);
      if (Vectors.cosine(surface.normal(f), Vectors.triangleNormal(ends[0], ends[1], ends[2]))
          < LEVEL_COSINE) {
        double[] mean = Vectors.mean(corners(f).mapToObj(v -> Vectors.at(moves, v, 3)).toList());
        corners(f).forEach(v -> System.arraycopy(constrained(v, mean), 0, moves, 3 * v, 3));
      }
    }
  }

  private void limitToSag(double[] moves) {
    double[] sags = new double[surface.pointCount()];
    curved.stream()
        .forEach(
            f ->
                corners(f)
                    .forEach(v -> sags[v] = Math.max(sags[v], SAG * Math.abs(deviations[f]))));
    for (int v = 0; v < sags.length; v++) {
      double[] move = Vectors.at(moves, v, 3);
      if (Vectors.norm(move) > sags[v]) {
        Vectors.addAt(moves, v, sags[v] / Vectors.norm(move) - 1, move);
      }
    }
  }

  private void sweep(double[] moves) {
    double[] weightedResiduals = new double[moves.length];
    double[] areas = new double[surface.pointCount()];
    for (int f = curved.nextSetBit(0); f >= 0; f = curved.nextSetBit(f + 1)) {
      double[] areaNormal = surface.areaNormal(f);
      double[] normal = Vectors.unit(areaNormal);
      double residual = deviations[f];
      for (int c = 0; c < 3; c++) {
        residual -= Vectors.dot(normal, Vectors.at(moves, surface.vertex(f, c), 3)) / 3;
      }
      for (int c = 0; c < 3; c++) {
        Vectors.addAt(weightedResiduals, surface.vertex(f, c), residual, areaNormal);
        areas[surface.vertex(f, c)] += Vectors.norm(areaNormal);
      }
    }
    for (int v = 0; v < areas.length; v++) {
      if (areas[v] > 0) {
        Vectors.addAt(moves, v, 1 / areas[v], constrained(v, Vectors.at(weightedResiduals, v, 3)));
      }
    }
  }
}
