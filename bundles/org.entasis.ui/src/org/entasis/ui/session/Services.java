package org.entasis.ui.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.eclipse.emf.ecore.EObject;
import org.entasis.model.edit.form.PluginCatalogue;
import org.entasis.workflow.Workflow;

/**
 * What all open studies share.
 *
 * @param state the user's folder for recent files and unsaved work
 * @param examples has the manual beside it
 * @param ui runs a task on the UI thread, later
 */
public record Services(Workflow workflow, Path state, Path examples, Executor ui)
    implements PluginCatalogue {
  @Override
  public Map<String, List<String>> optionsOf(EObject owner, String key) {
    return workflow.optionsOf(owner, key);
  }

  @Override
  public List<String> pluginsFor(String key) {
    if (key.equals("minimise")) {
      return workflow.costs();
    }
    String point = key.equals("id") ? "solvers" : key + "s";
    return workflow.extensions().all().stream()
        .filter(each -> each.id().endsWith("." + point))
        .flatMap(each -> each.ids().stream())
        .toList();
  }
}
