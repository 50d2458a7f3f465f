package org.entasis.formats.step.text;

import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.Choice;

/**
 * What each solid of a STEP file is called: by its own name, by its product's, and as "solid 1" and
 * so on.
 */
public final class SolidNames {
  private static final Pattern STRING = Pattern.compile("'([^']*+)'");

  /** From a solid to its product, each kind of entity either uses the last or is used by it. */
  private static final Pattern LEADS_ON =
      Pattern.compile(
          "PRODUCT_DEFINITION(_SHAPE|_FORMATION.*|_WITH_.*)?|SHAPE_DEFINITION_REPRESENTATION|SHAPE_REPRESENTATION_RELATIONSHIP");

  private final Map<Integer, StepText.Instance> byNumber = new HashMap<>();
  private final Map<Integer, List<StepText.Instance>> users = new HashMap<>();

  private SolidNames(StepText text) {
    for (StepText.Instance each : text.instances()) {
      byNumber.put(each.number(), each);
      if (each.type().contains("SHAPE_") && each.type().contains("REPRESENTATION")) {
        Arrays.stream(each.references())
            .forEach(number -> users.computeIfAbsent(number, key -> new ArrayList<>()).add(each));
      }
    }
  }

  /** The file without the solids that are not chosen. */
  public static String chosen(String file, Choice choice) {
    StepText text = StepText.parse(file);
    SolidNames names = new SolidNames(text);
    List<StepText.Instance> solids = text.solids();
    Set<Integer> dropped =
        IntStream.range(0, solids.size())
            .filter(
                i ->
                    !choice.names(
                        Stream.concat(Stream.of("solid " + (i + 1)), names.of(solids.get(i)))
                            .toList()))
            .mapToObj(i -> solids.get(i).number())
            .collect(Collectors.toSet());
    choice.check();
    return new StepText(
            text.instances().stream()
                .filter(each -> !dropped.contains(each.number()))
                .filter(
                    each ->
                        !each.type().endsWith("STYLED_ITEM")
                            || Arrays.stream(each.references()).noneMatch(dropped::contains))
                .map(
                    each ->
                        Arrays.stream(each.references()).noneMatch(dropped::contains)
                            ? each
                            : each.with(without(each.body(), dropped)))
                .toList())
        .file("part", List.of());
  }

  private static String without(String body, Set<Integer> dropped) {
    return Pattern.compile("#(\\d{1,9}),?")
        .matcher(body)
        .replaceAll(found -> dropped.contains(Integer.parseInt(found.group(1))) ? "" : "$0")
        .replace(",)", ")");
  }

  private Stream<String> of(StepText.Instance solid) {
    Set<StepText.Instance> reached = new LinkedHashSet<>(List.of(solid));
    for (Deque<StepText.Instance> waiting = new ArrayDeque<>(reached); !waiting.isEmpty(); ) {
      StepText.Instance last = waiting.remove();
      Stream.concat(
              users.getOrDefault(last.number(), List.of()).stream(),
              LEADS_ON.matcher(last.type()).matches()
                  ? Arrays.stream(last.references())
                      .mapToObj(byNumber::get)
                      .filter(Objects::nonNull)
                  : Stream.of())
          .filter(reached::add)
          .forEach(waiting::add);
    }
    return reached.stream()
        .filter(each -> each == solid || each.type().equals("PRODUCT"))
        .flatMap(each -> STRING.matcher(each.body()).results().limit(2))
        .map(found -> unescaped(found.group(1)));
  }

  private static String unescaped(String text) {
    return Pattern.compile("\\\\X([24])\\\\(\\p{XDigit}*+)\\\\X0\\\\|\\\\X\\\\(\\p{XDigit}{2})")
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(3) != null
                        ? Character.toString(Integer.parseInt(found.group(3), 16))
                        : new String(
                            HexFormat.of()
                                .parseHex(found.group(2), 0, found.group(2).length() / 2 * 2),
                            Charset.forName(
                                found.group(1).equals("2") ? "UTF-16BE" : "UTF-32BE"))));
  }
}
