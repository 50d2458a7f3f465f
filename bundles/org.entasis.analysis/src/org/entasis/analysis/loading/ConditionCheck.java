package org.entasis.analysis.loading;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.entasis.analysis.region.Regions;
import org.entasis.cage.design.Design;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.Spelling;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.SurfaceLoad;

/**
 * Refuses a load that lies wholly on fixed surface, and supports or loads on an edge that need an
 * area or a normal.
 */
public final class ConditionCheck {
  /** A load is held if a smaller fraction of it is along free directions… */
  private static final double FREE_FRACTION = 1e-6;

  /** …or this, where a true face's normal is held and a facet's is loaded. */
  private static final double FACETED_FREE_FRACTION = 0.05;

  /** The degree of a rule with ten points to a side. */
  private static final int SAMPLING = 19;

  private ConditionCheck() {}

  /** The problems are those that the conditions pose. Throws {@link BadInput}. */
  public static void of(BoundaryConditions conditions, List<Problem> problems) {
    Design design = conditions.design();
    for (Support support : conditions.setup().supports()) {
      if (!support.held().stream().allMatch(Support.Along::isAxis)
          && Regions.isEdge(support.region(), design)) {
        throw support
            .region()
            .origin()
            .fault("an edge has no one normal or axis. Hold it along x, y and z, or pick a face.");
      }
    }
    for (int c = 0; c < problems.size(); c++) {
      LoadCase loadCase = conditions.setup().cases().get(c);
      Iterator<SurfaceLoad> posed = problems.get(c).loads().iterator();
      for (Load load : loadCase.loads()) {
        if (load instanceof Load.OnSurface applied) {
          checkSpread(applied, design);
          checkFree(applied, posed.next(), problems.get(c), conditions.remaining(loadCase));
        }
      }
    }
  }

  private static void checkSpread(Load.OnSurface load, Design design) {
    if ((load instanceof Load.Pressure
            || load instanceof Load.Traction
            || load instanceof Load.Bearing)
        && Regions.isEdge(load.region(), design)) {
      throw load.region()
          .origin()
          .fault(
              "this load needs an area to act on, and the region holds only an edge. Give its total as 'force', or pick a face.");
    }
  }

  private static void checkFree(
      Load.OnSurface load, SurfaceLoad posed, Problem problem, List<Support> supports) {
    Surface patch = posed.surface();
    List<FacetTree> trees =
        problem.restraints().stream().map(each -> each.surface().tree()).toList();
    // The strips of an edge reach a little beyond a face that ends there.
    double reach = 2 * Restraint.edgeWidth(problem.surface());
    Set<String> holders = new LinkedHashSet<>();
    for (int f = 0; f < patch.facetCount(); f++) {
      for (double[] point : samples(patch, f)) {
        double[] traction = posed.at(point, patch.normal(f));
        double[] free = traction;
        double fraction = FREE_FRACTION;
        for (int s = 0; s < trees.size() && Vectors.norm(traction) > 0; s++) {
          if (trees.get(s).nearestWithin(point, reach) != null) {
            Restraint restraint = problem.restraints().get(s);
            free = Vectors.minus(free, restraint.heldPart(patch.centroid(f), free));
            fraction = restraint.directions() == null ? fraction : FACETED_FREE_FRACTION;
            holders.add(Spelling.quote(supports.get(s).name()));
          }
        }
        if (Vectors.norm(free) > fraction * Vectors.norm(traction)) {
          return;
        }
      }
    }
    if (!holders.isEmpty()) {
      throw load.region()
          .origin()
          .fault(
              "this load lies wholly on surface that is held by "
                  + String.join(" and ", holders)
                  + ", so it would strain nothing. Move the load or the support, or free the load's direction.");
    }
  }

  /** A facet's corners, and enough points within it to find a gap between two supports. */
  private static List<double[]> samples(Surface patch, int facet) {
    List<double[]> points = new ArrayList<>();
    IntStream.range(0, patch.dimension()).forEach(c -> points.add(patch.corner(facet, c)));
    Fragment.of(patch, facet).integrate(SAMPLING, (point, weight) -> points.add(point.clone()));
    return points;
  }
}
