package org.entasis.workflow.internal.plugins;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.entasis.model.io.BadInput;
import org.entasis.model.io.Place;
import org.entasis.model.io.Spelling;

/** The contributions to one extension point, by id. */
public final class ExtensionPoint<T> {
  private final String id;
  private final Class<T> type;
  private final Map<String, IConfigurationElement> elements =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, T> instances = new ConcurrentHashMap<>();

  ExtensionPoint(IExtensionRegistry registry, String id, Class<T> type) {
    this.id = id;
    this.type = type;
    for (IConfigurationElement element : registry.getConfigurationElementsFor(id)) {
      if (element.getAttribute("id") != null) {
        elements.putIfAbsent(element.getAttribute("id"), element);
      }
    }
  }

  public String id() {
    return id;
  }

  public Set<String> ids() {
    return Collections.unmodifiableSet(elements.keySet());
  }

  public IConfigurationElement element(String contribution) {
    return requireNonNull(elements.get(contribution));
  }

  public T get(String contribution) {
    return instances.computeIfAbsent(
        contribution,
        key -> {
          try {
            return type.cast(element(key).createExecutableExtension("class"));
          } catch (CoreException | ClassCastException e) {
            throw new IllegalStateException(
                "the plug-in '" + key + "' cannot be loaded: " + e.getMessage(), e);
          }
        });
  }

  /** The contribution that a user named at a place. */
  public T get(String contribution, Place place) {
    if (!elements.containsKey(contribution)) {
      throw new BadInput(
          place,
          "there is no "
              + type.getSimpleName().toLowerCase(Locale.ROOT)
              + " "
              + Spelling.quote(contribution)
              + ". "
              + Spelling.suggest(contribution, ids()));
    }
    return get(contribution);
  }
}
