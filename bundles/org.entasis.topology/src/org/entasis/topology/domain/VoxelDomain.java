package org.entasis.topology.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.cage.symmetry.MirrorPlane;
import org.entasis.cage.symmetry.Symmetry;
import org.entasis.geometry.Body;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.seeder.Site;
import org.entasis.shape.keep.KeepOutPenalty;
import org.entasis.topology.manufacture.ManufacturingFilter;
import org.entasis.topology.symmetry.PartSymmetry;
import org.entasis.topology.symmetry.SymmetryAverage;
import org.jspecify.annotations.Nullable;

/**
 * The design domain of topology optimisation: the part's volume fractions on a voxel grid that
 * extends beyond it, with the voxels that must stay solid or void.
 */
public final class VoxelDomain {
  /** In cells: how far boundaries run past the body. Gaps of four times that are passed over. */
  private static final int OVERRUN = 4;

  /** In cells: how far the grid reaches past the body. */
  public static final int MARGIN = 2 * OVERRUN + 2;

  /** In cells: the material that stays on what is guarded. */
  private static final double COVER = 2;

  /** The relative error in volume that thresholding may leave. The cages correct it afterwards. */
  private static final double VOLUME_ERROR = 2e-3;

  /** Enough for bisection to find one level among thousands. */
  private static final int MAX_TRIALS = 16;

  private final SolvedDesign start;
  private final LayoutSettings settings;
  private final CellFields cells;
  private final Symmetry symmetry;

  /** Null unless there are sectors or an extrusion. */
  private final @Nullable SymmetryAverage folding;

  private final double[] fill;
  private final Workers workers;
  private final ManufacturingFilter manufacturingFilter;

  /** How far each cell is to stay empty. It has no numbers if none is. */
  private final double[] clearance;

  private final Design base;

  /** The fraction of each cell that is in the body and in a kept solid of the design. */
  private final double[] shielded;

  private final BitSet body;

  private final double[] cover;

  private final double[] envelope;

  private final double[] outside;
  private final int[] outward;

  /** The cells have the side that is wanted, unless memory is short. */
  public VoxelDomain(SolvedDesign start, LayoutSettings settings, double wantedCell) {
    this.start = start;
    this.settings = settings;
    workers = start.workers();
    KeepOutPenalty keepOut = settings.boundaries().keepOut();
    Surface surface = start.design().surface();
    symmetry = PartSymmetry.of(settings.boundaries().symmetry(), start.design().part().surface());
    base = settings.united().isEmpty() ? start.design() : start.design().plus(settings.united());
    cells =
        new CellFields(
            PartSymmetry.around(
                surface,
                symmetry,
                Math.max(wantedCell, LayoutGrid.finestCell(surface, start.cases().size())),
                MARGIN));
    fill = cells.fill(surface);
    folding =
        symmetry.cyclic() == null && symmetry.extrusion() == null
            ? null
            : new SymmetryAverage(cells, fill, symmetry);
    shielded = shielded(surface);
    double[] anyOpen = symmetric(cells.of(cell -> fill[cell] - shielded[cell]));
    body = cells.where(cell -> anyOpen[cell] > (shielded[cell] > 0 ? 0.5 * fill[cell] : 0));
    outside = cells.distances(body, MARGIN);
    outward =
        Scalars.argSort(
            cells.where(cell -> outside[cell] > 0 && outside[cell] < MARGIN).stream(),
            cell -> outside[cell]);
    double[] within = cells.distances(cells.where(cell -> outside[cell] > 2 * OVERRUN), MARGIN);
    envelope = cells.of(cell -> ramp(within[cell] - OVERRUN - 0.5));
    double[] own = new double[fill.length];
    double reach = 2 * COVER * cells.width();
    IntToDoubleFunction gap = cell -> keepOut.distance(cells.centre(cell), reach) / cells.width();
    workers.forEach(
        own.length,
        5000,
        cell -> own[cell] = envelope[cell] > 0 ? ramp(COVER - gap.applyAsDouble(cell)) : 0);
    cover = symmetric(own);
    manufacturingFilter =
        new ManufacturingFilter(settings.rules(), surface, cells, fill, kept(), axes());
    // A hollow's roof is an overhang or an undercut, and a layout would pile up material against
    // both.
    boolean isShaded =
        manufacturingFilter.buildDirection() != null || manufacturingFilter.drawDirection() != null;
    double[] hollows =
        settings.involvesStress() && !(isShaded && settings.seeder().handlesStress())
            ? symmetric(CornerClearances.of(start, cells, settings.seeder().handlesStress()))
            : new double[0];
    clearance = Arrays.stream(hollows).anyMatch(fraction -> fraction > 0) ? hollows : new double[0];
  }

