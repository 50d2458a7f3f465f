package org.entasis.formats.cad.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An SVG file's CSS style sheets, and the cascade that gives each element its specified values. */
final class SvgStyles {
  /** One simple selector, or the combinator before the next. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\s*+([>+~])\\s*+|(\\s++)|([.#:]?)([\\p{L}\\w-]++|\\*)|\\[\\s*+([\\w-]++)\\s*+(?:([~^$*]?)=\\s*+(?:\"([^\"]*+)\"|'([^']*+)'|([\\w-]++))\\s*+)?]");

  /** The properties that affect the outline. */
  private static final Pattern RELEVANT_PROPERTIES =
      Pattern.compile(
          "display|visibility|(fill|stroke|clip|mask|transform)(-.*)?|opacity|color|filter|overflow|font-size|d|[cr]?[xy]|r|width|height");

  /** Every rule is tested against every element, so their number is bounded. */
  private static final int MAX_RULES = 20_000;

  private final List<Rule> rules = new ArrayList<>();
  private final Map<SvgElement, Map<String, String>> known = new HashMap<>();

  private record Rule(Predicate<SvgElement> selector, int specificity, String declarations) {}

  void add(String sheet, SvgElement styleElement) {
    String text = sheet.replaceAll("(?s)/\\*.*?(\\*/|$)|<!--|-->", " ");
    for (int at = 0, open = text.indexOf('{'); open >= 0; open = text.indexOf('{', at)) {
      int close = open + 1;
      for (int depth = 1; depth > 0 && close < text.length(); close++) {
        depth += text.charAt(close) == '{' ? 1 : text.charAt(close) == '}' ? -1 : 0;
      }
      String head = text.substring(at, open);
      head = head.substring(head.lastIndexOf(';') + 1).strip();
      String body = text.substring(open + 1, Math.max(open + 1, close - 1));
      at = close;
      if (head.matches("(?i)@media\\s+(all|screen)") && !body.contains("@")) {
        add(body, styleElement);
      } else if (!head.startsWith("@") && !declarations(body).isEmpty()) {
        Arrays.stream(head.split(","))
            .forEach(selector -> rules.add(rule(selector.strip(), body, styleElement)));
      }
    }
    if (text.toLowerCase(Locale.ROOT).matches("(?s).*@import(?![^;]*font).*")
        || rules.size() > MAX_RULES) {
      throw styleElement.fault(
          "this style sheet has an @import, or more than the limit of "
              + MAX_RULES
              + " rules. Export the drawing with its styles as attributes.");
    }
    rules.sort(Comparator.comparingInt(Rule::specificity));
  }

  private static Rule rule(String selector, String body, SvgElement styleElement) {
    Predicate<SvgElement> matches = element -> true;
    int specificity = 0;
    int combinators = 0;
    Matcher token = TOKEN.matcher(selector);
    for (int at = 0; at < selector.length(); at = token.end()) {
      if (!token.region(at, selector.length()).lookingAt()
          || combinators > 8
          || at > 500
          || ":".equals(token.group(3))
              && !token.group(4).matches("root|(first|last)-child|hover|active|focus")) {
        throw styleElement.fault(
            "the style selector '"
                + selector
                + "' is not read. Export the drawing with its styles as attributes.");
      }
      if (token.group(1) != null || token.group(2) != null) {
        matches = related(requireNonNullElse(token.group(1), " "), matches);
        combinators++;
      } else {
        matches = simple(token.toMatchResult()).and(matches);
        specificity +=
            "#".equals(token.group(3))
                ? 10_000
                : !"".equals(token.group(3)) ? 100 : token.group(4).equals("*") ? 0 : 1;
      }
    }
    return new Rule(selector.isEmpty() ? element -> false : matches, specificity, body);
  }

  private static Predicate<SvgElement> related(String combinator, Predicate<SvgElement> other) {
    Map<SvgElement, Boolean> tried = new HashMap<>();
    return element -> {
      SvgElement parent = element.parent;
      if (parent == null) {
        return false;
      }
      int firstSibling = combinator.equals("+") ? Math.max(0, element.position - 1) : 0;
      Stream<SvgElement> relatives =
          switch (combinator) {
            case ">" -> Stream.of(parent);
            case " " -> parent.ancestry();
            default -> parent.children.subList(firstSibling, element.position).stream();
          };
      return relatives.anyMatch(each -> tried.computeIfAbsent(each, other::test));
    };
  }

  private static Predicate<SvgElement> simple(MatchResult token) {
    if (token.group(5) != null) {
      String key = token.group(5).toLowerCase(Locale.ROOT);
      String value =
          IntStream.of(7, 8, 9)
              .mapToObj(token::group)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse("");
      return element ->
          element.attributes.containsKey(key)
              && switch (requireNonNullElse(token.group(6), "*")) {
                case "" -> element.text(key).equals(value);
                case "~" -> List.of(element.text(key).split("\\s+")).contains(value);
                case "^" -> element.text(key).startsWith(value);
                case "$" -> element.text(key).endsWith(value);
                default -> element.text(key).contains(value);
              };
    }
    String word = token.group(4);
    return element ->
        switch (token.group(3)) {
          case "." ->
              element.text("class").contains(word)
                  && List.of(element.text("class").split("\\s+")).contains(word);
          case "#" -> element.text("id").equals(word);
          case ":" ->
              element.parent == null
                  ? word.equals("root")
                  : word.endsWith("child")
                      && element.position
                          == (word.startsWith("first") ? 0 : element.parent.children.size() - 1);
          default -> word.equals("*") || element.name.equalsIgnoreCase(word);
        };
  }

  private static List<String[]> declarations(String text) {
    return Arrays.stream(text.replaceAll("(?s)/\\*.*?\\*/", " ").split(";"))
        .map(each -> each.split(":", 2))
        .filter(pair -> pair.length == 2)
        .map(pair -> new String[] {pair[0].strip().toLowerCase(Locale.ROOT), pair[1].strip()})
        .filter(pair -> RELEVANT_PROPERTIES.matcher(pair[0]).matches())
        .toList();
  }

  /**
   * In rising priority: attributes, rules by specificity, the style attribute, and then the
   * !important declarations.
   */
  Map<String, String> of(SvgElement element) {
    return known.computeIfAbsent(element, this::cascade);
  }

  private Map<String, String> cascade(SvgElement element) {
    Map<String, String> properties = new HashMap<>(element.attributes);
    Stream<Rule> matching = rules.stream().filter(rule -> rule.selector.test(element));
    Stream.concat(matching.map(Rule::declarations), Stream.of(element.text("style")))
        .flatMap(text -> declarations(text).stream())
        .sorted(Comparator.comparing(pair -> pair[1].contains("!")))
        .forEach(pair -> properties.put(pair[0], pair[1].replaceFirst("!.*", "").strip()));
    return properties;
  }
}
