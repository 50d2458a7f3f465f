package org.entasis.io;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A quantity parsed from a number and a unit, such as "7850 kg/m3". A text may have several
 * readings: a pound is a mass or a force.
 *
 * @param value in SI
 * @param powers the exponents of its {@link Dimension}
 */
public record Measure(double value, List<Integer> powers) {
  static final double POUND_FORCE = 4.4482216152605;
  private static final double GRAVITY = 9.80665;
  private static final Pattern NUMBER_AND_UNIT =
      Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*((?:1?/|[\\p{L}°]).*)");
  private static final Pattern TERM = Pattern.compile("([\\p{L}°]+|1)\\^?(-?[1-4])?");

  /** No real unit has more symbols, and each ambiguous one multiplies the readings. */
  private static final int MAX_TERMS = 4;

  /** Never assumed for a symbol in the wrong case, so that MM means mm, and mpa means MPa. */
  private static final Set<String> IMPLAUSIBLE = Set.of("Mm", "mPa");

  private static final Measure ONE = new Measure(1, List.of(0, 0, 0, 0, 0));

  /** Each symbol with its meanings. */
  private static final Map<String, List<Measure>> SYMBOLS = new LinkedHashMap<>();

  static {
    define(Dimension.LENGTH, "Mm", 1e6);
    define(Dimension.LENGTH, "km", 1e3);
    define(Dimension.LENGTH, "m", 1);
    define(Dimension.LENGTH, "dm", 0.1);
    define(Dimension.LENGTH, "cm", 1e-2);
    define(Dimension.LENGTH, "mm", 1e-3);
    define(Dimension.LENGTH, "um μm", 1e-6);
    define(Dimension.LENGTH, "in inch inches", 0.0254);
    define(Dimension.LENGTH, "ft", 0.3048);
    define(Dimension.VOLUME, "l L", 1e-3);
    define(Dimension.VOLUME, "ml mL cc", 1e-6);
    define(Dimension.MASS, "mg", 1e-6);
    define(Dimension.MASS, "g", 1e-3);
    define(Dimension.MASS, "kg", 1);
    define(Dimension.MASS, "t tonne Mg", 1e3);
    define(Dimension.MASS, "lb lbm lbs", POUND_FORCE / GRAVITY);
    define(Dimension.MASS, "oz", POUND_FORCE / GRAVITY / 16);
    define(Dimension.MASS, "slug", POUND_FORCE / 0.3048);
    define(Dimension.FORCE, "MN", 1e6);
    define(Dimension.FORCE, "kN", 1e3);
    define(Dimension.FORCE, "daN", 10);
    define(Dimension.FORCE, "N", 1);
    define(Dimension.FORCE, "mN", 1e-3);
    define(Dimension.FORCE, "kgf", GRAVITY);
    define(Dimension.FORCE, "lbf lb lbs", POUND_FORCE);
    define(Dimension.FORCE, "kip", 1e3 * POUND_FORCE);
    define(Dimension.MOMENT, "MJ", 1e6);
    define(Dimension.MOMENT, "kNm kJ", 1e3);
    define(Dimension.MOMENT, "Nm J", 1);
    define(Dimension.MOMENT, "Nmm mJ", 1e-3);
    define(Dimension.STRESS, "GPa", 1e9);
    define(Dimension.STRESS, "MPa", 1e6);
    define(Dimension.STRESS, "bar", 1e5);
    define(Dimension.STRESS, "kPa", 1e3);
    define(Dimension.STRESS, "Pa", 1);
    define(Dimension.STRESS, "mPa", 1e-3);
    double psi = POUND_FORCE / (0.0254 * 0.0254);
    define(Dimension.STRESS, "psi", psi);
    define(Dimension.STRESS, "ksi", 1e3 * psi);
    define(Dimension.STRESS, "Msi Mpsi", 1e6 * psi);
    define(Dimension.ACCELERATION, "g", GRAVITY);
    for (Dimension rate : List.of(Dimension.FREQUENCY, Dimension.ROTATION)) {
      define(rate, "Hz rev/s", 1);
      define(rate, "kHz", 1e3);
      define(rate, "rpm rev/min r/min 1/min", 1 / 60.0);
      define(rate, "rad/s", 0.5 / Math.PI);
    }
    define(Dimension.TEMPERATURE, "K C °C degC", 1);
    define(Dimension.TEMPERATURE, "F °F degF", 5 / 9.0);
    SYMBOLS.put("s", List.of(new Measure(1, List.of(0, 0, 1, 0, 0))));
    SYMBOLS.put("ppm", List.of(new Measure(1e-6, ONE.powers)));
    SYMBOLS.put("1", List.of(ONE));
  }

