package org.entasis.workflow.internal.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Grid;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.Problem;
import org.entasis.solver.Solution;
import org.entasis.workflow.internal.analysis.Response;

/** The headline numbers of one solved design. */
public record Figures(
    double compliance,
    double volume,
    double maxStress,
    double[] maxStressAt,
    double maxDisplacement,
    int unknowns,
    int solverIterations) {
  private static final int INNER_PROBES = 20_000;

  private static final class Peaks {
    double stress;
    double[] place = {};
    double displacement;
  }

  /**
   * Stress is read in the middle of each fragment of the surface, and at a lattice of inner points.
   */
  public static Figures of(Response response, Workers workers) {
    Problem problem = response.problem();
    Surface surface = problem.surface();
    GridCutter cutter = new GridCutter(problem.grid());
    int tasks = Math.min(64, surface.facetCount());
    List<Peaks> found =
        new ArrayList<>(
            workers.map(
                tasks,
                task -> {
                  Peaks peaks = new Peaks();
                  for (int f = task; f < surface.facetCount(); f += tasks) {
                    cutter.cut(surface, f, (cell, fragment) -> probe(response, fragment, peaks));
                  }
                  return peaks;
                }));
    Peaks inside = new Peaks();
    FacetTree tree = new FacetTree(surface);
    Grid probes = FieldSamples.thinned(problem.grid(), INNER_PROBES);
    IntStream.range(0, probes.nodeCount())
        .mapToObj(probes::node)
        .filter(surface.bounds().grown(-0.1 * problem.grid().smallestWidth())::contains)
        .filter(tree::encloses)
        .forEach(point -> probe(response, new Fragment(point.length, point), inside));
    found.add(inside);
    Peaks worst =
        found.stream()
            .filter(peaks -> peaks.place.length > 0)
            .max(Comparator.comparingDouble(peaks -> peaks.stress))
            .orElse(inside);
    Solution solution = response.solution();
    return new Figures(
        response.compliance(),
        response.thickness() * response.design().surface().volume(),
        worst.stress,
        worst.place,
        found.stream().mapToDouble(peaks -> peaks.displacement).max().orElse(0),
        solution.unknowns(),
        solution.iterations());
  }

  private static void probe(Response response, Fragment fragment, Peaks peaks) {
    double[] middle = new double[fragment.dimension()];
    for (int c = 0; c < fragment.size(); c++) {
      Vectors.addAt(middle, 0, 1.0 / fragment.size(), fragment.corner(c));
      peaks.displacement =
          Math.max(
              peaks.displacement,
              Vectors.norm(response.solution().at(fragment.corner(c)).displacement()));
    }
    double stress =
        response.problem().material().vonMises(response.solution().at(middle).gradient());
    if (stress >= peaks.stress) {
      peaks.stress = stress;
      peaks.place = middle;
    }
  }
}
