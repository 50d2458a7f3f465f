package org.entasis.model.check;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.entasis.geometry.Vectors;
import org.entasis.model.study.FrequencyQuantity;
import org.entasis.model.study.Load;
import org.entasis.model.study.LoadCase;
import org.entasis.model.study.Study;
import org.entasis.model.study.Support;
import org.entasis.model.yaml.Containment;

/** A study's load cases. A study with plain loads has one. */
public final class Cases {
  private Cases() {}

  /** A case with its defaults filled in. */
  public record Case(String name, double weight, List<Support> supports, List<Load> loads) {
    boolean isLoaded() {
      return loads.stream().anyMatch(load -> load.getMass() == null)
          || supports.stream()
              .map(Support::getDisplacement)
              .anyMatch(shift -> shift != null && Vectors.largestMagnitude(shift.toArray()) > 0);
    }
  }

  public static List<Case> of(Study study) {
    List<Case> cases = new ArrayList<>();
    for (LoadCase given : study.getCases()) {
      String name = requireNonNullElse(given.getName(), "case " + cases.size());
      List<Support> held =
          given.getSupports().isEmpty() ? study.getSupports() : given.getSupports();
      cases.add(new Case(name, requireNonNullElse(given.getWeight(), 1.0), held, given.getLoads()));
    }
    return cases.isEmpty()
        ? List.of(new Case("", 1, study.getSupports(), study.getLoads()))
        : cases;
  }

  /** The study's own supports, and then each case's. */
  public static List<Support> supports(Study study) {
    return Stream.concat(
            study.getSupports().stream(),
            study.getCases().stream().flatMap(each -> each.getSupports().stream()))
        .toList();
  }

  public static List<Load> loads(Study study) {
    return Stream.concat(
            study.getLoads().stream(),
            study.getCases().stream().flatMap(each -> each.getLoads().stream()))
        .toList();
  }

  /** Whether any load or prescribed displacement acts. A carried mass alone is no load. */
  public static boolean isLoaded(Study study) {
    return of(study).stream().anyMatch(Case::isLoaded);
  }

  /** Whether there is nothing to solve: no load, and no natural frequencies. */
  public static boolean isEmpty(Study study) {
    return !isLoaded(study) && modes(study) == 0;
  }

  /** The number of natural frequencies to compute: those asked for, or one if a step uses it. */
  public static int modes(Study study) {
    if (study.getModes() != null) {
      return study.getModes();
    }
    return study.getSteps().stream()
            .allMatch(step -> Containment.find(step, FrequencyQuantity.class).isEmpty())
        ? 0
        : 1;
  }

  /** The path of an item of a list, as for {@code --set}. */
  public static String path(EObject item) {
    EObject owner = item.eContainer();
    String prefix = owner instanceof Study ? "" : path(owner) + ".";
    return prefix + item.eContainingFeature().getName() + "." + Containment.indexOf(item);
  }

  /** The index of the case that {@code preload} names, or -1. The word true names the only case. */
  public static int preload(Study study) {
    List<String> names = of(study).stream().map(Case::name).toList();
    String given = study.getPreload();
    if (given == null || given.isEmpty()) {
      return -1;
    }
    return names.size() == 1 && given.equalsIgnoreCase("true") ? 0 : names.indexOf(given);
  }
}
