package org.entasis.workflow.internal.optimise;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.entasis.workflow.internal.analysis.Conditions;
import org.entasis.workflow.internal.analysis.Measure;
import org.entasis.workflow.internal.shapes.Design;
import org.jspecify.annotations.Nullable;

/**
 * Closes what an optimiser leaves open of volume and surface limits, by Newton's method on shape
 * alone.
 */
public final class Restoration {
  private static final int MOST_STEPS = 8;
  static final double EXACT = 1e-8;

  private Restoration() {}

  /** The nearest design at a plan's first level that meets them, or else the start. */
  public static Design of(
      ShapePlan plan, Design start, Conditions conditions, double cell, List<Limit> limits) {
    DesignSpace space = new DesignSpace(plan, start, conditions, plan.firstLevel(), cell);
    return space.size() == 0 ? start : requireNonNullElse(of(space, start, limits), start);
  }

  /** The nearest design that meets them, or null if there is none nearby. */
  static @Nullable Design of(DesignSpace space, Design start, List<Limit> limits) {
    double[] point = new double[space.size()];
    double[] lower = space.lower();
    double[] upper = space.upper();
    Set<Limit> active = new LinkedHashSet<>();
    Design design = start;
    for (int step = 0; step < MOST_STEPS && design != null; step++) {
      List<double[]> rows = new ArrayList<>();
      DoubleStream.Builder gaps = DoubleStream.builder();
      boolean isMet = true;
      for (Limit limit : limits) {
        Measure measure = limit.measure();
        double value = measure == null ? 0 : measure.value(design);
        if (measure != null && (limit.violation(value) > EXACT || active.contains(limit))) {
          isMet &= limit.violation(value) <= EXACT;
          active.add(limit);
          double[] row = space.pullBack(design, measure.gradient(design));
          Arrays.setAll(
              row, i -> point[i] <= lower[i] || point[i] >= upper[i] ? 0 : row[i] / value);
          rows.add(row);
          gaps.add(Math.max(limit.min(), Math.min(limit.max(), value)) / value - 1);
        }
      }
      if (isMet) {
        return design;
      }
      RealMatrix slopes = MatrixUtils.createRealMatrix(rows.toArray(double[][]::new));
      double[] change =
          slopes
              .preMultiply(
                  new SingularValueDecomposition(slopes.multiply(slopes.transpose()))
                      .getSolver()
                      .solve(new ArrayRealVector(gaps.build().toArray())))
              .toArray();
      Arrays.setAll(point, i -> Math.max(lower[i], Math.min(upper[i], point[i] + change[i])));
      design = space.designAt(point);
    }
    return null;
  }
}
