package org.entasis.workflow.internal.analysis;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.entasis.cage.design.Gradient;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.Deformation;
import org.entasis.solver.PointLoad;
import org.entasis.solver.Problem;
import org.entasis.solver.Solution;
import org.jspecify.annotations.Nullable;

/**
 * The largest of a field on some surface, in any case. Its stand-in is a p-norm there, whose
 * gradient takes one adjoint solve for each case that matters.
 */
public abstract class Peak implements ResponseFunction {
  /** The larger, the nearer the norm is to the peak, and the less it sees of what may peak next. */
  private final double power;

  Peak(double power) {
    this.power = power;
  }

  /** Below this share of the peak a field adds nothing to the norm. */
  private static final double IDLE = 0.5;

  private static final int TASKS = 32;

  /** The largest value that counts, where it is, and the largest whether it counts or not. */
  public record Found(double value, double[] place, double anywhere) {
    Found or(Found other) {
      Found larger = other.value > value || place.length == 0 ? other : this;
      return new Found(larger.value, larger.place, Math.max(anywhere, other.anywhere));
    }
  }

  private record Sample(double[] point, double weight, double value) {}

  /** The samples are the quadrature points that are not idle. */
  private record Scan(Found found, List<Sample> samples) {}

  abstract Surface surface(SolvedDesign response);

  abstract double of(Problem problem, Deformation state);

  /** The load whose work is a factor times the change in the field's logarithm at a point. */
  abstract PointLoad change(Problem problem, Deformation state, double[] point, double factor);

  /** How much each point counts, from 0 to 1. */
  abstract ToDoubleFunction<double[]> fading(SolvedDesign response, SolvedCase loading);

  /** Points off the quadrature where the peak may be. */
  abstract Stream<double[]> probes(SolvedDesign response);

  /**
   * Null where the norm is a sum over the whole surface. Else it is a mean, over the points that
   * pass.
   */
  abstract @Nullable Predicate<double[]> patch(SolvedDesign response);

  public Found in(SolvedDesign response, SolvedCase loading) {
    return scan(response, loading).found;
  }

  public Found in(SolvedDesign response) {
    return response.cases().stream()
        .map(each -> in(response, each))
        .reduce(Found::or)
        .orElseThrow();
  }

  private Scan scan(SolvedDesign response, SolvedCase loading) {
    return response.derived(
        List.of(this, response.cases().indexOf(loading)),
        Scan.class,
        () -> scanAfresh(response, loading));
  }

  private Scan scanAfresh(SolvedDesign response, SolvedCase loading) {
    Surface surface = surface(response);
    Workers workers = response.analyser.workers();
    ToDoubleFunction<double[]> fade = fading(response, loading);
    ToDoubleFunction<double[]> field = point -> of(loading.problem(), loading.solution().at(point));
    GridCutter cutter = new GridCutter(loading.problem().grid());
    List<double[]> probes = probes(response).toList();
    Found[] found = new Found[TASKS];
    Arrays.fill(found, new Found(0, new double[0], 0));
    ToDoubleBiFunction<Integer, double[]> look =
        (task, point) -> {
          double value = field.applyAsDouble(point);
          if (value >= found[task].value) {
            found[task] =
                found[task].or(
                    new Found(fade.applyAsDouble(point) == 1 ? value : 0, point.clone(), value));
          }
          return value;
        };
    // The fragments' middles show where it is worth looking closely.
    List<List<Map.Entry<Fragment, Double>>> lively =
        workers.map(
            TASKS,
            task -> {
              List<Map.Entry<Fragment, Double>> kept = new ArrayList<>();
              for (int f = task; f < surface.facetCount(); f += TASKS) {
                cutter.cut(
                    surface,
                    f,
                    (cell, fragment) -> {
                      double value = look.applyAsDouble(task, fragment.middle());
                      if (value > IDLE * found[task].value) {
                        kept.add(Map.entry(fragment, value));
                      }
                    });
              }
              for (int i = task; i < probes.size(); i += TASKS) {
                look.applyAsDouble(task, probes.get(i));
              }
              return kept;
            });
    double idle = IDLE * Stream.of(found).reduce(Found::or).orElseThrow().value;
    List<List<Sample>> samples =
        workers.map(
            TASKS,
            task -> {
              List<Sample> own = new ArrayList<>();
              lively.get(task).stream()
                  .filter(entry -> entry.getValue() > idle)
                  .forEach(
                      entry ->
                          entry
                              .getKey()
                              .integrate(
                                  ShapeDerivative.order(loading.problem()),
                                  (point, weight) ->
                                      own.add(
                                          new Sample(
                                              point.clone(),
                                              weight,
                                              look.applyAsDouble(task, point)
                                                  * fade.applyAsDouble(point)))));
              return own;
            });
    Found all = Stream.of(found).reduce(Found::or).orElseThrow();
    return new Scan(
        all.value > 0 ? all : new Found(all.anywhere, all.place, all.anywhere),
        samples.stream().flatMap(List::stream).toList());
  }

