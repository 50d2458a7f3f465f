package org.entasis.analysis.solve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.grid.LevelSet;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.analysis.loading.InertiaRelief;
import org.entasis.analysis.region.Region;
import org.entasis.analysis.region.Regions;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.Mode;
import org.entasis.solver.PointLoad;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.Solution;
import org.entasis.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * A design with the solution of each load case. It caches what is derived from those, such as modes
 * and peaks. Only one thread may ask it for adjoints or modes.
 */
public final class SolvedDesign {
  private final Analyser analyser;
  private final @Nullable LevelSet levelSet;
  private boolean haveAdjointsConverged = true;
  private final Design design;
  private final Design analysed;
  private final BoundaryConditions conditions;
  private final List<SolvedCase> cases;
  private final Map<Object, Object> derived = new ConcurrentHashMap<>();
  private final Map<List<Restraint>, List<Mode>> modes = new IdentityHashMap<>();

  private final Map<SolvedCase, BucklingModes> buckling = new IdentityHashMap<>();

  private record BucklingModes(int asked, List<Mode> modes) {}

  SolvedDesign(
      Analyser analyser,
      Design design,
      Design analysed,
      BoundaryConditions conditions,
      List<SolvedCase> cases,
      @Nullable LevelSet levelSet) {
    this.analyser = analyser;
    this.design = design;
    this.analysed = analysed;
    this.conditions = conditions;
    this.cases = cases;
    this.levelSet = levelSet;
  }

  public Analyser analyser() {
    return analyser;
  }

  public Design design() {
    return design;
  }

  public BoundaryConditions conditions() {
    return conditions;
  }

  public List<SolvedCase> cases() {
    return cases;
  }

  /** The first case's. The others have the same body, grid and material. */
  public Problem problem() {
    return cases.get(0).problem();
  }

  /** Null where the exact boundary was analysed. */
  public @Nullable LevelSet levelSet() {
    return levelSet;
  }

  public Workers workers() {
    return analyser.workers();
  }

  /** The design with the facets that were analysed, which may be finer than its own. */
  public Design analysed() {
    return analysed;
  }

  public StressMargin stressMargin() {
    return analyser.stressMargin();
  }

  /** What was analysed of a region, or else the whole surface. */
  public Surface surfaceOf(@Nullable Region region) {
    return region == null
        ? problem().surface()
        : derived(
            region,
            Surface.class,
            () -> {
              Surface patch = Regions.pick(region, analysed).surface();
              return levelSet == null ? patch : levelSet.inherit(patch);
            });
  }

  /**
   * The degree of the quadrature on a facet's part in one cell. Along a slanted line it is exact
   * for a product of two fields. In 3D that would take degree 6p, which costs far more than it
   * gains, and a rough solution needs still less.
   */
  public int surfaceQuadratureDegree() {
    return problem().degree() * (problem().dimension() == 2 ? 4 : analyser.isRough() ? 1 : 2);
  }

  /** Solves a case with other loads in place of its own. */
  public Solution adjoint(SolvedCase loadCase, List<PointLoad> loads) {
    Solution adjoint = analyser.timed(session -> session.solve(loadCase.problem(), loads));
    haveAdjointsConverged &= adjoint.converged();
    return InertiaRelief.centred(adjoint, loadCase.problem());
  }

  /** See {@link Solver.Session#bucklingAdjoint}. */
  public Solution bucklingAdjoint(SolvedCase loadCase, List<Mode> shapes, double[] weights) {
    Solution adjoint =
        analyser.timed(session -> session.bucklingAdjoint(loadCase.problem(), shapes, weights));
    haveAdjointsConverged &= adjoint.converged();
    return InertiaRelief.centred(adjoint, loadCase.problem());
  }

  /** A case's lowest buckling modes. There may be fewer. */
  public List<Mode> buckling(SolvedCase loadCase, int count) {
    BucklingModes known = buckling.getOrDefault(loadCase, new BucklingModes(0, List.of()));
    if (known.asked < count) {
      known =
          new BucklingModes(
              count,
              analyser.timed(
                  session ->
                      session.buckling(loadCase.problem(), count, Double.POSITIVE_INFINITY)));
      buckling.put(loadCase, known);
    }
    return known.modes.subList(0, Math.min(count, known.modes.size()));
  }

  /** The buckling modes that the study asks for. */
  public List<Mode> buckling(SolvedCase loadCase) {
    return buckling(loadCase, conditions.setup().output().buckling());
  }

  /** A case's lowest buckling factor, if that is below a bound. Finding that it is not is quick. */
  public OptionalDouble bucklingBelow(SolvedCase loadCase, double bound) {
    return (buckling.containsKey(loadCase)
            ? buckling(loadCase, 1)
            : analyser.timed(session -> session.buckling(loadCase.problem(), 1, bound)))
        .stream().mapToDouble(Mode::eigenvalue).filter(factor -> factor < bound).min();
  }

