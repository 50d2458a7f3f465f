package org.entasis.workflow.internal.analysis;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.model.io.BadInput;
import org.entasis.model.study.Load;
import org.entasis.model.study.Study;
import org.entasis.model.study.Support;
import org.entasis.model.yaml.StudyResource;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.RigidMotions;
import org.entasis.solver.SurfaceLoad;
import org.entasis.workflow.internal.shapes.Design;

/**
 * Where a study's supports and surface loads fall on a design.
 *
 * @param supported a patch for each support, which is empty if it has been cut away
 * @param loaded a patch for each load that has a region
 */
public record Conditions(Study study, List<Patch> supported, List<Patch> loaded) {
  public static Conditions of(Study study, Design design) {
    return new Conditions(
        study,
        study.getSupports().stream()
            .map(support -> Regions.remains(support.getRegion(), design))
            .toList(),
        surfaceLoads(study).stream().map(load -> Regions.pick(load.getRegion(), design)).toList());
  }

  public static double thickness(Study study) {
    return requireNonNullElse(study.getThickness(), 1.0);
  }

  private static List<Load> surfaceLoads(Study study) {
    return study.getLoads().stream().filter(load -> load.getRegion() != null).toList();
  }

  /** The patches that may neither move nor shrink. */
  public List<Patch> kept() {
    return Stream.concat(
            loaded.stream(),
            IntStream.range(0, supported.size())
                .filter(i -> study.getSupports().get(i).isKeep())
                .mapToObj(supported::get))
        .toList();
  }

  /** Whether all that was to be kept of other conditions is still here. */
  public boolean preserves(Conditions earlier) {
    List<Patch> now = kept();
    List<Patch> before = earlier.kept();
    return IntStream.range(0, now.size())
        .allMatch(
            i ->
                Math.abs(now.get(i).surface().measure() / before.get(i).surface().measure() - 1)
                    <= 1e-6);
  }

  /** Throws {@link BadInput} if the loads would move the body away, or do nothing. */
  Problem problem(Surface surface, Grid grid) {
    int d = surface.dimension();
    List<Restraint> restraints = new ArrayList<>();
    for (Support support : study.getSupports()) {
      boolean[] fixed = new boolean[d];
      support.getFix().forEach(axis -> fixed[axis.getValue()] = true);
      restraints.add(new Restraint(supported.get(restraints.size()).surface(), fixed));
    }
    restraints.removeIf(restraint -> restraint.surface().facetCount() == 0);
    List<SurfaceLoad> loads = new ArrayList<>();
    double[] bodyForce = new double[d];
    for (Load load : study.getLoads()) {
      if (load.getBodyForce() != null) {
        Vectors.addAt(bodyForce, 0, 1, load.getBodyForce().toArray());
        continue;
      }
      Surface patch = loaded.get(loads.size()).surface();
      double[] traction =
          load.getForce() != null
              ? Vectors.times(1 / (patch.measure() * thickness(study)), load.getForce().toArray())
              : load.getTraction() != null ? load.getTraction().toArray() : new double[d];
      loads.add(new SurfaceLoad(patch, traction, requireNonNullElse(load.getPressure(), 0.0)));
    }
    if (Vectors.norm(bodyForce) == 0
        && loads.stream()
            .allMatch(load -> load.pressure() == 0 && Vectors.norm(load.traction()) == 0)) {
      throw StudyResource.fault(
          study, "loads", "every load is zero, so the study has no load. Give one a size.");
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
    checkHeld(problem);
    return problem;
  }

  private void checkHeld(Problem problem) {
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
            study,
            study.getSupports().isEmpty() ? "loads" : "supports",
            "the loads do not balance, and "
                + what
                + " is free to "
                + motions
                + ". Add a support that stops this, or balance the loads.");
      }
    }
  }
}
