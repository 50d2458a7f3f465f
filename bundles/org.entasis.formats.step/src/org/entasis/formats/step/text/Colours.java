package org.entasis.formats.step.text;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.entasis.formats.step.text.StepText.Instance;

/** The colours of a file's solids and faces. Each is the text of its instance, without a name. */
final class Colours {
  private final StepGraph graph;
  private final Map<Instance, String> byItem = new HashMap<>();

  Colours(StepText text, StepGraph graph) {
    this.graph = graph;
    List<StyledItem> styles =
        text.instances().stream()
            .flatMap(each -> StyledItem.of(each, graph).stream())
            .sorted(Comparator.comparing(StyledItem::overrides))
            .toList();
    for (StyledItem styled : styles) {
      if (styled.contexts().isEmpty() || !byItem.containsKey(styled.item())) {
        colourOf(styled).ifPresent(colour -> byItem.put(styled.item(), colour));
      }
    }
  }

  private Optional<String> colourOf(StyledItem styled) {
    List<Instance> ofSurfaces =
        styled.styles().stream()
            .flatMap(style -> graph.referenced(style).stream())
            .filter(each -> each.is("SURFACE_STYLE_USAGE"))
            .toList();
    return graph.closure(ofSurfaces).stream()
        .filter(each -> each.is("COLOUR_RGB") || each.type().endsWith("PRE_DEFINED_COLOUR"))
        .findFirst()
        .map(colour -> colour.body().replaceFirst("^COLOUR_RGB\\('[^']*'", "COLOUR_RGB(''"));
  }

  /** The colour of a body's shell, or else its own or its nearest ancestor's. It may be empty. */
  String of(PlacedBody body) {
    return Stream.concat(body.path().stream(), graph.shells(body.item()).stream().limit(1))
        .map(each -> byItem.getOrDefault(each, ""))
        .reduce("", (outer, inner) -> inner.isEmpty() ? outer : inner);
  }

  /** The colour of each of a body's faces, in order. */
  List<String> ofFaces(PlacedBody body) {
    String own = of(body);
    return graph.faces(body.item()).stream().map(face -> byItem.getOrDefault(face, own)).toList();
  }
}
