package org.entasis.model.edit.changes;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.model.check.Cases;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.study.Held;
import org.entasis.model.study.LoadCase;
import org.entasis.model.study.Region;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.study.Support;

/** The presets of fixed directions that a user can choose for a support. */
public enum SupportKind {
  FIXED,
  /** The same constraint as FIXED, under another name. */
  BOLT,
  PIN,
  SLIDING;

  public String label() {
    return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
  }

  public List<Held> fixedDirections(int dimension) {
    return switch (this) {
      case FIXED, BOLT -> Held.VALUES.subList(0, dimension);
      case PIN -> dimension == 2 ? List.of(Held.RADIAL) : List.of(Held.RADIAL, Held.AXIAL);
      case SLIDING -> List.of(Held.NORMAL);
    };
  }

  /** Empty if the support holds some other set of directions. */
  public static Optional<SupportKind> of(Support support, int dimension) {
    Set<Held> held = Set.copyOf(support.getFix());
    return Arrays.stream(values())
        .filter(kind -> held.equals(Set.copyOf(kind.fixedDirections(dimension))))
        .findFirst();
  }

  /** Adds a support to every load case. Its faces are kept, so that no step can remove them. */
  public Support addTo(Study study, Region region) {
    Support support = StudyFactory.eINSTANCE.createSupport();
    support.setName(StudyParts.uniqueName(label(), 1, Cases.supports(study)));
    support.setRegion(region);
    support.getFix().addAll(fixedDirections(StudyChecker.dimension(study)));
    support.setKeep(true);
    List<LoadCase> casesWithOwnSupports =
        study.getCases().stream().filter(each -> !each.getSupports().isEmpty()).toList();
    casesWithOwnSupports.forEach(each -> each.getSupports().add(EcoreUtil.copy(support)));
    if (!casesWithOwnSupports.isEmpty() && casesWithOwnSupports.size() == study.getCases().size()) {
      List<Support> first = study.getCases().get(0).getSupports();
      return first.get(first.size() - 1);
    }
    study.getSupports().add(support);
    return support;
  }
}
