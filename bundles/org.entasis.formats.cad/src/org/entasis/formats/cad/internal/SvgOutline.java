package org.entasis.formats.cad.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.entasis.formats.Drawing;
import org.entasis.formats.cad.internal.CurveFlattener.Polyline;
import org.entasis.formats.cad.internal.SvgShapeCollector.Shape;
import org.entasis.formats.reading.Notes;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Vectors;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;

/**
 * Derives a part's outline from an SVG file's shapes: the filled area, or else the area that the
 * strokes enclose.
 *
 * @param page empty if the file gives it no size, or if the user has chosen shapes
 */
record SvgOutline(Geometry page, Notes notes) {
  /** A shape that covers this fraction of the page may be its background. */
  private static final double WHOLE_PAGE = 0.999;

  private static final String ONLY_HINT = " ('only' chooses shapes by id)";

  List<Drawing.Stroke> of(List<Shape> all) {
    List<Shape> shapes = onPage(all);
    List<Shape> filled = shapes.stream().filter(shape -> !shape.area().isEmpty()).toList();
    List<Shape> stroked = shapes.stream().filter(shape -> shape.stroke().shows()).toList();
    String background = SvgPaint.WHITE;
    if (!filled.isEmpty() && isBackground(filled.get(0), shapes)) {
      notes.add("took a shape that fills the page as its background" + ONLY_HINT);
      background = filled.get(0).fill().colour();
      filled = filled.subList(1, filled.size());
    }
    String voidColour = background;
    boolean hasForeground =
        filled.stream().anyMatch(shape -> !shape.fill().colour().equals(voidColour));
    if (hasForeground || stroked.isEmpty() && !filled.isEmpty()) {
      notes.add(
          "took the filled shapes as the part, and left out lines" + ONLY_HINT,
          stroked.stream().filter(shape -> shape.area().isEmpty()).count());
      return edges(composite(filled, hasForeground ? background : ""), filled);
    }
    // Laser cutters follow a path even if it has no stroke.
    Predicate<Shape> isOutline =
        shape ->
            shape.fill().colour().equals("none") || shape.context().element().name.equals("line");
    return lines(stroked.isEmpty() ? shapes.stream().filter(isOutline).toList() : stroked);
  }

  private List<Shape> onPage(List<Shape> shapes) {
    Envelope bounds = page.getEnvelopeInternal();
    Predicate<Polyline> isOnPage =
        line -> PolygonBooleans.line(line).getEnvelopeInternal().intersects(bounds);
    List<Shape> seen =
        shapes.stream().filter(shape -> shape.lines().stream().anyMatch(isOnPage)).toList();
    notes.add(
        "left out shapes that lie off the page" + ONLY_HINT,
        seen.isEmpty() ? 0 : shapes.size() - seen.size());
    return seen.isEmpty() ? shapes : seen;
  }

  /**
   * A coloured shape that fills the page and has only white shapes on it is a cropped part with
   * holes, and not a background.
   */
  private boolean isBackground(Shape first, List<Shape> shapes) {
    String colour = first.fill().colour();
    Predicate<Shape> standsOut =
        shape ->
            shape.area().isEmpty()
                ? shape.stroke().shows() && colour.equals(SvgPaint.WHITE)
                : !List.of(colour, SvgPaint.WHITE).contains(shape.fill().colour());
    return !page.isEmpty()
        && !first.stroke().shows()
        && PolygonBooleans.intersection(first.area(), page).getArea() > WHOLE_PAGE * page.getArea()
        && shapes.stream().filter(shape -> shape != first).anyMatch(standsOut);
  }

  /** Composites the shapes in painting order. Those in the background colour remove material. */
  private Geometry composite(List<Shape> shapes, String background) {
    Geometry material = PolygonBooleans.NOTHING;
    for (int from = 0, to = 0; from < shapes.size(); from = to) {
      boolean erases = shapes.get(from).fill().colour().equals(background);
      while (to < shapes.size() && shapes.get(to).fill().colour().equals(background) == erases) {
        to++;
      }
      notes.add("took shapes in the paper's colour as empty" + ONLY_HINT, erases ? to - from : 0);
      Geometry paint =
          PolygonBooleans.union(shapes.subList(from, to).stream().map(Shape::area).toList());
      material = PolygonBooleans.painted(material, paint, !erases);
    }
    Geometry seen = PolygonBooleans.intersection(material, page);
    if (seen.isEmpty() || seen.getArea() > WHOLE_PAGE * material.getArea()) {
      return material;
    }
    notes.add("cropped the part to the page" + ONLY_HINT);
    return seen;
  }

  /** The material's boundary, with each stretch named after the shape that it comes from. */
  private static List<Drawing.Stroke> edges(Geometry material, List<Shape> shapes) {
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
              .mapToObj(i -> Vectors.midpoint(points.get(i - 1), points.get(i)))
              .map(middle -> names.get(tree.nearest(middle).facet()))
              .toList();
      for (int from = 0, to = 1; to <= along.size(); to++) {
        if (to == along.size() || !along.get(to).equals(along.get(from))) {
          strokes.add(
              new Polyline(points.subList(from, to + 1), along.get(from), List.of()).toStroke());
          from = to;
        }
      }
    }
    return strokes;
  }

  private List<Drawing.Stroke> lines(List<Shape> shapes) {
    List<Shape> solid = shapes.stream().filter(shape -> !shape.isDashed()).toList();
    notes.add(
        "left out dashed lines" + ONLY_HINT, solid.isEmpty() ? 0 : shapes.size() - solid.size());
    List<Drawing.Stroke> strokes = new ArrayList<>();
    for (Shape shape : solid.isEmpty() ? shapes : solid) {
      Geometry clip = shape.clip();
      for (Polyline line : shape.lines()) {
        LineString drawn = PolygonBooleans.line(line);
        if (clip != null && !clip.buffer(1e-6 * drawn.getLength()).covers(drawn)) {
          throw shape.fault(
              "this line is cut short by a clip path, a mask or a viewport, so it surrounds nothing. Fill the shape, or trim it.");
        }
        strokes.add(line.toStroke());
      }
    }
    return strokes;
  }
}
