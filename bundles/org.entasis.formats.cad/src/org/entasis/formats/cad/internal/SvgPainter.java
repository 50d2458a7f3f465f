package org.entasis.formats.cad.internal;

import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.FormatException;
import org.entasis.formats.NameFilter;
import org.entasis.formats.reading.Notes;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/** Goes through an SVG file as a renderer does, and lists the shapes that it paints. */
final class SvgPainter {
  private static final int DEEPEST = 200;
  private static final Pattern CONTAINERS = Pattern.compile("svg|g|a|switch|use|symbol");
  private static final Pattern SHAPES =
      Pattern.compile("path|line|polyline|polygon|circle|ellipse|rect");
  private static final Pattern REFERENCE =
      Pattern.compile("(?i)url\\(\\s*['\"]?(#[^)'\"\\s]*)['\"]?\\s*\\)");

  /** Each element that is entered counts as this many points against the limit. */
  private static final int ELEMENT_COST = 8;

  private final Map<String, SvgElement> byId;
  private final SvgStyles styles;
  private final NameFilter filter;
  private final Notes notes;
  private final Plotter plotter = new Plotter();
  private double work;

  /**
   * One painted shape.
   *
   * @param lines its path, with the shape's name as their layer
   * @param area what it fills and is not clipped off
   * @param clip null if nothing clips it
   */
  record Shape(
      SvgContext context,
      List<Plotter.Line> lines,
      Geometry area,
      SvgPaint fill,
      SvgPaint stroke,
      @Nullable Geometry clip) {
    boolean isDashed() {
      return Vectors.largestMagnitude(SvgElement.numbers(context.word("stroke-dasharray"))) != 0;
    }

    Shape within(Geometry other) {
      return new Shape(
          context,
          lines,
          Areas.combine(area, other, OverlayNG.INTERSECTION),
          fill,
          stroke,
          clip == null ? other : Areas.combine(clip, other, OverlayNG.INTERSECTION));
    }
  }

  /** What an element takes from those around it, beside its properties. */
  private record Setting(
      String name, double opacity, boolean isChosen, boolean isClip, int depth) {}

  SvgPainter(Map<String, SvgElement> byId, SvgStyles styles, NameFilter filter, Notes notes) {
    this.byId = byId;
    this.styles = styles;
    this.filter = filter;
    this.notes = notes;
  }

  /** The root is in the coordinates of its content. */
  List<Shape> paint(SvgContext root) {
    Setting setting = new Setting("", root.share("opacity"), filter.isEmpty(), false, 0);
    FormatException.checkCount(size(root.element(), 0, new HashMap<>()), "points in its curves");
    return limited(root, children(root, setting), setting);
  }

