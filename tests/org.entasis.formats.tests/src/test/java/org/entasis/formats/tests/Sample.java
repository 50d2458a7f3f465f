package org.entasis.formats.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.formats.NameFilter;
import org.entasis.formats.repair.Solid;
import org.entasis.geometry.GeometryException;

/**
 * A small file that was written from its format's rules.
 *
 * @param expected what it encloses, or else words of its refusal
 */
record Sample(String name, Format format, byte[] bytes, Object expected, List<String> only) {
  static Sample of(String name, Format format, String text, Object expected, String... only) {
    return new Sample(name, format, text.getBytes(UTF_8), expected, List.of(only));
  }

  Solid read() {
    return Solid.of(format.read(bytes, new NameFilter(only)));
  }

  /** Arcs are read as chords of 2°. */
  void check() {
    if (expected instanceof Number size) {
      assertEquals(size.doubleValue(), read().surface().volume(), 4e-4 * size.doubleValue(), name);
    } else {
      RuntimeException refusal = assertThrows(RuntimeException.class, this::read, name);
      assertTrue(
          (refusal instanceof FormatException || refusal instanceof GeometryException)
              && refusal.getMessage().contains((String) expected),
          name + ": " + refusal);
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
