package org.entasis.formats.step.reading;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.entasis.formats.CadFace;
import org.entasis.formats.step.kernel.FaceMesh;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * The mean chord deviation of each facet from its exact face.
 *
 * <p>Over a facet with barycentric coordinates λ, a quadratic face has the height 4 (g₀ λ₀λ₁ + g₁
 * λ₁λ₂ + g₂ λ₂λ₀), where the g are the deviations at the midpoints of the edges. Its mean is (g₀ +
 * g₁ + g₂) / 3. An analytic face gives the g exactly. On any other they are fitted to the
 * neighbouring vertices by least squares, since the kernel takes milliseconds to project one point
 * onto a large spline.
 */
final class ChordDeviation {
  /** A Tikhonov term, which takes the face as flat in directions that no vertex constrains. */
  private static final double REGULARISATION = 1e-4;

  private ChordDeviation() {}

  /** Positive on the side that a facet faces. The mesh numbers the faces from 1. */
  static double[] of(FaceMesh mesh, List<CadFace> faces) {
    Surface surface = mesh.surface();
    double[] deviations = new double[surface.facetCount()];
    mesh.facetsByFace()
        .forEach(
            (number, facets) -> {
              CadFace face = faces.get(number - 1);
              if (face.isAnalytic()) {
                facets.forEach(f -> deviations[f] = exact(surface, f, face));
                return;
              }
              Map<Integer, Set<Integer>> neighbours = new HashMap<>();
              for (int f : facets) {
                List<Integer> corners = corners(surface, f);
                corners.forEach(
                    v -> neighbours.computeIfAbsent(v, key -> new TreeSet<>()).addAll(corners));
              }
              facets.forEach(f -> deviations[f] = fitted(surface, f, neighbours));
            });
    return deviations;
  }

  private static List<Integer> corners(Surface surface, int facet) {
    return List.of(surface.vertex(facet, 0), surface.vertex(facet, 1), surface.vertex(facet, 2));
  }

  /**
   * A vertex on a face's border may be off the surface by the file's tolerance, so the corners'
   * offsets are subtracted.
   */
  private static double exact(Surface surface, int facet, CadFace face) {
    double[] normal = surface.normal(facet);
    double sum = 0;
    for (int c = 0; c < 3; c++) {
      double[] corner = surface.corner(facet, c);
      double[] middle = Vectors.midpoint(corner, surface.corner(facet, (c + 1) % 3));
      sum += Vectors.height(face.nearest(middle), middle, normal);
      sum -= Vectors.height(face.nearest(corner), corner, normal);
    }
    return sum / 3;
  }

  private static double fitted(Surface surface, int facet, Map<Integer, Set<Integer>> neighbours) {
    Set<Integer> around = new TreeSet<>();
    corners(surface, facet).forEach(v -> around.addAll(requireNonNull(neighbours.get(v))));
    corners(surface, facet).forEach(around::remove);
    double[] normal = surface.normal(facet);
    double[] centre = surface.centroid(facet);
    double[][] matrix = new double[3][3];
    double[] right = new double[3];
    for (int vertex : around) {
      double[] arm = Vectors.minus(surface.point(vertex), centre);
      double height = Vectors.dot(normal, arm);
      double sineSquared = height * height / Vectors.dot(arm, arm);
      double[] w = surface.weightsAt(facet, surface.point(vertex));
      double[] row = {4 * w[0] * w[1], 4 * w[1] * w[2], 4 * w[2] * w[0]};
      // Beyond 45° the face is not a height field over this facet. Far vertices weigh no more than
      // near ones.
      double weight = sineSquared < 0.5 ? 1 / (1 + Vectors.dot(row, row)) : 0;
      for (int i = 0; i < 3; i++) {
        Vectors.addAt(matrix[i], 0, weight * row[i], row);
      }
      // Corrects from a circle to its osculating parabola, by the squared cosine.
      Vectors.addAt(right, 0, weight * height * (1 - sineSquared), row);
    }
    IntStream.range(0, 3).forEach(i -> matrix[i][i] += REGULARISATION);
    DecompositionSolver solver =
        new LUDecomposition(MatrixUtils.createRealMatrix(matrix), 0).getSolver();
    return Arrays.stream(solver.solve(MatrixUtils.createRealVector(right)).toArray()).sum() / 3;
  }
}
