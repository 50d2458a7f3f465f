package org.entasis.analysis.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.analysis.region.Region;
import org.entasis.analysis.region.Regions;
import org.entasis.cage.design.Design;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Ridges;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.Spelling;

/**
 * Finds supported bores that free boundaries have opened or removed, so that no bolt or pin could
 * sit in them.
 */
public final class CutBores {
  /** Facets that meet at a smaller angle belong to one face. */
  private static final double SHARP_TURN = Math.toRadians(30);

  /**
   * A face goes all round if its normals add up to less than this share of its area. A half gives
   * 0.64.
   */
  private static final double ALL_ROUND = 0.3;

  /** A bore with less than this share of its surface left is worth a warning. */
  private static final double LEAST_LEFT = 0.75;

  /** As a share of the body's diagonal: a Boolean leaves a trimmed facet this near to its face. */
  private static final double ON_FACE = 1e-6;

  private CutBores() {}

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
              : bores(part, Regions.pick(region, design.part()))) {
        FacetTree tree = new FacetTree(bore);
        double share =
            IntStream.range(0, left.facetCount())
                    .filter(f -> tree.nearestWithin(left.centroid(f), reach) != null)
                    .mapToDouble(left::measure)
                    .sum()
                / bore.measure();
        if (share < LEAST_LEFT) {
          warnings.add(
              "The supported bore around "
                  + Vectors.describe(bore.bounds().centre())
                  + " has been cut away"
                  + (share > 0.01
                      ? ", but for " + Vectors.describe(100 * share, 2) + "% of its surface"
                      : "")
                  + ". If a bolt or a pin goes there, give "
                  + Spelling.quote(conditions.setup().supports().get(s).name())
                  + " 'keep: true', or add it under the step's 'keep' with 'around' and a 'depth'.");
        }
      }
    }
    return warnings;
  }

  private static List<Surface> bores(Surface part, Patch support) {
    Ridges ridges = new Ridges(part);
    BitSet seen = new BitSet();
    List<Surface> bores = new ArrayList<>();
    for (int parent : support.parents()) {
      if (!seen.get(parent)) {
        BitSet face = new BitSet();
        Arrays.stream(ridges.spread(parent, SHARP_TURN)).forEach(face::set);
        seen.or(face);
        Surface held =
            support
                .surface()
                .subset(
                    IntStream.range(0, support.parents().length)
                        .filter(f -> face.get(support.parents()[f]))
                        .toArray());
        if (isBore(held)) {
          bores.add(held);
        }
      }
    }
    return bores;
  }

  private static boolean isBore(Surface face) {
    double[] sum = new double[face.dimension()];
    double[] centre = face.bounds().centre();
    double outward = 0;
    for (int f = 0; f < face.facetCount(); f++) {
      Vectors.addAt(sum, 0, 1, face.areaNormal(f));
      outward += Vectors.dot(face.areaNormal(f), Vectors.minus(face.centroid(f), centre));
    }
    return outward < 0 && Vectors.norm(sum) < ALL_ROUND * face.measure();
  }
}
