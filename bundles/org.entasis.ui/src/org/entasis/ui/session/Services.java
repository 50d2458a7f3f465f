package org.entasis.ui.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.eclipse.core.runtime.ILog;
import org.eclipse.emf.ecore.EObject;
import org.entasis.io.BadInput;
import org.entasis.io.Fault;
import org.entasis.io.Place;
import org.entasis.model.edit.Catalogue;
import org.entasis.ui.viewer.Renderer;
import org.entasis.workflow.Workflow;
import org.entasis.workflow.plugins.PluginFault;

/**
 * What all open studies share.
 *
 * @param state the user's folder for recent files and unsaved work
 * @param renderer is made when it is first needed
 */
public record Services(Workflow workflow, Path state, Supplier<Optional<Renderer>> renderer)
    implements Catalogue {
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
    return workflow.contributions().stream()
        .filter(contribution -> contribution.point().endsWith("." + point))
        .map(Workflow.Contribution::id)
        .toList();
  }

  /** Does some work that returns what fell short, and says in a sentence how it ended. */
  static String outcome(Path file, String success, Supplier<List<Fault>> work) {
    List<Fault> faults;
    try {
      faults = work.get();
    } catch (BadInput e) {
      faults = e.faults();
    } catch (CancellationException e) {
      return "It was cancelled.";
    } catch (RuntimeException | OutOfMemoryError e) {
      faults = unexpected(e, file);
    }
    return faults.isEmpty() ? success : Session.sentence(faults.get(0));
  }

  /** Logs a fault of ours or of a plug-in, and words it for the user. */
  static List<Fault> unexpected(Throwable fault, Path file) {
    if (fault instanceof PluginFault) {
      return List.of(new Fault(Place.startOf(file), String.valueOf(fault.getMessage())));
    }
    ILog.of(Services.class).error("A computation failed.", fault);
    return List.of(
        new Fault(
            Place.startOf(file),
            fault instanceof OutOfMemoryError
                ? "out of memory. Use a coarser grid."
                : "a fault in Entasis or in a plug-in: " + fault + ". Please report it."));
  }
}
