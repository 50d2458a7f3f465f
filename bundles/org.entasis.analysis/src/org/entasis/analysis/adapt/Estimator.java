package org.entasis.analysis.adapt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.entasis.analysis.loading.Probe;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.jspecify.annotations.Nullable;

/** The errors of one solved design, and the refinement that would lower them. */
final class Estimator {
  /** What the facets of a curved surface change in an energy, which no cells show. */
  private static final double FACETING = 1e-3;

  /** The same for a stress, with what reading it at a few points leaves. */
  private static final double LEAST_STRESS_ERROR = 0.018;

  /** Of the target for stress, the share that marking allows each leaf, so that few steps do. */
  private static final double MARKING_SHARE = 0.6;

  private final SolvedDesign solved;
  private final EnergyError compliance;
  private final List<EnergyError> vibrations = new ArrayList<>();
  private final List<EnergyError> bucklings = new ArrayList<>();
  private final List<PeakError> peaks;

  /** The earlier one is of the same design on the refinement before, or null. */
  Estimator(SolvedDesign solved, @Nullable Estimator earlier) {
    this.solved = solved;
    List<LeafResidual> leaves = new ArrayList<>();
    for (SolvedCase each : solved.cases()) {
      double weight = each.weight() * solved.thickness();
      BoundaryResiduals.of(solved, each)
          .forEach(
              leaf ->
                  leaves.add(
                      new LeafResidual(
                          leaf.level(),
                          leaf.width(),
                          leaf.middle(),
                          weight * leaf.energy(),
                          null,
                          0,
                          0)));
    }
    compliance =
        EnergyError.of(
            leaves,
            solved.compliance(),
            solved.energy(),
            earlier == null ? null : earlier.compliance);
    addModes(
        solved.knownModes(), true, earlier == null ? List.of() : earlier.vibrations, vibrations);
    addModes(
        solved.knownBuckling(), false, earlier == null ? List.of() : earlier.bucklings, bucklings);
    peaks = solved.cases().stream().map(each -> new PeakError(solved, each)).toList();
  }

  /** A vibration mode has its eigenvalue as its energy, and a buckling mode has 1. */
  private void addModes(
      List<SolvedCase> shapes,
      boolean isVibration,
      List<EnergyError> earlier,
      List<EnergyError> errors) {
    for (SolvedCase shape : shapes) {
      double eigenvalue = shape.solution().compliance();
      double factor = isVibration ? 1 : eigenvalue;
      List<LeafResidual> leaves =
          BoundaryResiduals.ofMode(solved, shape).stream()
              .map(
                  leaf ->
                      new LeafResidual(
                          leaf.level(),
                          leaf.width(),
                          leaf.middle(),
                          factor * leaf.energy(),
                          null,
                          0,
                          0))
              .toList();
      errors.add(
          EnergyError.of(
              leaves,
              eigenvalue,
              eigenvalue,
              errors.size() < earlier.size() ? earlier.get(errors.size()) : null));
    }
  }

  SolvedDesign solved() {
    return solved;
  }

  private static double localError(List<PeakError> cases) {
    double peak = cases.stream().mapToDouble(PeakError::peak).max().orElseThrow();
    double most = cases.stream().mapToDouble(PeakError::most).max().orElseThrow();
    return peak == 0
        ? 0
        : Math.hypot(LEAST_STRESS_ERROR, Math.max(most / peak - 1, 1 - least(cases) / peak));
  }

  private static double least(List<PeakError> cases) {
    return cases.stream().mapToDouble(PeakError::least).max().orElseThrow();
  }

  private static double worst(List<EnergyError> errors) {
    return errors.stream().mapToDouble(each -> Math.max(FACETING, each.error())).max().orElse(0);
  }

  /** An error in stiffness shifts the load between members, and so adds to that of the stress. */
  ErrorEstimate estimate() {
    double stiffness = worst(List.of(compliance));
    PeakError highest = Collections.max(peaks, Comparator.comparingDouble(PeakError::peak));
    return new ErrorEstimate(
        stiffness,
        highest.peak() == 0 ? 0 : Math.hypot(localError(peaks), stiffness),
        worst(vibrations) / 2,
        worst(bucklings),
        highest.isInCrease());
  }

  /** Empty if the target is met, or if nothing finer would help. The most urgent come first. */
  List<Request> requests(AccuracyTarget target, boolean forEachCase) {
    List<Request> requests = new ArrayList<>(compliance.requests(target.compliance()));
    vibrations.forEach(mode -> requests.addAll(mode.requests(2 * target.compliance())));
    bucklings.forEach(mode -> requests.addAll(mode.requests(target.compliance())));
    // What the stiffness leaves of the target is for the error at the peak itself.
    double share = Math.min(compliance.error() / target.stress(), Math.sqrt(0.5));
    double tolerance =
        Math.max(1.1 * LEAST_STRESS_ERROR, target.stress() * Math.sqrt(1 - share * share));
    for (List<PeakError> rivals :
        forEachCase ? peaks.stream().map(List::of).toList() : List.of(peaks)) {
      if (localError(rivals) > tolerance) {
        double level =
            Math.max(
                least(rivals),
                0.5 * rivals.stream().mapToDouble(PeakError::peak).max().orElseThrow());
        rivals.forEach(
            each ->
                requests.addAll(
                    each.requests(
                        level * (1 + MARKING_SHARE * tolerance), MARKING_SHARE * tolerance)));
      }
    }
    for (Probe probe :
        forEachCase && Double.isFinite(target.compliance())
            ? solved.conditions().setup().output().probes()
            : List.<Probe>of()) {
      peaks.forEach(each -> requests.addAll(each.requestsAt(probe.at(), target.compliance())));
    }
    requests.sort(Comparator.comparingDouble(each -> -each.urgency()));

    return requests;
  }
}
