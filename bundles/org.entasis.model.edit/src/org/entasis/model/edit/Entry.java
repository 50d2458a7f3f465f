package org.entasis.model.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.entasis.model.check.Cases;
import org.entasis.model.study.Combine;
import org.entasis.model.study.Held;
import org.entasis.model.study.Load;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyPackage;
import org.entasis.model.yaml.Keys;
import org.entasis.model.yaml.Scale;
import org.jspecify.annotations.Nullable;

/**
 * One line of a study's outline.
 *
 * @param path as for {@code --set}, and empty for the study itself
 */
public record Entry(String group, String path, String label) {
  public static List<Entry> of(Study study) {
    List<Entry> entries =
        new ArrayList<>(
            List.of(
                new Entry("", "", "Study"),
                new Entry("", "material", "Material"),
                new Entry("", "grid", "Grid"),
                new Entry("", "solver", "Solver")));
    add(
        entries,
        "Boundaries",
        study.getBoundaries(),
        boundary ->
            boundary.getName()
                + (boundary.getCombine() == Combine.ADD ? "" : " (" + boundary.getCombine() + ")"));
    add(
        entries,
        "Supports",
        Cases.supports(study),
        support ->
            caseOf(study, support)
                + named(support.getName())
                + "fix "
                + support.getFix().stream()
                    .map(Held::getLiteral)
                    .collect(Collectors.joining(", ")));
    add(
        entries,
        "Loads",
        Cases.loads(study),
        load -> caseOf(study, load) + named(load.getName()) + kindOf(study, load));
    add(
        entries,
        "Cases",
        study.getCases(),
        each -> Cases.of(study).get(study.getCases().indexOf(each)).name());
    add(entries, "Steps", study.getSteps(), step -> Keys.of(step.eClass()));
    return entries;
  }

  private static String named(@Nullable String name) {
    return name == null ? "" : name + ": ";
  }

  private static String kindOf(Study study, Load load) {
    return load.getSpin() != null
        ? "spin " + Keys.textOf(load.getSpin().getRpm()) + " rpm"
        : load.eClass().getEAllAttributes().stream()
            .filter(kind -> load.eIsSet(kind) && kind != StudyPackage.Literals.LOAD__NAME)
            .map(
                kind ->
                    Keys.of(kind)
                        + " "
                        + Keys.textOf(load.eGet(kind))
                        + Scale.dimensionOf(kind).map(Scale.unitsOf(study)::after).orElse(""))
            .findFirst()
            .orElse("load");
  }

  private static String caseOf(Study study, EObject condition) {
    int index = study.getCases().indexOf(condition.eContainer());
    return index < 0 ? "" : Cases.of(study).get(index).name() + ": ";
  }

  private static <T extends EObject> void add(
      List<Entry> entries, String group, List<T> items, Function<T, String> labels) {
    items.forEach(item -> entries.add(new Entry(group, Cases.path(item), labels.apply(item))));
  }

  /** The item of a list that a path names, or the part of the study, which may be absent. */
  public static @Nullable EObject find(Study study, String path) {
    Object found = study;
    for (String step : path.isEmpty() ? new String[0] : path.split("\\.")) {
      found =
          found instanceof List<?> items
              ? Integer.parseInt(step) < items.size() ? items.get(Integer.parseInt(step)) : null
              : found instanceof EObject owner
                  ? owner.eGet(owner.eClass().getEStructuralFeature(step))
                  : null;
    }
    return (EObject) found;
  }
}
