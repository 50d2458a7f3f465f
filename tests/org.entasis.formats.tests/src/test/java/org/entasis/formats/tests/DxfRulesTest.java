package org.entasis.formats.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.entasis.formats.cad.internal.DxfFormat;
import org.entasis.formats.repair.Solid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Drawings written from the DXF reference. Each is a plate of 100 × 50, unless it says otherwise.
 */
class DxfRulesTest {
  private static final String CORNERS = " 70 1 10 0 20 0 10 100 20 0 10 100 20 50 10 0 20 50";
  private static final String PLATE = "0 LWPOLYLINE 8 part" + CORNERS;
  private static final double HOLED = 5000 - 100 * Math.PI;

  private static String hole(String groups) {
    return " 0 CIRCLE " + groups + " 10 50 20 25 40 10";
  }

  private static String line(String layer, int x1, int y1, int x2, int y2) {
    return " 0 LINE 8 " + layer + " 10 " + x1 + " 20 " + y1 + " 11 " + x2 + " 21 " + y2;
  }

  /** A tilde stands for an empty value. */
  private static Sample dxf(
      String name, String tables, String entities, Object expected, String... only) {
    String text =
        "0 SECTION 2 TABLES "
            + tables
            + " 0 ENDSEC 0 SECTION 2 ENTITIES "
            + entities
            + " 0 ENDSEC 0 EOF";
    return Sample.of(
        name, new DxfFormat(), text.replaceAll(" +", "\n").replace("~", ""), expected, only);
  }

  static Stream<Sample> layers() {
    String block = "0 BLOCK 2 b" + hole("8 0 6 BYBLOCK") + " 0 ENDBLK";
    return Stream.of(
        dxf("empty values", "9 ~ 0 LAYER 2 a 6 ~", PLATE + hole("8 ~ 6 ~"), HOLED),
        dxf("invisible", "", PLATE + hole("60 1"), 5000),
        dxf("frozen, in another case", "0 LAYER 2 OLD 70 1", PLATE + hole("8 old"), 5000),
        dxf("locked", "0 LAYER 2 old 70 4", PLATE + hole("8 old"), HOLED),
        dxf("frozen but chosen", "0 LAYER 2 old 70 1", PLATE + hole("8 old"), HOLED, "Part", "old"),
        dxf("one layer", "", PLATE + hole("8 holes"), 5000, "part"),
        dxf("no such layer", "", PLATE + hole("8 holes"), "holes, part", "prat"),
        dxf("not plotted", "0 LAYER 2 aid 290 0", PLATE + hole("8 aid"), 5000),
        dxf("its own dashes", "0 LTYPE 2 mine 49 5 49 -2", PLATE + hole("6 mine"), 5000),
        dxf(
            "whole on a dashed layer",
            "0 LAYER 2 a 6 DASHED",
            PLATE + hole("8 a 6 Continuous"),
            HOLED),
        dxf("dashes from the insert", block, PLATE + " 0 INSERT 2 b 6 CENTER", 5000),
        dxf(
            "a block on a frozen layer",
            "0 LAYER 2 f 70 1 0 BLOCK 2 b" + hole("8 part"),
            PLATE + " 0 INSERT 8 f 2 b",
            5000),
        dxf(
            "a block on a layer that is off",
            "0 LAYER 2 f 62 -7 0 BLOCK 2 b" + hole("8 part"),
            PLATE + " 0 INSERT 8 f 2 b",
            HOLED),
        dxf("a name in escapes", "", PLATE + hole("8 L\\U+00F6cher"), 100 * Math.PI, "Löcher"),
        dxf("paper space", "", PLATE + hole("67 1"), 5000));
  }

