package org.entasis.workflow.interactive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.ByDimension;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.io.Units;
import org.entasis.manufacture.ManufacturingRule;
import org.entasis.manufacture.inspect.Inspector;
import org.entasis.model.study.Step;
import org.entasis.model.study.Study;
import org.entasis.report.data.SampleGrid;
import org.entasis.report.picture.ColourScale;
import org.entasis.shape.keep.KeepOutPenalty;
import org.entasis.shape.local.Workpieces;
import org.entasis.solver.Deformation;
import org.entasis.solver.Mode;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.reading.KeptMaterials;
import org.entasis.workflow.reading.ProcessReader;

/** The fields of one load case or eigenmode, sampled for colour plots. Any thread may read it. */
public final class ResultField {
  /** The samples along each side of a 2D body or a section: normally, and during a drag. */
  private static final int SECTION_RESOLUTION = 160;

  private static final int COARSE_SECTION_RESOLUTION = 56;

  /** The most cells that local refinement adds to those that are shown. */
  private static final ByDimension MAX_REFINED_CELLS = new ByDimension(40_000, 300_000);

  private final SolvedDesign solved;
  private final SolvedCase loadCase;
  private final String name;
  private final List<Inspector> inspectors;
  private final boolean isCoarse;

  /** All cases and modes of the design. They share this list. */
  private final List<ResultField> casesAndModes;

  private final FacetTree tree;
  private final RefinedGrid cells;
  private final DisplayMesh surfaceMesh;
  private final SampledMesh sampled;
  private final double[][] ranges;

  /** The scalar fields that can be plotted. */
  public enum Quantity {
    STRESS,
    DISPLACEMENT,
    SHAPE_GRADIENT,
    TOPOLOGY_DERIVATIVE,
    /** 1 where the surface breaks a step's manufacturing limit, and else 0. */
    UNMAKEABLE
  }

  /**
   * A mesh with the solution at each vertex.
   *
   * @param values by {@link Quantity} and vertex
   */
  public record SampledMesh(DisplayMesh mesh, double[] displacements, double[][] values) {}

  private ResultField(
      SolvedDesign solved,
      SolvedCase loadCase,
      String name,
      List<Inspector> inspectors,
      List<ResultField> casesAndModes,
      boolean isCoarse) {
    this.solved = solved;
    this.loadCase = loadCase;
    this.name = name;
    this.inspectors = inspectors;
    this.casesAndModes = casesAndModes;
    this.isCoarse = isCoarse;
    Surface body = solved.problem().surface();

    tree = casesAndModes.isEmpty() ? body.tree() : casesAndModes.get(0).tree;
    cells =
        !casesAndModes.isEmpty()
            ? casesAndModes.get(0).cells
            : isCoarse
                ? solved.problem().cells()
                : SampleGrid.of(
                    solved, solved.problem().grid(), (int) MAX_REFINED_CELLS.in(body.dimension()));
    surfaceMesh =
        casesAndModes.isEmpty()
            ? DisplayMesh.of(body, cells, facet -> 0)
            : casesAndModes.get(0).surfaceMesh;
    sampled =
        body.dimension() == 3
            ? sampled(surfaceMesh, false)
            : casesAndModes.isEmpty()
                ? section(2, 0)
                : sampled(casesAndModes.get(0).sampled.mesh, true);
    // Holes go where the topological derivative is low, so its scale resolves the low values.
    ranges =
        Arrays.stream(Quantity.values())
            .map(
                quantity ->
                    range(
                        sampled.values[quantity.ordinal()],
                        quantity == Quantity.TOPOLOGY_DERIVATIVE ? 0.7 : 0.99))
            .toArray(double[][]::new);
    casesAndModes.add(this);
  }

  /** The first load case of a coarse solution. */
  static ResultField coarse(SolvedDesign solved) {
    return new ResultField(
        solved,
        solved.cases().get(0),
        solved.cases().get(0).name(),
        List.of(),
        new ArrayList<>(),
        true);
  }

  /**
   * Samples all cases and modes, and returns the first. The study supplies the manufacturing
   * constraints, and the reported peak caps the scale of stress.
   */
  public static ResultField of(
      SolvedDesign solved, Study study, double peak, Extensions extensions) {
    List<Inspector> inspectors =
        study.getSteps().stream().flatMap(step -> inspectors(solved, step, extensions)).toList();
    List<ResultField> casesAndModes = new ArrayList<>();
    solved
        .cases()
        .forEach(
            each -> new ResultField(solved, each, each.name(), inspectors, casesAndModes, false));
    for (ResultField view : casesAndModes) {
      if (peak > 0) {
        view.range(Quantity.STRESS)[1] =
            ColourScale.top(
                peak,
                Arrays.stream(view.sampled.values[Quantity.STRESS.ordinal()])
                    .filter(value -> value != 0)
                    .toArray());
      }
    }
    SolvedCase first = solved.cases().get(0);
    List<Mode> modes = solved.modes(first);
    for (Mode mode : modes) {
      String frequency =
          Vectors.describe(solved.frequency(mode), 5)
              + casesAndModes.get(0).units().after(Dimension.FREQUENCY);
      String name = "Mode " + (modes.indexOf(mode) + 1) + " at " + frequency;
      new ResultField(solved, first.showing(mode), name, inspectors, casesAndModes, false);
    }
    for (SolvedCase each : solved.cases()) {
      String prefix = each.name().isEmpty() ? "" : each.name() + ": ";
      for (Mode mode : solved.buckling(each)) {
        String name =
            prefix + "Buckling at " + Vectors.describe(mode.eigenvalue(), 4) + " times the load";
        new ResultField(solved, each.showing(mode), name, inspectors, casesAndModes, false);
      }
    }
    return casesAndModes.get(0);
  }

