package org.entasis.formats.cad.internal;

import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.entasis.formats.FormatException;
import org.entasis.formats.NameFilter;
import org.entasis.formats.cad.internal.CurveFlattener.Polyline;
import org.entasis.formats.reading.Notes;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Traverses an SVG file as a renderer does, and lists the shapes that it would paint. */
final class SvgShapeCollector {
  private static final int MAX_DEPTH = 200;
  private static final Pattern CONTAINERS = Pattern.compile("svg|g|a|switch|use|symbol");
  private static final Pattern SHAPES =
      Pattern.compile("path|line|polyline|polygon|circle|ellipse|rect");
  private static final Pattern REFERENCE =
      Pattern.compile("(?i)url\\(\\s*['\"]?(#[^)'\"\\s]*)['\"]?\\s*\\)");

  /** Each element counts as this many points against the size limit. */
  private static final int ELEMENT_COST = 8;

  private final Map<String, SvgElement> byId;
  private final SvgStyles styles;
  private final NameFilter filter;
  private final Notes notes;
  private final CurveFlattener flattener = new CurveFlattener();
  private double work;

  /**
   * One painted shape.
   *
   * @param lines its path, with the shape's name as their layer
   * @param area its filled region, after clipping
   * @param clip null if nothing clips it
   */
  record Shape(
      SvgContext context,
      List<Polyline> lines,
      Geometry area,
      SvgPaint fill,
      SvgPaint stroke,
      @Nullable Geometry clip) {
    FormatException fault(String message) {
      return context.element().fault(message);
    }

    boolean isDashed() {
      return Vectors.largestMagnitude(SvgElement.numbers(context.keyword("stroke-dasharray"))) != 0;
    }

    Shape within(Geometry other) {
      Geometry seen = clip == null ? other : PolygonBooleans.intersection(clip, other);
      return new Shape(
          context, lines, PolygonBooleans.intersection(area, other), fill, stroke, seen);
    }
  }

  /** What an element inherits from its ancestors, besides its style. */
  private record Inherited(
      String name, double opacity, boolean isSelected, boolean isClip, int depth) {}

  SvgShapeCollector(
      Map<String, SvgElement> byId, SvgStyles styles, NameFilter filter, Notes notes) {
    this.byId = byId;
    this.styles = styles;
    this.filter = filter;
    this.notes = notes;
  }

  /** The root's context must have its viewport applied. */
  List<Shape> collect(SvgContext root) {
    Inherited inherited = new Inherited("", root.opacity("opacity"), filter.isEmpty(), false, 0);
    FormatException.checkCount(
        estimatePoints(root.element(), 0, new HashMap<>()), "points in its curves");
    return clipAndMask(root, children(root, inherited), inherited);
  }

  /** Counts points without expanding use elements, so that a huge file is refused early. */
  private double estimatePoints(SvgElement element, int depth, Map<SvgElement, Double> known) {
    checkDepth(element, depth);
    if (!known.containsKey(element)) {
      Stream<SvgElement> within =
          element.name.equals("use")
              ? Stream.ofNullable(byId.get(element.text("href")))
              : element.children.stream();
      known.put(
          element,
          ELEMENT_COST
              + element.text("d").length() / 8.0
              + within.mapToDouble(child -> estimatePoints(child, depth + 1, known)).sum());
    }
    return known.getOrDefault(element, 0.0);
  }

  private static void checkDepth(SvgElement element, int depth) {
    if (depth > MAX_DEPTH) {
      throw element.fault(
          "this uses itself, or is nested more than the limit of "
              + MAX_DEPTH
              + " deep. Unlink the clones.");
    }
  }

  private List<Shape> children(SvgContext parent, Inherited inherited) {
    Stream<SvgElement> shown = parent.element().children.stream();
    if (parent.element().name.equals("switch")) {
      shown = shown.filter(SvgElement::passesSwitch).limit(1);
    }
    List<Shape> shapes = new ArrayList<>();
    shown
        .filter(child -> !child.name.equals("symbol"))
        .forEach(child -> shapes.addAll(element(parent.enter(child, styles), parent, inherited)));
    return shapes;
  }

