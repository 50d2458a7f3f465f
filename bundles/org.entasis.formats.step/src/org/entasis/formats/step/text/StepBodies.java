package org.entasis.formats.step.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entasis.formats.FormatException;
import org.entasis.formats.NameFilter;
import org.entasis.formats.reading.FileText;
import org.entasis.formats.reading.Notes;
import org.entasis.formats.step.text.PlacedBody.Kind;
import org.entasis.formats.step.text.StepText.Instance;

/** The bodies of a STEP file, with their names and colours, and which of them make the part. */
public final class StepBodies {
  /** What OpenCASCADE calls a product that nobody has named. */
  private static final String DEFAULT_PRODUCT_NAME = "Open CASCADE STEP translator";

  private final String file;
  private final StepText text;
  private final StepGraph graph;
  private final List<PlacedBody> bodies;

  /** Newer kernels would read a preview mesh as a further body, so it must be removed. */
  private final boolean hasPreviewMesh;

  private final Colours colours;
  private final List<Instance> solids;

  /**
   * Solids that share their colours.
   *
   * @param colour the solids' own colour, or empty
   * @param ofFaces each face's colour, if they differ. The group then has one solid. Otherwise this
   *     is empty.
   * @param file makes a STEP file of these solids alone
   */
  public record ColourGroup(String colour, List<String> ofFaces, Supplier<String> file) {}

  /** Throws {@link FormatException} if the text is no STEP file. */
  public StepBodies(String file) {
    this.file = file;
    text = StepText.parse(file);
    graph = new StepGraph(text);
    List<PlacedBody> all = Assembly.bodies(text, graph);
    bodies = all.stream().filter(body -> body.kind() != Kind.PREVIEW_MESH).toList();
    hasPreviewMesh = bodies.size() < all.size();
    colours = new Colours(text, graph);
    solids = text.solids();
  }

  /**
   * A STEP file of the selected bodies, or of the visible ones if the filter is empty. Throws
   * {@link FormatException} if one of them cannot be read.
   */
  public String chosen(NameFilter filter, Notes notes) {
    Visibility visibility = new Visibility(text, graph, bodies);
    Set<PlacedBody> hidden = bodies.stream().filter(visibility::hides).collect(Collectors.toSet());
    // A hidden body is selected only by a name that no visible body shares.
    Set<String> shown = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    bodies.stream().filter(body -> !hidden.contains(body)).flatMap(this::names).forEach(shown::add);
    List<PlacedBody> kept = new ArrayList<>();
    for (PlacedBody body : bodies) {
      boolean isAsked = filter.matches(names(body).toList()) || filter.isEmpty();
      if (hidden.contains(body)
          ? filter.matches(names(body).filter(name -> !shown.contains(name)).toList())
          : isAsked) {
        kept.add(readable(body));
      } else if (isAsked && (body.kind() != Kind.SHEET || solids.isEmpty())) {
        notes.add("left out hidden bodies");
      }
    }
    filter.checkAllFound();
    if (filter.isEmpty()
        && !notes.list().isEmpty()
        && kept.stream().noneMatch(body -> body.kind() == Kind.SOLID || solids.isEmpty())) {
      throw new FormatException(
          "every solid in this file is hidden. Show it in the CAD system, or take it by name, as in 'only: ["
              + names(bodies.stream().filter(hidden::contains).findFirst().orElseThrow())
                  .findFirst()
                  .orElse("NAME")
              + "]'.");
    }
    notes.add(
        FileText.GARBLED_NAMES,
        kept.stream().flatMap(this::names).filter(FileText::isGarbled).distinct().count());
    return !hasPreviewMesh && hidden.isEmpty() && kept.size() == bodies.size()
        ? file
        : fileOf(kept);
  }

  private PlacedBody readable(PlacedBody body) {
    if (body.kind().obstacle.isEmpty()) {
      return body;
    }
    boolean isExternal = body.kind() == Kind.EXTERNAL;
    String own = ownName(body.item()).findFirst().orElse("");
    String name =
        Stream.concat(Stream.of(isExternal ? "" : own), productNames(body.path()).stream())
            .filter(each -> !each.isEmpty())
            .findFirst()
            .orElse("#" + body.item().number());
    String subject = "the body '" + name + (isExternal ? "', which refers to '" + own + "'," : "'");
    throw new FormatException(
        body.item().line(),
        subject + " " + body.kind().obstacle + ", or name the other bodies under 'only'.");
  }

  private String fileOf(List<PlacedBody> kept) {
    StepText pruned = BodyExtraction.keeping(kept, text, graph);
    pruned.checkReferences();
    ColourWriter colourWriter = new ColourWriter(pruned);
    Set<Instance> painted = new HashSet<>();
    kept.stream()
        .filter(body -> painted.add(body.item()))
        .forEach(body -> colourWriter.paint(body.item(), colours.of(body), colours.ofFaces(body)));
    return colourWriter.finish().file("part", List.of());
  }

  private static Stream<String> ownName(Instance each) {
    return each.strings().stream().limit(1);
  }

  /** The names that select a body: "solid N", its own, its occurrence's and its product's. */
  private Stream<String> names(PlacedBody body) {
    return Stream.of(
            Stream.of("solid " + (solids.indexOf(body.item()) + 1))
                .filter(name -> body.kind() == Kind.SOLID),
            ownName(body.item()),
            body.component().structure.stream()
                .filter(each -> each.is(Assembly.OCCURRENCE))
                .flatMap(each -> each.strings().stream().skip(1).limit(1)),
            productNames(body.path()).stream())
        .flatMap(each -> each)
        .filter(name -> !name.isBlank());
  }

  /** The id and the name of the innermost product on a path. */
  private List<String> productNames(List<Instance> path) {
    return path.stream().filter(Assembly::isDefinition).reduce((outer, inner) -> inner).stream()
        .flatMap(definition -> graph.referenced(definition, 0))
        .flatMap(formation -> graph.referenced(formation, 0))
        .flatMap(product -> product.strings().stream().limit(2))
        .toList();
  }

  private List<PlacedBody> material() {
    return bodies.stream().filter(body -> body.kind() == Kind.SOLID || solids.isEmpty()).toList();
  }

  /** The id and name of the innermost product that contains all the solids, or empty. */
  public List<String> product() {
    List<PlacedBody> material = material();
    List<Instance> shared =
        new ArrayList<>(material.isEmpty() ? List.of() : material.get(0).path());
    material.forEach(body -> shared.retainAll(body.path()));
    List<String> names =
        productNames(shared).stream()
            .filter(name -> !name.isBlank() && !name.startsWith(DEFAULT_PRODUCT_NAME))
            .toList();
    return names.isEmpty() ? names : List.of(names.get(0), names.get(names.size() - 1));
  }

  public List<ColourGroup> colourGroups() {
    List<ColourGroup> colourGroups = new ArrayList<>();
    Map<String, List<PlacedBody>> uniform = new LinkedHashMap<>();
    for (PlacedBody body : material()) {
      List<String> ofFaces = colours.ofFaces(body);
      if (ofFaces.stream().distinct().count() > 1) {
        colourGroups.add(new ColourGroup(colours.of(body), ofFaces, () -> fileOf(List.of(body))));
      } else if (!ofFaces.isEmpty()) {
        uniform.computeIfAbsent(ofFaces.get(0), key -> new ArrayList<>()).add(body);
      }
    }
    uniform.forEach(
        (colour, alike) ->
            colourGroups.add(new ColourGroup(colour, List.of(), () -> fileOf(alike))));
    return colourGroups;
  }
}
