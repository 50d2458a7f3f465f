package org.entasis.io;

/**
 * The part of a user's file that a value was read from, so that a fault in the value has a place.
 */
public interface Origin {
  /** For a value that a program made. */
  Origin NOWHERE = (key, item) -> Place.at("", 1, 1);

  /**
   * Where one of the part's keys has its value.
   *
   * @param key as the file spells it, or empty for the part itself
   * @param item the position in a list, or -1 for the whole value
   */
  Place placeOf(String key, int item);

  default Place placeOf(String key) {
    return placeOf(key, -1);
  }

  default Place place() {
    return placeOf("");
  }

  default BadInput fault(String message) {
    return new BadInput(place(), message);
  }

  default BadInput fault(String key, String message) {
    return new BadInput(placeOf(key), message);
  }
}
