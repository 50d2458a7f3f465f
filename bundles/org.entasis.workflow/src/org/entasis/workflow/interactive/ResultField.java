package org.entasis.workflow.interactive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.entasis.analysis.check.ErrorEstimate;
import org.entasis.analysis.peak.Peak;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.io.Dimension;
import org.entasis.io.Units;
import org.entasis.shape.check.Accuracy;
import org.entasis.shape.manufacture.ManufacturingRule;
import org.entasis.shape.manufacture.Workpiece;
import org.entasis.solver.Deformation;
import org.entasis.solver.Mode;
import org.entasis.workflow.assessment.Assessment;
import org.jspecify.annotations.Nullable;

/** A solved design, ready to paint. Any thread may read it. */
public final class ResultField {
  private static final int SQUARES = 100;

  private final SolvedDesign solved;
  private final SolvedCase loadCase;
  private final String name;
  private final List<ManufacturingRule> rules;
  private final @Nullable Workpiece workpiece;

  /** The other cases and the modes, after this first view. */
  private final List<ResultField> others = new ArrayList<>();

  private final Workers workers;
  private final @Nullable Assessment assessment;
  private final FacetTree tree;
  private final DisplayMesh surface;
  private final @Nullable DisplayMesh inside;
  private final double[][] ranges;

  /** What can be painted. */
  public enum Quantity {
    STRESS,
    DISPLACEMENT,
    SHAPE_GRADIENT,
    TOPOLOGY_DERIVATIVE,
    /** 1 where the surface breaks a step's manufacturing limit, and else 0. */
    UNMAKEABLE
  }

  /** For the workflow's own use: front ends call {@code CheckedStudy.analyse}. */
  public ResultField(
      SolvedDesign solved, List<ManufacturingRule> rules, @Nullable Assessment assessment) {
    this(solved, solved.cases().get(0), solved.cases().get(0).name(), rules, assessment);
    solved.cases().stream()
        .skip(1)
        .forEach(each -> others.add(new ResultField(solved, each, each.name(), rules, assessment)));
    List<Mode> modes = solved.modes(loadCase);
    for (Mode mode : modes) {
      others.add(
          new ResultField(
              solved,
              loadCase.showing(mode),
              "Mode "
                  + (modes.indexOf(mode) + 1)
                  + " at frequency "
                  + Vectors.describe(solved.frequency(mode), 5)
                  + units().after(Dimension.FREQUENCY),
              rules,
              assessment));
    }
    for (SolvedCase each : assessment == null ? List.<SolvedCase>of() : solved.cases()) {
      solved
          .buckling(each)
          .forEach(
              mode ->
                  others.add(
                      new ResultField(
                          solved,
                          each.showing(mode),
                          (each.name().isEmpty() ? "" : each.name() + ": ")
                              + "Buckling at "
                              + Vectors.describe(mode.eigenvalue(), 4)
                              + " times the load",
                          rules,
                          assessment)));
    }
  }

  /** One of the cases and then the modes, counting round and round. */
  public ResultField view(int index) {
    return index % (others.size() + 1) == 0 ? this : others.get(index % (others.size() + 1) - 1);
  }

  /** Of the case or the mode. It is empty for a study's plain loads. */
  public String name() {
    return name;
  }

  private ResultField(
      SolvedDesign solved,
      SolvedCase loadCase,
      String name,
      List<ManufacturingRule> rules,
      @Nullable Assessment assessment) {
    this.solved = solved;
    this.loadCase = loadCase;
    this.name = name;
    this.rules = rules;
    workpiece = rules.isEmpty() ? null : new Workpiece(solved.problem().surface());
    workers = solved.workers();
    this.assessment = assessment;
    Surface body = solved.problem().surface();
    tree = new FacetTree(body);
    surface = painted(DisplayMesh.of(body, solved.problem().grid()), false);
    inside =
        body.dimension() == 2
            ? painted(DisplayMesh.across(body.bounds(), 2, 0, SQUARES), true)
            : null;
    // Holes go where the topology derivative is low, so its scale is spent there.
    ranges =
        Arrays.stream(Quantity.values())
            .map(
                quantity ->
                    range(
                        (inside != null ? inside : surface).values()[quantity.ordinal()],
                        quantity == Quantity.TOPOLOGY_DERIVATIVE ? 0.7 : 0.99))
            .toArray(double[][]::new);
  }

