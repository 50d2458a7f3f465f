package org.entasis.formats.cad.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.entasis.formats.FormatException;

/** One record of a DXF file: its type, and its values with their group codes. */
record DxfEntity(String type, int line, List<Integer> codes, List<String> values) {
  private static final Pattern ESCAPE = Pattern.compile("\\\\U\\+(\\p{XDigit}{4})");
  private static final Pattern CODE = Pattern.compile("-?\\d{1,4}");

  /** Parses a file. Stray blank lines are tolerated only if it cannot be parsed as it stands. */
  static List<DxfEntity> allIn(String text) {
    try {
      return allIn(text, false);
    } catch (FormatException e) {
      return allIn(text, true);
    }
  }

  /** A string value may be blank, so a stray blank line is recognised by the line after it. */
  private static List<DxfEntity> allIn(String text, boolean hasStrayLines) {
    String[] lines = text.lines().map(String::strip).toArray(String[]::new);
    List<DxfEntity> entities = new ArrayList<>();
    for (int at = nextNonBlank(lines, 0); at < lines.length; at = nextNonBlank(lines, at + 1)) {
      if (!CODE.matcher(lines[at]).matches()) {
        throw new FormatException(
            at + 1, "a group code should stand here. Export the drawing again, as text DXF.");
      }
      int code = Integer.parseInt(lines[at]);
      int next = nextNonBlank(lines, at + 1);
      at =
          next == at + 1
                  || next == lines.length
                  || !mayBeEmpty(code)
                  || hasStrayLines && !CODE.matcher(lines[next]).matches()
              ? next
              : at + 1;
      String value = at < lines.length ? lines[at] : "";
      if (code == 0 && value.equalsIgnoreCase("EOF")) {
        return entities;
      }
      if (code == 0 || code == 9) {
        entities.add(
            new DxfEntity(
                value.toUpperCase(Locale.ROOT), at + 1, new ArrayList<>(), new ArrayList<>()));
      } else if (!entities.isEmpty()) {
        entities.get(entities.size() - 1).codes.add(code);
        entities.get(entities.size() - 1).values.add(value);
      }
    }
    if (entities.isEmpty() || !entities.get(entities.size() - 1).type.equals("ENDSEC")) {
      throw new FormatException(
          Math.max(1, lines.length), "the file ends too soon. Export the drawing again.");
    }
    return entities;
  }

  private static int nextNonBlank(String[] lines, int from) {
    return IntStream.range(from, lines.length)
        .filter(i -> !lines[i].isEmpty())
        .findFirst()
        .orElse(lines.length);
  }

  /** Whether a group code takes a string. */
  private static boolean mayBeEmpty(int code) {
    return code >= 1 && code <= 9
        || code >= 100 && code <= 105
        || code >= 300 && code < 370
        || code >= 390 && code < 420
        || code >= 430 && code <= 1009;
  }

  String text(int code) {
    return codes.contains(code) ? values.get(codes.indexOf(code)) : "";
  }

  /** A name, with its Unicode escapes decoded. */
  String name(int code) {
    return ESCAPE
        .matcher(text(code))
        .replaceAll(
            found ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
  }

  void put(int code, double value) {
    codes.add(code);
    values.add(String.valueOf(value));
  }

  void putPoint(int code, double[] point) {
    put(code, point[0]);
    put(code + 10, point[1]);
  }

  double number(int code, double fallback) {
    return codes.contains(code) ? numberAt(codes.indexOf(code)) : fallback;
  }

  double numberAt(int index) {
    try {
      return Double.parseDouble(values.get(index).replace(',', '.'));
    } catch (NumberFormatException e) {
      throw new FormatException(
          line,
          "group "
              + codes.get(index)
              + " of this record is not a number. Export the drawing again.");
    }
  }

  double[] numbers(int code) {
    return IntStream.range(0, codes.size())
        .filter(i -> codes.get(i) == code)
        .mapToDouble(this::numberAt)
        .toArray();
  }

  double[] point(int code) {
    return new double[] {number(code, 0), number(code + 10, 0), number(code + 20, 0)};
  }

  List<double[]> points(int code) {
    double[] x = numbers(code);
    double[] y = numbers(code + 10);
    double[] z = numbers(code + 20);
    return IntStream.range(0, Math.min(x.length, y.length))
        .mapToObj(i -> new double[] {x[i], y[i], i < z.length ? z[i] : 0})
        .toList();
  }

  boolean hasFlag(int flag) {
    return ((int) number(70, 0) & flag) != 0;
  }
}
