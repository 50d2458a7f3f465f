package org.entasis.analysis.adapt;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.peak.FacetBends;
import org.entasis.analysis.peak.SingularEdges;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Box;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.IndexSet;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.CarriedMass;
import org.entasis.solver.Deformation;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.Solution;
import org.entasis.solver.SurfaceLoad;
import org.jspecify.annotations.Nullable;

/**
 * The residual error indicators of a solution. Smooth B-splines have no jumps in stress between
 * cells, and an elastic field is smoother inside a body than on its surface. So only the boundary
 * terms are taken: the traction σn − t, and on supports the displacement that is left.
 */
final class BoundaryResiduals {
  private static final int FACETS_PER_TASK = 128;

  /** As a fraction of the body's diagonal: a point this near lies on a support or a load. */
  private static final double ON_PATCH = 1e-7;

  /**
   * In shear moduli per cell: about Nitsche's penalty, which turns a displacement into a traction.
   */
  private static final double SUPPORT_STIFFNESS = 20;

  /**
   * Per radian that facets turn: by how much their corners raise the stress on cells of their size.
   */
  private static final double RIPPLE = 0.35;

  private final Problem problem;
  private final Solution solution;
  private final Surface surface;
  private final @Nullable FacetBends bends;
  private final @Nullable SingularEdges singular;
  private final double onPatch;
  private final double stripWidth;

  private final Map<Surface, Box> bounds = new IdentityHashMap<>();

  private record Leaf(int level, long key) {}

  private BoundaryResiduals(
      SolvedDesign solved, SolvedCase loadCase, @Nullable SingularEdges singular) {
    this.singular = singular;
    problem = loadCase.problem();
    solution = loadCase.solution();
    surface = problem.surface();
    bends = solved.levelSet() == null ? FacetBends.of(solved) : null;
    onPatch = surface.bounds().tolerance(ON_PATCH);
    stripWidth = Restraint.edgeWidth(surface);
    Stream.of(
            problem.restraints().stream().map(Restraint::surface),
            problem.loads().stream().map(SurfaceLoad::surface),
            problem.masses().stream().map(CarriedMass::surface))
        .flatMap(patches -> patches)
        .forEach(patch -> bounds.put(patch, patch.bounds()));
  }

  /** Those of a load case. */
  static List<LeafResidual> of(SolvedDesign solved, SolvedCase loadCase) {
    return List.of(
        solved.derived(
            List.of(BoundaryResiduals.class, solved.cases().indexOf(loadCase)),
            LeafResidual[].class,
            () ->
                new BoundaryResiduals(solved, loadCase, SingularEdges.of(solved, loadCase))
                    .all(solved.workers())));
  }

  /** Those of a mode shape, in which no stress counts. */
  static List<LeafResidual> ofMode(SolvedDesign solved, SolvedCase shape) {
    return List.of(new BoundaryResiduals(solved, shape, null).all(solved.workers()));
  }

  private LeafResidual[] all(Workers workers) {
    Map<Leaf, LeafResidual> leaves = new LinkedHashMap<>();
    int count = surface.facetCount();
    int chunk = Scalars.clamp(count / 64, 1, FACETS_PER_TASK);
    workers
        .map(
            (count + chunk - 1) / chunk,
            task -> {
              Map<Leaf, LeafResidual> own = new LinkedHashMap<>();
              IntStream.range(task * chunk, Math.min(count, (task + 1) * chunk))
                  .forEach(facet -> addFacet(facet, own));
              return own;
            })
        .forEach(own -> own.forEach((leaf, part) -> leaves.merge(leaf, part, LeafResidual::plus)));
    return leaves.values().toArray(LeafResidual[]::new);
  }

