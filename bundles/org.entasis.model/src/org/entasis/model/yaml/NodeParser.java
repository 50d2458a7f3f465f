package org.entasis.model.yaml;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.entasis.io.Spelling;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds nodes from SnakeYAML's events, within limits on depth and on what aliases expand to. */
final class NodeParser {
  private static final int MAX_DEPTH = 40;
  private static final int MAX_ALIASED_NODES = 200_000;

  private final String text;
  private final BiFunction<Integer, Integer, Place> places;
  private final Iterator<Event> events;
  private final Map<String, Node> anchors = new HashMap<>();
  private long aliased;
  private int lastCodePoint;
  private int lastOffset;

  private NodeParser(String text, BiFunction<Integer, Integer, Place> places) {
    this.text = text;
    this.places = places;
    LoadSettings settings =
        LoadSettings.builder().setCodePointLimit(Integer.MAX_VALUE).setBufferSize(1 << 16).build();
    events = new Parse(settings).parseString(text).iterator();
  }

  /** The function turns a line and a column into a place. */
  static Node parse(String text, BiFunction<Integer, Integer, Place> places) {
    return WhitespaceNormaliser.parse(text, normalised -> parseNormalised(normalised, places));
  }

  static Node parse(String text, String file) {
    return parse(text, (line, column) -> Place.at(file, line, column));
  }

  private static Node parseNormalised(String text, BiFunction<Integer, Integer, Place> places) {
    try {
      return new NodeParser(text, places).document();
    } catch (MarkedYamlEngineException e) {
      Place place =
          e.getProblemMark()
              .map(mark -> places.apply(mark.getLine() + 1, mark.getColumn() + 1))
              .orElse(places.apply(1, 1));
      String opened =
          e.getContextMark().map(mark -> ", from line " + (mark.getLine() + 1) + " on").orElse("");
      String problem = "this is not valid YAML: " + e.getProblem().replace('\n', ' ');
      String advice = "Check the brackets, the quotes and the indentation (spaces, not tabs)";
      throw new BadInput(place, problem + ". " + advice + opened + ".");
    } catch (ReaderException e) {
      String before = text.substring(0, Math.max(0, text.indexOf(e.getCodePoint())));
      throw new BadInput(
          places.apply(
              1 + (int) before.chars().filter(c -> c == '\n').count(),
              before.length() - before.lastIndexOf('\n')),
          "there is a control character here. Remove it, or check that this file is a study.");
    } catch (YamlEngineException e) {
      throw new BadInput(
          places.apply(1, 1),
          "this is not valid YAML: " + e.getMessage() + ". Check that this file is a study.");
    }
  }

  private Node document() {
    Node root = null;
    while (events.hasNext()) {
      Event event = events.next();
      if (event instanceof NodeEvent) {
        Node node = node(event, 0);
        if (root != null && !node.isNull()) {
          throw node.fault("a second YAML document starts here. Keep one study to a file.");
        }
        root = root == null ? node : root;
      }
    }
    return root == null ? new Node(Node.Kind.PLAIN, "", places.apply(1, 1)) : root;
  }

  private Node node(Event event, int depth) {
    Mark mark = event.getStartMark().orElseThrow();
    Place place = places.apply(mark.getLine() + 1, mark.getColumn() + 1);
    if (depth > MAX_DEPTH) {
      throw new BadInput(
          place, "this is nested more than " + MAX_DEPTH + " deep. Check the brackets.");
    }
    int start = offset(mark);
    Node node;
    if (event instanceof CollectionStartEvent opening) {
      node = collection(opening, place, depth);
    } else {
      node =
          event instanceof ScalarEvent scalar
              ? new Node(
                  scalar.isPlain() ? Node.Kind.PLAIN : Node.Kind.TEXT, scalar.getValue(), place)
              : alias((AliasEvent) event, place);
      node.end = offset(event.getEndMark().orElseThrow());
      while (node.end > start && text.charAt(node.end - 1) == '\n') {
        node.end--;
      }
    }
    node.start = start;
    if (!node.isAlias) {
      ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), node));
    }
    return node;
  }

  private Node alias(AliasEvent event, Place place) {
    Node original = anchors.get(event.getAlias().getValue());
    if (original == null) {
      throw new BadInput(
          place,
          "this alias has no anchor before it. Define the anchor, or put the text in quotes.");
    }
    aliased += original.subtreeSize();
    if (aliased > MAX_ALIASED_NODES) {
      throw new BadInput(
          place,
          "aliases expand to more than " + MAX_ALIASED_NODES + " values. Write the values out.");
    }
    Node node = original.copy(place);
    node.isAlias = true;
    return node;
  }

  private Node collection(CollectionStartEvent opening, Place place, int depth) {
    Node node =
        new Node(opening instanceof MappingStartEvent ? Node.Kind.MAP : Node.Kind.LIST, "", place);
    node.isFlow = opening.isFlow();
    Set<String> seen = new HashSet<>();
    Event event = events.next();
    for (; !(event instanceof CollectionEndEvent); event = events.next()) {
      if (node.kind == Node.Kind.MAP) {
        Node key = node(event, depth + 1);
        if (!key.isScalar()) {
          throw key.fault("a key must be a word. Check the colons and the brackets.");
        }
        if (!seen.add(key.word())) {
          throw key.fault("the key " + Spelling.quote(key.text) + " is given twice. Keep one.");
        }
        node.keys.add(key);
        event = events.next();
      }
      node.children.add(node(event, depth + 1));
    }
    node.end =
        node.isFlow
            ? offset(event.getEndMark().orElseThrow())
            : node.children.get(node.children.size() - 1).end;
    return node;
  }

  /** The parser's marks count code points, whereas Java strings count chars. */
  private int offset(Mark mark) {
    lastOffset = text.offsetByCodePoints(lastOffset, mark.getIndex() - lastCodePoint);
    lastCodePoint = mark.getIndex();
    return lastOffset;
  }
}
