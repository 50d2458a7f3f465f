package org.entasis.model.edit.form;

import static java.util.Objects.requireNonNullElseGet;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.model.check.Costs;
import org.entasis.model.check.MaterialValues;
import org.entasis.model.edit.changes.Goals;
import org.entasis.model.edit.provider.Labels;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.StressQuantity;
import org.entasis.model.study.Study;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.value.Amount;
import org.entasis.model.yaml.StudyResource;
import org.jspecify.annotations.Nullable;

/**
 * The form for a study's goal. If there is none, it shows the default one, which the first edit
 * adds.
 *
 * @param volume of the whole part, or NaN while that is not known
 * @param part its bounds, or null
 */
record GoalForm(AttributeFields attributes, double volume, @Nullable Box part) {
  private static final List<String> OBJECTIVES =
      List.of("Stiffest at a given mass", "Lightest at a given safety factor");
  private static final List<String> METHODS = List.of("Remove material", "Only move the cages");

  List<Field> fields() {
    Study study = attributes.study();
    ShapeStep shown =
        requireNonNullElseGet(Goals.of(study), () -> Goals.getOrCreate(EcoreUtil.copy(study)));
    boolean minimisesVolume = Costs.isVolume(shown);
    boolean removes = shown instanceof TopologyStep;
    String cost = Labels.cost(shown);
    String objective =
        minimisesVolume
            ? OBJECTIVES.get(1)
            : OBJECTIVES.get(0).startsWith(cost) ? OBJECTIVES.get(0) : cost;
    return Forms.join(
        List.of(Field.choice("", OBJECTIVES, objective, this::setObjective)),
        minimisesVolume ? List.of(safetyFactor(shown)) : mass(Goals.volume(shown), removes),
        List.of(Field.choice("Method", METHODS, METHODS.get(removes ? 0 : 1), this::setMethod)),
        new ProcessForm(attributes, shown, part).fields());
  }

  private ShapeStep goal() {
    return Goals.getOrCreate(attributes.study());
  }

  private void setObjective(int index) {
    if (index == 0) {
      Goals.minimiseCompliance(goal());
    } else {
      Goals.minimiseVolume(goal(), attributes.study());
    }
  }

  private void setMethod(int index) {
    if (index == 0) {
      Goals.convertToTopologyStep(attributes.study());
    } else {
      Goals.convertToShapeStep(attributes.study());
    }
  }

  private Field safetyFactor(ShapeStep shown) {
    Double factor = Goals.safetyFactor(shown, attributes.study()).orElse(null);
    return attributes
        .number("Safety factor", attributes.format(null), factor, this::setSafetyFactor)
        .withHint("no limit on stress");
  }

  private void setSafetyFactor(@Nullable Double factor) {
    if (factor == null) {
      Goals.findConstraint(goal(), StressQuantity.class).ifPresent(EcoreUtil::remove);
    } else {
      Goals.setSafetyFactor(goal(), attributes.study(), factor);
    }
  }

  /** Two fields for the same bound: as a percentage, and as a mass. */
  private List<Field> mass(@Nullable Amount given, boolean removes) {
    Study study = attributes.study();
    Double percent =
        given == null
            ? null
            : Double.valueOf(given.percent() ? given.number() : 100 * given.number() / volume);
    NumberFormat plain = attributes.format(null);
    Consumer<@Nullable Double> set =
        next -> {
          if (Objects.equals(next, percent)) {
            return;
          }
          if (next == null || !(next > 0) || removes && next >= 100) {
            throw StudyResource.fault(
                study,
                "this is how much is left. Give more than nothing"
                    + (removes ? ", and less than the whole part." : "."));
          }
          Goals.setVolume(goal(), new Amount(Double.parseDouble(plain.format(next)), true));
        };
    String shown = plain.format(percent);
    String unit = study.getSteps().size() > 1 ? "% of the step before" : "% of the part";
    Consumer<String> typed =
        text -> {
          if (!text.equals(shown)) {
            set.accept(plain.parse(text.replace("%", "")));
          }
        };
    Field share = Field.text("Mass to keep", unit, shown, typed);
    Double density = MaterialValues.of(study).density();
    if (density == null
        || !study.isSetUnits()
        || Double.isNaN(volume)
        || study.getSteps().size() > 1) {
      return List.of(share);
    }
    double whole = density * volume;
    NumberFormat format = attributes.format(Dimension.MASS);
    Double mass =
        percent == null ? null : Double.valueOf(Vectors.describe(whole * percent / 100, 4));
    boolean isSmall = format.unit().equals("kg") && whole < format.size();
    NumberFormat weight = isSmall ? NumberFormat.in(format.scale(), "g") : format;
    Consumer<@Nullable Double> setMass =
        next ->
            set.accept(
                next == null
                    ? null
                    : next.equals(mass) ? percent : Double.valueOf(100 * next / whole));
    return List.of(share, attributes.number("That is", weight, mass, setMass));
  }
}
