package org.entasis.model.yaml;

import java.util.List;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.entasis.io.Spelling;

/** Applies {@code --set PATH=VALUE} to nodes, leaving the originals as they were read. */
final class Overrides {
  private Overrides() {}

  static Node apply(Node root, String override) {
    int equals = override.indexOf('=');
    List<String> path =
        List.of(override.substring(0, Math.max(0, equals)).strip().split("\\.", -1));
    if (path.contains("")) {
      throw new BadInput(
          marked(root, override), "an override has the form PATH=VALUE, as in grid.cell=0.05.");
    }
    return set(root, path, override.substring(equals + 1), override);
  }

  private static Place marked(Node node, String override) {
    return new Place(node.place.file(), node.place.line(), node.place.column(), override);
  }

  private static Node set(Node node, List<String> path, String value, String override) {
    Place place = marked(node, override);
    if (path.isEmpty()) {
      return NodeParser.parse(value, (line, column) -> place);
    }
    String step = path.get(0);
    boolean isIndex = step.matches("\\d{1,9}");
    Node changed =
        node.isNull()
            ? new Node(isIndex ? Node.Kind.LIST : Node.Kind.MAP, "", place)
            : node.copy(node.place);
    int size = changed.children.size();
    if (changed.isScalar()) {
      throw new BadInput(
          place,
          "this is a single value, with no " + Spelling.quote(step) + " in it. Shorten the path.");
    }
    if (changed.kind == Node.Kind.LIST && (!isIndex || Integer.parseInt(step) > size)) {
      String advice = "Items count from 0, and " + size + " adds one.";
      throw new BadInput(place, "this list has no item " + Spelling.quote(step) + ". " + advice);
    }
    int index = changed.kind == Node.Kind.LIST ? Integer.parseInt(step) : changed.indexOf(step);
    if (index < 0 || index == size) {
      index = size;
      Node blank = new Node(Node.Kind.PLAIN, "", place);
      if (changed.kind == Node.Kind.MAP) {
        changed.put(step, blank);
      } else {
        changed.children.add(blank);
      }
    }
    changed.children.set(
        index, set(changed.children.get(index), path.subList(1, path.size()), value, override));
    return changed;
  }
}