  private void addFacet(int facet, Map<Leaf, LeafResidual> leaves) {
    Box near =
        Box.around(Fragment.of(surface, facet).corners(), surface.dimension()).grown(onPatch);
    Predicate<Surface> isNear = patch -> requireNonNull(bounds.get(patch)).meets(near);
    Conditions conditions =
        new Conditions(
            problem.restraints().stream().filter(each -> isNear.test(each.surface())).toList(),
            problem.loads().stream().filter(each -> isNear.test(each.surface())).toList(),
            singular != null
                ? List.of()
                : problem.masses().stream().map(CarriedMass::surface).filter(isNear).toList());
    boolean isFacetClear = singular == null || singular.isClear(near.centre(), near.diagonal() / 2);
    problem
        .cells()
        .cut(
            surface,
            facet,
            (level, cell, fragment) -> {
              double width = problem.cells().grid(level).width(cell);
              boolean isClear =
                  isFacetClear
                      || singular != null && singular.isClear(fragment.middle(), 2 * width);
              Leaf leaf = new Leaf(level, IndexSet.key(cell[0], cell[1], cell[2]));
              Fragment.PointSink sink =
                  (point, weight) ->
                      leaves.merge(
                          leaf,
                          at(point.clone(), weight, facet, level, width, isClear, conditions),
                          LeafResidual::plus);
              double share = fragment.measure() / Math.pow(width, surface.dimension() - 1);
              // A whole cell needs three points a side, since the residual vanishes at its two
              // Gauss points.
              if (share > 0.1) {
                fragment.integrate(share > 0.5 ? 4 : 2, sink);
              } else if (share > 1e-6) {
                sink.accept(fragment.middle(), fragment.measure());
              }
            });
  }

  /** What may act on one facet. The inertia of a carried mass is a load that is not known here. */
  private record Conditions(
      List<Restraint> restraints, List<SurfaceLoad> loads, List<Surface> masses) {}

  private LeafResidual at(
      double[] point,
      double weight,
      int facet,
      int level,
      double width,
      boolean isClear,
      Conditions conditions) {
    Elasticity material = problem.material();
    Deformation state = solution.at(point);
    double[] normal = surface.normal(facet);
    double[] residual = residual(point, normal, state, width, conditions);
    double stress = material.vonMises(state.gradient());
    double across = Vectors.dot(residual, normal);
    // Each facet leans from the smooth surface, and so cuts through its stress.
    double lean = bends == null || width < bends.width(facet) ? 0 : bends.turn(facet) / 2 * stress;
    double along = Math.max(0, Vectors.norm(Vectors.perpendicularPart(residual, normal)) - lean);
    double axialModulus = material.lambda() + 2 * material.mu();
    boolean counts = singular != null && (isClear || singular.fade(point) == 1);
    // An error in pressure alone changes no von Mises stress, so only its strain is counted.
    double deviatoric = Math.hypot(along, across * Math.min(1, 3.5 * material.mu() / axialModulus));
    double ripple =
        bends == null
            ? 0
            : RIPPLE * bends.turn(facet) * stress * Math.min(1, bends.width(facet) / width);
    return new LeafResidual(
        level,
        width,
        point,
        weight * width * (across * across / axialModulus + along * along / material.mu()),
        counts ? new LeafResidual.Point(point, stress, facet) : null,
        counts ? Math.hypot(deviatoric, ripple) : 0,
        counts && bends != null ? bends.radius(facet) : Double.POSITIVE_INFINITY);
  }

  private double[] residual(
      double[] point, double[] normal, Deformation state, double width, Conditions conditions) {
    int d = point.length;
    double[] stress = problem.material().totalStress(state.gradient());
    double[] residual = new double[d];
    for (int i = 0; i < stress.length; i++) {
      residual[i / d] += stress[i] * normal[i % d];
    }
    boolean isOnPatch = false;
    for (SurfaceLoad load : conditions.loads) {
      if (isOn(load.surface(), point)) {
        Vectors.addAt(residual, 0, -1, load.at(point, normal));
        isOnPatch = true;
      }
    }
    for (Restraint restraint : conditions.restraints) {
      if (isOn(restraint.surface(), point)) {
        double[] left = Vectors.minus(state.displacement(), restraint.displacement());
        Vectors.addAt(
            residual,
            0,
            1,
            restraint.heldPart(
                point,
                Vectors.plus(
                    Vectors.times(-1, residual),
                    SUPPORT_STIFFNESS * problem.material().mu() / width,
                    left)));
        isOnPatch = true;
      }
    }
    // A point that happens to fall on the narrow strip of an edge stands for far more surface.
    boolean isOnStrip =
        isOnPatch
            && width > 4 * stripWidth
            && singular != null
            && singular.edgeWithin(stripWidth, point) != null;
    return isOnStrip || conditions.masses.stream().anyMatch(patch -> isOn(patch, point))
        ? new double[d]
        : residual;
  }

  private boolean isOn(Surface patch, double[] point) {
    return patch.tree().nearestWithin(point, onPatch) != null;
  }
}