  /** A few singular values at a support's rim would otherwise leave the rest one colour. */
  private static double[] range(double[] values, double quantile) {
    int stride = 1 + values.length / 3000;
    double[] sorted =
        IntStream.range(0, values.length / stride)
            .mapToDouble(i -> values[i * stride])
            .filter(value -> value != 0)
            .sorted()
            .toArray();
    if (sorted.length == 0) {
      return new double[] {0, 1};
    }
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    return new double[] {
      Math.min(0, Math.max(all.getMin(), 1.5 * sorted[sorted.length / 30])),
      Math.max(0, Math.min(all.getMax(), 1.5 * sorted[(int) (quantile * sorted.length)]))
    };
  }

  /**
   * The largest stress of any case, as the report and the result file have it. Empty during a drag.
   */
  public Optional<Peak> peak() {
    return Optional.ofNullable(assessment)
        .map(known -> known.figures().stress().peak())
        .filter(peak -> peak.value() > 0);
  }

  public Optional<ErrorEstimate> error() {
    return Optional.ofNullable(assessment).map(Assessment::accuracy).map(Accuracy::error);
  }

  public Units units() {
    return solved.conditions().setup().output().units();
  }

  /** What follows a value of a quantity: a space and its unit, or nothing. */
  public String unitOf(Quantity quantity) {
    return quantity == Quantity.UNMAKEABLE
        ? ""
        : units().after(quantity == Quantity.DISPLACEMENT ? Dimension.LENGTH : Dimension.STRESS);
  }

  /** Empty unless the study has units and a density. */
  public Optional<String> mass() {
    return Optional.ofNullable(solved.conditions().setup().density())
        .filter(density -> units() != Units.NONE)
        .map(density -> units().describeMass(density * volume()));
  }

  public double compliance() {
    return solved.compliance();
  }

  public double volume() {
    return solved.thickness() * solved.design().surface().volume();
  }

  public int unknowns() {
    return solved.unknowns();
  }

  public boolean converged() {
    return solved.converged();
  }

  public DisplayMesh surface() {
    return surface;
  }

  /** The values at the two ends of the colour scale. */
  public double[] range(Quantity quantity) {
    return ranges[quantity.ordinal()];
  }

  /** The plane of a 2D body, or a section through a solid. It runs past the body. */
  public DisplayMesh section(int axis, double place) {
    return inside != null
        ? inside
        : painted(DisplayMesh.across(tree.surface().bounds(), axis, place, SQUARES), true);
  }

  public double valueAt(Quantity quantity, double[] point) {
    return value(quantity, loadCase.solution().at(point), point);
  }

  private double value(Quantity quantity, Deformation state, double[] point) {
    return switch (quantity) {
      case STRESS -> loadCase.problem().material().vonMises(state.gradient());
      case DISPLACEMENT -> Vectors.norm(state.displacement());
      case SHAPE_GRADIENT -> loadCase.shapeGradient(point, state);
      case UNMAKEABLE ->
          workpiece != null
                  && workpiece.breaks(rules, point, tree.surface().bounds().diagonal() / SQUARES)
              ? 1
              : 0;
      case TOPOLOGY_DERIVATIVE ->
          loadCase.problem().material().topologyDerivative(state.gradient());
    };
  }

  private DisplayMesh painted(DisplayMesh mesh, boolean runsPast) {
    int count = mesh.points().length / 3;
    Quantity[] quantities = Quantity.values();
    double[] displacements = new double[3 * count];
    double[][] values = new double[quantities.length][count];
    double reach = tree.surface().bounds().diagonal() / SQUARES * 1.1;
    workers.forRanges(
        count,
        12_000,
        (from, to) -> {
          Map<List<Double>, Integer> known = new HashMap<>();
          for (int i = from; i < to; i++) {
            double[] point =
                Arrays.copyOfRange(mesh.points(), 3 * i, 3 * i + tree.surface().dimension());
            Integer same =
                known.putIfAbsent(List.of(point[0], point[1], point[point.length - 1]), i);
            if (same != null) {
              System.arraycopy(displacements, 3 * same, displacements, 3 * i, 3);
              for (double[] column : values) {
                column[i] = column[same];
              }
              continue;
            }
            FacetTree.Hit near =
                !runsPast || tree.encloses(point)
                    ? new FacetTree.Hit(0, point, 0)
                    : tree.nearestWithin(point, reach);
            if (near != null) {
              Deformation state = loadCase.solution().at(near.point());
              System.arraycopy(state.displacement(), 0, displacements, 3 * i, point.length);
              for (Quantity quantity : quantities) {
                values[quantity.ordinal()][i] = value(quantity, state, near.point());
              }
            }
          }
        });
    return new DisplayMesh(mesh.points(), mesh.normals(), displacements, values);
  }
}
