package org.entasis.formats.step.reading;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.entasis.formats.CadFace;
import org.entasis.formats.step.kernel.FaceMesh;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * The mean chord deviation of each facet from its exact face.
 *
 * <p>Over a facet with barycentric coordinates λ, a quadratic face has the height 4 (g₀ λ₀λ₁ + g₁
 * λ₁λ₂ + g₂ λ₂λ₀), where the g are the deviations at the midpoints of the edges. Its mean is (g₀ +
 * g₁ + g₂) / 3.
 */
final class ChordDeviation {
  private ChordDeviation() {}

  /** Positive on the side that a facet faces. The mesh numbers the faces from 1. */
  static double[] of(FaceMesh mesh, List<CadFace> faces) {
    Surface surface = mesh.surface();
    double[] deviations = new double[surface.facetCount()];
    mesh.facetsByFace()
        .forEach(
            (number, facets) -> {
              CadFace face = faces.get(number - 1);
              Map<List<Integer>, double[]> gaps = new HashMap<>();
              facets.forEach(f -> deviations[f] = face.isFlat() ? 0 : mean(surface, f, face, gaps));
            });
    return deviations;
  }

  /**
   * A vertex on a face's border may be off the surface by the file's tolerance, so the corners'
   * offsets are subtracted.
   *
   * @param gaps from the midpoint of two vertices to the face, as far as they are known
   */
  private static double mean(
      Surface surface, int facet, CadFace face, Map<List<Integer>, double[]> gaps) {
    Function<List<Integer>, double[]> gap =
        ends -> {
          double[] middle =
              Vectors.midpoint(surface.point(ends.get(0)), surface.point(ends.get(1)));
          return Vectors.minus(face.nearest(middle), middle);
        };
    double[] sum = new double[3];
    for (int c = 0; c < 3; c++) {
      int from = surface.vertex(facet, c);
      int to = surface.vertex(facet, (c + 1) % 3);
      Vectors.addAt(
          sum, 0, 1, gaps.computeIfAbsent(List.of(Math.min(from, to), Math.max(from, to)), gap));
      Vectors.addAt(sum, 0, -1, gaps.computeIfAbsent(List.of(from, from), gap));
    }
    return Vectors.dot(sum, surface.normal(facet)) / 3;
  }
}
