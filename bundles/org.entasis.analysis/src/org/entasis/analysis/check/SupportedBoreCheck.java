package org.entasis.analysis.check;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.analysis.region.FacePartition;
import org.entasis.analysis.region.Region;
import org.entasis.analysis.region.Regions;
import org.entasis.cage.design.Design;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.Spelling;

/**
 * Warns where optimisation has cut into a supported bore, so that its bolt or pin would have no
 * seat.
 */
public final class SupportedBoreCheck {

  /** A bore with less than this fraction of its surface left is worth a warning. */
  private static final double MIN_LEFT = 0.75;

  /**
   * As a fraction of the body's diagonal: a Boolean leaves a trimmed facet this near to its face.
   */
  private static final double ON_FACE = 1e-6;

  private SupportedBoreCheck() {}

  public static List<String> warnings(BoundaryConditions conditions, Design design) {
    List<String> warnings = new ArrayList<>();
    Surface part = design.part().surface();
    double reach = part.bounds().tolerance(ON_FACE);
    for (int s = 0; design.untrimmed() != null && s < conditions.supported().size(); s++) {
      Region region = conditions.setup().supports().get(s).region();
      Surface left = conditions.supported().get(s).surface();
      for (Surface bore :
          region instanceof Region.OfBoundary named && design.part().indexOf(named.name()) < 0
              ? List.<Surface>of()
              : bores(design.part(), Regions.pick(region, design.part()))) {
        FacetTree tree = bore.tree();
        double fraction =
            IntStream.range(0, left.facetCount())
                    .filter(f -> tree.nearestWithin(left.centroid(f), reach) != null)
                    .mapToDouble(left::measure)
                    .sum()
                / bore.measure();
        if (fraction < MIN_LEFT) {
          warnings.add(
              "The supported bore around "
                  + Vectors.describe(bore.bounds().centre())
                  + " has been cut away"
                  + (fraction > 0.01
                      ? ", but for " + Vectors.percent(fraction) + " of its surface"
                      : "")
                  + ". If a bolt or a pin goes there, give "
                  + Spelling.quote(conditions.setup().supports().get(s).name())
                  + " 'keep: true', or add it under the step's 'keep' with 'around' and a 'depth'.");
        }
      }
    }
    return warnings;
  }

  /** What a support holds of each bore. */
  private static List<Surface> bores(Design part, Patch support) {
    FacePartition faces = FacePartition.of(part);
    return IntStream.range(0, support.parents().length)
        .filter(f -> faces.of(support.parents()[f]).isBore())
        .boxed()
        .collect(
            Collectors.groupingBy(
                f -> faces.numberOf(support.parents()[f]), TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(held -> support.surface().subset(held.stream().mapToInt(Integer::intValue).toArray()))
        .toList();
  }
}
