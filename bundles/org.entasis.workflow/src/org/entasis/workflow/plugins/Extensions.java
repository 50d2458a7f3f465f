package org.entasis.workflow.plugins;

import java.util.Comparator;
import java.util.List;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.entasis.criterion.Criterion;
import org.entasis.criterion.LocalCriterion;
import org.entasis.formats.Format;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.entasis.io.Spelling;
import org.entasis.model.study.HolesStep;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.TopologyStep;
import org.entasis.optimiser.Optimiser;
import org.entasis.seeder.Seeder;
import org.entasis.solver.Solver;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.Topology;
import org.jspecify.annotations.Nullable;

/** All our extension points. */
public record Extensions(
    ExtensionPoint<Scheme> schemes,
    ExtensionPoint<Solver> solvers,
    ExtensionPoint<Optimiser> optimisers,
    ExtensionPoint<Seeder> seeders,
    ExtensionPoint<Format> formats,
    ExtensionPoint<Criterion> criteria,
    ExtensionPoint<LocalCriterion> localCriteria) {
  private static final String CRITERIA = "org.entasis.criterion.criteria";
  private static final String LOCAL = "local-criterion";

  public static Extensions in(IExtensionRegistry registry) {
    return new Extensions(
        new ExtensionPoint<>(registry, "org.entasis.subdivision.schemes", Scheme.class),
        new ExtensionPoint<>(registry, "org.entasis.solver.solvers", Solver.class),
        new ExtensionPoint<>(registry, "org.entasis.optimiser.optimisers", Optimiser.class),
        new ExtensionPoint<>(registry, "org.entasis.seeder.seeders", Seeder.class),
        new ExtensionPoint<>(registry, "org.entasis.formats.formats", Format.class),
        new ExtensionPoint<>(registry, CRITERIA, Criterion.class, name -> !name.equals(LOCAL)),
        new ExtensionPoint<>(registry, CRITERIA, LocalCriterion.class, LOCAL::equals));
  }

  public List<ExtensionPoint<?>> all() {
    return List.of(schemes, solvers, optimisers, seeders, formats, criteria, localCriteria);
  }

  /** The id of the optimiser that a step names, or else of the one of highest rank. */
  public String optimiserOf(ShapeStep step) {
    return chosen(step.getOptimiser(), optimisers.ranked());
  }

  /** The id of the seeder that a step names, or else of the highest that suits its kind. */
  public String seederOf(HolesStep step) {
    String kind = step instanceof TopologyStep ? "topology" : "holes";
    return chosen(
        step.getSeeder(),
        seeders.ranked().stream()
            .sorted(
                Comparator.comparing(id -> !kind.equals(seeders.element(id).getAttribute("step"))))
            .toList());
  }

  private static String chosen(@Nullable String given, List<String> candidates) {
    return given != null ? given : candidates.stream().findFirst().orElse("default");
  }

  /** The scheme with an id, or else the usual one for the dimension, if it can subdivide a mesh. */
  public Scheme schemeFor(Topology topology, @Nullable String id, Place place) {
    String chosen = id != null ? id : usualSchemeId(topology.dimension());
    Scheme scheme = schemes.get(chosen, place);
    scheme
        .objection(topology)
        .ifPresent(
            reason -> {
              throw new BadInput(
                  place,
                  "the scheme "
                      + Spelling.quote(chosen)
                      + " cannot be used here: "
                      + reason
                      + ". Change the scheme or the mesh.");
            });
    return scheme;
  }

  /** The scheme of the cages that we fit. */
  public Scheme usualScheme(int dimension, Place place) {
    return schemes.get(usualSchemeId(dimension), place);
  }

  private static String usualSchemeId(int dimension) {
    return dimension == 2 ? "cubic-bspline" : "catmull-clark";
  }
}
