package org.entasis.seeder.simp.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Vectors;
import org.entasis.seeder.Site;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.voxel.VoxelCases;
import org.entasis.voxel.VoxelMesh;
import org.entasis.voxel.densityfilter.DensityFilter;
import org.jspecify.annotations.Nullable;

/**
 * The variables of the density method on one mesh, one to an element. They are filtered, and then
 * projected twice (Wang, Lazarov and Sigmund, 2011): the volume is that of the design itself, and
 * the stiffness that of an eroded one. So a member that is too thin to have a contour carries
 * nothing.
 */
final class Densities {
  /** The largest change of a variable, while the projection is flat. */
  private static final double MOVE = 0.3;

  /** Paring moves an outline, so it is sharp from the start. */
  private static final double SOLID_START_SHARPNESS = 8;

  /** A smaller variable counts as this, where its worth is shared. */
  private static final double MIN_POOLED = 1e-3;

  /**
   * The filter leaves members a little thicker than its radius. A larger one would also smear the
   * joints.
   */
  private static final double RADIUS_PER_THICKNESS = 0.8;

  /** A filtered density below this is void. */
  private static final double VOID = 0.02;

  /** In cells: the void that stays around the material, for it to move into. */
  private static final double BAND = 1.9;

  /** A mesh is made afresh only if it has less than this fraction of the elements. */
  private static final double MIN_SHRINKAGE = 0.7;

  /**
   * The rise in the level at which stiffness is judged. Members lose nearly half a cell on each
   * side.
   */
  private static final double EROSION = 0.1;

  private final Site site;
  private final Resolution resolution;
  private final VoxelMesh mesh;
  private final VoxelCases cases;
  private final DensityFilter filter;
  private final OptimalityCriteriaUpdate step;
  private final double[] fill;
  private final boolean[] isKept;

  private final boolean usesProjection;
  private final boolean isMapped;
  private final @Nullable MaxThicknessPrice bulkPrice;

  /**
   * With no load but its weight a body gains by losing material, so volume that weighs nothing must
   * not count.
   */
  private final boolean onlyWeighs;

  private final boolean startsSolid;

  private double[] variables;

  /** The start has a variable for each cell. */
  Densities(
      Resolution resolution, BitSet used, double[] start, @Nullable MaxThicknessPrice bulkPrice) {
    this.bulkPrice = bulkPrice;
    usesProjection = resolution.usesProjection();
    isMapped = resolution.isMapped();
    this.resolution = resolution;
    site = resolution.site();
    mesh = new VoxelMesh(resolution.cells(), used, site.problem().material(), site.workers());
    fill = mesh.gathered(resolution.fill());
    cases = new VoxelCases(mesh, fill, site.cases().stream().map(Site.Case::problem).toList());
    double thickness = RADIUS_PER_THICKNESS * site.thickness() / resolution.cells().width();
    double radius = Math.max(site.options().number(DensitySeeder.RADIUS), thickness);
    // So many passes spread as far as the usual cone of that radius, and a little more.
    int passes = (int) Math.round(radius * radius / (site.problem().dimension() == 2 ? 2.7 : 3.3));
    filter = new DensityFilter(mesh, site.mirrors(), passes);
    step = new OptimalityCriteriaUpdate(mesh, usesProjection);
    isKept = new boolean[mesh.size()];
    IntStream.range(0, isKept.length).forEach(e -> isKept[e] = resolution.kept().get(mesh.cell(e)));

    startsSolid = resolution.startsSolid();
    onlyWeighs = cases.problems().stream().allMatch(Densities::hasOnlyItsWeight);
    variables = mesh.gathered(start);
  }

  private static boolean hasOnlyItsWeight(Problem problem) {
    return problem.loads().isEmpty() && problem.restraints().stream().noneMatch(Restraint::moves);
  }

  /** By cell, with kept material solid. */
  private double[] withKept(double[] byElement) {
    return mesh.scattered(mesh.byElement(e -> isKept[e] ? 1 : byElement[e]));
  }

  VoxelCases cases() {
    return cases;
  }

  /** By cell. */
  double[] rates() {
    return mesh.scattered(filtered().shares());
  }

  private Site.Filtered filtered() {
    double[] smooth = filter.apply(variables);
    if (!isMapped) {
      return new Site.Filtered(smooth, filter::pullBack);
    }
    Site.Filtered processFilter = resolution.processFilter(withKept(smooth));
    return new Site.Filtered(
        mesh.byElement(e -> isKept[e] ? smooth[e] : processFilter.shares()[mesh.cell(e)]),
        slopes -> {
          double[] pulled = processFilter.pullBack().apply(mesh.scattered(slopes));
          return filter.pullBack(mesh.byElement(e -> isKept[e] ? 0 : pulled[mesh.cell(e)]));
        });
  }

  /** The compliance of the uneroded design, with stiffness linear in density. */
  double compliance() {
    return Vectors.dot(
        site.cases().stream().mapToDouble(Site.Case::weight).toArray(), solve(nominal()));
  }

  /** Has the limits read on the design itself. */
  void calibrate(ObjectiveWeights priorities) {
    SimpInterpolation material = nominal();
    priorities.calibrate(material, solve(material));
  }

