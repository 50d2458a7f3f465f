package org.entasis.model.edit.form;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.geometry.Box;
import org.entasis.io.Dimension;
import org.entasis.model.edit.changes.Goals;
import org.entasis.model.edit.changes.ManufacturingProcess;
import org.entasis.model.study.Draw;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Study;
import org.entasis.model.value.Direction;
import org.entasis.model.yaml.StudyResource;
import org.jspecify.annotations.Nullable;

/**
 * The form for the manufacturing process and its constraints.
 *
 * @param shown the study's goal, or the one that the first edit adds
 * @param part its bounds, or null while those are not known
 */
record ProcessForm(AttributeFields attributes, ShapeStep shown, @Nullable Box part) {
  List<Field> fields() {
    Study study = attributes.study();
    ManufacturingProcess process = ManufacturingProcess.of(shown);
    List<ManufacturingProcess> offered =
        Arrays.stream(ManufacturingProcess.values())
            .filter(
                each -> attributes.dimension() == 3 || each != ManufacturingProcess.CUT_FROM_PLATE)
            .toList();
    List<Field> fields = new ArrayList<>();
    fields.add(
        Field.choice(
            "Made",
            offered.stream().map(ManufacturingProcess::label).toList(),
            process.label(),
            i -> {
              if (part == null) {
                throw StudyResource.fault(
                    study, "there is no part yet. Import one, or add a shape.");
              }
              offered.get(i).applyTo(Goals.getOrCreate(study), part);
            }));
    if (process != ManufacturingProcess.ANY) {
      fields.add(
          attributes.direction(
              process == ManufacturingProcess.PRINTED
                  ? "Built towards"
                  : process == ManufacturingProcess.CUT_FROM_PLATE
                      ? "Cut along"
                      : process == ManufacturingProcess.CAST ? "Drawn along" : "Tool comes from",
              ManufacturingProcess.directionOf(shown),
              this::setDirection));
    }
    NumberFormat degrees = new NumberFormat(attributes.format(null).scale(), "°", 1);
    if (process == ManufacturingProcess.PRINTED) {
      fields.add(
          attributes
              .number(
                  "Largest overhang",
                  degrees,
                  shown.getOverhang().getAngle(),
                  shown.getOverhang()::setAngle)
              .withHint("45"));
    }
    if (process == ManufacturingProcess.CAST) {
      Draw draw = shown.getDraw();
      fields.add(
          attributes.number(
              "Draft",
              degrees,
              draw.getAngle(),
              angle -> draw.setAngle(requireNonNullElse(angle, 0.0))));
      fields.add(
          Field.toggle(
              "Flat parting plane at the back",
              Objects.equals(draw.getSides(), 1),
              isFlat -> draw.setSides(isFlat ? Integer.valueOf(1) : null)));
    }
    NumberFormat length = attributes.format(Dimension.LENGTH);
    if (process != ManufacturingProcess.ANY || shown.getMinThickness() != null) {
      fields.add(
          attributes
              .number("Thinnest wall", length, shown.getMinThickness(), shown::setMinThickness)
              .withHint("any"));
    }
    if (process == ManufacturingProcess.CAST
        || process == ManufacturingProcess.PRINTED
        || shown.getMaxThickness() != null) {
      fields.add(
          attributes
              .number("Thickest section", length, shown.getMaxThickness(), shown::setMaxThickness)
              .withHint("any"));
    }
    return fields;
  }

  /** Null removes the process. */
  private void setDirection(@Nullable Direction direction) {
    if (shown.getExtrude() != null) {
      shown.setExtrude(direction);
    } else if (direction == null) {
      EcoreUtil.remove(shown.getDraw() != null ? shown.getDraw() : shown.getOverhang());
    } else if (shown.getDraw() != null) {
      shown.getDraw().setDirection(direction);
    } else {
      shown.getOverhang().setDirection(direction);
    }
  }
}
