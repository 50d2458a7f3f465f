package org.entasis.formats.step.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.entasis.formats.step.text.StepText.Instance;

/** Adds colour styles to a STEP file that has none. An empty colour leaves an item as it is. */
public final class ColourWriter {
  private final StepGraph graph;
  private final List<Instance> instances;
  private final List<Instance> solids;
  private final Map<String, String> styles = new HashMap<>();
  private final List<String> styled = new ArrayList<>();
  private int number;

  public ColourWriter(StepText text) {
    graph = new StepGraph(text);
    instances = new ArrayList<>(text.instances());
    solids = text.solids();
    number = text.lastNumber();
  }

  public List<Instance> solids() {
    return solids;
  }

  public int faceCount(Instance solid) {
    return graph.faces(solid).size();
  }

  /** The faces' colours come in order. Those past the last have the solid's. */
  public void paint(Instance solid, String colour, List<String> ofFaces) {
    String whole = colour.isEmpty() ? "" : style("STYLED_ITEM", solid, colour, "");
    List<Instance> faces = graph.faces(solid);
    for (int i = 0; i < ofFaces.size(); i++) {
      String own = ofFaces.get(i);
      if (!own.isEmpty() && !own.equals(colour)) {
        style(
            whole.isEmpty() ? "STYLED_ITEM" : "OVER_RIDING_STYLED_ITEM",
            faces.get(i),
            own,
            whole.isEmpty() ? "" : "," + whole);
      }
    }
  }

  private String style(String type, Instance item, String colour, String more) {
    String assignment = styles.computeIfAbsent(colour, this::assignment);
    String added = add(type + "('color',(" + assignment + "),#" + item.number() + more + ")");
    styled.add(added);
    return added;
  }

  private String assignment(String colour) {
    String fill =
        add("FILL_AREA_STYLE('',(" + add("FILL_AREA_STYLE_COLOUR(''," + add(colour) + ")") + "))");
    String side =
        add("SURFACE_SIDE_STYLE('',(" + add("SURFACE_STYLE_FILL_AREA(" + fill + ")") + "))");
    return add(
        "PRESENTATION_STYLE_ASSIGNMENT((" + add("SURFACE_STYLE_USAGE(.BOTH.," + side + ")") + "))");
  }

  private String add(String body) {
    instances.add(new Instance(++number, body, 0));
    return "#" + number;
  }

  /** The file with its colours. Nothing is to be painted afterwards. */
  public StepText finish() {
    Optional<Instance> context =
        instances.stream()
            .filter(each -> each.body().contains("GEOMETRIC_REPRESENTATION_CONTEXT(3)"))
            .findFirst();
    if (!styled.isEmpty() && context.isPresent()) {
      String arguments = "'',(" + String.join(",", styled) + "),#" + context.get().number();
      add("MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION(" + arguments + ")");
    }
    return new StepText(instances);
  }
}
