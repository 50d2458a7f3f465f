package org.entasis.workflow.interactive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.entasis.analysis.region.PickCheck;
import org.entasis.analysis.region.Regions;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.geometry.Box;
import org.entasis.geometry.ByDimension;
import org.entasis.geometry.Surface;
import org.entasis.model.check.Cases;
import org.entasis.model.check.MaterialValues;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.study.Constraint;
import org.entasis.model.study.DisplacementQuantity;
import org.entasis.model.study.KeptMaterial;
import org.entasis.model.study.Load;
import org.entasis.model.study.Region;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.Study;
import org.entasis.model.study.Support;
import org.entasis.model.yaml.Containment;
import org.entasis.report.picture.ConditionSymbols;
import org.entasis.report.picture.SymbolPlaces;
import org.entasis.workflow.Workflow;
import org.entasis.workflow.reading.AnalysisReader;
import org.entasis.workflow.reading.BoundaryReader;
import org.entasis.workflow.reading.KeptMaterials;
import org.entasis.workflow.reading.RegionReader;
import org.jspecify.annotations.Nullable;

/**
 * A study's body with the overlays of its supports, loads, kept material and constraints. It is
 * immutable, and needs no solvable study.
 */
public final class Preview {
  /** The spacing of symbols on a patch, as a fraction of the diagonal, in 2D and in 3D. */
  private static final ByDimension SPACING = new ByDimension(0.04, 0.11);

  private final Study study;
  private final BodyPreview body;
  private final List<Overlay> overlays = new ArrayList<>();

  /** The kind of object that an overlay shows. */
  public enum Role {
    SUPPORT,
    LOAD,
    KEPT,
    LIMIT
  }

  /**
   * How one object of the study is drawn on the body.
   *
   * @param uriFragment identifies the object in any copy of this revision of the study
   * @param patch the surface that it covers, or null
   * @param symbol draws its symbol and returns its label's bounds. Null if it has none.
   */
  public record Overlay(
      String uriFragment,
      Role role,
      @Nullable DisplaySurface patch,
      @Nullable Function<ConditionSymbols, Box> symbol) {}

  private record RegionPatch(DisplaySurface display, SymbolPlaces places) {}

  /** Reuses an earlier body if the geometry is unchanged. */
  public Preview(Study study, Workflow workflow, @Nullable BodyPreview earlier) {
    this.study = study;
    body = BodyPreview.of(study, workflow.extensions(), earlier);
    Design design = body.design();
    if (design != null) {
      Cases.supports(study)
          .forEach(support -> BodyPreview.nullIfInvalid(() -> addOverlay(support, design)));
      Cases.loads(study).forEach(load -> BodyPreview.nullIfInvalid(() -> addOverlay(load, design)));
      for (Step step : study.getSteps()) {
        for (KeptMaterial kept : step.getKeep()) {
          add(
              kept,
              Role.KEPT,
              body.cached(
                  kept,
                  DisplaySurface.class,
                  () -> DisplaySurface.of(keptSurface(kept, design, workflow))),
              null);
        }
        for (Constraint limit :
            step instanceof ShapeStep shape ? shape.getConstraints() : List.<Constraint>of()) {
          if (limit.getQuantity() instanceof DisplacementQuantity watched) {
            Optional.ofNullable(regionPatch(watched.getRegion(), design))
                .ifPresent(patch -> add(limit, Role.LIMIT, patch.display, null));
          }
        }
      }
    }
  }

  private boolean add(
      EObject object,
      Role role,
      @Nullable DisplaySurface patch,
      @Nullable Function<ConditionSymbols, Box> symbol) {
    return overlays.add(
        new Overlay(object.eResource().getURIFragment(object), role, patch, symbol));
  }

  private @Nullable RegionPatch regionPatch(Region region, Design design) {
    return body.cached(
        region,
        RegionPatch.class,
        () -> {
          StudyChecker.checkElement(region);
          org.entasis.analysis.region.Region picked = RegionReader.read(region);
          // A stale pick throws here, so that the wrong face is not highlighted.
          new PickCheck(design).check(picked);
          Surface patch = Regions.pick(picked, design).surface();
          return new RegionPatch(
              DisplaySurface.of(patch),
              SymbolPlaces.on(
                  patch,
                  SPACING.in(design.dimension()) * body.displaySurface().bounds().diagonal()));
        });
  }

  private boolean addOverlay(Support given, Design design) {
    StudyChecker.checkElement(given);
    org.entasis.analysis.loading.Support support =
        AnalysisReader.support(given, Containment.indexOf(given), design.dimension());
    RegionPatch patch = regionPatch(given.getRegion(), design);
    return patch != null
        && add(given, Role.SUPPORT, patch.display, symbols -> symbols.draw(support, patch.places));
  }

  private boolean addOverlay(Load given, Design design) {
    StudyChecker.checkElement(given);
    org.entasis.analysis.loading.Load load =
        AnalysisReader.load(given, Containment.indexOf(given), MaterialValues.of(study));
    String caseName =
        study.getCases().size() > 1
            ? Cases.of(study).get(Containment.indexOf(given.eContainer())).name()
            : "";
    if (given.getRegion() == null) {
      return add(given, Role.LOAD, null, symbols -> symbols.draw(load, caseName, null));
    }
    RegionPatch patch = regionPatch(given.getRegion(), design);
    return patch != null
        && add(
            given, Role.LOAD, patch.display, symbols -> symbols.draw(load, caseName, patch.places));
  }

  /** The body's material that an entry keeps. */
  private static Surface keptSurface(KeptMaterial entry, Design design, Workflow workflow) {
    StudyChecker.checkElement(entry);
    if (entry.getAround() != null) {
      new PickCheck(design).check(RegionReader.read(entry.getAround().getRegion()));
    }
    Shape solid =
        entry.getAround() != null
            ? KeptMaterials.around(entry, design, workflow.workers())
            : BoundaryReader.read(entry, workflow.extensions(), note -> {});
    return solid.within(design.surface()).surface();
  }

  /** The model that this was made from. Nobody may change it. */
  public Study study() {
    return study;
  }

  public BodyPreview body() {
    return body;
  }

  public List<Overlay> overlays() {
    return Collections.unmodifiableList(overlays);
  }
}