  private List<Shape> element(SvgContext entered, SvgContext parent, Inherited outer) {
    SvgElement element = entered.element();
    checkDepth(element, outer.depth);
    work += ELEMENT_COST;
    FormatException.checkCount(work, "points in its curves");
    boolean isShape = SHAPES.matcher(element.name).matches();
    if (!isShape && !CONTAINERS.matcher(element.name).matches()) {
      if (element.name.matches("text|image|flowroot|foreignobject")
          && outer.isSelected
          && !entered.keyword("display").equals("none")) {
        if (outer.isClip) {
          throw element.fault(
              "a clip path or a mask has a <"
                  + element.name
                  + ">, which is not read. Turn it into a path.");
        }
        notes.add(
            "left out <" + element.name + ">, which counts only once it is turned into a path");
      }
      return List.of();
    }
    // What is asked for by name is read even if it is hidden.
    boolean isNamed =
        !outer.isClip && filter.matches(List.of(element.text("id"), element.text("label")));
    if (isNamed) {
      entered.properties().put("visibility", "");
    }
    Inherited inherited =
        new Inherited(
            element.attributes.getOrDefault(
                "label", element.attributes.getOrDefault("id", outer.name)),
            outer.opacity * entered.opacity("opacity"),
            outer.isSelected || isNamed,
            outer.isClip,
            outer.depth + 1);
    if (entered.keyword("display").equals("none") && !isNamed && outer.isSelected
        || isShape && entered.keyword("visibility").matches("hidden|collapse")) {
      notes.add(
          "left out hidden shapes and groups ('only' chooses them by id)",
          outer.isSelected && !outer.isClip ? 1 : 0);
      return List.of();
    }
    SvgContext context = entered.transformed(entered.transform());
    if (isShape) {
      return inherited.isSelected
          ? clipAndMask(context, shape(context, inherited), inherited)
          : List.of();
    }
    if (element.name.equals("use")) {
      SvgContext moved = context.atPosition();
      SvgContext used = moved.enter(resolve(element, element.text("href"), ".*"), styles);
      return clipAndMask(moved, element(used, moved, inherited), inherited);
    }
    return clipAndMask(
        context,
        element.name.matches("svg|symbol")
            ? viewport(context, parent, inherited)
            : children(context, inherited),
        inherited);
  }

  private SvgElement resolve(SvgElement user, String reference, String kind) {
    SvgElement used = byId.get(reference);
    if (used == null || !used.name.matches(kind)) {
      throw user.fault(
          "this refers to '"
              + reference
              + "', which the file does not hold. Embed it, or remove the reference.");
    }
    return used;
  }

  /** Collects a nested svg or symbol. A use element may override its size. */
  private List<Shape> viewport(SvgContext own, SvgContext parent, Inherited inherited) {
    double[] size = own.viewport().clone();
    for (int a = 0; a < 2; a++) {
      String key = a == 0 ? "width" : "height";
      SvgContext source = parent.element().name.equals("use") && parent.has(key) ? parent : own;
      size[a] = source.has(key) ? source.length(key) : size[a];
    }
    SvgContext moved = own.atPosition();
    List<Shape> shapes = children(moved.withViewport(size[0], size[1]), inherited);
    return own.keyword("overflow").matches("visible|auto")
        ? shapes
        : clipped(shapes, rectangle(moved, size[0], size[1]));
  }

  Geometry rectangle(SvgContext context, double width, double height) {
    return PolygonBooleans.filled(
        lines(context, SvgContext.roundedRectangle(0, 0, width, height, 0, 0), ""), false);
  }

  private static List<Shape> clipped(List<Shape> shapes, Geometry area) {
    return shapes.stream().map(shape -> shape.within(area)).toList();
  }

  private List<Polyline> lines(SvgContext context, String path, String name) {
    flattener.begin(context::place, name);
    new SvgPath(path, context.element().line, flattener).draw();
    return flattener.takePolylines();
  }

  private List<Shape> shape(SvgContext context, Inherited inherited) {
    List<Polyline> lines = lines(context, context.path(), inherited.name);
    SvgPaint fill = SvgPaint.of(context, "fill", inherited.opacity);
    SvgPaint stroke = SvgPaint.of(context, "stroke", inherited.opacity);
    boolean isOfClipPath =
        inherited.isClip
            && context.element().ancestry().noneMatch(each -> each.name.equals("mask"));
    Geometry area =
        fill.shows() || isOfClipPath
            ? PolygonBooleans.filled(
                lines, context.keyword(isOfClipPath ? "clip-rule" : "fill-rule").equals("evenodd"))
            : PolygonBooleans.NOTHING;
    return lines.isEmpty()
        ? List.of()
        : List.of(new Shape(context, lines, area, fill, stroke, null));
  }

