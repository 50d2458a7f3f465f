package org.entasis.formats.cad.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.entasis.formats.Drawing;
import org.entasis.formats.Export;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.geometry.Text;

/**
 * The curves in the model space of a text DXF file. Text, dimensions and hatching are passed over.
 */
public final class DxfFormat implements Format {
  /** By the value of $INSUNITS. */
  static final List<Double> UNITS =
      List.of(
          0.0,
          25.4,
          304.8,
          1_609_344.0,
          1.0,
          10.0,
          1000.0,
          1e6,
          25.4e-6,
          0.0254,
          914.4,
          1e-7,
          1e-6,
          1e-3,
          100.0);

  private static final int DEEPEST = 32;

  @Override
  public Drawing read(byte[] bytes) {
    String text = Text.decode(bytes);
    if (text.startsWith("AutoCAD Binary DXF")) {
      throw new FormatException(1, "this DXF is binary. Export it as text.");
    }
    Map<String, List<DxfEntity>> blocks = new HashMap<>();
    List<DxfEntity> model = new ArrayList<>();
    List<DxfEntity> open = new ArrayList<>();
    int unit = 0;
    for (DxfEntity entity : DxfEntity.allIn(text)) {
      switch (entity.type()) {
        case "$INSUNITS" -> unit = (int) entity.number(70, 0);
        case "SECTION" ->
            open = entity.text(2).equalsIgnoreCase("ENTITIES") ? model : new ArrayList<>();
        case "BLOCK" -> {
          open = new ArrayList<>(List.of(entity));
          blocks.put(entity.text(2).toUpperCase(Locale.ROOT), open);
        }
        default -> open.add(entity);
      }
    }
    model.removeIf(entity -> entity.number(67, 0) == 1);
    FormatException.checkCount(
        size(model, blocks, 0, new IdentityHashMap<>()), "points in its curves");
    Plotter plotter = new Plotter();
    draw(model, blocks, new AffineTransform(), "0", plotter);
    return plotter.drawing(unit >= 0 && unit < UNITS.size() ? UNITS.get(unit) : 0);
  }

  private static List<DxfEntity> block(DxfEntity insert, Map<String, List<DxfEntity>> blocks) {
    List<DxfEntity> block = blocks.get(insert.text(2).toUpperCase(Locale.ROOT));
    if (block == null) {
      throw new FormatException(
          insert.line(),
          "this inserts a block that the file does not hold. Bind it, and export the drawing again.");
    }
    return block;
  }

  /** About how many points some entities make, found without making them. */
  private static double size(
      List<DxfEntity> entities,
      Map<String, List<DxfEntity>> blocks,
      int depth,
      Map<List<DxfEntity>, Double> known) {
    if (depth > DEEPEST) {
      throw new FormatException(
          entities.get(0).line(),
          "blocks are nested more than " + DEEPEST + " deep. Explode them.");
    }
    if (!known.containsKey(entities)) {
      known.put(
          entities,
          entities.stream()
              .mapToDouble(
                  entity ->
                      entity.type().equals("INSERT")
                          ? copies(entity, 70)
                              * copies(entity, 71)
                              * size(block(entity, blocks), blocks, depth + 1, known)
                          : entity.type().equals("CIRCLE") ? 180 : 2)
              .sum());
    }
    return known.getOrDefault(entities, 0.0);
  }

  private static double copies(DxfEntity insert, int code) {
    return Math.max(1, (int) insert.number(code, 1));
  }

  private static void draw(
      List<DxfEntity> entities,
      Map<String, List<DxfEntity>> blocks,
      AffineTransform placing,
      String outerLayer,
      Plotter plotter) {
    for (int i = 0; i < entities.size(); i++) {
      DxfEntity entity = entities.get(i);
      String layer = entity.text(8).matches("0?") ? outerLayer : entity.text(8);
      AffineTransform own = new AffineTransform(placing);
      // These have coordinates of their own, which are mirrored if they are seen from below.
      if (entity.type().matches("ARC|CIRCLE|(LW)?POLYLINE|INSERT") && entity.number(230, 1) < 0) {
        own.scale(-1, 1);
      }
      if (entity.type().equals("INSERT")) {
        insert(entity, blocks, own, layer, plotter);
      } else {
        plotter.begin(own, layer);
        DxfCurves.draw(entity, entities.subList(i + 1, entities.size()), plotter);
      }
    }
  }

  private static void insert(
      DxfEntity insert,
      Map<String, List<DxfEntity>> blocks,
      AffineTransform placing,
      String layer,
      Plotter plotter) {
    List<DxfEntity> block = block(insert, blocks);
    int columns = (int) copies(insert, 70);
    for (int copy = 0; copy < columns * copies(insert, 71); copy++) {
      AffineTransform own = new AffineTransform(placing);
      own.translate(insert.number(10, 0), insert.number(20, 0));
      own.rotate(Math.toRadians(insert.number(50, 0)));
      own.translate(copy % columns * insert.number(44, 0), copy / columns * insert.number(45, 0));
      own.scale(insert.number(41, 1), insert.number(42, 1));
      own.translate(-block.get(0).number(10, 0), -block.get(0).number(20, 0));
      draw(block, blocks, own, layer, plotter);
    }
  }

  @Override
  public boolean writes(int dimension) {
    return dimension == 2;
  }

  @Override
  public List<String> write(Export shape, OutputStream out) throws IOException {
    out.write(new DxfWriter().text(shape).getBytes(UTF_8));
    return List.of();
  }
}
