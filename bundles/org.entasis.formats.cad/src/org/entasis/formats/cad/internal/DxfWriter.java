package org.entasis.formats.cad.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.entasis.formats.Export;
import org.entasis.formats.Spline;

/**
 * Writes an outline as DXF of release 2000, the first with splines, and the tables that it
 * requires.
 */
final class DxfWriter {
  private static final List<String> SPACES = List.of("*Model_Space", "*Paper_Space");

  private final StringBuilder text = new StringBuilder();
  private int handles = 0x20;

  private void put(Object... pairs) {
    Arrays.stream(pairs).forEach(item -> text.append(item).append('\n'));
  }

  private String handle() {
    return Integer.toHexString(++handles).toUpperCase(Locale.ROOT);
  }

  String text(Export shape) {
    put(0, "SECTION", 2, "TABLES");
    table("VPORT", "", List.of());
    table(
        "LTYPE",
        "AcDbLinetypeTableRecord",
        List.of("ByBlock", "ByLayer", "Continuous"),
        3,
        "",
        72,
        65,
        73,
        0,
        40,
        0.0);
    table("LAYER", "AcDbLayerTableRecord", List.of("0"), 62, 7, 6, "Continuous");
    table("STYLE", "AcDbTextStyleTableRecord", List.of("Standard"), 40, 0.0, 41, 1.0, 3, "txt");
    Stream.of("VIEW", "UCS", "DIMSTYLE").forEach(name -> table(name, "", List.of()));
    table("APPID", "AcDbRegAppTableRecord", List.of("ACAD"));
    table("BLOCK_RECORD", "AcDbBlockTableRecord", SPACES);
    put(0, "ENDSEC", 0, "SECTION", 2, "BLOCKS");
    for (String space : SPACES) {
      entity("BLOCK", "AcDbBlockBegin");
      put(2, space, 70, 0, 10, 0.0, 20, 0.0, 30, 0.0, 3, space, 1, "");
      entity("ENDBLK", "AcDbBlockEnd");
    }
    put(0, "ENDSEC", 0, "SECTION", 2, "ENTITIES");
    shape.outline().stream().flatMap(List::stream).forEach(this::curve);
    put(
        0,
        "ENDSEC",
        0,
        "SECTION",
        2,
        "OBJECTS",
        0,
        "DICTIONARY",
        5,
        "C",
        100,
        "AcDbDictionary",
        3,
        "ACAD_GROUP",
        350,
        "D",
        0,
        "DICTIONARY",
        5,
        "D",
        330,
        "C",
        100,
        "AcDbDictionary",
        0,
        "ENDSEC",
        0,
        "EOF");
    String body = text.toString();
    text.setLength(0);
    put(
        0,
        "SECTION",
        2,
        "HEADER",
        9,
        "$ACADVER",
        1,
        "AC1015",
        9,
        "$HANDSEED",
        5,
        handle(),
        9,
        "$INSUNITS",
        70,
        Math.max(0, DxfFormat.UNITS.indexOf(shape.millimetres())),
        0,
        "ENDSEC");
    return text + body;
  }

  private void table(String name, String subclass, List<String> entries, Object... rest) {
    put(0, "TABLE", 2, name, 5, handle(), 100, "AcDbSymbolTable", 70, entries.size());
    if (name.equals("DIMSTYLE")) {
      put(100, "AcDbDimStyleTable");
    }
    for (String entry : entries) {
      put(0, name, 5, handle(), 100, "AcDbSymbolTableRecord", 100, subclass, 2, entry, 70, 0);
      put(rest);
    }
    put(0, "ENDTAB");
  }

  private void entity(String type, String subclass) {
    put(0, type, 5, handle(), 100, "AcDbEntity", 8, "0", 100, subclass);
  }

  private void curve(Spline curve) {
    List<double[]> points = curve.points();
    if (curve.degree() == 1) {
      entity("LINE", "AcDbLine");
      put(
          10,
          points.get(0)[0],
          20,
          points.get(0)[1],
          30,
          0.0,
          11,
          points.get(1)[0],
          21,
          points.get(1)[1],
          31,
          0.0);
      return;
    }
    entity("SPLINE", "AcDbSpline");
    put(
        210,
        0.0,
        220,
        0.0,
        230,
        1.0,
        70,
        8,
        71,
        curve.degree(),
        72,
        curve.knots().length,
        73,
        points.size(),
        74,
        0);
    Arrays.stream(curve.knots()).forEach(knot -> put(40, knot));
    points.forEach(point -> put(10, point[0], 20, point[1], 30, 0.0));
  }
}
