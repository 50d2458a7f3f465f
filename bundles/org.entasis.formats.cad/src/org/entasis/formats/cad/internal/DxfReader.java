package org.entasis.formats.cad.internal;

import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.Drawing;
import org.entasis.formats.FormatException;
import org.entasis.formats.NameFilter;
import org.entasis.formats.cad.internal.CurveFlattener.Polyline;
import org.entasis.formats.reading.Notes;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/** Reads the visible curves of a DXF file's model space, without annotations or guide lines. */
final class DxfReader {
  private static final int MAX_DEPTH = 32;
  private static final Pattern CURVES =
      Pattern.compile("LINE|ARC|CIRCLE|ELLIPSE|SPLINE|(LW)?POLYLINE");
  private static final Pattern FILLS = Pattern.compile("HATCH|SOLID|TRACE");
  private static final Pattern STRUCTURAL_RECORDS =
      Pattern.compile("VERTEX|SEQEND|BLOCK|ENDBLK|ENDSEC|VIEWPORT");
  private static final Pattern ANNOTATIONS =
      Pattern.compile(
          "[MR]?TEXT|ATTRIB|ATTDEF|.*DIMENSION|(M|MULTI)?LEADER|TOLERANCE|POINT|XLINE|RAY|IMAGE|WIPEOUT|.*UNDERLAY|ACAD_TABLE|OLE2?FRAME|LIGHT|SUN");

  /** As a fraction of the diagonal: a fill's edge this near to a curve duplicates that curve. */
  private static final double SAME_EDGE = 1e-3;

  private final Map<String, List<DxfEntity>> blocks = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<DxfEntity> model = new ArrayList<>();
  private final DxfTables tables = new DxfTables();
  private final CurveFlattener curves = new CurveFlattener();
  private final CurveFlattener fills = new CurveFlattener();
  private final Notes notes = new Notes();
  private final NameFilter filter;
  private int unit;

  /** What an entity inherits from the INSERT that places its block. */
  private record Inherited(
      UnaryOperator<double[]> toDrawing, String layer, String lineType, boolean isSelected) {}

  DxfReader(List<DxfEntity> records, NameFilter filter) {
    this.filter = filter;
    List<DxfEntity> open = new ArrayList<>();
    for (DxfEntity entity : records) {
      switch (entity.type()) {
        case "$INSUNITS" -> unit = (int) entity.number(70, 0);
        case "SECTION" ->
            open = entity.text(2).equalsIgnoreCase("ENTITIES") ? model : new ArrayList<>();
        case "LAYER", "LTYPE" -> tables.add(entity);
        case "SPATIAL_FILTER" ->
            throw new FormatException(
                entity.line(),
                "a block is clipped by a SPATIAL_FILTER, which is not read. Explode the block, and trim its curves.");
        case "BLOCK" -> {
          open = new ArrayList<>(List.of(entity));
          blocks.put(entity.name(2), open);
        }
        default -> open.add(entity);
      }
    }
  }

  Drawing drawing() {
    notes.add(
        "left out what is in paper space",
        model.stream()
            .filter(
                entity ->
                    entity.number(67, 0) == 1
                        && !STRUCTURAL_RECORDS.matcher(entity.type()).matches())
            .count());
    model.removeIf(entity -> entity.number(67, 0) == 1);
    FormatException.checkCount(
        estimatePoints(model, 0, new IdentityHashMap<>()), "points in its curves");
    draw(model, new Inherited(UnaryOperator.identity(), "0", "", false));
    filter.checkAllFound();
    List<Polyline> drawn = curves.takePolylines();
    List<Polyline> filled = fills.takePolylines();
    UnaryOperator<double[]> view =
        DxfCoordinates.projectionFor(drawn.isEmpty() ? filled : drawn, notes);
    List<Drawing.Stroke> strokes =
        new ArrayList<>(drawn.stream().map(line -> line.projected(view)).toList());
    strokes.addAll(
        undrawnEdges(filled.stream().map(line -> line.projected(view)).toList(), strokes));
    return new Drawing(
        strokes,
        unit >= 0 && unit < DxfFormat.UNITS.size() ? DxfFormat.UNITS.get(unit) : 0,
        notes.list(),
        Polyline.arcsOf(Stream.concat(drawn.stream(), filled.stream()), view));
  }