  /** Applies an element's clip path and mask to what it paints. */
  private List<Shape> clipAndMask(SvgContext context, List<Shape> shapes, Inherited inherited) {
    if (!shapes.isEmpty() && !context.keyword("filter").matches("(none)?")) {
      throw context.element().fault("this has a filter, which is not read. Remove it.");
    }
    List<Shape> left = shapes;
    for (String key : List.of("clip-path", "mask")) {
      if (!shapes.isEmpty() && !context.keyword(key).matches("(none)?")) {
        Matcher url = REFERENCE.matcher(context.text(key));
        String reference = url.matches() ? url.group(1) : context.text(key);
        SvgElement clipper = resolve(context.element(), reference, key.replace("-", ""));
        Inherited asClip = new Inherited("", 1, true, true, inherited.depth + 1);
        left = clipped(left, visibleRegion(clipper, context, shapes, asClip));
      }
    }
    return left;
  }

  /**
   * The region that a clip path or a mask leaves visible. It inherits its style from its own
   * ancestors, and its coordinates from the element that refers to it.
   */
  private Geometry visibleRegion(
      SvgElement clipper, SvgContext user, List<Shape> targets, Inherited inherited) {
    checkDepth(clipper, inherited.depth);
    List<SvgElement> ancestry = new ArrayList<>(clipper.ancestry().toList());
    Collections.reverse(ancestry);
    SvgContext own = new SvgContext(clipper, Map.of(), user.toDrawing(), user.viewport());
    for (SvgElement each : ancestry) {
      own = own.enter(each, styles);
    }
    boolean isMask = clipper.name.equals("mask");
    AffineTransform box = boundingBox(user, targets);
    SvgContext content = isMask ? own : own.transformed(own.transform());
    List<Shape> shapes =
        children(
            own.keyword(isMask ? "maskcontentunits" : "clippathunits").equals("objectboundingbox")
                ? content.transformed(box)
                : content,
            inherited);
    if (!isMask) {
      return PolygonBooleans.union(
          clipAndMask(own, shapes, inherited).stream().map(Shape::area).toList());
    }
    Geometry seen = PolygonBooleans.NOTHING;
    for (Shape shape : shapes) {
      boolean isLight =
          shape.fill.colour().equals(SvgPaint.WHITE) || own.keyword("mask-type").equals("alpha");
      if (shape.stroke.shows()
          || shape.fill.shows()
              && (shape.fill.opacity() < 1
                  || !isLight && !shape.fill.colour().equals(SvgPaint.BLACK))) {
        throw shape.fault(
            "this mask has strokes, greys or colours, which are not read. Fill its shapes with black and white.");
      }
      seen = PolygonBooleans.painted(seen, shape.area, isLight);
    }
    Map<String, String> edges =
        new HashMap<>(Map.of("x", "-10%", "y", "-10%", "width", "120%", "height", "120%"));
    edges.putAll(clipper.attributes);
    SvgContext region =
        own.keyword("maskunits").equals("userspaceonuse")
            ? new SvgContext(clipper, edges, own.toDrawing(), own.viewport())
            : new SvgContext(clipper, edges, own.transformed(box).toDrawing(), new double[] {1, 1});
    return PolygonBooleans.intersection(
        seen, rectangle(region.atPosition(), region.length("width"), region.length("height")));
  }

  /** The transform of objectBoundingBox units: from the unit square to the shapes' bounding box. */
  private static AffineTransform boundingBox(SvgContext user, List<Shape> shapes) {
    double[] points =
        Vectors.flatten(
            shapes.stream()
                .flatMap(shape -> shape.lines.stream())
                .flatMap(line -> line.points().stream()));
    try {
      user.toDrawing().inverseTransform(points, 0, points, 0, points.length / 2);
    } catch (NoninvertibleTransformException e) {
      return new AffineTransform();
    }
    Box box = Box.around(points, 2);
    return new AffineTransform(box.extent(0), 0, 0, box.extent(1), box.min()[0], box.min()[1]);
  }
}
