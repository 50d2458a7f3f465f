package org.entasis.workflow.interactive;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.cage.design.Design;
import org.entasis.model.study.HolesStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.Study;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.yaml.StudyResource;

/** Remembers where a study's first steps led, so that they need not run again after each edit. */
public final class StepCache {
  private static final int MOST_DESIGNS = 24;

  private final Map<List<Object>, Design> designs = new LinkedHashMap<>(16, 0.75f, true);

  /** Whether a step only adds boundaries that are given, which takes no solve. */
  public static boolean onlyAdds(Step step) {
    return step instanceof HolesStep holes
        && !(step instanceof TopologyStep)
        && !holes.getAdd().isEmpty();
  }

  /** The shape steps at the start share one refinement, so each depends on them all. */
  private static List<Object> key(Study study, int steps) {
    long leading =
        study.getSteps().stream().takeWhile(step -> !(step instanceof HolesStep)).count();
    Study copy = EcoreUtil.copy(study);
    copy.setTitle(null);
    copy.getSteps().subList((int) Math.max(steps, leading), copy.getSteps().size()).clear();
    return List.of(steps, StudyResource.essence(copy));
  }

  /** How many of a study's first steps have a known end. */
  public synchronized int known(Study study) {
    return IntStream.iterate(study.getSteps().size(), steps -> steps - 1)
        .filter(steps -> steps == 0 || designs.get(key(study, steps)) != null)
        .findFirst()
        .orElseThrow();
  }

  /** For the workflow's own use. */
  public synchronized Design design(Study study, int steps) {
    return requireNonNull(designs.get(key(study, steps)));
  }

  /** For the workflow's own use. */
  public synchronized void learn(Study study, int steps, Design design) {
    if (!onlyAdds(study.getSteps().get(steps - 1))) {
      designs.put(key(study, steps), design);
    }
    if (designs.size() > MOST_DESIGNS) {
      designs.remove(designs.keySet().iterator().next());
    }
  }
}
