package org.entasis.topology.trim;

import java.util.List;
import java.util.function.Function;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.analysis.solve.Analyser;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.geometry.Pieces;
import org.entasis.io.BadInput;
import org.entasis.topology.voxel.Connectivity;
import org.entasis.topology.voxel.VoxelDomain;
import org.jspecify.annotations.Nullable;

/** Trims a stock with cages that were fitted to a carving, where they leave a sound body. */
public final class SoundTrimming {
  private SoundTrimming() {}

  /** Tries the usual cages, then closer ones, and then material that holds on to every support. */
  public static @Nullable Design of(
      Analyser analyser,
      VoxelDomain stock,
      Runnable canceller,
      Function<Connectivity, TrimmingCages> carver) {
    for (boolean holdsSupports : new boolean[] {false, true}) {
      TrimmingCages carving = carver.apply(new Connectivity(stock, holdsSupports));
      for (double fineness : new double[] {1, 1.3}) {
        Design design = attempt(analyser, stock, canceller, carving, fineness);
        if (design != null) {
          return design;
        }
      }
    }
    return null;
  }

  private static @Nullable Design attempt(
      Analyser analyser,
      VoxelDomain stock,
      Runnable canceller,
      TrimmingCages carving,
      double fineness) {
    Design before = stock.start().design();
    List<Shape> shapes = carving.fit(fineness, canceller);
    try {
      Design design = shapes == null ? null : before.plus(shapes);
      if (design == null
          || Pieces.of(design.surface()).size() > Pieces.of(before.surface()).size()) {
        return null;
      }
      BoundaryConditions conditions = analyser.conditions(design);
      analyser.pose(design, conditions);
      return conditions.preserves(stock.start().conditions()) ? design : null;
    } catch (BadInput e) {
      return null;
    }
  }
}
