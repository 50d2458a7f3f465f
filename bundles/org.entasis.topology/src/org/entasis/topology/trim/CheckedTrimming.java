package org.entasis.topology.trim;

import java.util.List;
import java.util.function.Function;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.analysis.solve.Analyser;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.geometry.Pieces;
import org.entasis.io.BadInput;
import org.entasis.topology.domain.Connectivity;
import org.entasis.topology.domain.VoxelDomain;
import org.jspecify.annotations.Nullable;

/**
 * Trims the part with control meshes of increasing density, until the result is a valid body that
 * can be analysed.
 */
public final class CheckedTrimming {
  /** See {@link TrimmingCages#fit}. */
  static final List<Double> FINENESSES = List.of(1.0, 1.3, 1.7);

  private CheckedTrimming() {}

  /** Tries the usual cages, then closer ones, and then material that holds onto every support. */
  public static @Nullable Design of(
      Analyser analyser,
      VoxelDomain domain,
      Runnable canceller,
      Function<Connectivity, TrimmingCages> tracer) {
    for (boolean holdsSupports : new boolean[] {false, true}) {
      TrimmingCages cages = tracer.apply(new Connectivity(domain, holdsSupports));
      for (double fineness : FINENESSES) {
        Design design = attempt(analyser, domain, canceller, cages, fineness);
        if (design != null) {
          return design;
        }
      }
    }
    return null;
  }

  /** Null if the cages cannot be fitted, or part the body, or take what must stay. */
  static @Nullable Design attempt(
      Analyser analyser,
      VoxelDomain domain,
      Runnable canceller,
      TrimmingCages cages,
      double fineness) {
    Design before = domain.base();
    List<Shape> shapes = cages.fit(fineness, canceller);
    try {
      Design design = shapes == null ? null : before.plus(shapes);
      if (design == null
          || Pieces.of(design.surface()).size() > Pieces.of(before.surface()).size()
          || !domain.settings().allowsVoids() && cavities(design) > cavities(before)) {
        return null;
      }
      BoundaryConditions conditions = analyser.conditions(design);
      analyser.pose(design, conditions);
      return conditions.preserves(domain.start().conditions()) ? design : null;
    } catch (BadInput e) {
      return null;
    }
  }

  private static int cavities(Design design) {
    return design.dimension() == 2
        ? 0
        : design.surface().shells().size() - Pieces.of(design.surface()).size();
  }
}
