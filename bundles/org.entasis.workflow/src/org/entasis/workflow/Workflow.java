package org.entasis.workflow;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.eclipse.emf.ecore.EObject;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Workers;
import org.entasis.io.BadInput;
import org.entasis.model.study.HolesStep;
import org.entasis.model.study.Quantity;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.SolverChoice;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.Keys;
import org.entasis.model.yaml.StudyResource;
import org.entasis.plugin.Configurable;
import org.entasis.plugin.OptionSpec;
import org.entasis.report.Version;
import org.entasis.workflow.plugins.ExtensionPoint;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.plugins.PluginFault;
import org.entasis.workflow.plugins.PluginFolders;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.reading.CriterionUse;
import org.jspecify.annotations.Nullable;

/** The one route from a front end to the engine. Bad input is thrown as {@link BadInput}. */
public final class Workflow implements AutoCloseable {
  public static final String VERSION = Version.NUMBER;

  private final IExtensionRegistry registry;
  private final PluginFolders folders = new PluginFolders();
  private volatile Extensions extensions;
  private final Workers workers;

  /** Something that a bundle contributes to an extension point. */
  public record Contribution(
      String point, String id, String name, String bundle, String version, String origin) {}

  /** Loads the plug-ins in the usual folders, and in some more. */
  public Workflow(IExtensionRegistry registry, int threads, List<Path> pluginFolders) {
    this.registry = registry;
    folders.load(pluginFolders);
    extensions = Extensions.in(registry);
    workers = new Workers(threads);
  }

  public List<Contribution> contributions() {
    List<Contribution> all = new ArrayList<>();
    for (ExtensionPoint<?> point : extensions.all()) {
      for (String id : point.ids()) {
        String bundle = point.element(id).getContributor().getName();
        all.add(
            new Contribution(
                point.id(),
                id,
                requireNonNullElse(point.element(id).getAttribute("name"), id),
                bundle,
                folders.version(bundle),
                folders.origin(bundle)));
      }
    }
    return all;
  }

  /** Why plug-ins are not used. If asked, each is loaded to see whether it can be. */
  public List<String> pluginProblems(boolean loads) {
    return Stream.concat(
            folders.problems().stream(),
            extensions.all().stream().flatMap(point -> point.problems(loads).stream()))
        .toList();
  }

  /** Copies a plug-in to the user's own folder, and loads it. */
  public void install(Path jar) {
    folders.add(jar);
    extensions = Extensions.in(registry);
  }

  /** The ids of the criteria that a step can minimise by a bare word. */
  public List<String> costs() {
    return extensions.criteria().ids().stream()
        .filter(
            id -> {
              try {
                return CriterionUse.takesBody(extensions.criteria().get(id));
              } catch (PluginFault e) {
                return false;
              }
            })
        .toList();
  }

  /** The options of the plug-in that part of a study uses, each with its choices. */
  public Map<String, List<String>> optionsOf(EObject owner, String key) {
    if (owner instanceof SolverChoice solver) {
      return optionsOf(extensions.solvers(), requireNonNullElse(solver.getId(), ""));
    }
    if (owner instanceof HolesStep step && key.equals("seeder")) {
      return optionsOf(extensions.seeders(), extensions.seederOf(step));
    }
    if (owner instanceof ShapeStep step) {
      return optionsOf(extensions.optimisers(), extensions.optimiserOf(step));
    }
    return owner.eGet(owner.eClass().getEStructuralFeature("quantity")) instanceof Quantity quantity
        ? optionsOf(extensions.criteria(), Keys.of(quantity))
        : Map.of();
  }

  private static Map<String, List<String>> optionsOf(
      ExtensionPoint<? extends Configurable> point, String id) {
    Map<String, List<String>> options = new LinkedHashMap<>();
    try {
      (point.ids().contains(id) ? point.get(id).options() : List.<OptionSpec>of())
          .forEach(spec -> options.put(spec.key(), spec.choices()));
      return options;
    } catch (PluginFault e) {
      // Preparing the study reports it.
      return Map.of();
    }
  }

  /** Checks a study that is in a {@link StudyResource}, and builds its shape. */
  public CheckedStudy prepare(Study study, Progress progress) {
    return prepare(study, null, progress);
  }

  /** As {@link #prepare(Study, Progress)}, with what its boundaries make if that is known. */
  public CheckedStudy prepare(Study study, @Nullable Design known, Progress progress) {
    return new CheckedStudy(study, known, extensions, workers, progress);
  }

  public Extensions extensions() {
    return extensions;
  }

  public Workers workers() {
    return workers;
  }

  /** What is done with geometry files, and needs no analysis. */
  public Exchange exchange() {
    return new Exchange(extensions, workers);
  }

  @Override
  public void close() {
    workers.close();
  }
}
