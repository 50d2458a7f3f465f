package org.entasis.io;

/** What is wrong at a place, and what to do. */
public record Fault(Place place, String message) {
  /** The place and the message, on one line. */
  public String line() {
    return place.say(message);
  }
}