  private double[] shielded(Surface surface) {
    List<Body.Operand> operands =
        new ArrayList<>(base.kept().stream().map(Shape::operand).toList());
    operands.add(new Body.Operand(surface, Body.Operation.INTERSECT));
    return operands.size() == 1
        ? new double[fill.length]
        : cells.fill(Body.ofOverlapping(operands).surface());
  }

  /** The start with its kept solids, which the cages are added to. */
  public Design base() {
    return base;
  }

  /** Whether most of the body in a cell stays whatever the cages do. */
  public boolean isShielded(int cell) {
    return shielded[cell] > 0 && shielded[cell] >= 0.5 * fill[cell];
  }

  /** Whether a cell counts as material, given the fraction of it in each. */
  boolean isSolid(int cell, double[] material) {
    return isShielded(cell) || material[cell] > 0.5 && body().get(cell);
  }

  public SolvedDesign start() {
    return start;
  }

  public LayoutSettings settings() {
    return settings;
  }

  public CellFields cells() {
    return cells;
  }

  public Symmetry symmetry() {
    return symmetry;
  }

  public double[] fill() {
    return fill;
  }

  public Workers workers() {
    return workers;
  }

  public ManufacturingFilter manufacturingFilter() {
    return manufacturingFilter;
  }

  /** The cells that hold some of the body or of its images, outside its kept solids. */
  public BitSet body() {
    return body;
  }

  /** Above a half where material must stay, also past the body. */
  public double[] cover() {
    return cover;
  }

  /** Above a half in the body and for a few cells around it. */
  public double[] envelope() {
    return envelope;
  }

  /** From 0 to 1 over two cells, as a depth passes 0. */
  public static double ramp(double depth) {
    return Scalars.clamp(0.5 + depth / 2, 0, 1);
  }

  double[] withClearances(double[] shares) {
    return clearance.length == 0
        ? shares
        : cells.of(
            cell ->
                clearance[cell] > 0 ? Math.min(shares[cell], 1 - clearance[cell]) : shares[cell]);
  }

  private BitSet kept() {
    return cells.where(cell -> fill[cell] > 0 && (cover[cell] > 0.5 || isShielded(cell)));
  }

  private List<Integer> axes() {
    return symmetry.mirrors().stream().map(MirrorPlane::axis).toList();
  }

  /** The largest of each value and its images. None is negative. */
  public double[] symmetric(double[] values) {
    return cells.mirrored(folding == null ? values : folding.largest(values), axes(), Math::max);
  }

  /** Some material, made alike in all images and all along an extrusion. */
  double[] folded(double[] material) {
    return cells.mirrored(
        folding == null
            ? material
            : symmetry.extrusion() == null ? folding.mean(material) : folding.largest(material),
        axes(),
        Math::max);
  }

  /** The volume that the manufacturing limits add to what some rates have above a half. */
  private double surplus(double[] rates) {
    if (!manufacturingFilter.completes()) {
      return 0;
    }
    double[] material = cells.above(rating(rates), 0.5);
    Connectivity connectivity = new Connectivity(this, false);
    return volume(connectivity.of(material)) - volume(connectivity.joined(material));
  }

  public Site site(double volume, DoubleConsumer progress) {
    return site(volume, progress, rates -> {});
  }

