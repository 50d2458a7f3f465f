package org.entasis.formats.cad.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.entasis.formats.Drawing;
import org.entasis.formats.reading.Notes;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Vectors;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/**
 * Decides what of an SVG file's painted shapes is the part: what is filled, or else what lines
 * surround.
 */
final class SvgOutline {
  /** A shape that fills this share of the page is the page. */
  private static final double WHOLE_PAGE = 0.999;

  private static final String CHOOSING = " ('only' chooses shapes by id)";

  private final Notes notes;
  private final Geometry page;

  /** The page is empty if the file gives it no size, or if the user has chosen shapes. */
  SvgOutline(Geometry page, Notes notes) {
    this.page = page;
    this.notes = notes;
  }

  List<Drawing.Stroke> of(List<SvgPainter.Shape> all) {
    List<SvgPainter.Shape> shapes = onPage(all);
    List<SvgPainter.Shape> filled =
        shapes.stream().filter(shape -> !shape.area().isEmpty()).toList();
    List<SvgPainter.Shape> stroked =
        shapes.stream().filter(shape -> shape.stroke().shows()).toList();
    String paper = SvgPaint.WHITE;
    if (!filled.isEmpty() && isBackground(filled.get(0), shapes)) {
      notes.add("took a shape that fills the page as its background" + CHOOSING);
      paper = filled.get(0).fill().colour();
      filled = filled.subList(1, filled.size());
    }
    String empty = paper;
    boolean hasInk = filled.stream().anyMatch(shape -> !shape.fill().colour().equals(empty));
    if (hasInk || stroked.isEmpty() && !filled.isEmpty()) {
      notes.add(
          "took the filled shapes as the part, and left out lines" + CHOOSING,
          stroked.stream().filter(shape -> shape.area().isEmpty()).count());
      return edges(painted(filled, hasInk ? paper : ""), filled);
    }
    // Cutting programs follow a path whether or not it is stroked.
    return lines(
        stroked.isEmpty()
            ? shapes.stream()
                .filter(
                    shape ->
                        shape.fill().colour().equals("none")
                            || shape.context().element().name.equals("line"))
                .toList()
            : stroked);
  }

  private List<SvgPainter.Shape> onPage(List<SvgPainter.Shape> shapes) {
    Envelope bounds = page.getEnvelopeInternal();
    Predicate<Plotter.Line> isOnPage =
        line -> Areas.line(line).getEnvelopeInternal().intersects(bounds);
    List<SvgPainter.Shape> seen =
        shapes.stream().filter(shape -> shape.lines().stream().anyMatch(isOnPage)).toList();
    notes.add(
        "left out shapes that lie off the page" + CHOOSING,
        seen.isEmpty() ? 0 : shapes.size() - seen.size());
    return seen.isEmpty() ? shapes : seen;
  }

  /**
   * White shapes on a coloured page are its holes, since a drawing is often cropped to its part.
   */
  private boolean isBackground(SvgPainter.Shape first, List<SvgPainter.Shape> shapes) {
    String colour = first.fill().colour();
    return !page.isEmpty()
        && !first.stroke().shows()
        && Areas.combine(first.area(), page, OverlayNG.INTERSECTION).getArea()
            > WHOLE_PAGE * page.getArea()
        && shapes.stream()
            .anyMatch(
                shape ->
                    shape != first
                        && (shape.area().isEmpty()
                            ? shape.stroke().shows() && colour.equals(SvgPaint.WHITE)
                            : !shape.fill().colour().equals(colour)
                                && !shape.fill().colour().equals(SvgPaint.WHITE)));
  }

  /** Each shape in turn adds material, or takes it away if it has the paper's colour. */
  private Geometry painted(List<SvgPainter.Shape> shapes, String paper) {
    Geometry material = Areas.NOTHING;
    for (int from = 0, to = 0; from < shapes.size(); from = to) {
      boolean erases = shapes.get(from).fill().colour().equals(paper);
      while (to < shapes.size() && shapes.get(to).fill().colour().equals(paper) == erases) {
        to++;
      }
      notes.add("took shapes in the paper's colour as empty" + CHOOSING, erases ? to - from : 0);
      material =
          Areas.combine(
              material,
              Areas.union(shapes.subList(from, to).stream().map(SvgPainter.Shape::area).toList()),
              erases ? OverlayNG.DIFFERENCE : OverlayNG.UNION);
    }
    Geometry seen = Areas.combine(material, page, OverlayNG.INTERSECTION);
    if (seen.isEmpty() || seen.getArea() > WHOLE_PAGE * material.getArea()) {
      return material;
    }
    notes.add("cropped the part to the page" + CHOOSING);
    return seen;
  }

  /** Each piece of an edge is named after the shape that it comes from. */
  private static List<Drawing.Stroke> edges(Geometry material, List<SvgPainter.Shape> shapes) {
    List<Drawing.Stroke> sources =
        shapes.stream()
            .flatMap(shape -> shape.lines().stream())
            .map(line -> line.closed().toStroke())
            .toList();
    List<String> names =
        sources.stream()
            .flatMap(
                stroke ->
                    Collections.nCopies(stroke.points().length / 2 - 1, stroke.layer()).stream())
            .toList();
    FacetTree tree = Strokes.joined(sources).tree();
    List<Drawing.Stroke> strokes = new ArrayList<>();
    Geometry rings = material.getBoundary();
    for (int r = 0; r < rings.getNumGeometries(); r++) {
      List<double[]> points =
          Arrays.stream(rings.getGeometryN(r).getCoordinates())
              .map(at -> new double[] {at.x, at.y})
              .toList();
      List<String> along =
          IntStream.range(1, points.size())
              .mapToObj(i -> Vectors.times(0.5, Vectors.plus(points.get(i - 1), 1, points.get(i))))
              .map(middle -> names.get(tree.nearest(middle).facet()))
              .toList();
      for (int from = 0, to = 1; to <= along.size(); to++) {
        if (to == along.size() || !along.get(to).equals(along.get(from))) {
          strokes.add(new Plotter.Line(points.subList(from, to + 1), along.get(from)).toStroke());
          from = to;
        }
      }
    }
    return strokes;
  }

  private List<Drawing.Stroke> lines(List<SvgPainter.Shape> shapes) {
    List<SvgPainter.Shape> whole = shapes.stream().filter(shape -> !shape.isDashed()).toList();
    notes.add(
        "left out dashed lines" + CHOOSING, whole.isEmpty() ? 0 : shapes.size() - whole.size());
    List<Drawing.Stroke> strokes = new ArrayList<>();
    for (SvgPainter.Shape shape : whole.isEmpty() ? shapes : whole) {
      Geometry clip = shape.clip();
      for (Plotter.Line line : shape.lines()) {
        LineString drawn = Areas.line(line);
        if (clip != null && !clip.buffer(1e-6 * drawn.getLength()).covers(drawn)) {
          throw shape
              .context()
              .element()
              .fault(
                  "this line is cut short by a clip path, a mask or a viewport, so it surrounds nothing. Fill the shape, or trim it.");
        }
        strokes.add(line.toStroke());
      }
    }
    return strokes;
  }
}
