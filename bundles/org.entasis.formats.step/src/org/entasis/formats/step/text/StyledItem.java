package org.entasis.formats.step.text;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.entasis.formats.step.text.StepText.Instance;

/**
 * A style that a file gives to an item.
 *
 * @param contexts where it applies, such as one occurrence. With none, it applies everywhere.
 */
record StyledItem(
    Instance item, List<Instance> styles, List<Instance> contexts, boolean overrides) {

  /** Empty for any other kind of instance. */
  static Optional<StyledItem> of(Instance instance, StepGraph graph) {
    if (!instance.type().endsWith("STYLED_ITEM")) {
      return Optional.empty();
    }
    List<Instance> used = graph.referenced(instance);
    List<Instance> styles =
        used.stream().takeWhile(each -> each.type().startsWith("PRESENTATION_STYLE_")).toList();
    // After the item come the style that is overridden, and the contexts.
    List<Instance> contexts =
        Stream.concat(
                styles.stream()
                    .filter(style -> style.is("PRESENTATION_STYLE_BY_CONTEXT"))
                    .flatMap(style -> graph.referenced(style, style.references().length - 1)),
                used.stream().skip(styles.size() + 2L))
            .toList();
    return used.stream()
        .skip(styles.size())
        .findFirst()
        .map(
            item ->
                new StyledItem(item, styles, contexts, instance.type().contains("OVER_RIDING")));
  }
}
