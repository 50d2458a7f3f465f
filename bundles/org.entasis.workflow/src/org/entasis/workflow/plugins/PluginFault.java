package org.entasis.workflow.plugins;

import org.jspecify.annotations.Nullable;

/** A plug-in has thrown, or has answered nonsense. The message names it. */
public final class PluginFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The plug-in is given as in "the solver 'x' of org.example". */
  public PluginFault(String plugin, String fault, @Nullable Throwable cause) {
    super(plugin + " " + fault + ". Choose another, or tell its author.", cause);
  }
}
