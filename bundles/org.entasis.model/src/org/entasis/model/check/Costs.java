package org.entasis.model.check;

import java.util.Locale;
import org.entasis.model.study.Cost;
import org.entasis.model.study.NamedQuantity;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.yaml.Keys;
import org.jspecify.annotations.Nullable;

/** Reads a step's objective: the criterion that it minimises or maximises. */
public final class Costs {
  /** The criterion of a step that names none. */
  public static final String DEFAULT_ID = "compliance";

  private Costs() {}

  /** Null if the step names none, and so minimises compliance. */
  public static @Nullable Cost of(ShapeStep step) {
    return isMaximised(step) ? step.getMaximise() : step.getMinimise();
  }

  public static boolean isMaximised(ShapeStep step) {
    return step.getMaximise() != null;
  }

  /** The key of the objective in the study file. */
  public static String key(ShapeStep step) {
    return isMaximised(step) ? "maximise" : "minimise";
  }

  public static String id(ShapeStep step) {
    Cost cost = of(step);
    if (cost != null && cost.getQuantity() != null) {
      return Keys.of(cost.getQuantity());
    }
    return cost == null || cost.getKind() == null
        ? DEFAULT_ID
        : cost.getKind().toLowerCase(Locale.ROOT);
  }

  /** Whether the step looks for the lightest body that meets its limits. */
  public static boolean isVolume(ShapeStep step) {
    return id(step).equals("volume")
        && !isMaximised(step)
        && !(step.getMinimise().getQuantity() instanceof NamedQuantity named
            && !named.getOf().equals("body"));
  }
}
