package org.entasis.workflow.reading;

import org.entasis.io.BadInput;
import org.entasis.io.Origin;
import org.entasis.io.Place;
import org.entasis.io.Spelling;

/** The origin of something that the user has named, so that its faults can say which it is. */
record NamedOrigin(Origin origin, String name) implements Origin {
  @Override
  public Place placeOf(String key, int item) {
    return origin.placeOf(key, item);
  }

  @Override
  public BadInput fault(String message) {
    return origin.fault(Spelling.quote(name) + ": " + message);
  }
}
