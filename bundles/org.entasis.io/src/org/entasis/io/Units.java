package org.entasis.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/**
 * A consistent system of units. Times are in seconds, temperatures in kelvins, and speeds of
 * rotation in rpm.
 */
public enum Units {
  /** The study states no units, so its numbers are shown bare. */
  NONE("", 1, "", 1, "", ""),
  MM("mm", 1e-3, "N", 1, "MPa", "t"),
  CM("cm", 1e-2, "N", 1, "N/cm²", "× 100 kg"),
  M("m", 1, "N", 1, "Pa", "kg"),
  IN("in", 0.0254, "lbf", Measure.POUND_FORCE, "psi", "lbf s²/in");

  /** Conversions keep this many digits, so that 0.1 in is the very same as 2.54 mm. */
  private static final MathContext DIGITS = new MathContext(13);

  private final String length;
  private final double metres;
  private final String force;
  private final double newtons;
  private final String stress;
  private final String mass;

  Units(String length, double metres, String force, double newtons, String stress, String mass) {
    this.length = length;
    this.metres = metres;
    this.force = force;
    this.newtons = newtons;
    this.stress = stress;
    this.mass = mass;
  }

  /** The size in SI of this system's unit. */
  public double size(Dimension dimension) {
    return size(dimension.powers());
  }

  private double size(List<Integer> powers) {
    return Math.pow(metres, powers.get(0))
        * Math.pow(newtons / metres, powers.get(1))
        / Math.pow(60, powers.get(4));
  }

  /** Converts a value from SI. */
  public double of(double value, Dimension dimension) {
    return of(value, dimension.powers());
  }

  double of(double value, List<Integer> powers) {
    return new BigDecimal(value / size(powers)).round(DIGITS).doubleValue();
  }

  /** Empty for {@link #NONE}. */
  public String symbol(Dimension dimension) {
    return this == NONE
        ? ""
        : switch (dimension) {
          case LENGTH -> length;
          case AREA -> length + "²";
          case VOLUME -> length + "³";
          case MASS -> mass;
          case DENSITY -> this == IN ? "lbf s²/in⁴" : mass + "/" + length + "³";
          case FORCE -> force;
          case MOMENT -> force + " " + length;
          case STRESS -> stress;
          case FORCE_PER_VOLUME -> force + "/" + length + "³";
          case ACCELERATION -> length + "/s²";
          case FREQUENCY -> "Hz";
          case ROTATION -> "rpm";
          case TEMPERATURE -> "K";
          case EXPANSION -> "/K";
        };
  }

  /** The suffix of a printed number: a space and the symbol, or nothing. */
  public String after(Dimension dimension) {
    return this == NONE ? "" : " " + symbol(dimension);
  }

  /** A mass in grams or kilograms, whatever the system. */
  public String describeMass(double value) {
    double kilograms = value * size(Dimension.MASS);
    boolean isSmall = this != NONE && kilograms < 1;
    return new BigDecimal(isSmall ? 1000 * kilograms : kilograms)
            .round(new MathContext(4))
            .stripTrailingZeros()
            .toPlainString()
        + (this == NONE ? "" : isSmall ? " g" : " kg");
  }
}
