package org.entasis.formats.cad.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.entasis.formats.Export;
import org.entasis.formats.Spline;

/** Writes an outline as DXF R2000, the first release with splines, and its required tables. */
final class DxfWriter {
  private static final List<String> SPACES = List.of("*Model_Space", "*Paper_Space");

  private static final String EMPTY = "";
  private final StringBuilder text = new StringBuilder();
  private int handles = 0x20;

  /** Appends group codes and their values in turn, given with single spaces between. */
  private void put(String groups) {
    text.append(groups.replace(' ', '\n')).append('\n');
  }

  /** A point's x has the code, and its y and z have the codes 10 and 20 above. */
  private void putPoint(int code, double[] point) {
    put(code + " " + point[0] + " " + (code + 10) + " " + point[1] + " " + (code + 20) + " 0.0");
  }

  private String handle() {
    return Integer.toHexString(++handles).toUpperCase(Locale.ROOT);
  }

  String text(Export shape) {
    put("0 SECTION 2 TABLES");
    table("VPORT", "", List.of(), "");
    List<String> lineTypes = List.of("ByBlock", "ByLayer", "Continuous");
    table("LTYPE", "AcDbLinetypeTableRecord", lineTypes, " 3 " + EMPTY + " 72 65 73 0 40 0.0");
    table("LAYER", "AcDbLayerTableRecord", List.of("0"), " 62 7 6 Continuous");
    table("STYLE", "AcDbTextStyleTableRecord", List.of("Standard"), " 40 0.0 41 1.0 3 txt");
    Stream.of("VIEW", "UCS", "DIMSTYLE").forEach(name -> table(name, "", List.of(), ""));
    table("APPID", "AcDbRegAppTableRecord", List.of("ACAD"), "");
    table("BLOCK_RECORD", "AcDbBlockTableRecord", SPACES, "");
    put("0 ENDSEC 0 SECTION 2 BLOCKS");
    for (String space : SPACES) {
      entity("BLOCK", "AcDbBlockBegin");
      put("2 " + space + " 70 0 10 0.0 20 0.0 30 0.0 3 " + space + " 1 " + EMPTY);
      entity("ENDBLK", "AcDbBlockEnd");
    }
    put("0 ENDSEC 0 SECTION 2 ENTITIES");
    shape.outline().stream().flatMap(List::stream).forEach(this::curve);
    put("0 ENDSEC 0 SECTION 2 OBJECTS");
    put("0 DICTIONARY 5 C 100 AcDbDictionary 3 ACAD_GROUP 350 D");
    put("0 DICTIONARY 5 D 330 C 100 AcDbDictionary");
    put("0 ENDSEC 0 EOF");
    // The header comes first, but states the next free handle.
    String body = text.toString();
    text.setLength(0);
    put("0 SECTION 2 HEADER 9 $ACADVER 1 AC1015 9 $HANDSEED 5 " + handle());
    put("9 $INSUNITS 70 " + Math.max(0, DxfFormat.UNITS.indexOf(shape.millimetres())));
    put("0 ENDSEC");
    return text + body;
  }

  private void table(String name, String subclass, List<String> entries, String entryGroups) {
    put("0 TABLE 2 " + name + " 5 " + handle() + " 100 AcDbSymbolTable 70 " + entries.size());
    if (name.equals("DIMSTYLE")) {
      put("100 AcDbDimStyleTable");
    }
    for (String entry : entries) {
      put("0 " + name + " 5 " + handle() + " 100 AcDbSymbolTableRecord 100 " + subclass);
      put("2 " + entry + " 70 0" + entryGroups);
    }
    put("0 ENDTAB");
  }

  private void entity(String type, String subclass) {
    put("0 " + type + " 5 " + handle() + " 100 AcDbEntity 8 0 100 " + subclass);
  }

  private void curve(Spline curve) {
    List<double[]> points = curve.points();
    if (curve.degree() == 1) {
      entity("LINE", "AcDbLine");
      putPoint(10, points.get(0));
      putPoint(11, points.get(1));
      return;
    }
    entity("SPLINE", "AcDbSpline");
    put("210 0.0 220 0.0 230 1.0 70 8");
    put("71 " + curve.degree() + " 72 " + curve.knots().length + " 73 " + points.size() + " 74 0");
    Arrays.stream(curve.knots()).forEach(knot -> put("40 " + knot));
    points.forEach(point -> putPoint(10, point));
  }
}