  /**
   * A fill within the curves is only shading. One that extends beyond them is the part itself, and
   * supplies the missing edges.
   */
  private List<Drawing.Stroke> undrawnEdges(
      List<Drawing.Stroke> edges, List<Drawing.Stroke> strokes) {
    if (edges.isEmpty() || strokes.isEmpty()) {
      notes.add("took the edges of hatches and fillings as the outline", edges.size());
      return edges;
    }
    FacetTree tree = Strokes.joined(strokes).tree();
    double tolerance = SAME_EDGE * tree.surface().bounds().diagonal();
    List<Drawing.Stroke> missing =
        edges.stream()
            .filter(
                edge -> {
                  Surface line = Strokes.joined(List.of(edge));
                  return IntStream.range(0, line.facetCount())
                      .anyMatch(f -> tree.nearestWithin(line.centroid(f), tolerance) == null);
                })
            .toList();
    Box drawn = tree.surface().bounds().grown(tolerance);
    Box missingBounds = missing.isEmpty() ? drawn : Strokes.joined(missing).bounds();
    boolean isPart = !drawn.contains(missingBounds.min()) || !drawn.contains(missingBounds.max());
    notes.add(
        isPart
            ? "took the edges of hatches and fillings as the outline"
            : "left out the edges of hatches and fillings that lie within the outline",
        missing.size());
    return isPart ? missing : List.of();
  }

  /** Counts points without expanding the blocks, so that a huge file is refused early. */
  private double estimatePoints(
      List<DxfEntity> entities, int depth, Map<List<DxfEntity>, Double> known) {
    if (depth > MAX_DEPTH) {
      throw new FormatException(
          entities.get(0).line(),
          "blocks are nested more than " + MAX_DEPTH + " deep. Explode them.");
    }
    if (!known.containsKey(entities)) {
      double points = 0;
      for (DxfEntity entity : entities) {
        if (entity.type().equals("INSERT")) {
          List<DxfEntity> block = blocks.getOrDefault(entity.name(2), List.of());
          points +=
              copies(entity, 70)
                  * copies(entity, 71)
                  * (1 + estimatePoints(block, depth + 1, known));
        } else {
          points += entity.type().equals("CIRCLE") ? 180 : 2;
        }
      }
      known.put(entities, points);
    }
    return known.getOrDefault(entities, 0.0);
  }

  private static double copies(DxfEntity insert, int code) {
    return Math.max(1, (int) insert.number(code, 1));
  }

  private void draw(List<DxfEntity> entities, Inherited outer) {
    for (int i = 0; i < entities.size(); i++) {
      DxfEntity entity = entities.get(i);
      if (STRUCTURAL_RECORDS.matcher(entity.type()).matches()) {
        continue;
      }
      String layer = entity.name(8).matches("0?") ? outer.layer : entity.name(8);
      String type = entity.name(6);
      UnaryOperator<double[]> inBlock = DxfCoordinates.toBlock(entity);
      Inherited own =
          new Inherited(
              point -> outer.toDrawing.apply(inBlock.apply(point)),
              layer,
              type.equalsIgnoreCase("BYBLOCK")
                  ? outer.lineType
                  : type.matches("(?i)(BYLAYER)?") ? tables.lineTypeOf(layer) : type,
              filter.matches(List.of(layer)) || outer.isSelected);
      if (entity.number(60, 0) == 1) {
        notes.add("left out invisible entities");
      } else if (entity.type().equals("INSERT") && (own.isSelected || !tables.isFrozen(layer))) {
        insert(entity, own);
      } else if (isIncluded(entity, own)) {
        drawOne(entity, entities.subList(i + 1, entities.size()), own);
      }
    }
  }

