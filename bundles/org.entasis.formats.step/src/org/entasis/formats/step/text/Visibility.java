package org.entasis.formats.step.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entasis.formats.step.text.StepText.Instance;

/** Which bodies INVISIBILITY hides, through a style, layer, representation or occurrence. */
final class Visibility {
  private final StepGraph graph;

  /** The instances on the path to any body. */
  private final Set<Instance> onPaths = new HashSet<>();

  /** A body is hidden if its path contains every instance of one of these sets. */
  private final List<Set<Instance>> hiddenSets = new ArrayList<>();

  Visibility(StepText text, StepGraph graph, List<PlacedBody> bodies) {
    this.graph = graph;
    bodies.forEach(body -> onPaths.addAll(body.path()));
    boolean hasViews = text.ofType("DRAUGHTING_MODEL").count() > 1;
    for (Instance each : text.instances()) {
      // What one of several saved views hides is still in the model.
      if (each.is("INVISIBILITY") || each.is("CONTEXT_DEPENDENT_INVISIBILITY") && !hasViews) {
        graph.referenced(each).stream()
            .limit(Math.max(0, each.references().length - (each.is("INVISIBILITY") ? 0 : 1)))
            .flatMap(this::members)
            .forEach(this::hiddenSet);
      }
    }
  }

  private Stream<Instance> members(Instance hidden) {
    return hidden.is("PRESENTATION_LAYER_ASSIGNMENT")
            || hidden.type().endsWith("_PRESENTATION_REPRESENTATION")
        ? graph.referenced(hidden).stream()
        : Stream.of(hidden);
  }

  private void hiddenSet(Instance hidden) {
    StyledItem styled = StyledItem.of(hidden, graph).orElse(null);
    if (styled == null) {
      hiddenSets.add(targetsOf(hidden).collect(Collectors.toSet()));
      return;
    }
    Set<Instance> hiddenSet =
        styled.contexts().stream()
            .flatMap(this::targetsOf)
            .filter(onPaths::contains)
            .collect(Collectors.toCollection(HashSet::new));
    // Some programs attach an occurrence's style to the placement that is its shape's only item.
    boolean isOnPlacement =
        styled.item().is("AXIS2_PLACEMENT_3D")
            && styled.contexts().stream()
                .anyMatch(
                    context ->
                        !onPaths.contains(context)
                            && graph.referenced(context).contains(styled.item()));
    if (!isOnPlacement || hiddenSet.isEmpty()) {
      targetsOf(styled.item()).forEach(hiddenSet::add);
    }
    hiddenSets.add(hiddenSet);
  }

  /** The occurrences that an instance represents, or else the instance itself. */
  private Stream<Instance> targetsOf(Instance instance) {
    List<Instance> usages =
        Stream.concat(graph.definedBy(instance), Stream.of(instance))
            .filter(each -> each.type().endsWith("_USAGE_OCCURRENCE"))
            .toList();
    List<Instance> occurrences =
        graph.closure(usages).stream().filter(each -> each.is(Assembly.OCCURRENCE)).toList();
    return occurrences.isEmpty() || onPaths.contains(instance)
        ? Stream.of(instance)
        : occurrences.stream();
  }

  /** A body whose faces are all hidden is hidden too. */
  boolean hides(PlacedBody body) {
    Set<Instance> path = new HashSet<>(body.path());
    graph.shells(body.item()).stream().limit(1).forEach(path::add);
    Set<Instance> singly = new HashSet<>();
    for (Set<Instance> hiddenSet : hiddenSets) {
      List<Instance> rest = hiddenSet.stream().filter(each -> !path.contains(each)).toList();
      if (rest.isEmpty()) {
        return true;
      }
      if (rest.size() == 1) {
        singly.addAll(rest);
      }
    }
    List<Instance> faces = singly.isEmpty() ? List.of() : graph.faces(body.item());
    return !faces.isEmpty() && singly.containsAll(faces);
  }
}
