package org.entasis.formats.mesh.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;

/** The whitespace-separated tokens of one line of a text file. */
record LineTokens(int line, List<String> all) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");

  static LineTokens of(int line, String text) {
    List<String> words = new ArrayList<>();
    StringTokenizer tokens = new StringTokenizer(text, " \t\f\u00A0\u0000");
    while (tokens.hasMoreTokens()) {
      words.add(tokens.nextToken());
    }
    return new LineTokens(line, words);
  }

  String keyword() {
    return all.isEmpty() ? "" : all.get(0).toLowerCase(Locale.ROOT);
  }

  String rest() {
    return String.join(" ", all.subList(1, all.size()));
  }

  String get(int index) {
    if (index >= all.size()) {
      throw fault("this line ends too soon. Complete it, or export the file again.");
    }
    return all.get(index);
  }

  /** Some exporters write the decimal comma of their locale. */
  double number(int index) {
    double number =
        NUMBER.matcher(get(index)).matches()
            ? Double.parseDouble(get(index).replace(',', '.'))
            : Double.NaN;
    if (!(Math.abs(number) < Format.MAX_COORDINATE)) {
      throw wrongWord(index, "is not a finite number");
    }
    return number;
  }

  /** So many of the first words. */
  double[] numbers(int count) {
    return IntStream.range(0, count).mapToDouble(this::number).toArray();
  }

  /** An integer from 0 up to an exclusive end. */
  int index(int word, int end) {
    double number = number(word);
    if (number != (int) number || number < 0 || number >= end) {
      throw wrongWord(word, "should be a whole number from 0 to " + (end - 1));
    }
    return (int) number;
  }

  /** The lines that are not blank, without comments that start at a hash sign. */
  static Iterator<LineTokens> in(String text) {
    int[] number = {0};
    return text.lines()
        .map(line -> of(++number[0], line.split("#", 2)[0]))
        .filter(words -> !words.all.isEmpty())
        .iterator();
  }

  /** The first 64 kB of a file, with one character for each byte. */
  static String head(ByteBuffer bytes) {
    byte[] head = new byte[Math.min(bytes.limit(), 1 << 16)];
    bytes.get(0, head);
    return new String(head, StandardCharsets.ISO_8859_1);
  }

  private FormatException wrongWord(int index, String finding) {
    String advice = "Correct it, or export the file again.";
    return fault("word " + (index + 1) + " of this line " + finding + ". " + advice);
  }

  FormatException fault(String message) {
    return new FormatException(line, message);
  }
}
