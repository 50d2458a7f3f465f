package org.entasis.io;

import java.util.List;
import java.util.Optional;

/** A physical dimension, as exponents of length, mass, time, temperature and revolutions. */
public enum Dimension {
  LENGTH("a length", "5 mm", 1, 0, 0, 0),
  AREA("an area", "20 cm2", 2, 0, 0, 0),
  VOLUME("a volume", "20 cm3", 3, 0, 0, 0),
  MASS("a mass", "250 g", 0, 1, 0, 0),
  DENSITY("a density", "7850 kg/m3", -3, 1, 0, 0),
  FORCE("a force", "2 kN", 1, 1, -2, 0),
  /** Also the dimension of work, and so of compliance. */
  MOMENT("a moment or a work", "565 N m", 2, 1, -2, 0),
  STRESS("a stress or a pressure", "200 MPa", -1, 1, -2, 0),
  FORCE_PER_VOLUME("a force per volume", "77 kN/m3", -2, 1, -2, 0),
  ACCELERATION("an acceleration", "9.81 m/s2", 1, 0, -2, 0),
  FREQUENCY("a frequency", "50 Hz", 0, 0, -1, 0),
  ROTATION("a speed of rotation", "3000 rpm", 0, 0, -1, 0, 1),
  TEMPERATURE("a difference in temperature", "80 K", 0, 0, 0, 1),
  EXPANSION("an expansion per degree", "12e-6 /K", 0, 0, 0, -1);

  private final String noun;
  private final String example;
  private final List<Integer> powers;

  Dimension(String noun, String example, int length, int mass, int time, int temperature) {
    this(noun, example, length, mass, time, temperature, 0);
  }

  Dimension(
      String noun, String example, int length, int mass, int time, int temperature, int turns) {
    this.noun = noun;
    this.example = example;
    powers = List.of(length, mass, time, temperature, turns);
  }

  /** As in "a length". */
  public String noun() {
    return noun;
  }

  public String example() {
    return example;
  }

  List<Integer> powers() {
    return powers;
  }

  /** The dimension of a built-in criterion. Empty for any other, and for a pure number. */
  public static Optional<Dimension> ofCriterion(String id) {
    return Optional.ofNullable(
        switch (id) {
          case "volume" -> VOLUME;
          case "surface" -> AREA;
          case "compliance" -> MOMENT;
          case "stress" -> STRESS;
          case "displacement" -> LENGTH;
          case "frequency" -> FREQUENCY;
          default -> null;
        });
  }
}
