package org.entasis.formats.cad.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.entasis.formats.Drawing;
import org.entasis.formats.Export;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.formats.Spline;
import org.entasis.formats.Xml;
import org.entasis.geometry.Box;
import org.entasis.geometry.Text;

/** SVG's paths and shapes. Its y runs down the page and ours up, so that is turned over. */
public final class SvgFormat implements Format {
  private static final int DEEPEST = 200;
  private static final Set<String> GROUPS = Set.of("svg", "g", "a", "switch", "use");

  @Override
  public Drawing read(byte[] bytes) {
    Map<String, SvgElement> byId = new HashMap<>();
    Deque<SvgElement> open =
        new ArrayDeque<>(List.of(new SvgElement("", Map.of(), 1, new ArrayList<>())));
    Xml.read(
        new StringReader(Text.decode(bytes).strip()),
        new Xml.Visitor() {
          @Override
          public void start(String name, Map<String, String> attributes, int line) {
            SvgElement element = new SvgElement(name, attributes, line, new ArrayList<>());
            byId.put("#" + element.text("id"), element);
            open.element().children().add(element);
            open.push(element);
          }

          @Override
          public void end(String name) {
            open.pop();
          }
        });
    SvgElement root = open.element().children().get(0);
    if (!root.name().equals("svg")) {
      throw new FormatException(root.line(), "this is not an SVG drawing. Export it again.");
    }
    String unit = root.unit(root.length("width") > 0 ? "width" : "height");
    double millimetres = unit.matches("p[tc]") ? 1 : SvgElement.UNITS.getOrDefault(unit, 0.0);
    double scale = millimetres > 0 ? SvgElement.PIXEL / millimetres : 1;
    double[] box = SvgElement.numbers(root.text("viewbox"));
    double height =
        root.length("height") > 0 || box.length < 4
            ? root.length("height")
            : box[3] * root.transform().getScaleY();
    FormatException.checkCount(
        size(root, byId, 0, new IdentityHashMap<>()), "points in its curves");
    Plotter plotter = new Plotter();
    draw(
        root, byId, new AffineTransform(scale, 0, 0, -scale, 0, scale * height), "", true, plotter);
    return plotter.drawing(millimetres);
  }

  private static List<SvgElement> within(SvgElement element, Map<String, SvgElement> byId) {
    SvgElement used = element.name().equals("use") ? byId.get(element.text("href")) : null;
    return used != null
        ? used.name().equals("symbol") ? used.children() : List.of(used)
        : GROUPS.contains(element.name()) ? element.children() : List.of();
  }

  /** About how many points an element makes, found without making them. */
  private static double size(
      SvgElement element, Map<String, SvgElement> byId, int depth, Map<SvgElement, Double> known) {
    if (depth > DEEPEST) {
      throw new FormatException(
          element.line(),
          "this uses itself, or is nested more than " + DEEPEST + " deep. Unlink the clones.");
    }
    if (!known.containsKey(element)) {
      known.put(
          element,
          1
              + element.path().length() / 8.0
              + within(element, byId).stream()
                  .mapToDouble(child -> size(child, byId, depth + 1, known))
                  .sum());
    }
    return known.getOrDefault(element, 0.0);
  }

  private static void draw(
      SvgElement element,
      Map<String, SvgElement> byId,
      AffineTransform outer,
      String outerLayer,
      boolean outerFills,
      Plotter plotter) {
    if (element.style("display").equals("none")) {
      return;
    }
    AffineTransform placing = new AffineTransform(outer);
    placing.concatenate(element.transform());
    String layer =
        element.name().equals("svg")
            ? outerLayer
            : element
                .attributes()
                .getOrDefault("label", element.attributes().getOrDefault("id", outerLayer));
    boolean fills =
        element.style("fill").isEmpty() ? outerFills : !element.style("fill").equals("none");
    plotter.begin(placing, layer);
    new SvgPath(
            element.path(),
            element.line(),
            fills && !element.name().equals("line") && !element.attributes().containsKey("class"),
            plotter)
        .draw();
    within(element, byId).forEach(child -> draw(child, byId, placing, layer, fills, plotter));
  }

  @Override
  public boolean writes(int dimension) {
    return dimension == 2;
  }

  @Override
  public List<String> write(Export shape, OutputStream out) throws IOException {
    List<List<Spline>> loops = shape.outline();
    Box box =
        Box.around(
            loops.stream()
                .flatMap(List::stream)
                .flatMap(curve -> curve.points().stream())
                .flatMapToDouble(Arrays::stream)
                .toArray(),
            2);
    double scale = shape.millimetres() > 0 ? shape.millimetres() : 1;
    String unit = shape.millimetres() > 0 ? "mm" : "";
    StringBuilder svg =
        new StringBuilder(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" width=\""
                + scale * box.extent(0)
                + unit
                + "\" height=\""
                + scale * box.extent(1)
                + unit
                + "\" viewBox=\""
                + box.min()[0]
                + " "
                + -box.max()[1]
                + " "
                + box.extent(0)
                + " "
                + box.extent(1)
                + "\">\n<title>"
                + Xml.escape(shape.title())
                + "</title>\n<path fill-rule=\"evenodd\" d=\"");
    for (List<Spline> loop : loops) {
      svg.append("\nM").append(point(loop.get(0).points().get(0)));
      for (Spline curve : loop) {
        svg.append(curve.degree() == 1 ? "\nL" : "\nC");
        curve.points().stream().skip(1).forEach(point -> svg.append(point(point)));
      }
      svg.append(" Z");
    }
    out.write(svg.append("\"/>\n</svg>\n").toString().getBytes(UTF_8));
    return List.of();
  }

  private static String point(double[] point) {
    return " " + point[0] + " " + (0 - point[1]);
  }
}
