package org.entasis.analysis.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.grid.GridLattice;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Grid;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.geometry.Vectors;
import org.entasis.solver.CarriedMass;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Mode;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.RigidMotions;
import org.entasis.solver.Solver;
import org.entasis.solver.SurfaceLoad;

/**
 * Checks a plane-stress body for buckling and vibration out of its plane, which 2D analysis cannot
 * see. It extrudes the outline by the thickness, and solves that plate in 3D on a coarse grid.
 */
public final class OutOfPlane {
  /**
   * About so many cells are put in the outline. They give a factor or a frequency to a few percent.
   */
  private static final double CELLS = 400;

  private final SolvedDesign solved;
  private final double thickness;
  private final Surface plate;
  private final RefinedGrid cells;
  private final Solver.Session session;
  private final Map<List<Restraint>, List<Restraint>> supports = new IdentityHashMap<>();

  /**
   * @param sessions opens a solver that can take a job of a size, with modes and buckling
   */
  public OutOfPlane(SolvedDesign solved, Function<Solver.Size, Solver.Session> sessions) {
    this.solved = solved;
    thickness = solved.thickness();
    Surface outline = solved.design().surface();
    plate = outline.extruded(thickness);
    double cell =
        Math.max(solved.problem().grid().typicalWidth(), Math.sqrt(outline.volume() / CELLS));
    double[][] lines =
        GridLattice.even(outline.bounds().min(), cell).cover(outline.bounds(), 0).lines();
    Grid grid = new Grid(new double[][] {lines[0], lines[1], {0, thickness}});
    cells = new RefinedGrid(grid);
    session =
        sessions.apply(
            new Solver.Size(
                new double[] {grid.cells(0), grid.cells(1), 1},
                2,
                outline.volume() / (cell * cell),
                outline.measure() / cell));
  }

  /**
   * Whether a plate is so thick or so lightly loaded that not even a cantilever of its length would
   * buckle.
   */
  public static boolean isStocky(SolvedDesign solved, double stress) {
    double slenderness = solved.design().surface().bounds().diagonal() / solved.thickness();
    return stress
        < Math.PI
            * Math.PI
            * solved.problem().material().young()
            / (48 * slenderness * slenderness);
  }

  /**
   * The lowest factor on any case's loads, if it is below a bound and its shape leaves the plane.
   */
  public OptionalDouble buckling(double bound) {
    return solved.cases().stream()
        .map(each -> extruded(each.problem()))
        .filter(problem -> RigidMotions.objectionToBuckling(problem).isEmpty())
        .flatMap(problem -> session.buckling(problem, 1, Double.POSITIVE_INFINITY).stream())
        .filter(mode -> mode.eigenvalue() < bound && leavesPlane(mode))
        .mapToDouble(Mode::eigenvalue)
        .min();
  }

  /** The lowest frequency on any case's supports, if its shape leaves the plane. */
  public OptionalDouble frequency() {
    Set<List<Restraint>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    int preload = solved.conditions().setup().output().preload();
    return (preload < 0 ? solved.cases() : List.of(solved.cases().get(preload)))
        .stream()
            .map(SolvedCase::problem)
            .filter(problem -> seen.add(problem.restraints()))
            .map(this::extruded)
            .flatMap(
                problem ->
                    (preload < 0 || !session.buckling(problem, 1, 1).isEmpty()
                            ? session.modes(problem, 1)
                            : session.preloadedModes(problem, 1))
                        .stream())
            .filter(this::leavesPlane)
            .mapToDouble(solved::frequency)
            .min();
  }

  private boolean leavesPlane(Mode mode) {
    double across = 0;
    for (int f = 0; f < plate.facetCount(); f++) {
      double[] moved = mode.shape().at(plate.centroid(f)).displacement();
      across += plate.measure(f) * (2 * moved[2] * moved[2] - Vectors.dot(moved, moved));
    }
    return across > 0;
  }

  private Problem extruded(Problem plane) {
    double[] slope = new double[9];
    IntStream.range(0, 4).forEach(i -> slope[i / 2 * 3 + i % 2] = plane.bodyForceSlope()[i]);
    Elasticity material = plane.material();
    return new Problem(
        plate,
        new Elasticity(Elasticity.Kind.SOLID, material.young(), material.poisson())
            .heated(material.thermalStrain()),
        supports.computeIfAbsent(plane.restraints(), this::extruded),
        plane.loads().stream().map(this::extruded).toList(),
        raised(plane.bodyForce()),
        cells,
        2,
        slope,
        plane.masses().stream()
            .map(
                mass -> new CarriedMass(wall(mass.surface()), thickness * mass.volume(), List.of()))
            .toList(),
        plane.hasInertiaRelief());
  }

  private SurfaceLoad extruded(SurfaceLoad load) {
    UnaryOperator<double[]> varying = load.varying();
    return new SurfaceLoad(
        wall(load.surface()),
        raised(load.traction()),
        load.pressure(),
        varying == null ? null : point -> raised(varying.apply(Arrays.copyOf(point, 2))));
  }

  /**
   * Clamps and pins are taken to hold the plate sideways. A roller may be a plane of symmetry, and
   * does only if nothing else would.
   */
  private List<Restraint> extruded(List<Restraint> restraints) {
    Predicate<Restraint> grips =
        each -> each.directions() != null || each.fixed()[0] && each.fixed()[1];
    List<Restraint> solid = new ArrayList<>();
    for (Restraint each : restraints) {
      boolean holdsSideways = grips.test(each) || restraints.stream().noneMatch(grips);
      solid.add(
          each.directions() == null
              ? new Restraint(
                  wall(each.surface()),
                  new boolean[] {each.fixed()[0], each.fixed()[1], holdsSideways},
                  null,
                  raised(each.displacement()))
              : new Restraint(
                  wall(each.surface()),
                  new boolean[3],
                  point ->
                      Stream.concat(
                              each.heldAt(Arrays.copyOf(point, 2)).stream().map(OutOfPlane::raised),
                              Stream.of(Vectors.axis(3, 2)))
                          .toList(),
                  new double[3]));
    }
    return solid;
  }

  private static double[] raised(double[] vector) {
    return Arrays.copyOf(vector, 3);
  }

  private Surface wall(Surface patch) {
    SurfaceBuilder wall = new SurfaceBuilder(3);
    for (int f = 0; f < patch.facetCount(); f++) {
      double[] from = patch.corner(f, 0);
      double[] to = patch.corner(f, 1);
      new Fragment(
              3,
              new double[] {
                from[0], from[1], 0, to[0], to[1], 0, to[0], to[1], thickness, from[0], from[1],
                thickness
              })
          .addTo(wall);
    }
    return wall.build();
  }
}
