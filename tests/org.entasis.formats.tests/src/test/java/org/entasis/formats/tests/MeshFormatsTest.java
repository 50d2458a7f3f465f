package org.entasis.formats.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.formats.FormatException;
import org.entasis.formats.MeshFile;
import org.entasis.formats.NameFilter;
import org.entasis.formats.mesh.internal.ObjFormat;
import org.entasis.formats.mesh.internal.StlFormat;
import org.entasis.formats.repair.Solid;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Surface;
import org.entasis.testing.Bodies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeshFormatsTest {
  private static final Surface CUBE = Bodies.box(3, 0, 2);

  private static String textStl(Surface surface) {
    StringBuilder text = new StringBuilder("solid left half\n");
    for (int f = 0; f < surface.facetCount(); f++) {
      text.append("facet normal 0 0 0\n outer loop\n");
      for (int c = 0; c < 3; c++) {
        text.append(
            Arrays.stream(surface.corner(f, c))
                .mapToObj(Double::toString)
                .collect(Collectors.joining(" ", "  vertex ", "\n")));
      }
      text.append(" endloop\nendfacet\n");
    }
    return text.append("endsolid\n").toString();
  }

  private static Solid stl(String text, Charset charset) {
    return Solid.of(new StlFormat().read(text.getBytes(charset), new NameFilter(List.of())));
  }

  @Test
  void textStlReadsInAnyCaseAndEncoding() {
    assertEquals(List.of("left half"), stl(textStl(CUBE), UTF_8).groups().get(0));
    assertEquals(
        8,
        stl(
                textStl(CUBE).toUpperCase(Locale.ROOT).replace("\n", "\r\n").replace('.', ','),
                StandardCharsets.UTF_16)
            .surface()
            .volume(),
        1e-12);
  }

  @Test
  void binaryStlMayBeginWithSolid() {
    ByteBuffer bytes =
        ByteBuffer.allocate(84 + 50 * 12)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("solid".getBytes(UTF_8))
            .putInt(80, 12);
    for (int i = 0; i < 108; i++) {
      bytes.putFloat(96 + i / 9 * 50 + i % 9 * 4, (float) CUBE.corner(i / 9, i / 3 % 3)[i % 3]);
    }
    assertEquals(
        8,
        Solid.of(new StlFormat().read(bytes.array(), new NameFilter(List.of()))).surface().volume(),
        1e-12);
    assertThrows(
        FormatException.class,
        () -> new StlFormat().read(Arrays.copyOf(bytes.array(), 500), new NameFilter(List.of())));
  }

  @Test
  void shellsAreWeldedAndTurnedOutward() {
    String text =
        textStl(Bodies.joined(CUBE.reversed(), Bodies.box(3, 0.5, 1.5)))
            .replaceFirst("vertex 2.0", "vertex 2.0000001");
    Solid solid = stl(text, UTF_8);
    assertEquals(7, solid.surface().volume(), 1e-6);
    assertEquals(
        List.of(
            "welded vertices that nearly coincide: 1", "turned triangles that faced inward: 24"),
        solid.repairs());
  }

  @Test
  void aGapIsRefusedWithItsPlace() {
    String open = textStl(CUBE.subset(IntStream.range(1, 12).toArray()));
    assertTrue(
        assertThrows(GeometryException.class, () -> stl(open, UTF_8))
            .getMessage()
            .startsWith("is not closed near ("));
  }

  @Test
  void objHasGroupsTagsAndRelativeIndices() {
    MeshFile file =
        new ObjFormat()
            .read(
                "v 0 0 0\nv 1 0 0 # note\nV 0 1 \\\n 0\ng lid\nf -3/1 2//1 3\nt crease 2/1/0 0 1 2.5\nt interpolateboundary 1/0/0 2\n"
                    .getBytes(UTF_8),
                new NameFilter(List.of()));
    assertArrayEquals(new int[][] {{0, 1, 2}}, file.faces());
    assertEquals(List.of(List.of("lid")), file.groups());
    assertEquals(List.of(new MeshFile.Tag(0, 1, 2.5)), file.tags());
    assertFalse(file.sharpBorderCorners());
  }

  @ParameterizedTest
  @ValueSource(strings = {"f 1 2 9", "f 0 1 1", "v 1 nan 0", "v 1 2", "f 1 x 1", "t hole 1/0/0 0"})
  void aBadObjLineIsNamed(String line) {
    assertEquals(
        2,
        assertThrows(
                FormatException.class,
                () ->
                    new ObjFormat()
                        .read(
                            ("v 0 0 0\n" + line + "\nv 1 1 1\n").getBytes(UTF_8),
                            new NameFilter(List.of())))
            .line());
  }
}
