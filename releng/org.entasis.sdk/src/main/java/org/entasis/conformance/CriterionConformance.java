package org.entasis.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.criterion.Criterion;
import org.entasis.criterion.PeakField;
import org.entasis.criterion.ShapeDerivative;
import org.entasis.criterion.State;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.plugin.Options;
import org.entasis.solver.Mode;
import org.entasis.solver.PointLoad;
import org.entasis.solver.Problem;
import org.entasis.solver.Solution;
import org.entasis.solver.Solver;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * What every criterion must get right. Its value is positive, it asks only for what it has
 * declared, and its derivative matches central differences as a bar with an exact solution grows.
 */
public abstract class CriterionConformance {
  private static final double LENGTH = 3;
  private static final double HEIGHT = 0.8;
  private static final double STEP = 1e-4;

  protected abstract Criterion criterion();

  /** The options to test with. Those that are left out take their fallbacks. */
  protected Map<String, String> options() {
    return Map.of();
  }

  @TestFactory
  public Stream<DynamicTest> theDerivativeMatchesCentralDifferences() {
    return IntStream.range(0, 8)
        .mapToObj(
            n -> {
              int dimension = 2 + n / 4;
              int axis = n / 2 % 2;
              boolean isCost = n % 2 == 0;
              return DynamicTest.dynamicTest(
                  dimension
                      + "D, "
                      + (axis == 0 ? "longer" : "higher")
                      + ", as a "
                      + (isCost ? "cost" : "limit"),
                  () -> check(dimension, axis, isCost));
            });
  }

  private void check(int dimension, int axis, boolean isCost) {
    Criterion criterion = criterion();
    Options options = new Options(criterion, options());
    DoubleFunction<BarState> grown =
        by ->
            new BarState(
                criterion,
                options,
                isCost,
                new HangingBar(
                    dimension,
                    LENGTH + (axis == 0 ? by : 0),
                    HEIGHT + (axis == 1 ? by : 0),
                    criterion.needs().contains(Solver.Ability.BUCKLING)));
    BarState state = grown.apply(0);
    criterion.objection(state.bar.problem(), options).ifPresent(Assumptions::abort);
    double value = criterion.value(state);
    double smooth = criterion.smoothValue(state);
    assertTrue(
        value > 0 && smooth > 0 && Double.isFinite(value + smooth), "its values are positive");
    MovingFace derivative = new MovingFace(state.bar.face(axis, axis == 0 ? LENGTH : HEIGHT));
    criterion.differentiate(state, derivative);
    double difference =
        (criterion.smoothValue(grown.apply(STEP)) - criterion.smoothValue(grown.apply(-STEP)))
            / (2 * STEP);
    // A value that does not depend on this motion leaves only rounding to compare.
    double scale = Math.max(Math.abs(difference), 1e-2 * smooth / LENGTH);
    assertEquals(difference, derivative.sum, criterion.derivativeTolerance() * scale);
    assertEquals(value, criterion.value(state), "it keeps nothing between calls");
  }

  private record BarState(Criterion criterion, Options options, boolean isCost, HangingBar bar)
      implements State {
    private boolean isOn(Criterion.Subject subject) {
      return criterion.basis() != Criterion.Basis.SHAPE && criterion.subject() == subject;
    }

    @Override
    public Surface surface() {
      return isOn(Criterion.Subject.REGION) ? bar.region() : bar.problem().surface();
    }

    @Override
    public int mode() {
      return isOn(Criterion.Subject.MODE) ? 1 : 0;
    }

    @Override
    public double thickness() {
      return bar.dimension() == 2 ? 0.3 : 1;
    }

    @Override
    public OptionalDouble density() {
      return OptionalDouble.of(5);
    }

    @Override
    public Optional<State.Case> preload() {
      return Optional.empty();
    }

    @Override
    public List<State.Case> cases() {
      return criterion.basis() == Criterion.Basis.SHAPE
          ? List.of()
          : List.of(new DeclaredCase(this));
    }
  }

  /** It refuses what the criterion has not said that it needs. */
  private record DeclaredCase(BarState state) implements State.Case {
    private HangingBar using(Solver.Ability ability) {
      assertTrue(state.criterion.needs().contains(ability), "needs() must list " + ability);
      return state.bar;
    }

    @Override
    public Problem problem() {
      return state.bar.problem();
    }

    @Override
    public Solution solution() {
      return state.bar.solution();
    }

    @Override
    public double weight() {
      return state.bar.weight();
    }

    @Override
    public Solution adjoint(List<PointLoad> loads) {
      return using(Solver.Ability.ADJOINTS).adjoint(loads);
    }

    @Override
    public List<Mode> modes(int count) {
      return using(Solver.Ability.MODES).modes(count);
    }

    @Override
    public List<Mode> buckling(int count) {
      return List.of(using(Solver.Ability.BUCKLING).buckling());
    }

    @Override
    public Solution bucklingAdjoint(List<Mode> modes, double[] weights) {
      return using(Solver.Ability.BUCKLING_ADJOINTS).bucklingAdjoint(weights[0]);
    }

    @Override
    public PeakField stress() {
      return state.bar.stress();
    }

    @Override
    public PeakField displacement() {
      return state.bar.displacementOn(state.surface());
    }
  }

  /** The derivative as one flat face moves outward. The faces around it gain area along its rim. */
  private static final class MovingFace implements ShapeDerivative {
    private static final int RIM_POINTS = 400;

    private final Surface face;
    private double sum;

    MovingFace(Surface face) {
      this.face = face;
    }

    @Override
    public void addSwept(Rate rate) {
      HangingBar.integrate(face, (point, weight) -> sum += weight * rate.at(point, face.normal(0)));
    }

    @Override
    public void addGained(Rate rate) {
      int d = face.dimension();
      for (int i = 0; i < face.facets().length; i++) {
        double[] from = face.corner(i / d, (i + 1) % d);
        double[] along = Vectors.minus(face.corner(i / d, (i + d - 1) % d), from);
        boolean isDiagonal = Arrays.stream(along).filter(x -> x != 0).count() > 1;
        double weight = (d == 2 ? 1 : Vectors.norm(along)) / RIM_POINTS;
        for (int q = 0; q < RIM_POINTS && !isDiagonal; q++) {
          sum +=
              weight * rate.at(Vectors.plus(from, (q + 0.5) / RIM_POINTS, along), face.normal(0));
        }
      }
    }

    @Override
    public void scale(double factor) {
      sum *= factor;
    }
  }
}
