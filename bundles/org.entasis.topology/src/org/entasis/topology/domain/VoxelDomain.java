package org.entasis.topology.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.MirrorPlane;
import org.entasis.geometry.Box;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.seeder.Site;
import org.entasis.shape.keep.KeepOutPenalty;
import org.entasis.topology.manufacture.ManufacturingFilter;
import org.jspecify.annotations.Nullable;

/** The body that a step starts with, on cubic cells that reach well past it. */
public final class VoxelDomain {
  /** In cells: how far boundaries run past the body. Gaps of four times that are passed over. */
  private static final int OVERRUN = 3;

  private static final int MARGIN = 2 * OVERRUN + 2;

  /** In cells: the material that stays on what is guarded. */
  private static final double COVER = 2;

  private final SolvedDesign start;
  private final LayoutSettings settings;
  private final CellFields cells;
  private final List<MirrorPlane> mirrors;
  private final double[] fill;
  private final Workers workers;
  private final ManufacturingFilter manufacturingFilter;

  /** How far each cell is to stay empty. */
  private final double[] clearance;

  private final BitSet body;

  private final double[] cover;

  private final double[] envelope;

  private final double[] outside;
  private final int[] outward;

  /** Cells are no finer than the analysis's, unless that would leave fewer than some. */
  public VoxelDomain(
      SolvedDesign start, LayoutSettings settings, double analysisCell, double fewest) {
    this.start = start;
    this.settings = settings;
    workers = start.workers();
    KeepOutPenalty keepOut = settings.boundaries().keepOut();
    Surface surface = start.design().surface();
    mirrors = mirrors(settings.boundaries().symmetry(), start.design().part().surface().bounds());
    cells = new CellFields(grid(surface, analysisCell, fewest));
    fill = cells.fill(surface);
    double[] anyFill = symmetric(fill);
    body = cells.where(cell -> anyFill[cell] > 0);
    outside = cells.distances(body, MARGIN);
    outward =
        cells.where(cell -> outside[cell] > 0 && outside[cell] < MARGIN).stream()
            .boxed()
            .sorted(Comparator.comparingDouble(cell -> outside[cell]))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] within = cells.distances(cells.where(cell -> outside[cell] > 2 * OVERRUN), MARGIN);
    envelope = cells.of(cell -> ramp(within[cell] - OVERRUN - 0.5));
    double[] own = new double[fill.length];
    workers.forRanges(
        own.length,
        5000,
        (from, to) ->
            IntStream.range(from, to)
                .filter(cell -> envelope[cell] > 0)
                .forEach(
                    cell ->
                        own[cell] =
                            ramp(
                                COVER
                                    - keepOut.distance(
                                            cells.centre(cell), 2 * COVER * cells.width())
                                        / cells.width())));
    cover = symmetric(own);
    clearance =
        settings.involvesStress()
            ? symmetric(CornerClearances.of(start, cells))
            : new double[fill.length];
    manufacturingFilter = new ManufacturingFilter(settings.rules(), surface, cells, fill, kept());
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

  public List<MirrorPlane> mirrors() {
    return mirrors;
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

  /** The cells that hold some of the body or of its mirror images. */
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
    return Math.max(0, Math.min(1, 0.5 + depth / 2));
  }

  /** A half model needs no mirroring. */
  public static List<MirrorPlane> mirrors(List<MirrorPlane> symmetry, Box bounds) {
    List<MirrorPlane> planes = new ArrayList<>();
    for (MirrorPlane plane : symmetry) {
      if (!plane.ends(bounds)
          && planes.stream()
              .noneMatch(other -> other.axis() == plane.axis() && other.place() == plane.place())) {
        if (!plane.divides(bounds)
            || planes.stream().anyMatch(other -> other.axis() == plane.axis())) {
          throw plane
              .origin()
              .fault(
                  "no body can be symmetric about this plane. Give planes that pass through the body, one to an axis.");
        }
        planes.add(plane);
      }
    }
    return planes;
  }

  private Grid grid(Surface surface, double analysisCell, double fewest) {
    int d = surface.dimension();
    Box bounds = surface.bounds();
    for (MirrorPlane plane : mirrors) {
      bounds = bounds.union(new Box(plane.image(bounds.min()), plane.image(bounds.max())));
    }
    double box = IntStream.range(0, d).mapToDouble(bounds::extent).reduce(1, (a, b) -> a * b);
    double finest =
        Math.pow(Math.max(surface.volume() / (d == 2 ? 26_000 : 45_000), box / 600_000), 1.0 / d);
    double width =
        Math.max(finest, Math.min(analysisCell, Math.pow(surface.volume() / fewest, 1.0 / d)));
    double[][] lines = new double[d][];
    for (int a = 0; a < d; a++) {
      int count = (int) Math.ceil(bounds.extent(a) / width - 1e-6);
      double first = bounds.centre()[a] - count * width / 2;
      lines[a] =
          IntStream.rangeClosed(-MARGIN, count + MARGIN)
              .mapToDouble(i -> first + i * width)
              .toArray();
    }
    return new Grid(lines);
  }

  double[] withClearances(double[] shares) {
    return cells.of(
        cell -> clearance[cell] > 0 ? Math.min(shares[cell], 1 - clearance[cell]) : shares[cell]);
  }

  private BitSet kept() {
    return cells.where(cell -> fill[cell] > 0 && cover[cell] > 0.5);
  }

  private List<Integer> axes() {
    return mirrors.stream().map(MirrorPlane::axis).toList();
  }

  /** The largest of each value and its mirror images. */
  public double[] symmetric(double[] values) {
    return cells.mirrored(values, axes(), Math::max);
  }

  public Site site(double volume, double @Nullable [] earlier, DoubleConsumer progress) {
    return new Site(
        start.cases().stream()
            .map(each -> new Site.Case(each.problem(), each.solution(), each.weight()))
            .toList(),
        cells,
        fill,
        kept(),
        volume,
        axes(),
        earlier,
        manufacturingFilter.thickness(),
        shares -> withClearances(manufacturingFilter.nudged(shares)),
        manufacturingFilter::standing,
        settings.seederOptions(),
        workers,
        progress);
  }

  /** A seeder's answer, made symmetric and carried on past the body. */
  public double[] rating(double[] rates) {
    return extended(
        symmetric(cells.of(cell -> fill[cell] > 0 ? rates[cell] : Double.NEGATIVE_INFINITY)));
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
              sum[0] +=
                  weight
                      * (extended[other]
                          + (hasSlope ? weight * (extended[other] - extended[inner]) : 0));
              sum[1] += weight;
            }
          });
      extended[cell] = sum[0] / sum[1];
    }
    return extended;
  }

  /** The body's volume where a field is above a half. */
  double volume(double[] material) {
    return Vectors.dot(cells.above(material, 0.5), fill) * cells.cellVolume();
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
    for (int i = 0; i < 16 && least > 1e-3 * volume; i++) {
      double middle = (low + high) / 2;
      double[] trial = material.apply(levels[(int) middle]);
      double excess = volume(trial) - volume;
      if (Math.abs(excess) < least) {
        best = trial;
        least = Math.abs(excess);
      }
      low = excess > 0 ? middle : low;
      high = excess > 0 ? high : middle;
    }
    return best;
  }
}
