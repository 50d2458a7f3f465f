package org.entasis.workflow.internal.analysis;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.model.check.Cases;
import org.entasis.model.study.Load;
import org.entasis.model.study.Study;
import org.entasis.model.study.Support;
import org.entasis.model.yaml.StudyResource;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.RigidMotions;
import org.entasis.solver.SurfaceLoad;

/**
 * Where a study's supports and surface loads fall on a design.
 *
 * @param supported a patch for each support, which is empty if it has been cut away
 * @param loaded a patch for each load that has a region
 */
public record BoundaryConditions(Study study, List<Patch> supported, List<Patch> loaded) {
  public static BoundaryConditions of(Study study, Design design) {
    return new BoundaryConditions(
        study,
        Cases.supports(study).stream()
            .map(support -> Regions.remains(support.getRegion(), design))
            .toList(),
        surfaceLoads(study).stream().map(load -> Regions.pick(load.getRegion(), design)).toList());
  }

  public static double thickness(Study study) {
    return requireNonNullElse(study.getThickness(), 1.0);
  }

  private static List<Load> surfaceLoads(Study study) {
    return Cases.loads(study).stream().filter(load -> load.getRegion() != null).toList();
  }

  /** The patches that may neither move nor shrink. */
  public List<Patch> kept() {
    return Stream.concat(
            loaded.stream(),
            IntStream.range(0, supported.size())
                .filter(i -> Cases.supports(study).get(i).isKeep())
                .mapToObj(supported::get))
        .toList();
  }

  /** Whether all that was to be kept of other conditions is still here. */
  public boolean preserves(BoundaryConditions earlier) {
    List<Patch> now = kept();
    List<Patch> before = earlier.kept();
    return IntStream.range(0, now.size())
        .allMatch(
            i ->
                Math.abs(now.get(i).surface().measure() / before.get(i).surface().measure() - 1)
                    <= 1e-6);
  }

  /**
   * A problem for each case. Those with the same supports share their list. Throws {@link BadInput}
   * if the loads would move the body away, or do nothing.
   */
  List<Problem> problems(Surface surface, Grid grid) {
    Map<List<Support>, List<Restraint>> shared = new IdentityHashMap<>();
    List<Problem> problems = new ArrayList<>();
    for (Cases.Case each : Cases.of(study)) {
      problems.add(
          problem(
              study.getCases().isEmpty() ? study : study.getCases().get(problems.size()),
              each.loads(),
              shared.computeIfAbsent(
                  each.supports(), supports -> restraints(supports, surface.dimension())),
              surface,
              grid));
    }
    return problems;
  }

  private List<Restraint> restraints(List<Support> supports, int dimension) {
    List<Restraint> restraints = new ArrayList<>();
    for (Support support : supports) {
      boolean[] fixed = new boolean[dimension];
      support.getFix().forEach(axis -> fixed[axis.getValue()] = true);
      restraints.add(
          new Restraint(supported.get(Cases.supports(study).indexOf(support)).surface(), fixed));
    }
    restraints.removeIf(restraint -> restraint.surface().facetCount() == 0);
    return restraints;
  }

  private Problem problem(
      EObject owner, List<Load> given, List<Restraint> restraints, Surface surface, Grid grid) {
    int d = surface.dimension();
    List<SurfaceLoad> loads = new ArrayList<>();
    double[] bodyForce = new double[d];
    for (Load load : given) {
      if (load.getRegion() == null) {
        Vectors.addAt(
            bodyForce,
            0,
            1,
            load.getGravity() == null
                ? load.getBodyForce().toArray()
                : Vectors.times(study.getMaterial().getDensity(), load.getGravity().toArray()));
        continue;
      }
      Surface patch = loaded.get(surfaceLoads(study).indexOf(load)).surface();
      double[] traction =
          load.getForce() != null
              ? Vectors.times(1 / (patch.measure() * thickness(study)), load.getForce().toArray())
              : load.getTraction() != null ? load.getTraction().toArray() : new double[d];
      loads.add(new SurfaceLoad(patch, traction, requireNonNullElse(load.getPressure(), 0.0)));
    }
    if (!given.isEmpty()
        && Vectors.norm(bodyForce) == 0
        && loads.stream()
            .allMatch(load -> load.pressure() == 0 && Vectors.norm(load.traction()) == 0)) {
      throw StudyResource.fault(
          owner,
          "loads",
          "every load is zero, so the "
              + (owner == study ? "study" : "case")
              + " has no load. Give one a size.");
    }
    Elasticity.Kind kind = Elasticity.Kind.valueOf(study.getAnalysis().name());
    Problem problem =
        new Problem(
            surface,
            new Elasticity(kind, study.getMaterial().getYoung(), study.getMaterial().getPoisson()),
            restraints,
            loads,
            bodyForce,
            grid,
            Grids.degree(study));
    checkHeld(problem, owner);
    return problem;
  }

  private void checkHeld(Problem problem, EObject owner) {
    List<RigidMotions> pieces = RigidMotions.of(problem);
    for (RigidMotions piece : pieces) {
      if (!piece.driven().isEmpty()) {
        String what =
            pieces.size() == 1
                ? "the body"
                : "the separate piece around " + Vectors.describe(piece.piece().bounds().centre());
        String motions =
            piece.driven().stream()
                .map(motion -> motion.describe(problem.dimension()))
                .collect(Collectors.joining(" and "));
        throw StudyResource.fault(
            owner,
            owner != study || study.getSupports().isEmpty() ? "loads" : "supports",
            "the loads do not balance, and "
                + what
                + " is free to "
                + motions
                + ". Add a support that stops this, or balance the loads.");
      }
    }
  }
}
