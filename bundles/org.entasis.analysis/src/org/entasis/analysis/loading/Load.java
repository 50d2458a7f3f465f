package org.entasis.analysis.loading;

import org.entasis.analysis.region.Region;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.SurfaceLoad;
import org.jspecify.annotations.Nullable;

/**
 * A load as a user gives it, before its region has been found on a design. A moment has three
 * entries, in 2D too.
 */
public sealed interface Load {
  /** What results call it. */
  String name();

  /** A load that has a region. */
  sealed interface OnSurface extends Load {
    Region region();

    /** The load on the region's facets, per unit thickness in 2D. */
    SurfaceLoad on(Surface patch, Design design, double thickness);
  }

  /**
   * A total force. It is spread evenly, or else acts at a point, and the region takes its moment
   * too.
   */
  record Force(String name, Region region, double[] total, double @Nullable [] at)
      implements OnSurface {
    @Override
    public SurfaceLoad on(Surface patch, Design design, double thickness) {
      return at == null
          ? new SurfaceLoad(patch, Vectors.times(1 / (patch.measure() * thickness), total), 0)
          : new LinearTraction(patch).ofForce(Vectors.times(1 / thickness, total), at);
    }
  }

  /** A force per unit area. */
  record Traction(String name, Region region, double[] perArea) implements OnSurface {
    @Override
    public SurfaceLoad on(Surface patch, Design design, double thickness) {
      return new SurfaceLoad(patch, perArea, 0);
    }
  }

  /** A positive pressure pushes inward. */
  record Pressure(String name, Region region, double pressure) implements OnSurface {
    @Override
    public SurfaceLoad on(Surface patch, Design design, double thickness) {
      return new SurfaceLoad(patch, new double[patch.dimension()], pressure);
    }
  }

  /** The total force of a pin in a bore, or of a bore on a shaft. */
  record Bearing(String name, Region region, double[] total) implements OnSurface {
    @Override
    public SurfaceLoad on(Surface patch, Design design, double thickness) {
      return BearingPressure.of(patch, region, design, Vectors.times(1 / thickness, total));
    }
  }

  /** A moment with no net force. */
  record Moment(String name, Region region, double[] moment) implements OnSurface {
    @Override
    public SurfaceLoad on(Surface patch, Design design, double thickness) {
      return new LinearTraction(patch)
          .of(new double[patch.dimension()], Vectors.times(1 / thickness, moment));
    }
  }

  /**
   * A carried mass, which is spread evenly or else at a point. It puts no load on its region until
   * something accelerates it.
   */
  record Mass(String name, Region region, double mass, double @Nullable [] at)
      implements OnSurface {
    @Override
    public SurfaceLoad on(Surface patch, Design design, double thickness) {
      return new SurfaceLoad(patch, new double[patch.dimension()], 0);
    }
  }

  /** A force per unit volume of the whole body. */
  record BodyForce(String name, double[] perVolume) implements Load {}

  /** An acceleration, which gives the body and its carried masses their weight. */
  record Gravity(String name, double[] acceleration) implements Load {}

  /**
   * A steady turning about an axis.
   *
   * @param axis of unit length, and zero in 2D
   */
  record Spin(String name, double[] centre, double[] axis, double rpm) implements Load {}

  /** A uniform rise in temperature, and the strain that it would give a free body. */
  record Temperature(String name, double rise, double strain) implements Load {}
}
