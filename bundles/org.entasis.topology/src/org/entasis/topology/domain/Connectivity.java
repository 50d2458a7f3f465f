package org.entasis.topology.domain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * Post-processes a density layout into one connected piece that reaches every loaded or kept
 * region. Floating islands are removed, and struts are added.
 */
public final class Connectivity {
  /** In cells. */
  private static final double STRUT_RADIUS = 2.8;

  private final VoxelDomain domain;
  private final CellFields cells;
  private final double[] anchors;

  /** Supports are held onto if asked, or if nothing else is guarded. */
  public Connectivity(VoxelDomain domain, boolean holdsSupports) {
    this.domain = domain;
    cells = domain.cells();
    BitSet held = new BitSet();
    if (holdsSupports
        || domain.base().kept().isEmpty() && Vectors.largestMagnitude(domain.cover()) <= 0.5) {
      for (Surface patch :
          domain.start().conditions().supported().stream()
              .filter(each -> !each.isEmpty())
              .map(Patch::surface)
              .toList()) {
        held.set(cells.cellAt(patch.tree().nearest(patch.bounds().centre()).point()));
      }
    }
    double[] pads = around(held);
    anchors = cells.of(cell -> Math.max(domain.cover()[cell], pads[cell]));
  }

  private double[] around(BitSet middle) {
    double[] distances = cells.distances(middle, STRUT_RADIUS + 1);
    return domain.symmetric(cells.of(cell -> VoxelDomain.ramp(STRUT_RADIUS - distances[cell])));
  }

  /**
   * Takes a fraction of material for each cell, also past the body. The result is material above a
   * half.
   */
  public double[] of(double[] shares) {
    double[] material = joined(shares);
    domain.manufacturingFilter().complete(material, this::around);
    return carriedOn(domain.folded(material));
  }

  /**
   * Fields whose common part is some material that {@link #of} has given. Each gets cages of its
   * own.
   */
  public List<double[]> halves(double[] material) {
    List<double[]> halves = domain.manufacturingFilter().halves(material);
    return halves.size() == 1 ? halves : halves.stream().map(this::carriedOn).toList();
  }

  private double[] carriedOn(double[] material) {
    double[] extended = domain.extended(material);
    return cells.of(cell -> Math.min(1, Math.max(anchors[cell], extended[cell])));
  }

  /** As {@link #of}, before any manufacturing limit acts. */
  double[] joined(double[] shares) {
    double[] allowed = domain.withClearances(shares);
    double[] smooth = cells.blurred(cells.of(cell -> Math.max(allowed[cell], anchors[cell])), 1);
    double[] material = cells.of(cell -> Math.max(smooth[cell], anchors[cell]));
    List<int[]> components = components(material);
    List<int[]> needed = components.stream().filter(this::hasAnchor).toList();
    ConnectingStruts struts = new ConnectingStruts(domain, material, this::isAnchored);
    if (needed.size() > 1) {
      add(struts.between(needed, STRUT_RADIUS), material);
      components = components(material);
    }
    components.stream()
        .filter(lump -> !hasAnchor(lump))
        .flatMapToInt(Arrays::stream)
        .forEach(cell -> material[cell] = 0);
    if (cells.grid().dimension() == 3 && !domain.base().kept().isEmpty()) {
      add(struts.slightContacts(Math.PI * STRUT_RADIUS * STRUT_RADIUS), material);
    }
    if (cells.grid().dimension() == 3 && !domain.settings().allowsVoids()) {
      new CavityRemoval(domain, anchors).remove(material, STRUT_RADIUS, this::around);
    }
    return material;
  }

  /** Puts material around the middles of some joints, and blends it in. */
  private void add(BitSet middles, double[] material) {
    if (!middles.isEmpty()) {
      double[] struts = around(middles);
      double[] joined = cells.blurred(cells.of(cell -> Math.max(material[cell], struts[cell])), 1);
      Arrays.setAll(
          material, cell -> Math.max(joined[cell], Math.max(material[cell], struts[cell])));
    }
  }

  private List<int[]> components(double[] material) {
    return cells.components(cells.where(cell -> domain.isSolid(cell, material)));
  }

  private boolean hasAnchor(int[] lump) {
    return Arrays.stream(lump).anyMatch(this::isAnchored);
  }

  private boolean isAnchored(int cell) {
    return anchors[cell] > 0.5 || domain.isShielded(cell);
  }
}
