package org.entasis.workflow.plugins;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.entasis.io.Spelling;
import org.entasis.plugin.Configurable;

/** The contributions to one extension point, by id. */
public final class ExtensionPoint<T> {
  private final String id;
  private final Class<T> type;
  private final Map<String, IConfigurationElement> elements =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, T> instances = new ConcurrentHashMap<>();

  private final List<String> problems = new ArrayList<>();

  ExtensionPoint(IExtensionRegistry registry, String id, Class<T> type) {
    this(registry, id, type, name -> true);
  }

  /**
   * Takes the elements whose names pass a test. Where two share an id, the one of higher rank is
   * taken, or else that of the bundle whose name comes first.
   */
  ExtensionPoint(IExtensionRegistry registry, String id, Class<T> type, Predicate<String> isTaken) {
    this.id = id;
    this.type = type;
    for (IConfigurationElement element :
        Arrays.stream(registry.getConfigurationElementsFor(id))
            .filter(each -> isTaken.test(each.getName()))
            .sorted(
                Comparator.<IConfigurationElement>comparingInt(each -> -rank(each))
                    .thenComparing(ExtensionPoint::bundle))
            .toList()) {
      String given = element.getAttribute("id");
      IConfigurationElement taken = given == null ? null : elements.putIfAbsent(given, element);
      if (given == null) {
        problems.add(
            "a "
                + noun()
                + " of "
                + bundle(element)
                + " has no id, and is not used. Give it one in plugin.xml.");
      } else if (taken != null) {
        problems.add(
            describe(element)
                + " is not used, because "
                + bundle(taken)
                + " has that id too. Give it another, or remove it.");
      } else if (rank(element) < 0) {
        problems.add(
            describe(element) + " has a rank that is no whole number. Correct it in plugin.xml.");
      }
    }
  }

  private static String bundle(IConfigurationElement element) {
    return element.getContributor().getName();
  }

  /** The declared rank, or -1 if that is not a whole number. */
  private static int rank(IConfigurationElement element) {
    String rank = requireNonNullElse(element.getAttribute("rank"), "0");
    return rank.matches("\\d{1,9}") ? Integer.parseInt(rank) : -1;
  }

  /** The ids that may be used where a study names none, from the highest rank down. */
  public List<String> ranked() {
    return ids().stream()
        .filter(each -> rank(element(each)) > 0)
        .sorted(Comparator.comparingInt(each -> -rank(element(each))))
        .toList();
  }

  private String noun() {
    return type.getSimpleName().replaceAll("\\B(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
  }

  private String describe(IConfigurationElement element) {
    return "the "
        + noun()
        + " "
        + Spelling.quote(element.getAttribute("id"))
        + " of "
        + bundle(element);
  }

  /** Why contributions are not used. If asked, each is loaded to see whether it can be. */
  public List<String> problems(boolean loads) {
    List<String> all = new ArrayList<>(problems);
    for (String contribution : loads ? ids() : Set.<String>of()) {
      try {
        if (get(contribution) instanceof Configurable configurable) {
          configurable.options();
        }
      } catch (PluginFault e) {
        all.add(String.valueOf(e.getMessage()));
      }
    }
    return all;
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
            return new PluginSupervisor(describe(element(key)))
                .around(type, type.cast(element(key).createExecutableExtension("class")));
          } catch (CoreException | ClassCastException | LinkageError e) {
            Throwable cause =
                Stream.iterate((Throwable) e, Objects::nonNull, Throwable::getCause)
                    .reduce(e, (outer, inner) -> inner);
            throw new PluginFault(describe(element(key)), "cannot be loaded: " + cause, e);
          }
        });
  }

  /** The contribution that a user named at a place. */
  public T get(String contribution, Place place) {
    if (!elements.containsKey(contribution)) {
      throw new BadInput(
          place,
          "there is no "
              + noun()
              + " "
              + Spelling.quote(contribution)
              + ". "
              + Spelling.suggest(contribution, ids()));
    }
    return get(contribution);
  }
}
