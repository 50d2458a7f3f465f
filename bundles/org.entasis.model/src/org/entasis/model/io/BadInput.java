package org.entasis.model.io;

import java.util.List;
import java.util.stream.Collectors;

/** Input that cannot be used. Each line of the message has a place, a cause and a cure. */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MOST_SHOWN = 20;

  public BadInput(Place place, String message) {
    super(place.say(message));
  }

  private BadInput(String lines) {
    super(lines);
  }

  /** Throws all the faults as one, if there are any. */
  public static void throwAll(List<BadInput> faults) {
    if (!faults.isEmpty()) {
      throw new BadInput(
          faults.stream()
              .map(BadInput::getMessage)
              .distinct()
              .limit(MOST_SHOWN)
              .collect(Collectors.joining("\n")));
    }
  }
}