  private static void define(Dimension dimension, String symbols, double size) {
    Measure unit = new Measure(size, dimension.powers());
    for (String symbol : symbols.split(" ")) {
      SYMBOLS.computeIfAbsent(symbol, key -> new ArrayList<>()).add(unit);
    }
  }

  /** The unit after the number. Empty if the text is not a number followed by a unit. */
  public static Optional<String> unitOf(String text) {
    Matcher parts = NUMBER_AND_UNIT.matcher(text);
    return parts.matches() ? Optional.of(parts.group(2)) : Optional.empty();
  }

  /** Every way to read a text, or none if the unit is unknown. All after a slash divides. */
  public static List<Measure> readings(String text) {
    Matcher parts = NUMBER_AND_UNIT.matcher(text);
    if (!parts.matches()) {
      return List.of();
    }
    List<Measure> readings = List.of(new Measure(Double.parseDouble(parts.group(1)), ONE.powers));
    List<Measure> whole = unitsFor(parts.group(2));
    if (!whole.isEmpty()) {
      return products(readings, whole, 1);
    }
    String[] sides =
        Normalizer.normalize(parts.group(2), Normalizer.Form.NFKC).replace('−', '-').split("/", -1);
    int terms = 0;
    for (int side = 0; side < sides.length; side++) {
      for (String word : sides[side].strip().split("[\\s*·⋅.()]+|-(?!\\d)")) {
        Matcher term = TERM.matcher(word);
        if (word.isEmpty()) {
          continue;
        }
        if (!term.matches() || ++terms > MAX_TERMS) {
          return List.of();
        }
        int power =
            (side > 0 ? -1 : 1) * (term.group(2) == null ? 1 : Integer.parseInt(term.group(2)));
        readings = products(readings, unitsFor(term.group(1)), power);
      }
    }
    return terms == 0 ? List.of() : readings;
  }

  private static List<Measure> products(List<Measure> readings, List<Measure> units, int power) {
    return readings.stream()
        .flatMap(known -> units.stream().map(unit -> known.times(unit, power)))
        .filter(each -> Double.isFinite(each.value))
        .toList();
  }

  /** The error message for a unit that is refused only because its letter case is ambiguous. */
  public static Optional<String> faultOfCase(String unit) {
    for (MatchResult term : TERM.matcher(unit).results().toList()) {
      String symbol = term.group(1);
      String choices = String.join(" or ", symbolsIgnoringCase(symbol));
      if (unitsFor(symbol).isEmpty() && !choices.isEmpty()) {
        return Optional.of(
            String.format(
                Locale.ROOT,
                "the letter case of %s leaves its size in doubt. Write %s: m is milli, and M is mega.",
                Spelling.quote(symbol),
                choices));
      }
    }
    return Optional.empty();
  }

  private static List<String> symbolsIgnoringCase(String symbol) {
    return SYMBOLS.keySet().stream().filter(symbol::equalsIgnoreCase).toList();
  }

  /** A symbol in the wrong case is accepted only if it is unambiguous: mn could be mN or MN. */
  private static List<Measure> unitsFor(String symbol) {
    List<String> meant =
        symbolsIgnoringCase(symbol).stream()
            .filter(each -> !IMPLAUSIBLE.contains(each) && keepsPrefix(symbol, each))
            .toList();
    return SYMBOLS.getOrDefault(
        meant.size() == 1 && !SYMBOLS.containsKey(symbol) ? meant.get(0) : symbol, List.of());
  }

  /** A symbol in mixed case is taken to mean its m (milli) or M (mega). */
  private static boolean keepsPrefix(String written, String symbol) {
    return !written.matches("m.*\\p{Lu}.*|M.*\\p{Ll}.*") || written.charAt(0) == symbol.charAt(0);
  }

  private Measure times(Measure unit, int power) {
    return new Measure(
        value * Math.pow(unit.value, power),
        IntStream.range(0, powers.size())
            .mapToObj(i -> powers.get(i) + power * unit.powers.get(i))
            .toList());
  }

  /** Empty if no quantity of a study has these exponents. */
  public Optional<Dimension> dimension() {
    return Arrays.stream(Dimension.values())
        .filter(each -> each.powers().equals(powers))
        .findFirst();
  }

  public double in(Units units) {
    return units.of(value, powers);
  }
}
