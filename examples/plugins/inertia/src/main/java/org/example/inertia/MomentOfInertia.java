package org.example.inertia;

import java.util.List;
import java.util.Optional;
import org.entasis.criterion.Criterion;
import org.entasis.criterion.ShapeDerivative;
import org.entasis.criterion.State;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.plugin.OptionSpec;
import org.entasis.plugin.Options;
import org.entasis.solver.Problem;

/**
 * The moment of inertia I = ρ ∫ r² dΩ, where r is the distance from an axis. Where the surface
 * moves outward by v, δI = ρ ∫ r² v dΓ. A study with no density gets the second moment of the
 * volume.
 */
public final class MomentOfInertia implements Criterion {
  private static final String AXES = "xyz";

  /** The largest coordinate that the options take. */
  private static final double FAR = 1e12;

  /** The axis runs along x, y or z, through the point that the other options give. */
  @Override
  public List<OptionSpec> options() {
    return List.of(
        OptionSpec.choice("axis", "z", "x", "y"),
        OptionSpec.number("x", 0, -FAR, FAR),
        OptionSpec.number("y", 0, -FAR, FAR),
        OptionSpec.number("z", 0, -FAR, FAR));
  }

  @Override
  public Basis basis() {
    return Basis.SHAPE;
  }

  @Override
  public Optional<String> objection(Problem problem, Options options) {
    return problem.dimension() == 2 && !options.text("axis").equals("z")
        ? Optional.of("a plane body turns only about z. Remove 'axis'")
        : Optional.empty();
  }

  /** By the divergence theorem, ∫ x² dΩ = ∫ x³ nₓ / 3 dΓ for each coordinate x across the axis. */
  @Override
  public double value(State state) {
    Surface surface = state.surface();
    Axis axis = Axis.of(state.options());
    double[] sum = {0};
    for (int facet = 0; facet < surface.facetCount(); facet++) {
      double[] normal = surface.normal(facet);
      Fragment.of(surface, facet)
          .integrate(
              3,
              (point, weight) -> {
                double[] arm = axis.armTo(point);
                for (int a = 0; a < arm.length; a++) {
                  sum[0] += weight * arm[a] * arm[a] * arm[a] * normal[a] / 3;
                }
              });
    }
    return massPerVolume(state) * sum[0];
  }

  @Override
  public void differentiate(State state, ShapeDerivative derivative) {
    Axis axis = Axis.of(state.options());
    derivative.addSwept(
        (point, normal) -> {
          double[] arm = axis.armTo(point);
          return Vectors.dot(arm, arm);
        });
    derivative.scale(massPerVolume(state));
  }

  /** A plane body's volume is per unit of its thickness. */
  private static double massPerVolume(State state) {
    return state.density().orElse(1) * state.thickness();
  }

  private record Axis(int along, double[] through) {
    static Axis of(Options options) {
      return new Axis(
          AXES.indexOf(options.text("axis")),
          new double[] {options.number("x"), options.number("y"), options.number("z")});
    }

    /** From the nearest point of the axis. */
    double[] armTo(double[] point) {
      double[] arm = new double[point.length];
      for (int a = 0; a < arm.length; a++) {
        arm[a] = a == along ? 0 : point[a] - through[a];
      }
      return arm;
    }
  }
}