  private SimpInterpolation nominal() {
    double[] smooth = filtered().shares();
    HeavisideProjection nominal = new HeavisideProjection(new Continuation(1).sharpness(), 0.5);
    return new SimpInterpolation(
        mesh, mesh.byElement(e -> isKept[e] ? 1 : nominal.of(smooth[e])), 1);
  }

  private double[] solve(SimpInterpolation nominal) {
    return cases.solve(nominal.density(), nominal.density(), Response.TOLERANCE / 2);
  }

  /**
   * The surplus is the volume that is to be left over, for what manufacturing limits add to the
   * contour.
   */
  void improve(Continuation schedule, ObjectiveWeights priorities, double surplus) {
    Site.Filtered processFilter = filtered();
    double[] smooth = processFilter.shares();
    double sharpness = startsSolid ? SOLID_START_SHARPNESS : schedule.sharpness();
    HeavisideProjection nominal = new HeavisideProjection(sharpness, 0.5);
    HeavisideProjection eroded =
        new HeavisideProjection(sharpness, 0.5 + (onlyWeighs || usesProjection ? 0 : EROSION));
    SimpInterpolation material =
        new SimpInterpolation(
            mesh, mesh.byElement(e -> isKept[e] ? 1 : eroded.of(smooth[e])), schedule.power());
    double[] compliances =
        cases.solve(
            mesh.byElement(material::stiffness),
            mesh.byElement(material::weight),
            Response.TOLERANCE);
    double[] slopes = priorities.slopes(material, compliances, schedule.isSolid());
    if (bulkPrice != null) {
      bulkPrice.follow(withKept(smooth));
      Arrays.setAll(slopes, e -> slopes[e] / bulkPrice.of(mesh.cell(e)));
    }
    UnaryOperator<double[]> pullBack = processFilter.pullBack();
    double[] costSlopes =
        pullBack.apply(mesh.byElement(e -> isKept[e] ? 0 : slopes[e] * eroded.slope(smooth[e])));
    IntToDoubleFunction swelling =
        e -> fill[e] * nominal.slope(smooth[e]) * (onlyWeighs ? material.slope(e, 0, 1) : 1);
    double[] volumeSlopes =
        pullBack.apply(mesh.byElement(e -> isKept[e] ? 0 : swelling.applyAsDouble(e)));
    double wanted =
        startsSolid
            ? schedule.paring(resolution.bodyVolume(), priorities.volume())
            : priorities.volume() - surplus;
    double[] present =
        mesh.byElement(e -> isKept[e] || onlyWeighs ? material.weight(e) : nominal.of(smooth[e]));
    boolean pools = usesProjection && !startsSolid;
    double[] shared = pools ? pooled(costSlopes, volumeSlopes) : costSlopes;
    double spare = wanted / mesh.cells().cellVolume() - Vectors.dot(fill, present);
    double move = startsSolid ? MOVE : MOVE / Math.sqrt(sharpness);
    variables = step.from(variables, shared, volumeSlopes, spare, move);
    if (usesProjection) {
      double[] processProjection = resolution.processProjection(withKept(variables));
      variables = mesh.byElement(e -> isKept[e] ? variables[e] : processProjection[mesh.cell(e)]);
    }
  }

  /**
   * The cost's slopes, shared among the cells that a manufacturing limit ties together. The
   * optimality criterion aims at √(x² r / λ), so x² r is nudged. Otherwise one cell of great worth
   * could not hold up the many that it needs.
   */
  private double[] pooled(double[] costSlopes, double[] volumeSlopes) {
    double[] squares = mesh.byElement(e -> Math.pow(Math.max(MIN_POOLED, variables[e]), 2));
    double[] worths =
        mesh.byElement(e -> volumeSlopes[e] <= 0 ? 0 : -costSlopes[e] / volumeSlopes[e]);
    double[] aims = mesh.byElement(e -> isKept[e] ? 0 : Math.max(0, worths[e]) * squares[e]);
    double largest = Double.MIN_NORMAL + Vectors.largestMagnitude(aims);
    double[] projected =
        resolution.processProjection(withKept(mesh.byElement(e -> aims[e] / largest)));
    return mesh.byElement(e -> -largest * projected[mesh.cell(e)] / squares[e] * volumeSlopes[e]);
  }

  /**
   * The same design at a resolution, without the void that is far from any material. That stays if
   * it holds pieces together. At its own resolution this design is returned, unless another would
   * be much smaller.
   */
  Densities at(Resolution other) {
    CellFields cells = other.cells();
    double[] smooth = other.adopted(resolution, rates());
    BitSet material = cells.where(cell -> smooth[cell] > VOID || other.kept().get(cell));
    double most = other == resolution ? MIN_SHRINKAGE * mesh.size() : Double.MAX_VALUE;
    if (startsSolid || material.cardinality() > most) {
      return this;
    }
    double[] distances = cells.distances(material, BAND + 1);
    BitSet band = cells.where(cell -> other.fill()[cell] > 0 && distances[cell] <= BAND);
    BitSet used = cells.components(band).size() == 1 ? band : other.body();
    if (used.cardinality() > most) {
      return this;
    }
    double[] start = other.adopted(resolution, mesh.scattered(variables));
    Densities next =
        new Densities(other, used, start, bulkPrice == null ? null : bulkPrice.at(other));
    if (other == resolution) {
      next.cases.adopt(cases);
    }
    return next;
  }
}
