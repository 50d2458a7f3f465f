package org.entasis.model.check;

import java.util.Locale;
import org.entasis.model.study.Cost;
import org.entasis.model.study.NamedQuantity;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.yaml.Keys;

/** What a step minimises. */
public final class Costs {
  /** The criterion of a step that names none. */
  public static final String USUAL = "compliance";

  private Costs() {}

  /** The id of the step's criterion. */
  public static String id(ShapeStep step) {
    Cost cost = step.getMinimise();
    if (cost != null && cost.getQuantity() != null) {
      return Keys.of(cost.getQuantity());
    }
    return cost == null || cost.getKind() == null ? USUAL : cost.getKind().toLowerCase(Locale.ROOT);
  }

  /** Whether the step looks for the lightest body that meets its limits. */
  public static boolean isVolume(ShapeStep step) {
    return id(step).equals("volume")
        && !(step.getMinimise().getQuantity() instanceof NamedQuantity named
            && !named.getOf().equals("body"));
  }
}