  public Site site(double volume, DoubleConsumer progress, Consumer<Supplier<double[]>> watcher) {
    ProcessFilterChain processFilter =
        new ProcessFilterChain(cells, manufacturingFilter, folding, axes());
    return new Site(
        start.cases().stream()
            .map(each -> new Site.Case(each.problem(), each.solution(), each.weight()))
            .toList(),
        cells,
        fill,
        kept(),
        volume,
        axes(),
        manufacturingFilter.thinnest(),
        settings.seeder().handlesStress()
            ? manufacturingFilter::projected
            : shares -> withClearances(manufacturingFilter.projected(shares)),
        settings.seeder().handlesStress() && clearance.length > 0
            ? shares -> processFilter.clearOf(clearance, shares)
            : processFilter::of,
        settings.seederOptions(),
        workers,
        progress,
        watcher,
        new Site.Finishing(
            manufacturingFilter.thickest(),
            settings.allowsVoids(),
            manufacturingFilter.drawDirection() != null,
            this::surplus));
  }

  /** A seeder's answer, made symmetric and carried on past the body. */
  public double[] rating(double[] rates) {
    double[] own = cells.of(cell -> fill[cell] > 0 ? rates[cell] : Double.NEGATIVE_INFINITY);
    return extended(cells.mirrored(folding == null ? own : folding.mean(own), axes(), Math::max));
  }

  /**
   * The body's values, carried outward with their slope, so that contours cross its surface unbent.
   */
  public double[] extended(double[] values) {
    double[] extended = cells.of(cell -> body.get(cell) ? values[cell] : 0);
    double[] sum = new double[2];
    for (int cell : outward) {
      Arrays.fill(sum, 0);
      cells.forNeighbours(
          cell,
          other -> {
            double weight = Math.max(0, outside[cell] - outside[other]);
            if (weight > 0) {
              int inner = 2 * other - cell;
              boolean hasSlope =
                  outside[cell] <= OVERRUN
                      && (outside[inner] < outside[other] || body.get(inner) && body.get(other));
              double rise = hasSlope ? weight * (extended[other] - extended[inner]) : 0;
              sum[0] += weight * (extended[other] + rise);
              sum[1] += weight;
            }
          });
      extended[cell] = sum[0] / sum[1];
    }
    return extended;
  }

  /** The body's volume where a field is above a half. */
  double volume(double[] material) {
    return Vectors.dot(shares(material), fill) * cells.cellVolume();
  }

  /** The fraction of the body in each cell that stays, where a field is above a half. */
  public double[] shares(double[] material) {
    double[] above = cells.above(material, 0.5);
    return cells.of(
        cell ->
            shielded[cell] > 0 && fill[cell] > 0
                ? Math.min(1, above[cell] + (1 - above[cell]) * shielded[cell] / fill[cell])
                : above[cell]);
  }

  /** From 0 in the body and next to it, to 1 where boundaries turn back. */
  public double remoteness(int cell) {
    return ramp(outside[cell] - 2);
  }

  /** How far a boundary may stray at a point and still not reach the body. */
  public double slack(double[] point) {
    return Math.max(0, Math.min(OVERRUN, outside[cells.cellAt(point)]) - 2.2) * cells.width();
  }

  /** The material for the level of some ratings that leaves the volume nearest to a given one. */
  public double[] leaving(double volume, double[] rates, DoubleFunction<double[]> material) {
    double[] levels = body.stream().mapToDouble(cell -> rates[cell]).sorted().toArray();
    double low = 0;
    double high = levels.length - 1;
    double[] best = rates;
    double least = Double.MAX_VALUE;
    // A cell fewer is about a cell's volume less, which gives Newton's method. It falls back on
    // bisection.
    double perLevel =
        (Arrays.stream(fill).sum() - Arrays.stream(shielded).sum())
            * cells.cellVolume()
            / levels.length;
    double next = (Arrays.stream(fill).sum() * cells.cellVolume() - volume) / perLevel;
    for (int i = 0; i < MAX_TRIALS && least > VOLUME_ERROR * volume; i++) {
      double middle = next > low && next < high && i < MAX_TRIALS / 2 ? next : (low + high) / 2;
      double[] trial = material.apply(levels[(int) middle]);
      double excess = volume(trial) - volume;
      if (Math.abs(excess) < least) {
        best = trial;
        least = Math.abs(excess);
      }
      low = excess > 0 ? middle : low;
      high = excess > 0 ? high : middle;
      next = middle + excess / perLevel;
    }
    return best;
  }
}