  static Stream<Sample> geometry() {
    String stepped =
        "0 LWPOLYLINE 8 part 70 1 10 0 20 0 10 30 20 0 10 60 20 0 10 100 20 0 10 100 20 50 10 60 20 50 10 30 20 50 10 0 20 50";
    return Stream.of(
        dxf(
            "two folds",
            "",
            stepped + line("part", 30, 0, 30, 50) + line("part", 60, 0, 60, 50),
            5000),
        dxf(
            "two diagonals",
            "",
            PLATE + line("0", 0, 0, 100, 50) + line("0", 0, 50, 100, 0) + hole("8 0"),
            HOLED),
        dxf(
            "a fan of lines",
            "",
            stepped + line("0", 0, 0, 30, 50) + line("0", 0, 0, 60, 50),
            5000),
        dxf("an arc across", "", PLATE + " 0 LWPOLYLINE 10 0 20 0 42 0.1 10 100 20 50", "branch"),
        dxf(
            "seen from below",
            "",
            "0 LWPOLYLINE 230 -1" + CORNERS + " 0 CIRCLE 10 -50 20 25 40 10",
            HOLED),
        dxf(
            "upright",
            "",
            "0 LWPOLYLINE 38 7 210 0 220 -1 230 0"
                + CORNERS
                + " 0 ELLIPSE 10 50 20 -7 30 25 11 20 40 0.25 210 0 220 -1 230 0",
            HOLED),
        dxf("at two heights", "", PLATE + hole("30 4"), HOLED),
        dxf("out of plane", "", PLATE + hole("220 0.5 230 1"), "one plane"),
        dxf(
            "a polyline in space",
            "",
            "0 POLYLINE 70 9 0 VERTEX 0 VERTEX 10 30 30 40 0 VERTEX 10 30 20 20 30 40 0 SEQEND",
            500),
        dxf(
            "a hatch of edges",
            "",
            "0 HATCH 91 1 92 1 93 2 72 1 10 -10 20 0 11 10 21 0 72 2 10 0 20 0 40 10 50 180 51 360 73 0 97 0",
            50 * Math.PI),
        dxf(
            "a hatch of an ellipse",
            "",
            "0 HATCH 91 1 92 1 93 1 72 3 10 0 20 0 11 20 21 0 40 0.5 50 0 51 360 73 1",
            200 * Math.PI),
        dxf(
            "a hatch on the outline",
            "",
            PLATE + " 0 HATCH 91 1 92 3 72 0 73 1 93 4" + CORNERS.substring(5),
            5000),
        dxf(
            "a hatch that marks a zone",
            "",
            PLATE + " 0 HATCH 91 1 92 3 72 0 73 1 93 3 10 5 20 5 10 20 20 5 10 20 20 20",
            5000),
        dxf("a filled quadrangle", "", "0 SOLID 10 0 20 0 11 10 21 0 12 0 22 5 13 10 23 5", 50),
        dxf("a solid body", "", PLATE + " 0 3DSOLID", "3DSOLID"),
        dxf("a hidden body", "0 LAYER 2 f 70 1", PLATE + " 0 3DSOLID 8 f 0 MTEXT 1 note", 5000),
        dxf("a polyface", "", PLATE + " 0 POLYLINE 70 64", "mesh"),
        dxf(
            "an overlay",
            "0 BLOCK 2 base 70 12 1 base.dwg",
            PLATE + " 0 INSERT 2 base",
            "base.dwg"));
  }

  @ParameterizedTest
  @MethodSource({"layers", "geometry"})
  void eachReadsAsTheReferenceSays(Sample sample) {
    sample.check();
  }

  @Test
  void aCurveThatIsDrawnTwiceKeepsBothLayersAndWhatIsLeftOutIsNamed() {
    Solid solid =
        dxf("", "0 LAYER 2 old 70 1", PLATE + line("clamp", 0, 0, 0, 50) + hole("8 old"), 0).read();

    assertTrue(solid.groups().contains(List.of("part", "clamp")), solid.groups().toString());
    assertTrue(
        solid.repairs().get(0).contains("'old' that are frozen"), solid.repairs().toString());
  }
}
