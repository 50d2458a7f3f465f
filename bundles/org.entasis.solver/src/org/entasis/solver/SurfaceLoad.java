package org.entasis.solver;

import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/** A uniform traction, and a pressure that pushes inward, on part of the body's surface. */
public record SurfaceLoad(Surface surface, double[] traction, double pressure) {
  /** The force per unit area on one facet. */
  public double[] on(int facet) {
    return Vectors.plus(traction, -pressure, surface.normal(facet));
  }
}