  private boolean isIncluded(DxfEntity entity, Inherited inherited) {
    if (ANNOTATIONS.matcher(entity.type()).matches()) {
      notes.add("left out " + entity.type() + ", which is no edge");
      return false;
    }
    // A selected layer is read even if it is hidden. A dashed line that overrides the layer's line
    // type is still left out.
    String exclusionReason =
        !inherited.isSelected
            ? tables.exclusionReason(inherited.layer, inherited.lineType)
            : inherited.lineType.equalsIgnoreCase(tables.lineTypeOf(inherited.layer))
                ? ""
                : tables.exclusionReason("", inherited.lineType);
    if (!exclusionReason.isEmpty() && (filter.isEmpty() || inherited.isSelected)) {
      notes.add(
          "left out curves of the layer '"
              + inherited.layer
              + "' that are "
              + exclusionReason
              + (inherited.isSelected ? "" : " ('only' chooses layers)"));
    }
    return exclusionReason.isEmpty() && (filter.isEmpty() || inherited.isSelected);
  }

  private void drawOne(DxfEntity entity, List<DxfEntity> following, Inherited inherited) {
    // Flags 16 and 64 mark meshes.
    boolean isMesh = entity.type().equals("POLYLINE") && entity.hasFlag(16 | 64);
    if (FILLS.matcher(entity.type()).matches()) {
      for (DxfEntity edge : DxfHatch.edges(entity)) {
        fills.begin(point -> inherited.toDrawing.apply(Arrays.copyOf(point, 2)), inherited.layer);
        DxfCurves.draw(edge, List.of(), fills);
      }
    } else if (CURVES.matcher(entity.type()).matches() && !isMesh) {
      if (entity.type().endsWith("POLYLINE")
          && IntStream.of(40, 41, 43)
              .anyMatch(code -> Vectors.largestMagnitude(entity.numbers(code)) > 0)) {
        notes.add("took wide polylines by their middles");
      }
      curves.begin(inherited.toDrawing, inherited.layer);
      DxfCurves.draw(entity, following, curves);
    } else {
      throw new FormatException(
          entity.line(),
          "the layer '"
              + inherited.layer
              + "' has a "
              + entity.type()
              + (isMesh ? " mesh" : "")
              + ", which is not read. Explode it into curves, or choose the other layers with 'only'.");
    }
  }

  private void insert(DxfEntity insert, Inherited inherited) {
    List<DxfEntity> block = blocks.get(insert.name(2));
    if (block == null || block.get(0).hasFlag(4)) {
      if (isIncluded(insert, inherited)) {
        throw new FormatException(
            insert.line(),
            "this inserts '"
                + insert.name(2)
                + "', "
                + (block == null
                    ? "a block that the file does not hold"
                    : "an external reference (xref) to '" + block.get(0).text(1) + "'")
                + ". Bind it, and export the drawing again.");
      }
      return;
    }
    int columns = (int) copies(insert, 70);
    double[] base = block.get(0).point(10);
    double[] place = insert.point(10);
    double[] scale = IntStream.of(41, 42, 43).mapToDouble(code -> insert.number(code, 1)).toArray();
    AffineTransform turn = AffineTransform.getRotateInstance(Math.toRadians(insert.number(50, 0)));
    for (int copy = 0; copy < columns * copies(insert, 71); copy++) {
      double[] step = {
        copy % columns * insert.number(44, 0), copy / columns * insert.number(45, 0), 0
      };
      UnaryOperator<double[]> toDrawing =
          point -> {
            double[] moved =
                IntStream.range(0, 3)
                    .mapToDouble(a -> scale[a] * (point[a] - base[a]) + step[a])
                    .toArray();
            turn.transform(moved, 0, moved, 0, 1);
            return inherited.toDrawing.apply(Vectors.plus(moved, 1, place));
          };
      draw(
          block,
          new Inherited(toDrawing, inherited.layer, inherited.lineType, inherited.isSelected));
    }
  }
}
