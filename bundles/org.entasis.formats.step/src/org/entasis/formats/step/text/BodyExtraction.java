package org.entasis.formats.step.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entasis.formats.step.text.StepText.Instance;

/**
 * Extracts some bodies and their product structure into a new STEP file. Each component gets its
 * own copy of its product's structure, so that one occurrence of a product can lose a body that
 * another keeps.
 */
final class BodyExtraction {
  private static final Pattern LISTED = Pattern.compile("'[^']*+'|(?<=,)\\((#\\d[#\\d,]*+)\\)");

  private final StepGraph graph;

  /** For each kept component, the new number of each instance in its structure, by the old. */
  private final Map<Component, Map<Integer, Integer>> numbers = new LinkedHashMap<>();

  /** For each component, the numbers of the bodies and mapped items that it keeps. */
  private final Map<Component, Set<Integer>> items = new HashMap<>();

  private int number;

  private BodyExtraction(StepGraph graph, int lastNumber) {
    this.graph = graph;
    number = lastNumber;
  }

  static StepText keeping(List<PlacedBody> bodies, StepText text, StepGraph graph) {
    BodyExtraction extraction = new BodyExtraction(graph, text.lastNumber());
    for (PlacedBody body : bodies) {
      extraction.numbersOf(body.component());
      extraction.itemsOf(body.component()).add(body.item().number());
    }
    List<Instance> roots = new ArrayList<>(bodies.stream().map(PlacedBody::item).toList());
    List<Instance> copies =
        List.copyOf(extraction.numbers.keySet()).stream().flatMap(extraction::copies).toList();
    roots.addAll(copies);
    text.ofType("APPLICATION_PROTOCOL_DEFINITION").forEach(roots::add);
    Set<Instance> needed = graph.closure(roots);
    Stream<Instance> categories =
        text.ofType("PRODUCT_RELATED_PRODUCT_CATEGORY")
            .map(each -> extraction.withFilteredLists(each, needed::contains))
            .filter(each -> each.references().length > 0);
    return new StepText(
        Stream.of(text.instances().stream().filter(needed::contains), copies.stream(), categories)
            .flatMap(each -> each)
            .toList());
  }

  private Set<Integer> itemsOf(Component component) {
    return items.computeIfAbsent(component, key -> new HashSet<>());
  }

  /**
   * A component's map includes its parent's entries. The parent's map gains the MAPPED_ITEM that
   * places the component.
   */
  private Map<Integer, Integer> numbersOf(Component component) {
    Map<Integer, Integer> known = numbers.get(component);
    if (known != null) {
      return known;
    }
    Component parent = component.parent;
    Map<Integer, Integer> outer = parent == null ? new HashMap<>() : numbersOf(parent);
    Map<Integer, Integer> own = new HashMap<>();
    for (Instance each : component.structure) {
      own.put(each.number(), ++number);
      if (parent != null && each.is("MAPPED_ITEM")) {
        outer.put(each.number(), number);
        itemsOf(parent).add(each.number());
      }
    }
    if (parent != null) {
      parent.structure.forEach(each -> own.putIfAbsent(each.number(), outer.get(each.number())));
    }
    numbers.put(component, own);
    return own;
  }

  private Stream<Instance> copies(Component component) {
    Map<Integer, Integer> own = numbersOf(component);
    Set<Integer> kept = itemsOf(component);
    return component.structure.stream()
        .map(
            each ->
                Assembly.isDefinition(each)
                    ? each
                    : withFilteredLists(
                        each,
                        item -> kept.contains(item.number()) || item.is("AXIS2_PLACEMENT_3D")))
        .map(each -> each.renumbered(old -> own.getOrDefault(old, old)));
  }

  /** A copy of an instance, whose lists keep only the references that pass a test. */
  private Instance withFilteredLists(Instance user, Predicate<Instance> stays) {
    return user.with(
        LISTED
            .matcher(user.body())
            .replaceAll(
                found ->
                    found.group(1) == null
                        ? "$0"
                        : graph.referenced(user.with(found.group())).stream()
                            .filter(stays)
                            .map(each -> "#" + each.number())
                            .collect(Collectors.joining(",", "(", ")"))));
  }
}