  /**
   * How many times as soft as another compliance one is. Under a prescribed displacement both may
   * be negative, and then this is still 1 where they agree, and more where the first is softer.
   */
  public static double softness(double compliance, double other) {
    return compliance == other ? 1 : 1 + (compliance - other) / Math.abs(other);
  }

  /** The fraction by which another solution's compliance is above this one's. */
  public double softeningTo(SolvedDesign other) {
    return (other.compliance() - compliance()) / energy();
  }

  /**
   * What errors in compliance are relative to. Heat that walls hold does no work, so its energy is
   * a floor.
   */
  public double energy() {
    double heat =
        thickness()
            * design.surface().volume()
            * cases.stream()
                .mapToDouble(
                    each ->
                        each.weight()
                            * each.problem().material().thermalPressure()
                            * each.problem().material().thermalStrain())
                .sum();
    return Math.max(Double.MIN_NORMAL, Math.max(Math.abs(compliance()), heat));
  }

  public int unknowns() {
    return cases.get(0).solution().unknowns();
  }

  public int iterations() {
    return cases.get(cases.size() - 1).solution().iterations();
  }

  /** Whether every solve so far has reached its tolerance, with those for adjoints and modes. */
  public boolean converged() {
    return haveAdjointsConverged
        && cases.stream().allMatch(each -> each.solution().converged())
        && Stream.concat(
                modes.values().stream(), buckling.values().stream().map(BucklingModes::modes))
            .flatMap(List::stream)
            .allMatch(mode -> mode.shape().converged());
  }

  public double thickness() {
    return conditions.setup().thickness();
  }

  /** The weighted sum over the cases. */
  public double compliance() {
    return thickness()
        * cases.stream().mapToDouble(each -> each.weight() * each.solution().compliance()).sum();
  }

  /** The lowest modes on a case's supports, or else those under the study's preload. */
  public List<Mode> modes(SolvedCase loadCase, int count) {
    int preload = conditions.setup().output().preload();
    Problem problem = (preload < 0 ? loadCase : cases.get(preload)).problem();
    List<Mode> known = modes.getOrDefault(problem.restraints(), List.of());
    if (known.size() < count) {
      if (preload >= 0) {
        refuseBuckled(preload);
      }
      known =
          analyser.timed(
              session ->
                  preload < 0
                      ? session.modes(problem, count)
                      : session.preloadedModes(problem, count));
      modes.put(problem.restraints(), known);
    }
    return known.subList(0, Math.min(count, known.size()));
  }

  private void refuseBuckled(int preload) {
    SolvedCase stressed = cases.get(preload);
    // A screening factor is rough, so any that is near 1 is worked out in full.
    if (bucklingBelow(stressed, 2).isPresent()) {
      for (Mode mode : buckling(stressed, 1)) {
        if (mode.eigenvalue() <= 1) {
          throw conditions
              .setup()
              .cases()
              .get(preload)
              .origin()
              .fault(
                  "loads",
                  "the body buckles at "
                      + Vectors.describe(mode.eigenvalue(), 3)
                      + " times these loads, so it has no frequencies under them. Lower them, or remove 'preload'.");
        }
      }
    }
  }

  /**
   * The fraction by which a case's loads would raise each of the frequencies, which leave them out.
   */
  public double[] frequencyShifts(SolvedCase loadCase, int count) {
    List<Mode> own = modes(loadCase, count);
    double[] rises = analyser.timed(session -> session.preloadShifts(loadCase.problem(), own));
    return IntStream.range(0, rises.length)
        .mapToDouble(m -> Math.sqrt(Math.max(0, 1 + rises[m] / own.get(m).eigenvalue())) - 1)
        .toArray();
  }

  /** The vibration modes that have been found so far, each in the place of a case's solution. */
  public List<SolvedCase> knownModes() {
    Set<List<Restraint>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    return cases.stream()
        .filter(each -> seen.add(each.problem().restraints()))
        .flatMap(
            each ->
                modes.getOrDefault(each.problem().restraints(), List.of()).stream()
                    .map(each::showing))
        .toList();
  }

  /** The same for buckling modes. */
  public List<SolvedCase> knownBuckling() {
    return cases.stream()
        .flatMap(
            each ->
                buckling.getOrDefault(each, new BucklingModes(0, List.of())).modes.stream()
                    .map(each::showing))
        .toList();
  }

  /** The modes that the study asks for. */
  public List<Mode> modes(SolvedCase loadCase) {
    return modes(loadCase, conditions.setup().output().modes());
  }

  /** In cycles per unit time. */
  public double frequency(Mode mode) {
    return Math.sqrt(mode.eigenvalue() / requireNonNull(conditions.setup().density()))
        / (2 * Math.PI);
  }

  /** What some work gave for a key, which is then remembered. */
  public <T> T derived(Object key, Class<T> type, Supplier<T> work) {
    Object known = derived.get(key);
    if (known == null) {
      known = work.get();
      known = requireNonNullElse(derived.putIfAbsent(key, known), known);
    }
    return type.cast(known);
  }
}
