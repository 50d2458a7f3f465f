package org.entasis.formats.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.entasis.formats.mesh.internal.PlyFormat;
import org.entasis.formats.mesh.internal.StlFormat;
import org.entasis.formats.mesh.internal.ThreeMfFormat;
import org.entasis.formats.repair.Solid;
import org.entasis.geometry.Surface;
import org.entasis.testing.Bodies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Meshes written from the rules of 3MF, PLY and STL. Most are of a cube of side 2. */
class MeshRulesTest {
  private static final Surface CUBE = Bodies.box(3, 0, 2);
  private static final Surface INNER = Bodies.box(3, 0.5, 1.5);
  private static final String MODEL = "3D/3dmodel.model";

  private static String each(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining());
  }

  private static String object(String attributes, Surface surface) {
    return "<object "
        + attributes
        + "><mesh><vertices>"
        + each(
            surface.pointCount(),
            v ->
                "<vertex x='"
                    + surface.point(v)[0]
                    + "' y='"
                    + surface.point(v)[1]
                    + "' z='"
                    + surface.point(v)[2]
                    + "'/>")
        + "</vertices><triangles>"
        + each(
            surface.facetCount(),
            f ->
                "<triangle v1='"
                    + surface.vertex(f, 0)
                    + "' v2='"
                    + surface.vertex(f, 1)
                    + "' v3='"
                    + surface.vertex(f, 2)
                    + "'/>")
        + "</triangles></mesh></object>";
  }

  private static String model(String attributes, String objects, String build) {
    return "<model "
        + attributes
        + "><resources>"
        + objects
        + "</resources><build>"
        + build
        + "</build></model>";
  }

  /** The parts are names and texts in turn. What follows a plus in the name is chosen. */
  private static Sample archive(String name, Object expected, String... parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < parts.length; i += 2) {
        zip.putNextEntry(new ZipEntry(parts[i]));
        zip.write(parts[i + 1].getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Sample(
        name,
        new ThreeMfFormat(),
        bytes.toByteArray(),
        expected,
        Arrays.stream(name.split("\\+")).skip(1).toList());
  }

  static Stream<Sample> threeMf() {
    String cube = object("id='1' name='cube'", CUBE);
    String one = "<item objectid='1'/>";
    String far = " transform='1 0 0 0 1 0 0 0 1 5 0 0'/>";
    String two = one + "<item objectid='2'" + far;
    String plain = model("", cube, one);
    String both = model("", object("id='1'", Bodies.joined(CUBE, INNER)), one);
    Function<String, String> volumes =
        type ->
            "<config><object id='1'><volume firstid='0' lastid='11'/><volume firstid='12' lastid='23'><metadata key='volume_type' value='"
                + type
                + "'/></volume></object></config>";
    return Stream.of(
        archive(
            "a root of another name",
            8,
            "3D/a.model",
            model("", cube, one + "<item objectid='1'" + far),
            "3D/my part.model",
            plain,
            "_rels/.rels",
            "<Relationships><Relationship Type='x/3dmodel' Target='/3D/My%20Part.model'/></Relationships>"),
        archive(
            "a child in other units",
            8000,
            MODEL,
            model("", "", "<item p:path='/3D/c.model' objectid='1'/>"),
            "3D/c.model",
            model("unit='centimeter'", cube, one)),
        archive(
            "a support",
            8,
            MODEL,
            model("", cube + object("id='2' type='solidsupport'", CUBE), two)),
        archive(
            "not printed",
            8,
            MODEL,
            model("", cube, one + "<item objectid='1' printable='0'" + far)),
        archive("chosen +pin", 1, MODEL, model("", cube + object("id='2' name='pin'", INNER), two)),
        archive(
            "a mirrored object within another",
            8,
            MODEL,
            model(
                "",
                cube + object("id='2'", INNER),
                one + "<item objectid='2' transform='-1 0 0 0 1 0 0 0 1 2 0 0'/>")),
        archive(
            "a negative volume",
            7,
            MODEL,
            both,
            "Metadata/Slic3r_PE_model.config",
            volumes.apply("NegativeVolume")),
        archive(
            "a blocker",
            8,
            MODEL,
            both,
            "Metadata/Slic3r_PE_model.config",
            volumes.apply("SupportBlocker")),
        archive(
            "Cura's infill mesh",
            8,
            MODEL,
            model(
                "",
                cube
                    + object("id='2'", CUBE)
                        .replace(
                            "<mesh>", "<metadata name='cura:infill_mesh'>True</metadata><mesh>"),
                two)));
  }

  static Stream<Sample> threeMfRequirements() {
    String cube = object("id='1'", CUBE);
    String one = "<item objectid='1'/>";
    return Stream.of(
        archive(
            "colours are required",
            8,
            MODEL,
            model("xmlns:m='x/material/2015' requiredextensions='m'", cube, one)),
        archive(
            "slices are required",
            "x/slice/2015",
            MODEL,
            model("xmlns:s='x/slice/2015' requiredextensions='s'", cube, one)),
        archive(
            "a lattice that is not required",
            "beamlattice",
            MODEL,
            model("", cube, one).replace("</mesh>", "<b:beamlattice/></mesh>")),
        archive("an unknown unit", "furlong", MODEL, model("unit='furlong'", cube, one)),
        archive("a missing object", "object 2", MODEL, model("", cube, "<item objectid='2'/>")));
  }

  /** A corner of the unit cube, with further properties of each vertex. */
  private static Sample ply(
      String name,
      String properties,
      String values,
      String elements,
      String faces,
      Object expected) {
    return Sample.of(
        name,
        new PlyFormat(),
        "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
            + properties
            + elements
            + "end_header\n"
            + "0 0 0 #\n6 0 0 #\n0 1 0 #\n0 0 1 #\n".replace("#", values)
            + faces,
        expected);
  }

  static Stream<Sample> plyFiles() {
    String listed = "element face 4\nproperty list uchar int vertex_indices\n";
    String faces = "3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n";
    String strips = "element tristrips 1\nproperty list int int vertex_indices\n";
    return Stream.concat(
        Stream.of("nan", "-nan(ind)", "1.#QNAN0", "-inf")
            .map(word -> ply(word, "property float nx\n", word, listed, faces, 1)),
        Stream.of(
            ply("one strip", "", "", strips, "6 0 2 1 3 0 2", 1),
            ply("strips with restarts", "", "", strips, "10 0 2 1 3 -1 1 3 0 2 -1", 1),
            ply("strips joined by repeats", "", "", strips, "10 0 2 1 3 3 1 1 3 0 2", 1),
            ply("a strip past the vertices", "", "", strips, "6 0 2 1 3 0 9", "not there"),
            ply(
                "a list on each vertex",
                "property list uchar float uv\n",
                "2 0.5 0.5",
                listed,
                faces,
                1),
            ply(
                "edges after the faces",
                "",
                "",
                listed.replace("indices", "index") + "element edge 1\nproperty int vertex1\n",
                faces + "2\n",
                1),
            ply("cut short", "", "", listed, "3 0 2 1\n", "does not hold")));
  }

  private static String solid(String name, Surface surface) {
    return "solid "
        + name
        + "\n"
        + each(
            surface.facetCount(),
            f ->
                "facet normal nan nan nan\nouter loop\n"
                    + each(
                        3,
                        c ->
                            "vertex "
                                + surface.corner(f, c)[0]
                                + " "
                                + surface.corner(f, c)[1]
                                + " "
                                + surface.corner(f, c)[2]
                                + "\n")
                    + "endloop\nendfacet\n")
        + "endsolid\n";
  }

  private static Sample stl(String name, Object expected, String only, Surface... shells) {
    return Sample.of(
        name,
        new StlFormat(),
        each(shells.length, s -> solid("s" + s, shells[s])),
        expected,
        only.isEmpty() ? new String[0] : only.split(" "));
  }

  static Stream<Sample> stlFiles() {
    Surface core = Bodies.box(3, 0.75, 1.25);
    Surface apart = Bodies.box(3, 5, 6);
    return Stream.of(
        stl("a solid in a solid", 8, "", CUBE, INNER),
        stl("the inner first", 8, "", INNER, CUBE),
        stl("all inside out", 8, "", CUBE.reversed(), INNER.reversed()),
        stl("a cavity", 7, "", CUBE, INNER.reversed()),
        stl("a cavity inside out", 7, "", CUBE.reversed(), INNER),
        stl("a core in a cavity", 7.125, "", CUBE, INNER.reversed(), core),
        stl("three in one another", 8, "", CUBE, INNER, core),
        stl("overlapping", 15, "", CUBE, Bodies.box(3, 1, 3)),
        stl("one apart and inside out", 9, "", CUBE, apart.reversed()),
        stl("chosen", 2, "s1 s2", CUBE, INNER, apart),
        stl("no such solid", "s0, s1", "s7", CUBE, apart));
  }

  @ParameterizedTest
  @MethodSource({"threeMf", "threeMfRequirements", "plyFiles", "stlFiles"})
  void eachReadsAsItsFormatSays(Sample sample) {
    sample.check();
  }

  @Test
  void aFaceThatIsRepeatedUnderAnotherNameKeepsBoth() {
    Solid solid = stl("", 0, "", CUBE, CUBE.subset(new int[] {0, 1})).read();

    assertEquals(2, Collections.frequency(solid.groups(), List.of("s0", "s1")));
  }
}
