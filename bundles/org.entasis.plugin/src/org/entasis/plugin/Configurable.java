package org.entasis.plugin;

import java.util.List;

/** A contribution that has keys of its own in a study. */
public interface Configurable {
  /** Studies are checked against these, and the workbench shows a field for each. */
  default List<OptionSpec> options() {
    return List.of();
  }
}
