package org.entasis.analysis.peak;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.criterion.PeakField;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Surface;

/**
 * Finds the largest value of a field on a surface. Each facet is cut at the grid's lines, within
 * which the field is a polynomial. The middles of those fragments show where the field is high, and
 * only there is it read at every quadrature point.
 */
public final class PeakSearch implements PeakField {
  /**
   * The facets are dealt into this many tasks at any thread count, so that results do not depend on
   * that.
   */
  private static final int TASKS = 32;

  /** A fragment that comes this near to the peak is also read at its corners and at the margin. */
  private static final double NEAR_PEAK = 0.8;

  /** In a cell's sides: the field is nearly linear on a smaller fragment. */
  private static final double SMALL = 0.05;

  private final ToDoubleFunction<double[]> field;
  private final ToDoubleFunction<double[]> fade;
  private final Peak[] peakOfTask = new Peak[TASKS];
  private final List<Sample> samples;

  private record Candidate(Fragment fragment, double value, boolean isSmall) {}

  /**
   * @param fade how much each point counts, from 0 to 1
   * @param counted gives a point near a given one that counts in full
   * @param probes further points where the peak may be
   */
  PeakSearch(
      SolvedDesign solved,
      Surface surface,
      ToDoubleFunction<double[]> field,
      ToDoubleFunction<double[]> fade,
      UnaryOperator<double[]> counted,
      List<double[]> probes) {
    this.field = field;
    this.fade = fade;
    Arrays.fill(peakOfTask, Peak.NONE);
    RefinedGrid cutter = solved.problem().cells();
    List<List<Candidate>> candidates =
        solved.workers().map(TASKS, task -> candidates(task, surface, cutter, probes));
    double idle = IDLE_SHARE * found().value();
    int degree = solved.surfaceQuadratureDegree();
    samples =
        solved
            .workers()
            .map(TASKS, task -> samples(task, candidates.get(task), idle, degree))
            .stream()
            .flatMap(List::stream)
            .toList();
    double near = NEAR_PEAK * found().value();
    solved
        .workers()
        .forEach(
            TASKS,
            task -> {
              for (Candidate candidate : candidates.get(task)) {
                for (int c = 0; candidate.value > near && c < candidate.fragment.size(); c++) {
                  double[] corner = candidate.fragment.corner(c);
                  if (field.applyAsDouble(corner) >= peakOfTask[task].value()) {
                    read(task, counted.apply(corner));
                  }
                }
              }
            });
  }

  private List<Candidate> candidates(
      int task, Surface surface, RefinedGrid cutter, List<double[]> probes) {
    List<Candidate> candidates = new ArrayList<>();
    for (int f = task; f < surface.facetCount(); f += TASKS) {
      cutter.cut(
          surface,
          f,
          (level, cell, fragment) -> {
            double value = read(task, fragment.middle());
            if (value > IDLE_SHARE * peakOfTask[task].value()) {
              candidates.add(
                  new Candidate(
                      fragment,
                      value,
                      surface.dimension() == 3
                          && fragment.measure()
                              < SMALL * Math.pow(cutter.grid(level).width(cell), 2)));
            }
          });
    }
    for (int i = task; i < probes.size(); i += TASKS) {
      read(task, probes.get(i));
    }
    return candidates;
  }

  private List<Sample> samples(int task, List<Candidate> candidates, double idle, int degree) {
    List<Sample> own = new ArrayList<>();
    for (Candidate candidate : candidates) {
      if (candidate.value > idle) {
        candidate.fragment.integrate(
            candidate.isSmall ? Math.min(degree, 1) : degree,
            (point, weight) -> own.add(sample(task, point.clone(), weight)));
      }
    }
    return own;
  }

  private Sample sample(int task, double[] point, double weight) {
    double value = field.applyAsDouble(point);
    double share = fade(point);
    note(task, point, value, share);
    return new Sample(point, weight, value * share);
  }

  private void note(int task, double[] point, double value, double share) {
    peakOfTask[task] = peakOfTask[task].or(new Peak(share == 1 ? value : 0, point, value));
  }

  private double read(int task, double[] point) {
    double value = field.applyAsDouble(point);
    if (value >= peakOfTask[task].value()) {
      note(task, point.clone(), value, fade(point));
    }
    return value;
  }

  private Peak found() {
    return Stream.of(peakOfTask).reduce(Peak::or).orElseThrow();
  }

  /** Where no point counts, all do. */
  public Peak peak() {
    Peak found = found();
    return found.value() > 0 ? found : new Peak(found.anywhere(), found.place(), found.anywhere());
  }

  @Override
  public double largest() {
    return peak().value();
  }

  @Override
  public List<Sample> samples() {
    return samples;
  }

  @Override
  public double fade(double[] point) {
    return fade.applyAsDouble(point);
  }
}