  /** About how many points an element makes, found without making them. */
  private double size(SvgElement element, int depth, Map<SvgElement, Double> known) {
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
              + within.mapToDouble(child -> size(child, depth + 1, known)).sum());
    }
    return known.getOrDefault(element, 0.0);
  }

  private static void checkDepth(SvgElement element, int depth) {
    if (depth > DEEPEST) {
      throw element.fault(
          "this uses itself, or is nested more than the limit of "
              + DEEPEST
              + " deep. Unlink the clones.");
    }
  }

  private List<Shape> children(SvgContext parent, Setting setting) {
    Stream<SvgElement> shown = parent.element().children.stream();
    if (parent.element().name.equals("switch")) {
      shown = shown.filter(SvgElement::passesSwitch).limit(1);
    }
    List<Shape> shapes = new ArrayList<>();
    shown
        .filter(child -> !child.name.equals("symbol"))
        .forEach(child -> shapes.addAll(element(parent.enter(child, styles), parent, setting)));
    return shapes;
  }

  private List<Shape> element(SvgContext entered, SvgContext parent, Setting outer) {
    SvgElement element = entered.element();
    checkDepth(element, outer.depth);
    work += ELEMENT_COST;
    FormatException.checkCount(work, "points in its curves");
    boolean isShape = SHAPES.matcher(element.name).matches();
    if (!isShape && !CONTAINERS.matcher(element.name).matches()) {
      if (element.name.matches("text|image|flowroot|foreignobject")
          && outer.isChosen
          && !entered.word("display").equals("none")) {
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
    Setting setting =
        new Setting(
            element.attributes.getOrDefault(
                "label", element.attributes.getOrDefault("id", outer.name)),
            outer.opacity * entered.share("opacity"),
            outer.isChosen || isNamed,
            outer.isClip,
            outer.depth + 1);
    if (entered.word("display").equals("none") && !isNamed && outer.isChosen
        || isShape && entered.word("visibility").matches("hidden|collapse")) {
      notes.add(
          "left out hidden shapes and groups ('only' chooses them by id)",
          outer.isChosen && !outer.isClip ? 1 : 0);
      return List.of();
    }
    SvgContext context = entered.under(entered.transform());
    if (isShape) {
      return setting.isChosen ? limited(context, shape(context, setting), setting) : List.of();
    }
    if (element.name.equals("use")) {
      SvgContext moved =
          context.under(
              AffineTransform.getTranslateInstance(context.length("x"), context.length("y")));
      return limited(
          moved,
          element(moved.enter(named(element, element.text("href"), ".*"), styles), moved, setting),
          setting);
    }
    return limited(
        context,
        element.name.matches("svg|symbol")
            ? viewport(context, parent, setting)
            : children(context, setting),
        setting);
  }

  private SvgElement named(SvgElement user, String reference, String kind) {
    SvgElement used = byId.get(reference);
    if (used == null || !used.name.matches(kind)) {
      throw user.fault(
          "this refers to '"
              + reference
              + "', which the file does not hold. Embed it, or remove the reference.");
    }
    return used;
  }

  /** A use may give the size of the symbol or the drawing that it places. */
  private List<Shape> viewport(SvgContext own, SvgContext parent, Setting setting) {
    double[] size =
        IntStream.range(0, 2)
            .mapToDouble(
                a -> {
                  String key = a == 0 ? "width" : "height";
                  return parent.element().name.equals("use") && parent.has(key)
                      ? parent.length(key)
                      : own.has(key) ? own.length(key) : own.viewport()[a];
                })
            .toArray();
    SvgContext moved =
        own.under(AffineTransform.getTranslateInstance(own.length("x"), own.length("y")));
    List<Shape> shapes = children(moved.within(size[0], size[1]), setting);
    return own.word("overflow").matches("visible|auto")
        ? shapes
        : clipped(shapes, rectangle(moved, 0, 0, size[0], size[1]));
  }

  Geometry rectangle(SvgContext context, double x, double y, double width, double height) {
    return Areas.within(lines(context, SvgContext.rounded(x, y, width, height, 0, 0), ""), false);
  }

  private static List<Shape> clipped(List<Shape> shapes, Geometry area) {
    return shapes.stream().map(shape -> shape.within(area)).toList();
  }

  private List<Plotter.Line> lines(SvgContext context, String path, String name) {
    plotter.begin(context::place, name);
    new SvgPath(path, context.element().line, plotter).draw();
    return plotter.take();
  }

  private List<Shape> shape(SvgContext context, Setting setting) {
    List<Plotter.Line> lines = lines(context, context.path(), setting.name);
    SvgPaint fill = SvgPaint.of(context, "fill", setting.opacity);
    SvgPaint stroke = SvgPaint.of(context, "stroke", setting.opacity);
    boolean isOfClipPath =
        setting.isClip
            && Stream.iterate(context.element(), Objects::nonNull, each -> each.parent)
                .noneMatch(each -> each.name.equals("mask"));
    Geometry area =
        fill.shows() || isOfClipPath
            ? Areas.within(
                lines, context.word(isOfClipPath ? "clip-rule" : "fill-rule").equals("evenodd"))
            : Areas.NOTHING;
    return lines.isEmpty()
        ? List.of()
        : List.of(new Shape(context, lines, area, fill, stroke, null));
  }

  /** Applies an element's clip path and mask to what it paints. */
  private List<Shape> limited(SvgContext context, List<Shape> shapes, Setting setting) {
    if (!shapes.isEmpty() && !context.word("filter").matches("(none)?")) {
      throw context.element().fault("this has a filter, which is not read. Remove it.");
    }
    List<Shape> left = shapes;
    for (String key : List.of("clip-path", "mask")) {
      if (!shapes.isEmpty() && !context.word(key).matches("(none)?")) {
        Matcher url = REFERENCE.matcher(context.text(key));
        SvgElement limit =
            named(
                context.element(),
                url.matches() ? url.group(1) : context.text(key),
                key.replace("-", ""));
        left =
            clipped(
                left,
                limit(limit, context, shapes, new Setting("", 1, true, true, setting.depth + 1)));
      }
    }
    return left;
  }

  /** A limit takes its properties from where it is written, and its place from what it limits. */
  private Geometry limit(
      SvgElement limit, SvgContext user, List<Shape> limitedShapes, Setting setting) {
    checkDepth(limit, setting.depth);
    List<SvgElement> ancestry =
        new ArrayList<>(Stream.iterate(limit, Objects::nonNull, each -> each.parent).toList());
    Collections.reverse(ancestry);
    SvgContext own = new SvgContext(limit, Map.of(), user.placing(), user.viewport());
    for (SvgElement each : ancestry) {
      own = own.enter(each, styles);
    }
    boolean isMask = limit.name.equals("mask");
    AffineTransform box = boundingBox(user, limitedShapes);
    SvgContext content = isMask ? own : own.under(own.transform());
    List<Shape> shapes =
        children(
            own.word(isMask ? "maskcontentunits" : "clippathunits").equals("objectboundingbox")
                ? content.under(box)
                : content,
            setting);
    if (!isMask) {
      return Areas.union(limited(own, shapes, setting).stream().map(Shape::area).toList());
    }
    Geometry seen = Areas.NOTHING;
    for (Shape shape : shapes) {
      boolean isLight =
          shape.fill.colour().equals(SvgPaint.WHITE) || own.word("mask-type").equals("alpha");
      if (shape.stroke.shows()
          || shape.fill.shows()
              && (shape.fill.opacity() < 1
                  || !isLight && !shape.fill.colour().equals(SvgPaint.BLACK))) {
        throw shape
            .context
            .element()
            .fault(
                "this mask has strokes, greys or colours, which are not read. Fill its shapes with black and white.");
      }
      seen = Areas.combine(seen, shape.area, isLight ? OverlayNG.UNION : OverlayNG.DIFFERENCE);
    }
    Map<String, String> edges =
        new HashMap<>(Map.of("x", "-10%", "y", "-10%", "width", "120%", "height", "120%"));
    edges.putAll(limit.attributes);
    SvgContext region =
        own.word("maskunits").equals("userspaceonuse")
            ? new SvgContext(limit, edges, own.placing(), own.viewport())
            : new SvgContext(limit, edges, own.under(box).placing(), new double[] {1, 1});
    return Areas.combine(
        seen,
        rectangle(
            region,
            region.length("x"),
            region.length("y"),
            region.length("width"),
            region.length("height")),
        OverlayNG.INTERSECTION);
  }

  /** From the unit square to the box around some shapes, in an element's coordinates. */
  private static AffineTransform boundingBox(SvgContext user, List<Shape> shapes) {
    double[] points =
        shapes.stream()
            .flatMap(shape -> shape.lines.stream())
            .flatMap(line -> line.points().stream())
            .flatMapToDouble(Arrays::stream)
            .toArray();
    try {
      user.placing().inverseTransform(points, 0, points, 0, points.length / 2);
    } catch (NoninvertibleTransformException e) {
      return new AffineTransform();
    }
    Box box = Box.around(points, 2);
    return new AffineTransform(box.extent(0), 0, 0, box.extent(1), box.min()[0], box.min()[1]);
  }
}
