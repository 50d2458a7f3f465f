package org.entasis.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Map;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.optimiser.Optimiser;
import org.entasis.optimiser.Sample;
import org.entasis.optimiser.Search;
import org.entasis.plugin.Options;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** What every optimiser must get right. */
public abstract class OptimiserConformance {
  protected abstract Optimiser optimiser();

  /** The distance from (2, 2), within a box, and below the line x + y = 2 if that is asked for. */
  private final class Bowl implements Search {
    private final boolean isConstrained;
    private final int mostSteps;
    private double[] current = {-1, 0};
    private int steps;

    Bowl(boolean isConstrained, int mostSteps) {
      this.isConstrained = isConstrained;
      this.mostSteps = mostSteps;
    }

    @Override
    public Sample start() {
      return sample(new double[] {-1, 0});
    }

    @Override
    public Options options() {
      return new Options(optimiser(), Map.of());
    }

    @Override
    public double[] lower() {
      return new double[] {-3, -3};
    }

    @Override
    public double[] upper() {
      return new double[] {3, 1.5};
    }

    private Sample sample(double[] point) {
      double[] arm = Vectors.minus(point, new double[] {2, 2});
      int functions = isConstrained ? 2 : 1;
      return new Sample(
          point.clone(),
          Arrays.copyOf(new double[] {Vectors.dot(arm, arm), point[0] + point[1] - 2}, functions),
          Arrays.copyOf(new double[][] {Vectors.times(2, arm), {1, 1}}, functions));
    }

    /** Long steps are unusable, as they are when a shape folds. */
    @Override
    public @Nullable Sample evaluate(double[] point) {
      assertTrue(steps < mostSteps, "it goes on after it was told to stop");
      assertTrue(new Box(lower(), upper()).contains(point), "it leaves the bounds");
      return Vectors.distance(point, current) > 0.7 ? null : sample(point);
    }

    @Override
    public boolean accept(Sample sample) {
      current = sample.point();
      return ++steps < mostSteps;
    }
  }

  private Bowl minimised(boolean isConstrained, int mostSteps) {
    Bowl bowl = new Bowl(isConstrained, mostSteps);
    optimiser().minimise(bowl);
    return bowl;
  }

  @Test
  public void itEndsOnABound() {
    assertArrayEquals(new double[] {2, 1.5}, minimised(false, 200).current, 0.01);
  }

  @Test
  public void itEndsOnAConstraint() {
    assumeTrue(optimiser().mostConstraints() > 0, "it holds no constraints");
    assertArrayEquals(new double[] {1, 1}, minimised(true, 200).current, 0.01);
  }

  @Test
  public void itStopsWhenItIsTold() {
    assertEquals(2, minimised(false, 2).steps);
  }
}
