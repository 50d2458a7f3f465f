package org.entasis.analysis.loading;

import java.util.List;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.RigidMotion;
import org.entasis.solver.SurfaceLoad;

/**
 * The body force per unit mass, as an affine function of position: gravity, centrifugal force and
 * the inertial force of a free body.
 *
 * @param slope laid out like a displacement's gradient
 */
record Acceleration(double[] atOrigin, double[] slope) {
  static Acceleration of(List<Load> loads, int d) {
    Acceleration sum = new Acceleration(new double[d], new double[d * d]);
    for (Load load : loads) {
      if (load instanceof Load.Gravity gravity) {
        Vectors.addAt(sum.atOrigin, 0, 1, gravity.acceleration());
      }
      if (load instanceof Load.Spin spin) {
        double squared = Math.pow(2 * Math.PI * spin.rpm() / 60, 2);
        for (int i = 0; i < d * d; i++) {
          double entry =
              squared * ((i / d == i % d ? 1 : 0) - spin.axis()[i / d] * spin.axis()[i % d]);
          sum.slope[i] += entry;
          sum.atOrigin[i / d] -= entry * spin.centre()[i % d];
        }
      }
    }
    return sum;
  }

  /** As it is felt by a body that accelerates by a factor times a motion. */
  Acceleration less(double factor, RigidMotion motion) {
    int d = atOrigin.length;
    return new Acceleration(
        Vectors.plus(atOrigin, -factor, motion.at(new double[d])),
        Vectors.plus(slope, -factor, motion.gradient(d)));
  }

  double[] at(double[] point) {
    double[] value = atOrigin.clone();
    for (int i = 0; i < slope.length; i++) {
      value[i / value.length] += slope[i] * point[i % value.length];
    }
    return value;
  }

  /** The load of a carried mass on its patch, per unit thickness. */
  SurfaceLoad on(Load.Mass mass, Surface patch, double thickness) {
    double[] place = mass.at();
    if (place != null) {
      return new LinearTraction(patch)
          .ofForce(Vectors.times(mass.mass() / thickness, at(place)), place);
    }
    double perArea = mass.mass() / (thickness * patch.measure());
    return Vectors.norm(slope) == 0
        ? new SurfaceLoad(patch, Vectors.times(perArea, atOrigin), 0)
        : new SurfaceLoad(
            patch, new double[atOrigin.length], 0, point -> Vectors.times(perArea, at(point)));
  }
}
