package org.entasis.formats.step.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.entasis.formats.FormatException;
import org.entasis.formats.step.text.PlacedBody.Kind;
import org.entasis.formats.step.text.StepText.Instance;

/** Walks a file's product structure, and finds each body at each of its places. */
final class Assembly {
  static final String OCCURRENCE = "NEXT_ASSEMBLY_USAGE_OCCURRENCE";
  private static final String PLACEMENT = "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION";
  private static final Pattern DEFINITION =
      Pattern.compile("PRODUCT_DEFINITION(_WITH_ASSOCIATED_DOCUMENTS)?");
  private static final Pattern TOWARDS_SHAPE =
      Pattern.compile(
          "PRODUCT_DEFINITION_SHAPE|SHAPE_ASPECT|PROPERTY_DEFINITION|SHAPE_DEFINITION_REPRESENTATION");
  private static final Pattern SHEETS =
      Pattern.compile(".*_BASED_(SURFACE|WIREFRAME)_MODEL|GEOMETRIC_(CURVE_)?SET");
  private static final Pattern FACETS =
      Pattern.compile("TESSELLATED_(SOLID|SHELL)|(COMPLEX_)?TRIANGULATED_(FACE|SURFACE_SET)");
  private static final Pattern PROCEDURES =
      Pattern.compile(
          ".*_SOLID|SOLID_(REPLICA|WITH_.*)|BOOLEAN_RESULT|BLOCK|SPHERE|TORUS|RIGHT_(CIRCULAR|ANGULAR)_.*");

  /** A few lines of nested assemblies could otherwise expand to exponentially many bodies. */
  private static final int MAX_STEPS = 1_000_000;

  /** Each level of an assembly adds about ten instances to the path. */
  private static final int MAX_PATH_LENGTH = 500;

  private final StepGraph graph;
  private final List<PlacedBody> bodies = new ArrayList<>();
  private int steps;

  private Assembly(StepGraph graph) {
    this.graph = graph;
  }

  static List<PlacedBody> bodies(StepText text, StepGraph graph) {
    Assembly assembly = new Assembly(graph);
    text.instances().stream()
        .filter(each -> isDefinition(each) && assembly.occurrences(each, 1).isEmpty())
        .forEach(top -> assembly.visit(top, new Component(null), List.of()));
    for (Instance each : text.instances()) {
      if (each.isSolid() || each.is("TESSELLATED_SOLID")) {
        assembly.addIfOrphan(each);
      }
    }
    return assembly.bodies;
  }

  static boolean isDefinition(Instance each) {
    return DEFINITION.matcher(each.type()).matches();
  }

  /** The occurrences in which a product is the parent (position 0) or the child (position 1). */
  private List<Instance> occurrences(Instance product, int position) {
    return graph
        .referrers(product, OCCURRENCE)
        .filter(each -> graph.referenced(each, position).anyMatch(product::equals))
        .toList();
  }

  /** A solid that belongs to no product still counts. */
  private void addIfOrphan(Instance solid) {
    if (bodies.stream().noneMatch(body -> body.item() == solid)) {
      Component component = new Component(null);
      graph
          .referrers(solid)
          .filter(each -> each.type().endsWith("SHAPE_REPRESENTATION"))
          .findFirst()
          .ifPresentOrElse(
              holder -> visit(holder, component, List.of()),
              () -> visitItem(solid, component, List.of()));
    }
  }

  private static List<Instance> extended(List<Instance> path, Stream<Instance> more) {
    return Stream.concat(path.stream(), more).toList();
  }

  private void visit(Instance at, Component in, List<Instance> before) {
    if (before.contains(at) || !in.structure.add(at)) {
      return;
    }
    if (++steps > MAX_STEPS || before.size() > MAX_PATH_LENGTH) {
      throw new FormatException(
          at.line(), "this assembly is too large, or nested too deep. Export the part alone.");
    }
    List<Instance> path = extended(before, Stream.of(at));
    if (isDefinition(at)) {
      visitProduct(at, in, path);
    } else if (at.is("SHAPE_DEFINITION_REPRESENTATION")) {
      graph.referenced(at, 1).forEach(shape -> visit(shape, in, path));
    } else if (TOWARDS_SHAPE.matcher(at.type()).matches()) {
      visitShapes(at, in, path);
    } else if (at.is("SHAPE_REPRESENTATION_RELATIONSHIP")) {
      graph.referenced(at).stream().limit(2).forEach(shape -> visit(shape, in, path));
    } else {
      graph.referenced(at).forEach(item -> visitItem(item, in, path));
      graph
          .referrers(at, "SHAPE_REPRESENTATION_RELATIONSHIP")
          .filter(link -> graph.referrers(link, PLACEMENT).findAny().isEmpty())
          .forEach(link -> visit(link, in, path));
    }
  }

