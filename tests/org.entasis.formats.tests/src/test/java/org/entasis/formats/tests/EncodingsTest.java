package org.entasis.formats.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import java.util.List;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.formats.NameFilter;
import org.entasis.formats.cad.internal.DxfFormat;
import org.entasis.formats.cad.internal.SvgFormat;
import org.entasis.formats.mesh.internal.ObjFormat;
import org.entasis.formats.repair.Solid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A name reads alike in each encoding that its file states, and is never garbled without a word.
 */
class EncodingsTest {
  private static final String OBJ =
      "o Träger\r\nv 0 0 0\rv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\u001A";

  private static Solid read(Format format, String text, String charset, String... only) {
    return Solid.of(
        format.read(text.getBytes(Charset.forName(charset)), new NameFilter(List.of(only))));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-32LE, true"})
  void unicodeReadsAlike(String charset, boolean hasMark) {
    Solid solid = read(new ObjFormat(), (hasMark ? "\uFEFF" : "") + OBJ, charset, "Träger");
    assertEquals(1 / 6.0, solid.surface().volume(), 1e-15);
    assertEquals(List.of(), solid.repairs());
  }

  @Test
  void anUnstatedEncodingKeepsTheShapeAndIsNamed() {
    Solid solid = read(new ObjFormat(), OBJ, "windows-1252");
    assertEquals(1 / 6.0, solid.surface().volume(), 1e-15);
    assertTrue(solid.repairs().get(0).contains("not in UTF-8"));
    assertTrue(
        assertThrows(
                FormatException.class, () -> read(new ObjFormat(), OBJ, "windows-1252", "Träger"))
            .getMessage()
            .contains("not in UTF-8"));
  }

  @ParameterizedTest
  @CsvSource({
    "AC1015, 1252, windows-1252, Außen",
    "AC1018, 1251, windows-1251, Контур",
    "AC1021, 1252, UTF-8, Außen"
  })
  void aDxfIsInTheEncodingThatItsHeaderStates(
      String release, int page, String charset, String layer) {
    String dxf =
        "0 SECTION 2 HEADER 9 $ACADVER 1 "
            + release
            + " 9 $DWGCODEPAGE 3 ANSI_"
            + page
            + " 0 ENDSEC 0 SECTION 2 ENTITIES 0 CIRCLE 8 "
            + layer
            + " 40 1 0 ENDSEC 0 EOF";
    assertEquals(
        Math.PI,
        read(new DxfFormat(), dxf.replace(' ', '\n'), charset, layer).surface().volume(),
        1e-3);
  }

  @Test
  void anSvgIsInTheEncodingThatItDeclares() {
    String svg =
        "<?xml version='1.0' encoding='ISO-8859-1'?><svg><rect id='pièce' width='2' height='3'/></svg>";
    assertEquals(6, read(new SvgFormat(), svg, "ISO-8859-1", "pièce").surface().volume(), 1e-12);
  }
}
