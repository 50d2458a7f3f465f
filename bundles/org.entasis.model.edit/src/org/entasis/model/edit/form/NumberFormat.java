package org.entasis.model.edit.form;

import java.text.DecimalFormatSymbols;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.io.Dimension;
import org.entasis.io.Measure;
import org.entasis.io.Place;
import org.entasis.io.Spelling;
import org.entasis.io.Units;
import org.entasis.model.yaml.Scale;
import org.jspecify.annotations.Nullable;

/**
 * How a form shows and reads the numbers of one dimension. A typed number may carry any unit of its
 * own.
 *
 * @param size of the unit that is shown, in the study's
 */
public record NumberFormat(Scale scale, String unit, double size) {
  /** Enough for a coordinate. A value whose text is left alone keeps all its digits. */
  private static final int DIGITS = 7;

  /**
   * Nobody thinks in tonnes for each cubic millimetre, so masses and densities have everyday units.
   */
  public static NumberFormat of(Units units, @Nullable Dimension dimension) {
    String everyday =
        dimension == Dimension.MASS
            ? units == Units.IN ? "lb" : "kg"
            : dimension == Dimension.DENSITY ? units == Units.IN ? "lb/in³" : "kg/m³" : "";
    Scale scale = new Scale(units, dimension, false);
    return everyday.isEmpty() || units == Units.NONE
        ? new NumberFormat(scale, dimension == null ? "" : units.symbol(dimension), 1)
        : in(scale, everyday);
  }

  static NumberFormat in(Scale scale, String unit) {
    return new NumberFormat(scale, unit, scale.read("1 " + unit));
  }

  public String show(@Nullable Double value) {
    return value == null || !Double.isFinite(value)
        ? ""
        : Vectors.describe(value / size, DIGITS).replace("e+", "e");
  }

  /**
   * A comma is a decimal one. Before three digits it could also part thousands, so the locale must
   * then have it.
   */
  public double read(String typed) {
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
