package org.entasis.formats.step.text;

import java.util.LinkedHashSet;
import java.util.Set;
import org.entasis.formats.step.text.StepText.Instance;
import org.jspecify.annotations.Nullable;

/** One occurrence of a product in an assembly. A product that is used twice has two. */
final class Component {
  final @Nullable Component parent;

  /** The instances of its product structure, without any geometry. */
  final Set<Instance> structure = new LinkedHashSet<>();

  Component(@Nullable Component parent) {
    this.parent = parent;
  }
}
