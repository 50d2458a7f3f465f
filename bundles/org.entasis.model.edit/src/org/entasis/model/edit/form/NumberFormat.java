package org.entasis.model.edit.form;

import java.text.DecimalFormatSymbols;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.io.Dimension;
import org.entasis.io.Measure;
import org.entasis.io.Place;
import org.entasis.io.Spelling;
import org.entasis.io.Units;
import org.entasis.model.yaml.UnitConverter;
import org.jspecify.annotations.Nullable;

/**
 * Formats and parses the numbers of one physical dimension. A typed number may carry its own unit.
 *
 * @param size the displayed unit, expressed in the study's units
 */
public record NumberFormat(UnitConverter scale, String unit, double size) {
  /** Enough for a coordinate. A value whose text is left alone keeps all its digits. */
  private static final int DIGITS = 7;

  /** Masses and densities are shown in kg or lb, since t/mm³ is unfamiliar. */
  public static NumberFormat of(Units units, @Nullable Dimension dimension) {
    String displayUnit =
        dimension == Dimension.MASS
            ? units == Units.IN ? "lb" : "kg"
            : dimension == Dimension.DENSITY ? units == Units.IN ? "lb/in³" : "kg/m³" : "";
    UnitConverter scale = new UnitConverter(units, dimension, false);
    return displayUnit.isEmpty() || units == Units.NONE
        ? new NumberFormat(scale, dimension == null ? "" : units.symbol(dimension), 1)
        : in(scale, displayUnit);
  }

  static NumberFormat in(UnitConverter scale, String unit) {
    return new NumberFormat(scale, unit, scale.read("1 " + unit));
  }

  public String format(@Nullable Double value) {
    return value == null || !Double.isFinite(value)
        ? ""
        : Vectors.describe(value / size, DIGITS).replace("e+", "e");
  }

  /**
   * Accepts a decimal comma. "1,234" is ambiguous, and accepted only where the locale has a decimal
   * comma.
   */
  public double parse(String typed) {
    String text = typed.strip().replace('−', '-');
    if (text.matches("[-+]?[1-9]\\d{0,2},\\d{3}(\\D.*)?")
        && DecimalFormatSymbols.getInstance().getDecimalSeparator() != ',') {
      throw new BadInput(
          Place.at("", 1, 1),
          Spelling.quote(text)
              + " could be read in two ways. Leave the comma out, or write a decimal point.");
    }
    text = text.replaceFirst("(?<=\\d),(?=\\d)", ".");
    double value = scale.read(text);
    return size == 1 || Measure.unitOf(text).isPresent() && !text.matches("[-+.\\d]+[eE][-+]?\\d+")
        ? value
        : scale.read(text + " " + unit);
  }
}