  private void visitShapes(Instance of, Component in, List<Instance> path) {
    graph
        .referrers(of)
        .filter(
            each ->
                TOWARDS_SHAPE.matcher(each.type()).matches() && each.references()[0] == of.number())
        .forEach(each -> visit(each, in, path));
  }

  private void visitProduct(Instance product, Component in, List<Instance> path) {
    int known = bodies.size();
    visitShapes(product, in, path);
    occurrences(product, 0).forEach(occurrence -> visitOccurrence(occurrence, in, path));
    boolean isExpected =
        in.parent != null
            || in.structure.stream().anyMatch(each -> each.is("SHAPE_DEFINITION_REPRESENTATION"));
    if (isExpected && bodies.size() == known) {
      addExternal(in, path);
    }
  }

  /** A product with a document and no body is an external reference. */
  private void addExternal(Component in, List<Instance> path) {
    in.structure.stream()
        .flatMap(each -> Stream.concat(Stream.of(each), properties(each)))
        .flatMap(each -> graph.referenced(each).stream())
        .filter(each -> each.is("DOCUMENT_FILE") || each.is("DOCUMENT"))
        .findFirst()
        .ifPresent(document -> bodies.add(new PlacedBody(Kind.EXTERNAL, document, in, path)));
  }

  /** What refers to an instance, with a property's representation standing for the property. */
  private Stream<Instance> properties(Instance of) {
    String link = "PROPERTY_DEFINITION_REPRESENTATION";
    return graph
        .referrers(of)
        .flatMap(user -> user.is(link) ? graph.referenced(user, 0) : Stream.of(user));
  }

  private void visitOccurrence(Instance occurrence, Component parent, List<Instance> before) {
    Component in = new Component(parent);
    in.structure.add(occurrence);
    List<Instance> shapes = graph.referrers(occurrence, "PRODUCT_DEFINITION_SHAPE").toList();
    List<Instance> placements =
        shapes.stream().flatMap(shape -> graph.referrers(shape, PLACEMENT)).toList();
    List<Instance> links =
        placements.stream().flatMap(placement -> graph.referenced(placement, 0)).toList();
    Stream.of(shapes, placements, links).forEach(in.structure::addAll);
    Stream<Instance> holders =
        links.stream()
            .flatMap(link -> graph.referenced(link).stream())
            .filter(parent.structure::contains);
    List<Instance> path = extended(before, Stream.concat(holders, in.structure.stream()));
    graph
        .referenced(occurrence, 1)
        .filter(product -> !placements.isEmpty() || !isMapped(product))
        .forEach(product -> visit(product, in, path));
  }

  /** Whether a product is placed by a MAPPED_ITEM in its assembly's shape. */
  private boolean isMapped(Instance product) {
    return graph
        .referrers(product, "PRODUCT_DEFINITION_SHAPE")
        .flatMap(shape -> graph.referrers(shape, "SHAPE_DEFINITION_REPRESENTATION"))
        .flatMap(each -> graph.referenced(each, 1))
        .anyMatch(shape -> graph.referrers(shape, "REPRESENTATION_MAP").findAny().isPresent());
  }

  private void visitItem(Instance item, Component in, List<Instance> path) {
    if (item.is("MAPPED_ITEM")) {
      for (Instance map : graph.referenced(item, 0).toList()) {
        graph.referenced(map, 1).forEach(shape -> visitMapped(item, map, shape, in, path));
      }
    } else {
      kindOf(item)
          .ifPresent(
              kind -> bodies.add(new PlacedBody(kind, item, in, extended(path, Stream.of(item)))));
    }
  }

  private void visitMapped(
      Instance item, Instance map, Instance shape, Component parent, List<Instance> before) {
    Component in = new Component(parent);
    in.structure.addAll(List.of(item, map));
    List<Instance> path = extended(before, Stream.concat(Stream.of(item), graph.definedBy(shape)));
    int known = bodies.size();
    visit(shape, in, path);
    if (bodies.size() == known) {
      addExternal(in, path);
    }
  }

  private Optional<Kind> kindOf(Instance item) {
    if (item.isSolid()) {
      return Optional.of(Kind.SOLID);
    }
    if (FACETS.matcher(item.type()).matches()) {
      return Optional.of(
          graph.closure(List.of(item)).stream().anyMatch(each -> each.is("ADVANCED_FACE"))
              ? Kind.PREVIEW_MESH
              : Kind.TESSELLATED);
    }
    return SHEETS.matcher(item.type()).matches()
        ? Optional.of(Kind.SHEET)
        : Optional.of(Kind.PROCEDURAL).filter(kind -> PROCEDURES.matcher(item.type()).matches());
  }
}
