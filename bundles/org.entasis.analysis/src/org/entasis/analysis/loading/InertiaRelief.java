package org.entasis.analysis.loading;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.entasis.algebra.LeastSquares;
import org.entasis.geometry.Box;
import org.entasis.geometry.ByDimension;
import org.entasis.geometry.ConeQuadrature;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.GaussRule;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.CarriedMass;
import org.entasis.solver.Problem;
import org.entasis.solver.Resultant;
import org.entasis.solver.RigidMotion;
import org.entasis.solver.RigidMotions;
import org.entasis.solver.Solution;
import org.entasis.solver.SurfaceLoad;

/**
 * Inertia relief: finds the rigid-body acceleration of an unsupported body, with its carried
 * masses, whose inertial forces balance the loads. Masses are at unit density.
 */
public final class InertiaRelief {
  /** So many rays a side find a mean displacement to a few thousandths. */
  private static final ByDimension RAYS = new ByDimension(400, 60);

  /** Gauss points on each stretch of a ray within the body. */
  private static final int POINTS = 5;

  private final List<CarriedMass> masses;
  private final List<Lump> lumps = new ArrayList<>();

  private record Lump(double[] point, double volume) {}

  private InertiaRelief(List<CarriedMass> masses) {
    this.masses = masses;
    for (CarriedMass mass : masses) {
      double depth = mass.volume() / mass.surface().measure();
      for (int f = 0; mass.unitForces().isEmpty() && f < mass.surface().facetCount(); f++) {
        Fragment.of(mass.surface(), f)
            .integrate(2, (point, weight) -> lumps.add(new Lump(point.clone(), depth * weight)));
      }
    }
  }

  /**
   * The acceleration, among a body's free motions, whose inertia balances its loads at unit
   * density.
   */
  static RigidMotion balancing(Problem problem, List<RigidMotion> free) {
    InertiaRelief inertia = new InertiaRelief(problem.masses());
    Resultant loads = new Resultant();
    problem.loads().forEach(load -> load.forEachForce(loads::add));
    ConeQuadrature.integrate(
        problem.surface(),
        (point, weight) -> {
          inertia.lumps.add(new Lump(point, weight));
          loads.add(point, Vectors.times(weight, problem.bodyForceAt(point)));
        });
    return inertia.motionWith(loads, free);
  }

  /**
   * A solution of a body that flies free, as seen from its centre of mass. The inertia of any
   * acceleration then does no work on it, so a derivative needs no term for how the acceleration
   * changes. Any other solution is returned as it is.
   */
  public static Solution centred(Solution solution, Problem problem) {
    if (!problem.hasInertiaRelief()) {
      return solution;
    }
    InertiaRelief inertia = new InertiaRelief(problem.masses());
    inertia.addRays(problem.surface());
    return new ShiftedSolution(
        solution,
        inertia.motionWith(
            inertia.momentum(point -> solution.at(point).displacement()),
            RigidMotions.of(problem).get(0).free()));
  }

  private void addRays(Surface body) {
    int d = body.dimension();
    int rays = (int) RAYS.in(d);
    Box box = body.bounds();
    FacetTree tree = body.tree();
    double[] along = Vectors.axis(d, 0);
    GaussRule rule = GaussRule.of(POINTS);
    double area =
        IntStream.range(1, d).mapToDouble(a -> box.extent(a) / rays).reduce(1, (a, b) -> a * b);
    for (int ray = 0; ray < Math.pow(rays, d - 1); ray++) {
      double[] from = box.min().clone();
      from[0] -= box.extent(0);
      for (int a = 1; a < d; a++) {
        from[a] += ((a == 1 ? ray % rays : ray / rays) + 0.5) / rays * box.extent(a);
      }
      Set<Integer> passed = new HashSet<>();
      while (true) {
        FacetTree.Hit entry =
            tree.firstHit(
                from, along, 3 * box.extent(0), f -> body.normal(f)[0] < 0 && !passed.contains(f));
        FacetTree.Hit exit =
            entry == null
                ? null
                : tree.firstHit(
                    entry.point(), along, 2 * box.extent(0), f -> body.normal(f)[0] > 0);
        if (entry == null || exit == null) {
          break;
        }
        passed.add(entry.facet());
        for (int q = 0; q < POINTS; q++) {
          lumps.add(
              new Lump(
                  Vectors.plus(entry.point(), rule.points()[q] * exit.distance(), along),
                  area * rule.weights()[q] * exit.distance()));
        }
        from = exit.point();
      }
    }
  }

  private Resultant momentum(UnaryOperator<double[]> velocity) {
    Resultant sum = new Resultant();
    lumps.forEach(
        lump -> sum.add(lump.point, Vectors.times(lump.volume, velocity.apply(lump.point))));
    for (CarriedMass mass : masses) {
      for (SurfaceLoad unit : mass.unitForces()) {
        double[] speed = {0};
        unit.forEachForce((point, force) -> speed[0] += Vectors.dot(force, velocity.apply(point)));
        unit.forEachForce(
            (point, force) -> sum.add(point, Vectors.times(mass.volume() * speed[0], force)));
      }
    }
    return sum;
  }

  /** The blend of some motions whose momentum does the same work on each as a given one does. */
  private RigidMotion motionWith(Resultant momentum, List<RigidMotion> free) {
    Function<Resultant, double[]> works =
        each ->
            free.stream()
                .mapToDouble(
                    motion ->
                        Vectors.dot(each.force(), motion.at(new double[3]))
                            + Vectors.dot(each.moment(), motion.turn()))
                .toArray();
    RealMatrix mass =
        MatrixUtils.createRealMatrix(
            free.stream()
                .map(motion -> works.apply(momentum(motion::at)))
                .toArray(double[][]::new));
    return RigidMotion.blend(free, LeastSquares.solve(mass, works.apply(momentum)));
  }
}
