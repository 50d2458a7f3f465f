package org.entasis.workflow.reading;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entasis.analysis.check.Plausibility;
import org.entasis.analysis.grid.GridRequest;
import org.entasis.analysis.loading.AnalysisSetup;
import org.entasis.analysis.loading.Load;
import org.entasis.analysis.loading.LoadCase;
import org.entasis.analysis.loading.Support;
import org.entasis.analysis.region.Region;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.io.Origin;
import org.entasis.model.check.Cases;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.study.BoundaryKind;
import org.entasis.model.study.BoundaryRegion;
import org.entasis.model.study.BoxRegion;
import org.entasis.model.study.FaceRegion;
import org.entasis.model.study.FacesRegion;
import org.entasis.model.study.GridSettings;
import org.entasis.model.study.GroupRegion;
import org.entasis.model.study.Material;
import org.entasis.model.study.Study;
import org.entasis.model.value.Bounds;
import org.entasis.model.value.Point;
import org.entasis.solver.Elasticity;

/** Turns a study's material, supports, loads and grid into the plain values that analysis takes. */
public final class AnalysisReader {
  private AnalysisReader() {}

  public static AnalysisSetup read(Study study) {
    Material material = study.getMaterial();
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
              each.loads().stream().map(load -> load(load, material)).toList(),
              new ModelOrigin(
                  study.getCases().isEmpty() ? study : study.getCases().get(cases.size()))));
    }
    return new AnalysisSetup(
        new Elasticity(
            Elasticity.Kind.valueOf(study.getAnalysis().name()),
            material.getYoung(),
            material.getPoisson()),
        material.getDensity(),
        requireNonNullElse(study.getThickness(), 1.0),
        all,
        cases,
        requireNonNullElse(study.getModes(), 0),
        grid(study));
  }

  private static List<Support> supports(List<org.entasis.model.study.Support> given, Study study) {
    return given.stream()
        .map(
            support -> {
              boolean[] fixed = new boolean[StudyChecker.dimension(study)];
              support.getFix().forEach(axis -> fixed[axis.getValue()] = true);
              return new Support(region(support.getRegion()), fixed, support.isKeep());
            })
        .toList();
  }

  private static Load load(org.entasis.model.study.Load load, Material material) {
    if (load.getRegion() == null) {
      return new Load.BodyForce(
          load.getGravity() == null
              ? load.getBodyForce().toArray()
              : Vectors.times(material.getDensity(), load.getGravity().toArray()));
    }
    Region region = region(load.getRegion());
    if (load.getForce() != null) {
      return new Load.Force(region, load.getForce().toArray());
    }
    return load.getTraction() != null
        ? new Load.Traction(region, load.getTraction().toArray())
        : new Load.Pressure(region, load.getPressure());
  }

  public static Region region(org.entasis.model.study.Region region) {
    Origin origin = new ModelOrigin(region);
    if (region instanceof BoxRegion box) {
      return new Region.InBox(box(box.getBounds()), origin);
    }
    if (region instanceof FaceRegion face) {
      return new Region.SmoothFace(face.getPoint().toArray(), origin);
    }
    if (region instanceof FacesRegion faces) {
      return new Region.Faces(faces.getPoints().stream().map(Point::toArray).toList(), origin);
    }
    return region instanceof BoundaryRegion boundary
        ? new Region.OfBoundary(boundary.getName(), origin)
        : new Region.Group(((GroupRegion) region).getName(), origin);
  }

  public static Box box(Bounds bounds) {
    return new Box(bounds.min().toArray(), bounds.max().toArray());
  }

  private static GridRequest grid(Study study) {
    GridSettings grid = study.getGrid();
    if (grid == null) {
      return new GridRequest(
          null, null, null, null, GridRequest.USUAL_DEGREE, false, new ModelOrigin(study));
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
        requireNonNullElse(grid.getDegree(), GridRequest.USUAL_DEGREE),
        grid.getBoundary() == BoundaryKind.LEVEL_SET,
        new ModelOrigin(grid));
  }

  public static Plausibility plausibility(Study study, AnalysisSetup setup) {
    return new Plausibility(
        setup,
        study.isSetUnits() ? Plausibility.Units.valueOf(study.getUnits().name()) : null,
        study.getMaterial().getYield());
  }
}
