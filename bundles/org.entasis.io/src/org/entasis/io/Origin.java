package org.entasis.io;

/** The mapping in a user's file that a value came from, so that an error can name its line. */
public interface Origin {
  /** For a value that was not read from a file. */
  Origin NOWHERE = (key, item) -> Place.at("", 1, 1);

  /**
   * The place of a key's value.
   *
   * @param key as the file spells it, or empty for the mapping itself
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
