package org.entasis.model.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.entasis.model.study.Axis;
import org.entasis.model.study.Combine;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.Keys;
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
        study.getSupports(),
        support ->
            "fix "
                + support.getFix().stream()
                    .map(Axis::getLiteral)
                    .collect(Collectors.joining(", ")));
    add(
        entries,
        "Loads",
        study.getLoads(),
        load ->
            load.eClass().getEAllAttributes().stream()
                .filter(load::eIsSet)
                .map(kind -> Keys.of(kind) + " " + Keys.textOf(load.eGet(kind)))
                .findFirst()
                .orElse("load"));
    add(entries, "Steps", study.getSteps(), step -> Keys.of(step.eClass()));
    return entries;
  }

  private static <T> void add(
      List<Entry> entries, String group, List<T> items, Function<T, String> labels) {
    for (int i = 0; i < items.size(); i++) {
      entries.add(
          new Entry(group, group.toLowerCase(Locale.ROOT) + "." + i, labels.apply(items.get(i))));
    }
  }

  /** The item of a list that a path names, or the part of the study, which may be absent. */
  public static @Nullable EObject find(Study study, String path) {
    if (path.isEmpty()) {
      return study;
    }
    String[] steps = path.split("\\.");
    Object found = study.eGet(study.eClass().getEStructuralFeature(steps[0]));
    return (EObject)
        (found instanceof List<?> items
            ? Integer.parseInt(steps[1]) < items.size()
                ? items.get(Integer.parseInt(steps[1]))
                : null
            : found);
  }
}
