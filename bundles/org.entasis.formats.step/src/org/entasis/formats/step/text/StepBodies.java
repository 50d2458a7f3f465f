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
  private static final String UNNAMED = "Open CASCADE STEP translator";

  private final String file;
  private final StepText text;
  private final StepGraph graph;
  private final List<PlacedBody> bodies;

  /** Newer kernels would read one beside the body that it pictures. */
  private final boolean hasLikeness;

  private final Colours colours;
  private final List<Instance> solids;

  /**
   * Solids that are coloured alike.
   *
   * @param colour of their material, or empty
   * @param ofFaces in order. There are none if all have that colour, and else there is one solid.
   * @param file makes a STEP file of these solids alone
   */
  public record Coat(String colour, List<String> ofFaces, Supplier<String> file) {}

  /** Throws {@link FormatException} if the text is no STEP file. */
  public StepBodies(String file) {
    this.file = file;
    text = StepText.parse(file);
    graph = new StepGraph(text);
    List<PlacedBody> all = Assembly.bodies(text, graph);
    bodies = all.stream().filter(body -> body.kind() != Kind.LIKENESS).toList();
    hasLikeness = bodies.size() < all.size();
    colours = new Colours(text, graph);
    solids = text.solids();
  }

  /**
   * A file of what is chosen, or else of what is shown. Throws {@link FormatException} if some of
   * that cannot be read.
   */
  public String chosen(NameFilter filter, Notes notes) {
    Visibility visibility = new Visibility(text, graph, bodies);
    Set<PlacedBody> hidden = bodies.stream().filter(visibility::hides).collect(Collectors.toSet());
    // A name that something shown goes by does not ask for what is hidden.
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
    return !hasLikeness && hidden.isEmpty() && kept.size() == bodies.size() ? file : fileOf(kept);
  }

  private PlacedBody readable(PlacedBody body) {
    if (body.kind().obstacle.isEmpty()) {
      return body;
    }
    boolean isExternal = body.kind() == Kind.EXTERNAL;
    String own = ownName(body.item()).findFirst().orElse("");
    String name =
        Stream.concat(Stream.of(isExternal ? "" : own), productNames(body.trail()).stream())
            .filter(each -> !each.isEmpty())
            .findFirst()
            .orElse("#" + body.item().number());
    String subject = "the body '" + name + (isExternal ? "', which refers to '" + own + "'," : "'");
    throw new FormatException(
        body.item().line(),
        subject + " " + body.kind().obstacle + ", or name the other bodies under 'only'.");
  }

  private String fileOf(List<PlacedBody> kept) {
    StepText pruned = Pruning.keeping(kept, text, graph);
    pruned.checkSolidsAreWhole();
    Painter painter = new Painter(pruned);
    Set<Instance> painted = new HashSet<>();
    kept.stream()
        .filter(body -> painted.add(body.item()))
        .forEach(body -> painter.paint(body.item(), colours.of(body), colours.ofFaces(body)));
    return painter.finish().file("part", List.of());
  }

  private static Stream<String> ownName(Instance each) {
    return each.strings().stream().limit(1);
  }

  /** "solid 1" and so on, its own, its occurrence's and its product's. */
  private Stream<String> names(PlacedBody body) {
    return Stream.of(
            Stream.of("solid " + (solids.indexOf(body.item()) + 1))
                .filter(name -> body.kind() == Kind.SOLID),
            ownName(body.item()),
            body.component().structure.stream()
                .filter(each -> each.is(Assembly.OCCURRENCE))
                .flatMap(each -> each.strings().stream().skip(1).limit(1)),
            productNames(body.trail()).stream())
        .flatMap(each -> each)
        .filter(name -> !name.isBlank());
  }

  /** The id and the name of the last product on a trail. */
  private List<String> productNames(List<Instance> trail) {
    return trail.stream().filter(Assembly::isDefinition).reduce((outer, inner) -> inner).stream()
        .flatMap(definition -> graph.used(definition, 0))
        .flatMap(formation -> graph.used(formation, 0))
        .flatMap(product -> product.strings().stream().limit(2))
        .toList();
  }

  private List<PlacedBody> material() {
    return bodies.stream().filter(body -> body.kind() == Kind.SOLID || solids.isEmpty()).toList();
  }

  /**
   * The id and the name of the least product that holds all the solids. Empty if it has neither.
   */
  public List<String> product() {
    List<PlacedBody> material = material();
    List<String> names =
        productNames(
                material.stream()
                    .limit(1)
                    .flatMap(body -> body.trail().stream())
                    .filter(each -> material.stream().allMatch(body -> body.trail().contains(each)))
                    .toList())
            .stream()
            .filter(name -> !name.isBlank() && !name.startsWith(UNNAMED))
            .toList();
    return names.isEmpty() ? names : List.of(names.get(0), names.get(names.size() - 1));
  }

  public List<Coat> coats() {
    List<Coat> coats = new ArrayList<>();
    Map<String, List<PlacedBody>> plain = new LinkedHashMap<>();
    for (PlacedBody body : material()) {
      List<String> ofFaces = colours.ofFaces(body);
      if (ofFaces.stream().distinct().count() > 1) {
        coats.add(new Coat(colours.of(body), ofFaces, () -> fileOf(List.of(body))));
      } else if (!ofFaces.isEmpty()) {
        plain.computeIfAbsent(ofFaces.get(0), key -> new ArrayList<>()).add(body);
      }
    }
    plain.forEach((colour, alike) -> coats.add(new Coat(colour, List.of(), () -> fileOf(alike))));
    return coats;
  }
}
