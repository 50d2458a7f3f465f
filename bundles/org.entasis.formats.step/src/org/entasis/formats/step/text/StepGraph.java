package org.entasis.formats.step.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.entasis.formats.step.text.StepText.Instance;

/** The graph of references between a STEP file's instances. Dangling references are ignored. */
final class StepGraph {
  /** Only references from these types are indexed in reverse. Geometry never needs that. */
  private static final Pattern STRUCTURE =
      Pattern.compile("REPRESENTATION|PRODUCT|PROPERTY|SHAPE_ASPECT|OCCURRENCE|DOCUMENT");

  private final Map<Integer, Instance> byNumber = new HashMap<>();
  private final Map<Integer, List<Instance>> referrers = new HashMap<>();

  StepGraph(StepText text) {
    for (Instance each : text.instances()) {
      byNumber.put(each.number(), each);
      if (STRUCTURE.matcher(each.type().isEmpty() ? each.body() : each.type()).find()) {
        Arrays.stream(each.references())
            .distinct()
            .forEach(
                number -> referrers.computeIfAbsent(number, key -> new ArrayList<>()).add(each));
      }
    }
  }

  /** What an instance refers to, in order. */
  List<Instance> referenced(Instance referrer) {
    return Arrays.stream(referrer.references())
        .filter(byNumber::containsKey)
        .mapToObj(byNumber::get)
        .toList();
  }

  /** The target of the reference at a position, if there is one. */
  Stream<Instance> referenced(Instance referrer, int position) {
    int[] numbers = referrer.references();
    return Stream.ofNullable(
        position >= 0 && position < numbers.length ? byNumber.get(numbers[position]) : null);
  }

  /** The instances that refer to one, in the file's order. */
  Stream<Instance> referrers(Instance referenced) {
    return referrers.getOrDefault(referenced.number(), List.of()).stream();
  }

  Stream<Instance> referrers(Instance referenced, String type) {
    return referrers(referenced).filter(each -> each.is(type));
  }

  /** The transitive closure of some instances under their references. */
  Set<Instance> closure(Collection<Instance> roots) {
    Set<Instance> reached = new LinkedHashSet<>(roots);
    for (Deque<Instance> waiting = new ArrayDeque<>(roots); !waiting.isEmpty(); ) {
      referenced(waiting.remove()).stream().filter(reached::add).forEach(waiting::add);
    }
    return reached;
  }

  /** The products or occurrences that a representation is the shape of. */
  Stream<Instance> definedBy(Instance representation) {
    return referrers(representation, "SHAPE_DEFINITION_REPRESENTATION")
        .flatMap(each -> referenced(each, 0))
        .flatMap(shape -> referenced(shape, 0));
  }

  /** The shells of a solid or a sheet. That of a void is wrapped in an oriented shell. */
  List<Instance> shells(Instance body) {
    return referenced(body).stream()
        .flatMap(
            shell -> shell.type().startsWith("ORIENTED_") ? referenced(shell, 0) : Stream.of(shell))
        .filter(shell -> shell.type().endsWith("_SHELL"))
        .toList();
  }

  /** A body's faces, in the order in which the kernel numbers them. */
  List<Instance> faces(Instance body) {
    return shells(body).stream().flatMap(shell -> referenced(shell).stream()).toList();
  }
}
