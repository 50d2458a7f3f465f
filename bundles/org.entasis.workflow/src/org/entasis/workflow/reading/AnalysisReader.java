package org.entasis.workflow.reading;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entasis.analysis.adapt.AccuracyTarget;
import org.entasis.analysis.check.Plausibility;
import org.entasis.analysis.grid.GridRequest;
import org.entasis.analysis.loading.AnalysisSetup;
import org.entasis.analysis.loading.Load;
import org.entasis.analysis.loading.LoadCase;
import org.entasis.analysis.loading.Probe;
import org.entasis.analysis.loading.Support;
import org.entasis.analysis.region.Region;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.model.check.Cases;
import org.entasis.model.check.MaterialValues;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.study.AccuracySettings;
import org.entasis.model.study.BoundaryKind;
import org.entasis.model.study.GridSettings;
import org.entasis.model.study.Spin;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.value.Amount;
import org.entasis.model.value.Bounds;
import org.entasis.model.value.Point;
import org.entasis.model.yaml.UnitConverter;
import org.entasis.solver.Elasticity;
import org.jspecify.annotations.Nullable;

/** Turns a study's material, supports, loads and grid into the plain values that analysis takes. */
public final class AnalysisReader {
  private AnalysisReader() {}

  public static AnalysisSetup read(Study study) {
    MaterialValues material = MaterialValues.of(study);
    Map<Object, List<Support>> supports = new IdentityHashMap<>();
    List<Support> all = new ArrayList<>(supports(study.getSupports(), study));
    supports.put(study.getSupports(), List.copyOf(all));
    List<LoadCase> cases = new ArrayList<>();
    for (Cases.Case each : Cases.of(study)) {
      List<Support> held = supports.get(each.supports());
      if (held == null) {
        held = supports(each.supports(), study);
        all.addAll(held);
      }
      cases.add(
          new LoadCase(
              each.name(),
              each.weight(),
              held,
              each.loads().stream()
                  .map(load -> load(load, each.loads().indexOf(load), material))
                  .toList(),
              new ModelOrigin(
                  study.getCases().isEmpty() ? study : study.getCases().get(cases.size()))));
    }
    return new AnalysisSetup(
        new Elasticity(
            Elasticity.Kind.valueOf(study.getAnalysis().name()),
            material.young(),
            material.poisson()),
        material.density(),
        requireNonNullElse(study.getThickness(), 1.0),
        all,
        cases,
        study.isInertiaRelief(),
        grid(study),
        new AnalysisSetup.Output(
            Cases.modes(study),
            requireNonNullElse(study.getBuckling(), 0),
            Cases.preload(study),
            study.getProbes().stream()
                .map(
                    probe ->
                        new Probe(
                            requireNonNullElse(
                                probe.getName(), "probe " + study.getProbes().indexOf(probe)),
                            probe.getAt().toArray(),
                            new ModelOrigin(probe)))
                .toList(),
            UnitConverter.unitsOf(study)));
  }

  private static List<Support> supports(List<org.entasis.model.study.Support> given, Study study) {
    return given.stream()
        .map(support -> support(support, given.indexOf(support), StudyChecker.dimension(study)))
        .toList();
  }

  /** One that has no name is called by its position in its list. */
  public static Support support(
      org.entasis.model.study.Support support, int position, int dimension) {
    return new Support(
        requireNonNullElse(support.getName(), "support " + position),
        RegionReader.read(support.getRegion()),
        support.getFix().stream().map(held -> Support.Along.valueOf(held.name())).toList(),
        support.getDisplacement() == null
            ? new double[dimension]
            : support.getDisplacement().toArray(),
        support.isKeep());
  }

  /** One that has no name is called by its position in its case. */
  public static Load load(
      org.entasis.model.study.Load load, int position, MaterialValues material) {
    String name = requireNonNullElse(load.getName(), "load " + position);
    if (load.getRegion() == null) {
      return onBody(load, name, material);
    }
    Region region = RegionReader.read(load.getRegion());
    double[] at = load.getAt() == null ? null : load.getAt().toArray();
    if (load.getForce() != null) {
      return new Load.Force(name, region, load.getForce().toArray(), at);
    }
    if (load.getMass() != null) {
      return new Load.Mass(name, region, load.getMass(), at);
    }
    if (load.getBearing() != null) {
      return new Load.Bearing(name, region, load.getBearing().toArray());
    }
    if (load.getMoment() != null) {
      double[] moment = load.getMoment().lengths().toArray();
      return new Load.Moment(
          name, region, moment.length == 3 ? moment : new double[] {0, 0, moment[0]});
    }
    return load.getTraction() != null
        ? new Load.Traction(name, region, load.getTraction().toArray())
        : new Load.Pressure(name, region, load.getPressure());
  }

  private static Load onBody(
      org.entasis.model.study.Load load, String name, MaterialValues material) {
    Spin spin = load.getSpin();
    if (spin != null) {
      return spin.getCenter() != null
          ? new Load.Spin(name, spin.getCenter().toArray(), new double[2], spin.getRpm())
          : new Load.Spin(
              name,
              spin.getFrom().toArray(),
              Vectors.direction(spin.getFrom().toArray(), spin.getTo().toArray()),
              spin.getRpm());
    }
    if (load.getTemperature() != null) {
      return new Load.Temperature(
          name,
          load.getTemperature(),
          load.getTemperature() * requireNonNull(material.expansion()));
    }
    return load.getGravity() != null
        ? new Load.Gravity(name, load.getGravity().toArray())
        : new Load.BodyForce(name, load.getBodyForce().toArray());
  }

  public static Box box(Bounds bounds) {
    return new Box(bounds.min().toArray(), bounds.max().toArray());
  }

  private static GridRequest grid(Study study) {
    GridSettings grid = study.getGrid();
    if (grid == null) {
      return new GridRequest(
          null, null, null, null, GridRequest.DEFAULT_DEGREE, false, new ModelOrigin(study));
    }
    return new GridRequest(
        grid.getCell() == null
            ? null
            : IntStream.range(0, StudyChecker.dimension(study))
                .mapToDouble(grid.getCell()::along)
                .toArray(),
        grid.getCells() == null ? null : grid.getCells().toArray(),
        grid.getLines().isEmpty()
            ? null
            : grid.getLines().stream().map(Point::toArray).toArray(double[][]::new),
        grid.getOrigin() == null ? null : grid.getOrigin().toArray(),
        requireNonNullElse(grid.getDegree(), GridRequest.DEFAULT_DEGREE),
        grid.getBoundary() == BoundaryKind.LEVEL_SET,
        new ModelOrigin(grid));
  }

  /** With no check of the accuracy, only the largest stress is refined for. */
  public static AccuracyTarget accuracy(Study study) {
    AccuracyTarget usual = AccuracyTarget.DEFAULT;
    AccuracySettings given =
        requireNonNullElse(study.getAccuracy(), StudyFactory.eINSTANCE.createAccuracySettings());
    return new AccuracyTarget(
        study.isSetAccuracyCheck() && !study.isAccuracyCheck()
            ? Double.POSITIVE_INFINITY
            : fraction(given.getCompliance(), usual.compliance()),
        fraction(given.getStress(), usual.stress()));
  }

  private static double fraction(@Nullable Amount given, double usual) {
    return given == null ? usual : given.given(1);
  }

  public static Plausibility plausibility(Study study, AnalysisSetup setup) {
    return new Plausibility(setup, MaterialValues.of(study).yieldStress());
  }
}
