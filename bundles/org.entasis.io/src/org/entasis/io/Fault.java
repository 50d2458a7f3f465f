package org.entasis.io;

import java.util.Locale;

/** An error in a user's file: its place, and a message with the cause and the remedy. */
public record Fault(Place place, String message) {
  /** The place and the message, on one line. */
  public String line() {
    return place.say(message);
  }

  /** The message alone, as a sentence. */
  public String sentence() {
    return message.substring(0, 1).toUpperCase(Locale.ROOT) + message.substring(1);
  }
}