  @Override
  public double value(SolvedDesign response) {
    return in(response).value;
  }

  private double integral(SolvedDesign response, SolvedCase loading, double unit) {
    return scan(response, loading).samples.stream()
        .mapToDouble(sample -> sample.weight * Math.pow(sample.value / unit, power))
        .sum();
  }

  /** The norm that is a sum. */
  private double total(SolvedDesign response) {
    double peak = value(response);
    return peak
        * Math.pow(
            Double.MIN_NORMAL
                + response.cases().stream()
                    .mapToDouble(each -> integral(response, each, peak))
                    .sum(),
            1 / power);
  }

  @Override
  public double smooth(SolvedDesign response) {
    return response.derived(
        this,
        Double.class,
        () ->
            total(response)
                / (patch(response) == null ? 1 : Math.pow(surface(response).measure(), 1 / power)));
  }

  @Override
  public Gradient gradient(SolvedDesign response, Collection<Integer> shapes) {
    double total = total(response);
    Predicate<double[]> patch = patch(response);
    ShapeDerivative slopes = new ShapeDerivative(response, shapes);
    for (SolvedCase each : response.cases()) {
      if (integral(response, each, total) > 1e-6) {
        add(slopes, response, each, total, requireNonNullElse(patch, point -> true));
      }
    }
    if (patch != null) {
      double share = 1 / (power * surface(response).measure());
      slopes.widening((facet, point) -> patch.test(point) ? -share : 0);
    }
    return slopes.gradient(smooth(response));
  }

  /**
   * Moving the surface changes the solution, where the field is read, and how much surface there
   * is.
   */
  private void add(
      ShapeDerivative slopes,
      SolvedDesign response,
      SolvedCase loading,
      double total,
      Predicate<double[]> counts) {
    Problem problem = loading.problem();
    double idle = IDLE * value(response);
    List<PointLoad> loads =
        scan(response, loading).samples.stream()
            .filter(sample -> sample.value > idle)
            .map(
                sample ->
                    change(
                        problem,
                        loading.solution().at(sample.point),
                        sample.point,
                        sample.weight * Math.pow(sample.value / total, power)))
            .toList();
    Solution adjoint = response.analyser.timed(session -> session.solve(problem, loads));
    ToDoubleFunction<double[]> fade = fading(response, loading);
    ToDoubleFunction<double[]> density =
        point ->
            Math.pow(
                    fade.applyAsDouble(point) * of(problem, loading.solution().at(point)) / total,
                    power)
                / power;
    double step = 1e-5 * problem.grid().smallestWidth();
    slopes
        .sweeping(
            (facet, point) -> {
              Deformation state = loading.solution().at(point);
              Deformation dual = adjoint.at(point);
              double rate =
                  Vectors.dot(dual.displacement(), problem.bodyForce())
                      - Vectors.dot(problem.material().stress(state.gradient()), dual.gradient());
              double[] normal = problem.surface().normal(facet);
              return of(problem, state) < idle || !counts.test(point)
                  ? rate
                  : rate
                      + (density.applyAsDouble(Vectors.plus(point, -step, normal))
                              - density.applyAsDouble(Vectors.plus(point, -2 * step, normal)))
                          / step;
            })
        .widening((facet, point) -> counts.test(point) ? density.applyAsDouble(point) : 0);
  }
}
