package org.entasis.analysis.loading;

import org.entasis.analysis.region.Region;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.SurfaceLoad;

/** A load as a user gives it, before its region has been found on a design. */
public sealed interface Load {
  /** A load that acts on a region. */
  sealed interface OnSurface extends Load {
    Region region();

    /** The load on the region's facets, per unit thickness in 2D. */
    SurfaceLoad on(Surface patch, double thickness);
  }

  /** A total force, spread evenly. */
  record Force(Region region, double[] total) implements OnSurface {
    @Override
    public SurfaceLoad on(Surface patch, double thickness) {
      return new SurfaceLoad(patch, Vectors.times(1 / (patch.measure() * thickness), total), 0);
    }
  }

  /** A force per unit area. */
  record Traction(Region region, double[] perArea) implements OnSurface {
    @Override
    public SurfaceLoad on(Surface patch, double thickness) {
      return new SurfaceLoad(patch, perArea, 0);
    }
  }

  /** A positive pressure pushes inward. */
  record Pressure(Region region, double pressure) implements OnSurface {
    @Override
    public SurfaceLoad on(Surface patch, double thickness) {
      return new SurfaceLoad(patch, new double[patch.dimension()], pressure);
    }
  }

  /** A force per unit volume of the whole body, such as its weight. */
  record BodyForce(double[] perVolume) implements Load {}
}
