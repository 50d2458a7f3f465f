package org.entasis.formats.step.text;

import java.nio.charset.Charset;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entasis.formats.FormatException;

/**
 * The entity instances of a STEP file, normalised to upper-case ASCII, without comments and without
 * spaces outside strings.
 */
public record StepText(List<StepText.Instance> instances) {
  private static final Pattern INSTANCE = Pattern.compile("#(\\d{1,9})=");
  private static final Pattern REFERENCE = Pattern.compile("'[^']*+'|#(\\d{1,9})");
  private static final Pattern STRING = Pattern.compile("'([^']*+)'");
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\X([24])\\\\(\\p{XDigit}*+)\\\\X0\\\\|\\\\X\\\\(\\p{XDigit}{2})");
  private static final Set<String> SOLIDS =
      Set.of("MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "FACETED_BREP");

  /** Some readers limit a line, so longer ones are broken after a comma. */
  private static final int LINE_LENGTH = 200;

  /**
   * One entity instance.
   *
   * @param body what stands between the equals sign and the semicolon
   * @param line where it begins in the file, from 1
   */
  public record Instance(int number, String body, int line) {
    /** Empty for a complex instance, which has several types. */
    public String type() {
      return body.substring(0, Math.max(0, body.indexOf('(')));
    }

    /** Whether it has a type, alone or as one of several. */
    public boolean is(String type) {
      return body.startsWith("(")
          ? body.startsWith("(" + type + "(") || body.contains(")" + type + "(")
          : body.startsWith(type + "(");
    }

    /** Its string attributes, with their escapes decoded. */
    public List<String> strings() {
      return STRING.matcher(body).results().map(found -> unescaped(found.group(1))).toList();
    }

    public int[] references() {
      return REFERENCE
          .matcher(body)
          .results()
          .filter(found -> found.group(1) != null)
          .mapToInt(found -> Integer.parseInt(found.group(1)))
          .toArray();
    }

    /** Whether it is a solid that exact faces bound. */
    boolean isSolid() {
      return body.startsWith("(") ? is("MANIFOLD_SOLID_BREP") : SOLIDS.contains(type());
    }

    public Instance with(String otherBody) {
      return new Instance(number, otherBody, line);
    }

    Instance renumbered(IntUnaryOperator numbers) {
      Function<MatchResult, String> replacement =
          found ->
              found.group(1) == null
                  ? "$0"
                  : "#" + numbers.applyAsInt(Integer.parseInt(found.group(1)));
      return new Instance(
          numbers.applyAsInt(number), REFERENCE.matcher(body).replaceAll(replacement), line);
    }
  }

  /** Throws {@link FormatException} if the text is no STEP file, or is cut off. */
  public static StepText parse(String text) {
    StatementScanner statements = new StatementScanner(text);
    if (!statements.next().equals("ISO-10303-21")) {
      throw new FormatException(
          "this is not a STEP file: it does not begin with ISO-10303-21. Export it again.");
    }
    List<Instance> instances = new ArrayList<>();
    for (String statement = statements.next();
        !statement.equals("END-ISO-10303-21");
        statement = statements.next()) {
      if (statements.isAtEnd()) {
        throw new FormatException(
            statements.line(),
            "this STEP file is cut off: it ends before END-ISO-10303-21. Copy or export it again.");
      }
      Matcher head = INSTANCE.matcher(statement);
      if (head.lookingAt()) {
        instances.add(
            new Instance(
                Integer.parseInt(head.group(1)),
                statement.substring(head.end()),
                statements.line()));
      }
    }
    return new StepText(instances);
  }

  Stream<Instance> ofType(String type) {
    return instances.stream().filter(each -> each.is(type));
  }

  public List<Instance> solids() {
    return instances.stream().filter(Instance::isSolid).toList();
  }

  /**
   * Throws {@link FormatException} if a solid needs an entity that the file lacks. The kernel would
   * leave out what depends on it, and say nothing.
   */
  public void checkReferences() {
    Map<Integer, Instance> byNumber = new HashMap<>();
    instances.forEach(each -> byNumber.put(each.number, each));
    Set<Integer> reached = new HashSet<>();
    for (Deque<Instance> waiting = new ArrayDeque<>(solids()); !waiting.isEmpty(); ) {
      Instance user = waiting.remove();
      for (int number : user.references()) {
        Instance used = byNumber.get(number);
        if (used == null) {
          throw new FormatException(
              user.line,
              "#"
                  + user.number
                  + " is part of a solid and refers to #"
                  + number
                  + ", which the file lacks. Export it again.");
        }
        if (reached.add(number)) {
          waiting.add(used);
        }
      }
    }
  }

  int lastNumber() {
    return instances.stream().mapToInt(Instance::number).max().orElse(0);
  }

  /** This file's instances, and then another's under new numbers. */
  public StepText plus(StepText other) {
    int shift = lastNumber();
    List<Instance> all = new ArrayList<>(instances);
    other.instances.forEach(each -> all.add(each.renumbered(number -> number + shift)));
    return new StepText(all);
  }

  /** A whole file in the schema of AP214, with a title and further lines that describe it. */
  public String file(String title, List<String> descriptions) {
    return file(title, descriptions, Instant.EPOCH);
  }

  /** The same, with the time that it was made. */
  public String file(String title, List<String> descriptions, Instant made) {
    StringBuilder text = new StringBuilder("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((");
    text.append(quoted(title));
    descriptions.forEach(line -> text.append(",\n").append(quoted(line)));
    text.append("),'2;1');\nFILE_NAME(")
        .append(quoted(title))
        .append(
            ",'"
                + made.truncatedTo(ChronoUnit.SECONDS).toString().replace("Z", "+00:00")
                + "',(''),(''),'Entasis','Entasis','');\n")
        .append("FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n");
    for (Instance each : instances) {
      appendInLines(text.append('#').append(each.number).append('='), each.body);
    }
    return text.append("ENDSEC;\nEND-ISO-10303-21;\n").toString();
  }

  private static void appendInLines(StringBuilder text, String body) {
    boolean isQuoted = false;
    int from = 0;
    for (int i = 0; i < body.length(); i++) {
      isQuoted ^= body.charAt(i) == '\'';
      if (!isQuoted && body.charAt(i) == ',' && i - from > LINE_LENGTH) {
        text.append(body, from, i + 1).append('\n');
        from = i + 1;
      }
    }
    text.append(body, from, body.length()).append(";\n");
  }

  /**
   * A STEP string literal. Some readers mishandle a doubled apostrophe, so that is written as a
   * hexadecimal escape too.
   */
  public static String quoted(String text) {
    return text.codePoints()
        .map(c -> Character.getType(c) == Character.SURROGATE ? 0xFFFD : c)
        .mapToObj(
            c ->
                c >= ' ' && c <= '~' && c != '\'' && c != '\\' ? Character.toString(c) : escaped(c))
        .collect(Collectors.joining("", "'", "'"));
  }

  static String escaped(int codePoint) {
    return String.format(
        Locale.ROOT, codePoint > 0xFFFF ? "\\X4\\%08X\\X0\\" : "\\X2\\%04X\\X0\\", codePoint);
  }

  private static String unescaped(String text) {
    return ESCAPE.matcher(text).replaceAll(found -> Matcher.quoteReplacement(characters(found)));
  }

  private static String characters(MatchResult escape) {
    if (escape.group(3) != null) {
      return Character.toString(Integer.parseInt(escape.group(3), 16));
    }
    byte[] bytes = HexFormat.of().parseHex(escape.group(2), 0, escape.group(2).length() / 2 * 2);
    return new String(
        bytes, Charset.forName(escape.group(1).equals("2") ? "UTF-16BE" : "UTF-32BE"));
  }
}
