package org.entasis.interactive;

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

/** A study's body, and what is drawn on it, whether or not it can be solved. It never changes. */
public final class Preview {
  /** In 2D and 3D, as a share of the diagonal: between the symbols on one patch. */
  private static final double[] SPACING = {0.04, 0.11};

  private final Study study;
  private final BodyPreview body;
  private final List<Mark> marks = new ArrayList<>();

  /** What a mark stands for. */
  public enum Role {
    SUPPORT,
    LOAD,
    KEPT,
    LIMIT
  }

  /**
   * Something of the study that has a place on the body.
   *
   * @param fragment names its object in any model of this revision of the study
   * @param paint the surface that it covers, or null
   * @param symbol draws it, and returns the box around its name. It is null if only the paint
   *     shows.
   */
  public record Mark(
      String fragment,
      Role role,
      @Nullable Skin paint,
      @Nullable Function<ConditionSymbols, Box> symbol) {}

  private record Painted(Skin skin, SymbolPlaces places) {}

  /** The body of an earlier preview serves again if it can. */
  public Preview(Study study, Workflow workflow, @Nullable BodyPreview earlier) {
    this.study = study;
    body = BodyPreview.of(study, workflow.extensions(), earlier);
    Design design = body.design();
    if (design != null) {
      Cases.supports(study).forEach(support -> BodyPreview.attempt(() -> mark(support, design)));
      Cases.loads(study).forEach(load -> BodyPreview.attempt(() -> mark(load, design)));
      for (Step step : study.getSteps()) {
        for (KeptMaterial kept : step.getKeep()) {
          add(
              kept,
              Role.KEPT,
              body.about(kept, Skin.class, () -> Skin.of(kept(kept, design, workflow))),
              null);
        }
        for (Constraint limit :
            step instanceof ShapeStep shape ? shape.getConstraints() : List.<Constraint>of()) {
          if (limit.getQuantity() instanceof DisplacementQuantity watched) {
            Optional.ofNullable(painted(watched.getRegion(), design))
                .ifPresent(patch -> add(limit, Role.LIMIT, patch.skin, null));
          }
        }
      }
    }
  }

  private boolean add(
      EObject object,
      Role role,
      @Nullable Skin paint,
      @Nullable Function<ConditionSymbols, Box> symbol) {
    return marks.add(new Mark(object.eResource().getURIFragment(object), role, paint, symbol));
  }

  private @Nullable Painted painted(Region region, Design design) {
    return body.about(
        region,
        Painted.class,
        () -> {
          StudyChecker.checkPart(region);
          org.entasis.analysis.region.Region picked = RegionReader.read(region);
          // A pick that must be made again is not painted on whatever face is nearest.
          new PickCheck(design).check(picked);
          Surface patch = Regions.pick(picked, design).surface();
          return new Painted(
              Skin.of(patch),
              SymbolPlaces.on(
                  patch, SPACING[design.dimension() - 2] * body.skin().bounds().diagonal()));
        });
  }

  private boolean mark(Support given, Design design) {
    StudyChecker.checkPart(given);
    org.entasis.analysis.loading.Support support =
        AnalysisReader.support(given, Containment.indexOf(given), design.dimension());
    Painted patch = painted(given.getRegion(), design);
    return patch != null
        && add(given, Role.SUPPORT, patch.skin, symbols -> symbols.draw(support, patch.places));
  }

  private boolean mark(Load given, Design design) {
    StudyChecker.checkPart(given);
    org.entasis.analysis.loading.Load load =
        AnalysisReader.load(given, Containment.indexOf(given), MaterialValues.of(study));
    String caseName =
        study.getCases().size() > 1
            ? Cases.of(study).get(Containment.indexOf(given.eContainer())).name()
            : "";
    if (given.getRegion() == null) {
      return add(given, Role.LOAD, null, symbols -> symbols.draw(load, caseName, null));
    }
    Painted patch = painted(given.getRegion(), design);
    return patch != null
        && add(given, Role.LOAD, patch.skin, symbols -> symbols.draw(load, caseName, patch.places));
  }

  /** The body's material that an entry keeps. */
  private static Surface kept(KeptMaterial entry, Design design, Workflow workflow) {
    StudyChecker.checkPart(entry);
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

  public List<Mark> marks() {
    return Collections.unmodifiableList(marks);
  }
}
