package org.entasis.model.edit.form;

import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;

/** What the installed plug-ins offer to a form. */
public interface PluginCatalogue {
  /** The ids of the plug-ins that a key accepts. Empty if it takes none. */
  List<String> pluginsFor(String key);

  /** For the plug-in whose id is a key's value in an object: each option and its allowed values. */
  Map<String, List<String>> optionsOf(EObject owner, String key);
}