  private static Stream<Inspector> inspectors(
      SolvedDesign solved, Step step, Extensions extensions) {
    Design design = solved.design();
    List<ManufacturingRule> rules =
        ProcessReader.rules(step, design.dimension(), solved.problem().grid().typicalWidth());
    if (rules.isEmpty()) {
      return Stream.of();
    }
    KeepOutPenalty keepOut =
        new KeptMaterials(step, List.of(), solved.analyser(), extensions, note -> {})
            .keepOut(design);
    Workpiece piece = new Workpieces(Shape::trims, keepOut).apply(design);
    return rules.stream().map(rule -> new Inspector(rule, piece));
  }

  /** The cases, and then the modes. */
  public List<ResultField> casesAndModes() {
    return Collections.unmodifiableList(casesAndModes);
  }

  /** The name of the load case or the mode. Empty if the study has one unnamed case. */
  public String name() {
    return name;
  }

  /** Whether it comes from a drag, on larger cells than the study's. */
  public boolean isCoarse() {
    return isCoarse;
  }

  /** The index of the load case in which a quantity is highest at a point. */
  public int worstCase(Quantity quantity, double[] point) {
    return Scalars.argMax(
        IntStream.range(0, Math.min(casesAndModes.size(), solved.cases().size())),
        i -> casesAndModes.get(i).valueAt(quantity, point));
  }

  /** The surface point with the largest displacement in any load case. */
  public double[] maxDisplacementPoint() {
    int column = Quantity.DISPLACEMENT.ordinal();
    SampledMesh worst =
        casesAndModes.stream()
            .limit(solved.cases().size())
            .map(view -> view.sampled)
            .max(Comparator.comparingDouble(each -> Vectors.largestMagnitude(each.values[column])))
            .orElseThrow();
    int vertex =
        IntStream.range(0, worst.values[column].length)
            .reduce((a, b) -> worst.values[column][b] > worst.values[column][a] ? b : a)
            .orElseThrow();
    return tree.nearest(
            Arrays.copyOf(Vectors.at(worst.mesh.points(), vertex, 3), tree.surface().dimension()))
        .point();
  }

  /**
   * The colour scale's range, by quantiles, so that a stress singularity does not use it all up.
   */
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
      Scalars.clamp(1.5 * sorted[(int) (quantile * sorted.length)], 0, all.getMax())
    };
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

  public double compliance() {
    return solved.compliance();
  }

  public Surface surface() {
    return tree.surface();
  }

  /** See {@link DisplayMesh#of}. */
  public DisplayMesh surfaceMesh() {
    return surfaceMesh;
  }

  /** The samples on a solid's surface, or on the bounding rectangle of a 2D body. */
  public SampledMesh sampled() {
    return sampled;
  }

  /** The values at the two ends of the colour scale. */
  public double[] range(Quantity quantity) {
    return ranges[quantity.ordinal()];
  }

  /** The samples on a section plane, which the renderer clips to the body. */
  public SampledMesh section(int axis, double place) {
    return sampled(
        DisplayMesh.sectionPlane(tree.surface().bounds(), axis, place, sectionResolution(), cells),
        true);
  }

  private int sectionResolution() {
    return isCoarse ? COARSE_SECTION_RESOLUTION : SECTION_RESOLUTION;
  }

  /** The displacements at some points. Both arrays have three coordinates for each. */
  public double[] displacements(double[] points) {
    return sampled(new DisplayMesh(points, points, new int[0]), false).displacements;
  }

  public double valueAt(Quantity quantity, double[] point) {
    return value(
        quantity,
        loadCase.solution().at(point),
        point,
        tree.surface().bounds().diagonal() / SECTION_RESOLUTION);
  }

  private double value(Quantity quantity, Deformation state, double[] point, double searchRadius) {
    return switch (quantity) {
      case STRESS -> loadCase.problem().material().vonMises(state.gradient());
      case DISPLACEMENT -> Vectors.norm(state.displacement());
      case SHAPE_GRADIENT -> loadCase.shapeGradient(point, state);
      case UNMAKEABLE ->
          inspectors.stream().anyMatch(each -> each.isBrokenNear(point, searchRadius)) ? 1 : 0;
      case TOPOLOGY_DERIVATIVE ->
          loadCase.problem().material().topologyDerivative(state.gradient());
    };
  }

  private SampledMesh sampled(DisplayMesh mesh, boolean extendsOutside) {
    Quantity[] quantities = Quantity.values();
    double[] displacements = new double[mesh.points().length];
    double[][] values = new double[quantities.length][mesh.vertexCount()];
    double searchRadius = 1.1 * tree.surface().bounds().diagonal() / sectionResolution();
    solved
        .workers()
        .forRanges(
            mesh.vertexCount(),
            2000,
            (from, to) -> {
              for (int i = from; i < to; i++) {
                double[] point =
                    Arrays.copyOfRange(mesh.points(), 3 * i, 3 * i + tree.surface().dimension());
                FacetTree.Hit near =
                    !extendsOutside || tree.encloses(point)
                        ? new FacetTree.Hit(0, point, 0)
                        : tree.nearestWithin(point, searchRadius);
                if (near != null) {
                  Deformation state = loadCase.solution().at(near.point());
                  System.arraycopy(state.displacement(), 0, displacements, 3 * i, point.length);
                  for (Quantity quantity : quantities) {
                    values[quantity.ordinal()][i] =
                        value(quantity, state, near.point(), searchRadius);
                  }
                }
              }
            });
    return new SampledMesh(mesh, displacements, values);
  }
}
