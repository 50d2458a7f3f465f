package org.entasis.model.edit.form;

import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;

/** What the installed plug-ins offer to a form. */
public interface PluginCatalogue {
  /** The ids of the plug-ins that a key accepts. Empty if it takes none. */
  List<String> pluginsFor(String key);

  /** The options of the plug-in that an object's key names, each with its choices if it has any. */
  Map<String, List<String>> optionsOf(EObject owner, String key);
}
