package org.entasis.model.edit.form;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.geometry.Box;
import org.entasis.io.Dimension;
import org.entasis.model.edit.changes.Goals;
import org.entasis.model.edit.changes.ManufacturingProcess;
import org.entasis.model.study.Draw;
import org.entasis.model.study.ShapeStep;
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

    ManufacturingProcess process = ManufacturingProcess.of(shown);
    List<ManufacturingProcess> offered = new ArrayList<>(List.of(ManufacturingProcess.values()));
    offered.removeIf(
        each -> each == ManufacturingProcess.CUT_FROM_PLATE && attributes.dimension() == 2);
    List<Field> fields = new ArrayList<>();
    List<String> labels = offered.stream().map(ManufacturingProcess::label).toList();
    fields.add(Field.choice("Made", labels, process.label(), i -> choose(offered.get(i))));
    if (process != ManufacturingProcess.ANY) {
      String label =
          switch (process) {
            case PRINTED -> "Built towards";
            case CUT_FROM_PLATE -> "Cut along";
            case CAST -> "Drawn along";
            default -> "Tool comes from";
          };
      fields.add(
          attributes.direction(label, ManufacturingProcess.directionOf(shown), this::setDirection));
    }

    if (process == ManufacturingProcess.PRINTED) {
      fields.add(attributes.hinted(shown.getOverhang(), "angle", "45"));
    }
    if (process == ManufacturingProcess.CAST) {
      Draw draw = shown.getDraw();
      NumberFormat degrees = new NumberFormat(attributes.format(null).scale(), "°", 1);
      Consumer<@Nullable Double> setDraft = angle -> draw.setAngle(requireNonNullElse(angle, 0.0));
      fields.add(attributes.number("Draft", degrees, draw.getAngle(), setDraft));
      Consumer<Boolean> setFlat = isFlat -> draw.setSides(isFlat ? Integer.valueOf(1) : null);
      boolean isOneSided = Objects.equals(draw.getSides(), 1);
      fields.add(Field.toggle("Flat parting plane at the back", isOneSided, setFlat));
    }
    if (process != ManufacturingProcess.ANY || shown.getMinThickness() != null) {
      fields.add(attributes.hinted(shown, "minThickness", "any"));
    }
    if (process == ManufacturingProcess.CAST
        || process == ManufacturingProcess.PRINTED
        || shown.getMaxThickness() != null) {
      NumberFormat length = attributes.format(Dimension.LENGTH);
      Field field =
          attributes.number(
              "Thickest section", length, shown.getMaxThickness(), shown::setMaxThickness);
      fields.add(field.withHint("any"));
    }
    return fields;
  }

  private void choose(ManufacturingProcess process) {
    if (part == null) {
      throw StudyResource.fault(
          attributes.study(), "there is no part yet. Import one, or add a shape.");
    }
    process.applyTo(Goals.getOrCreate(attributes.study()), part);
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
