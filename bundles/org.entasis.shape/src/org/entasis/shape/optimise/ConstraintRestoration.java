package org.entasis.shape.optimise;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.geometry.Scalars;
import org.entasis.io.BadInput;
import org.entasis.shape.plan.Constraint;
import org.entasis.shape.plan.Effort;
import org.entasis.shape.variables.DesignSpace;
import org.entasis.shape.variables.MovingBoundaries;
import org.jspecify.annotations.Nullable;

/**
 * Restores feasibility after the optimiser, by Gauss-Newton steps. A row of A is the gradient of
 * the logarithm of an active response, and g holds the relative violations. Each step is the
 * shortest that removes them to first order:
 *
 * <pre>Δx = Aᵀ (A Aᵀ)⁺ g</pre>
 */
public final class ConstraintRestoration {

  /**
   * Newton's method doubles its digits at each step, so more than this means that it has failed.
   */
  private static final int MAX_STEPS = 8;

  /** A limit that is broken by a smaller fraction is met exactly. */
  static final double EXACT = 1e-8;

  /** In strides: the most that one point moves in a step that aims past its limit. */
  private static final double LONGEST_STEP = 0.7;

  /** A step that leaves no sound design is halved, down to this part of that. */
  private static final int SHORTENINGS = 10;

  private final DesignSpace space;
  private final double[] point;
  private final Set<Constraint> active = new LinkedHashSet<>();

  /** See {@link Effort}. */
  private final double aim;

  private ConstraintRestoration(DesignSpace space, double aim) {
    this.space = space;
    this.aim = aim;
    point = new double[space.size()];
  }

  /**
   * The nearest design at one level that meets the limits on shape alone. It is the start if there
   * is none, or if that one cannot be solved or has lost what must be kept.
   */
  public static Design of(
      MovingBoundaries moving,
      int level,
      Analyser analyser,
      Design start,
      List<Constraint> constraints) {
    BoundaryConditions before = analyser.conditions(start);
    DesignSpace space = new DesignSpace(moving, start, before, level, moving.cell(analyser, start));
    Design restored =
        space.size() == 0
            ? start
            : requireNonNullElse(
                new ConstraintRestoration(space, 0).byShape(start, constraints), start);
    try {
      BoundaryConditions after = analyser.conditions(restored);
      analyser.pose(restored, after);
      return after.preserves(before) ? restored : start;
    } catch (BadInput e) {
      return start;
    }
  }

  /** The nearest design that meets the limits, or else the one that came nearest. */
  static SolvedDesign of(
      DesignSpace space,
      SolvedDesign start,
      Objective objective,
      Effort effort,
      Function<@Nullable Design, @Nullable SolvedDesign> solver) {
    List<Constraint> constraints =
        objective.constraints.stream().filter(constraint -> !constraint.isPenalised()).toList();
    ConstraintRestoration restoration = new ConstraintRestoration(space, effort.aim());
    SolvedDesign best = start;
    SolvedDesign now = start;
    for (int step = 0;
        step < MAX_STEPS && now != null && Constraint.violation(constraints, now) > EXACT;
        step++) {
      SolvedDesign at = now;
      Design design =
          restoration.step(
              at.design(),
              constraints,
              constraint -> constraint.value(at),
              constraint ->
                  objective
                      .gradient(constraint.response(), at)
                      .times(1 / constraint.response().smooth(at)));
      if (design != null
          && restoration.active.stream().allMatch(each -> each.geometric() != null)) {
        design = restoration.byShape(design, constraints);
      }
      now = solver.apply(design);
      if (now != null
          && Constraint.violation(constraints, now) < Constraint.violation(constraints, best)) {
        best = now;
      }
    }
    return best;
  }

  /** Closes the limits that need no solve. Null if there is no such design nearby. */
  private @Nullable Design byShape(Design start, List<Constraint> all) {
    List<Constraint> constraints =
        all.stream().filter(constraint -> constraint.geometric() != null).toList();
    Design design = start;
    for (int step = 0; step < MAX_STEPS && design != null; step++) {
      Design at = design;
      ToDoubleFunction<Constraint> values =
          constraint -> requireNonNull(constraint.geometric()).value(at);
      if (constraints.stream()
          .allMatch(each -> each.violation(values.applyAsDouble(each)) <= EXACT)) {
        return design;
      }
      Function<Constraint, Gradient> slopes =
          each ->
              requireNonNull(each.geometric()).gradient(at).times(1 / values.applyAsDouble(each));
      design = step(at, constraints, values, slopes);
    }
    return null;
  }

  /** One Newton step. The slopes are the gradients of each response's logarithm. */
  private @Nullable Design step(
      Design design,
      List<Constraint> constraints,
      ToDoubleFunction<Constraint> values,
      Function<Constraint, Gradient> slopes) {
    double[] lower = space.lower();
    double[] upper = space.upper();
    List<double[]> rows = new ArrayList<>();
    DoubleStream.Builder gaps = DoubleStream.builder();
    for (Constraint constraint : constraints) {
      double value = values.applyAsDouble(constraint);
      if (constraint.violation(value) > EXACT || active.contains(constraint)) {
        active.add(constraint);
        double[] row = space.pullBack(design, slopes.apply(constraint));
        Arrays.setAll(row, i -> point[i] <= lower[i] || point[i] >= upper[i] ? 0 : row[i]);
        rows.add(row);
        double gap = Scalars.clamp(value, constraint.min(), constraint.max()) / value - 1;
        gaps.add(
            constraint.geometric() == null && constraint.min() < constraint.max()
                ? gap + Math.signum(gap) * aim
                : gap);
      }
    }
    RealMatrix matrix = MatrixUtils.createRealMatrix(rows.toArray(double[][]::new));
    RealMatrix gram = matrix.multiply(matrix.transpose());
    RealVector multipliers =
        new SingularValueDecomposition(gram)
            .getSolver()
            .solve(new ArrayRealVector(gaps.build().toArray()));
    double[] change = matrix.preMultiply(multipliers).toArray();
    if (aim == 0) {
      Arrays.setAll(point, i -> Scalars.clamp(point[i] + change[i], lower[i], upper[i]));
      return space.designAt(point);
    }
    // The shortest step moves a few points far, and a peak then only shifts to their neighbours.
    double[] from = point.clone();
    Design moved = null;
    for (double most = LONGEST_STEP;
        moved == null && most > LONGEST_STEP / SHORTENINGS;
        most /= 2) {
      for (int i = 0; i < point.length; i++) {
        point[i] =
            Scalars.clamp(from[i] + Scalars.clamp(change[i], -most, most), lower[i], upper[i]);
      }
      moved = space.designAt(point);
    }

    return moved;
  }
}
