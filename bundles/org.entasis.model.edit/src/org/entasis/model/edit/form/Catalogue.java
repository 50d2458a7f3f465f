package org.entasis.model.edit.form;

import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;

/** What the installed plug-ins offer to a form. */
public interface Catalogue {
  /** The ids that a key may name. Empty if it names no plug-in. */
  List<String> pluginsFor(String key);

  /** The options of the plug-in that an object's key names, each with its choices if it has any. */
  Map<String, List<String>> optionsOf(EObject owner, String key);
}
