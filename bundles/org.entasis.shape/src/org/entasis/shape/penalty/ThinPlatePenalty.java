package org.entasis.shape.penalty;

import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Stencils;
import org.entasis.subdivision.mesh.CageAdjacency;

/**
 * The discrete thin-plate energy of a subdivision surface's displacement from its start:
 *
 * <pre>P = w Σᵢ |Σⱼ (dⱼ − dᵢ)|²</pre>
 *
 * <p>Here dᵢ is the displacement of vertex i, and j runs over its neighbours. Without it, control
 * points that are a few cells apart would follow each ripple of the discrete stress. Broad changes
 * cost almost nothing.
 */
public final class ThinPlatePenalty implements Penalty {
  /** In cubic cells. It lets a wave twelve cells long rise by about a third of a cell. */
  private static final double STIFFNESS = 10;

  private final int shape;
  private final double[] start;
  private final Stencils bending;
  private final Stencils transposed;
  private final double weight;

  /** The price is what a unit of volume is worth. */
  public ThinPlatePenalty(Design design, int shape, double cell, double price) {
    this.shape = shape;
    SubdivisionShape own = design.cage(shape);
    start = own.surface().points();
    int[][] neighbours = new CageAdjacency(own.topology()).neighbours();
    Stencils.Builder rows = new Stencils.Builder(neighbours.length);
    for (int v = 0; v < neighbours.length; v++) {
      for (int other : neighbours[v]) {
        rows.add(other, 1).add(v, -1);
      }
      rows.endRow();
    }
    bending = rows.build();
    transposed = bending.transposed();
    weight = price * STIFFNESS * Math.pow(cell, 3) * neighbours.length / own.surface().measure();
  }

  private double[] bends(Design design) {
    return bending.apply(Vectors.minus(design.surface(shape).points(), start), 3);
  }

  @Override
  public double value(Design design) {
    double[] bends = bends(design);
    return weight * Vectors.dot(bends, bends);
  }

  @Override
  public Gradient gradient(Design design) {
    Gradient gradient = new Gradient(design);
    Vectors.addAt(gradient.of(shape), 0, 2 * weight, transposed.apply(bends(design), 3));
    return gradient;
  }
}
