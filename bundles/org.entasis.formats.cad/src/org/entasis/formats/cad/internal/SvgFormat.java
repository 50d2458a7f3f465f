package org.entasis.formats.cad.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.text.StringEscapeUtils;
import org.entasis.formats.Drawing;
import org.entasis.formats.Export;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.formats.NameFilter;
import org.entasis.formats.Spline;
import org.entasis.formats.reading.FileText;
import org.entasis.formats.reading.Notes;
import org.entasis.formats.reading.Xml;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.TopologyException;

/** Reads and writes SVG's paths and shapes. Its y axis points down, so drawings are flipped. */
public final class SvgFormat implements Format {
  @Override
  public Drawing read(byte[] bytes, NameFilter filter) {
    Tree tree = new Tree();
    Xml.read(new StringReader(FileText.of(bytes).strip()), tree);
    SvgElement element = requireNonNull(tree.root);
    if (!element.name.equals("svg")) {
      throw element.fault("this is not an SVG drawing. Export it again.");
    }
    SvgContext root =
        new SvgContext(element, Map.of(), new AffineTransform(), new double[2])
            .enter(element, tree.styles);
    String unit = SvgElement.unitOf(root.keyword(root.length("width") > 0 ? "width" : "height"));
    double millimetres = unit.matches("p[tc]|q") ? 1 : SvgElement.UNITS.getOrDefault(unit, 0.0);
    double scale = millimetres > 0 ? SvgElement.PIXEL / millimetres : 1;
    double[] size = pageSize(root);
    SvgContext sheet =
        root.transformed(new AffineTransform(scale, 0, 0, -scale, 0, scale * size[1]));
    Notes notes = new Notes();
    SvgShapeCollector collector = new SvgShapeCollector(tree.byId, tree.styles, filter, notes);
    try {
      List<SvgShapeCollector.Shape> shapes =
          collector.collect(sheet.transformed(root.transform()).withViewport(size[0], size[1]));
      filter.checkAllFound();
      Geometry page =
          filter.isEmpty() ? collector.rectangle(sheet, size[0], size[1]) : PolygonBooleans.NOTHING;
      return new Drawing(
          new SvgOutline(page, notes).of(shapes),
          millimetres,
          notes.list(),
          CurveFlattener.Polyline.arcsOf(
              shapes.stream().flatMap(shape -> shape.lines().stream()), UnaryOperator.identity()));
    } catch (TopologyException e) {
      throw new FormatException(
          "the shapes cannot be combined: "
              + e.getMessage()
              + ". Unite them in the drawing program.");
    }
  }

  /** In pixels. A side that is not given follows from the viewBox, or else is 0. */
  private static double[] pageSize(SvgContext root) {
    double[] box = root.viewBox();
    double width = root.length("width");
    double height = root.length("height");
    if (box.length == 0 || width > 0 && height > 0) {
      return new double[] {width, height};
    }
    double scale = width > 0 ? width / box[2] : height > 0 ? height / box[3] : 1;
    return new double[] {scale * box[2], scale * box[3]};
  }

  /** Collects the elements and the style sheets. */
  private static final class Tree implements Xml.Visitor {
    private final Map<String, SvgElement> byId = new HashMap<>();
    private final SvgStyles styles = new SvgStyles();
    private final StringBuilder sheet = new StringBuilder();
    private @Nullable SvgElement root;
    private @Nullable SvgElement open;

    @Override
    public void start(String name, Map<String, String> attributes, int line) {
      SvgElement element = new SvgElement(name, attributes, line, open);
      byId.putIfAbsent("#" + element.text("id"), element);
      if (open == null) {
        root = element;
      } else {
        open.children.add(element);
      }
      open = element;
      sheet.setLength(0);
    }

    @Override
    public void text(String characters) {
      sheet.append(characters);
    }

    @Override
    public void end(String name) {
      if (name.equals("style")) {
        styles.add(sheet.toString(), requireNonNull(open));
      }
      open = requireNonNull(open).parent;
    }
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
            Vectors.flatten(
                loops.stream().flatMap(List::stream).flatMap(curve -> curve.points().stream())),
            2);
    double scale = shape.millimetres() > 0 ? shape.millimetres() : 1;
    String unit = shape.millimetres() > 0 ? "mm" : "";
    StringBuilder svg = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    svg.append("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + scale * box.extent(0) + unit);
    svg.append("\" height=\"" + scale * box.extent(1) + unit + "\" viewBox=\"" + box.min()[0]);
    svg.append(" " + -box.max()[1] + " " + box.extent(0) + " " + box.extent(1) + "\">\n");
    svg.append("<title>" + StringEscapeUtils.escapeXml10(shape.title()) + "</title>\n");
    svg.append("<path fill-rule=\"evenodd\" d=\"");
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
