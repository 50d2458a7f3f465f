package org.entasis.formats.tests;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.CadPart;
import org.entasis.formats.NameFilter;
import org.entasis.formats.step.internal.StepFormat;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.testing.Folders;
import org.entasis.testing.Results;
import org.entasis.testing.StepFiles;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** STEP parts on their way in, against their exact volumes and OpenCASCADE's own faces. */
class StepReadingTest {
  private static final String CUT = "BooleanDifference{Volume{1};Delete;}{Volume{2};Delete;}";
  private static final Path PEDESTAL = Folders.ROOT.resolve("examples/pedestal.step");

  @TempDir Path folder;

  private static CadPart read(Path file) throws IOException {
    return new StepFormat().read(Files.readAllBytes(file), new NameFilter(List.of()));
  }

  private static Surface facetsOf(CadPart part, IntPredicate isNumber) {
    return part.surface()
        .subset(
            IntStream.range(0, part.faceOfFacet().length)
                .filter(f -> isNumber.test(part.faceOf(f).number()))
                .toArray());
  }

  static Stream<Arguments> parts() {
    double pi = Math.PI;
    return Stream.of(
        Arguments.of(
            "Cylinder(1)={0,0,0,0,0,80,1.5};Cylinder(2)={0,0,0,0,0,80,1.2};" + CUT,
            pi * 0.81 * 80,
            1,
            ""),
        Arguments.of("Torus(1)={0,0,0,12,0.5};", 2 * pi * pi * 12 * 0.25, 1, ""),
        Arguments.of(
            "Cylinder(1)={0,0,0,0,0,20,33};Cylinder(2)={0,0,0.08,0,0,20,32.92};" + CUT,
            pi * (33 * 33 * 20 - 32.92 * 32.92 * 19.92),
            1,
            ""),
        Arguments.of("Cone(1)={0,0,0,0,0,0.02,0.004,0.002};", pi * 28e-6 * 0.02 / 3, 1, ""),
        Arguments.of("Sphere(1)={0,0,0,1};Dilate{{0,0,0},{3,2,1}}{Volume{1};}", 8 * pi, 1, ""),
        Arguments.of("Box(1)={0,0,0,10,10,10};Sphere(2)={5,5,5,3};" + CUT, 1000 - 36 * pi, 2, ""),
        Arguments.of("Box(1)={0,0,0,10,10,10};Sphere(2)={5,5,5,3};", 1000, 1, "united"),
        Arguments.of("Box(1)={0,0,0,10,10,10};Box(2)={5,2,2,10,5,5};", 1125, 1, "united"),
        Arguments.of("Box(1)={0,0,0,10,10,10};Box(2)={10.00001,2,2,5,5,5};", 1125, 1, "united"),
        Arguments.of(
            "Box(1)={0,0,0,10,10,10};Cylinder(2)={5,5,-1,0,0,12,2};"
                + CUT
                + "Cylinder(7)={5,5,-5,0,0,20,2};Rotate{{0,0,1},{5,5,0},0.3}{Volume{7};}",
            1000 + 40 * pi,
            1,
            "united"),
        Arguments.of(
            "Box(1)={0,0,0,10,10,10};Rectangle(50)={0,0,20,10,10};", 1000, 1, "left out faces"),
        Arguments.of("Box(1)={0,0,0,10,10,10};Circle(50)={0,0,20,4};", 1000, 1, "left out curves"),
        Arguments.of("Cylinder(1)={0,0,0,0,0,20,5};Delete{Volume{1};}", 500 * pi, 1, "joined"));
  }

  @ParameterizedTest
  @MethodSource("parts")
  void aPartHasItsVolumeAndItsVoids(String script, double volume, int shells, String note)
      throws IOException {
    CadPart part = read(StepFiles.make(folder, "part", script));
    assertEquals(volume, part.surface().volume(), 1e-3 * volume);
    assertEquals(shells, part.surface().shells().size());
    assertNull(part.surface().tree().crossing(part.surface()));
    assertEquals(note.isEmpty() ? 0 : 1, part.repairs().size(), part.repairs()::toString);
    assertTrue(String.join("", part.repairs()).startsWith(note));
  }

  private static void assertReads(String path, double volume) {
    assertEquals(volume, StepFiles.inspected(Folders.shared(path + ".step")), 1e-3 * volume);
  }

  @ParameterizedTest
  @CsvSource({
    "data/step/gripper-jaw, 12816.08",
    "data/step/handle, 21785.48",
    "cases/files/step-datum-sheet, 18000",
    "cases/files/step-solid-in-solid, 72000"
  })
  void aSmallPublicPartHasItsVolume(String path, double volume) {
    assertReads(path, volume);
  }

  @Tag("acceptance")
  @ParameterizedTest
  @CsvSource({
    "data/step/bearing-block, 2337.05", "data/step/upper-arm, 117417.07",
        "data/step/wrist-flange, 26361.48",
    "data/step/finger-link, 6958.84", "data/step/elbow-bracket, 4471.94",
        "data/step/shoulder, 68811.49",
    "data/step/pincer, 20691.46", "cases/files/step-thin-torus, 1758.764",
        "cases/files/step-thin-tube, 3817.035"
  })
  void aLargePublicPartHasItsVolume(String path, double volume) {
    assertReads(path, volume);
  }

  @Tag("acceptance")
  @Test
  void fiveTouchingSolidsAreOneShellThatTakesItsKeptCylinders() throws IOException {
    Surface surface = read(Folders.shared("data/step/ge-bracket.step")).surface();
    assertEquals(463257.63, surface.volume(), 463);
    assertEquals(1, surface.shells().size());
    assertDoesNotThrow(() -> Studies.prepare(Folders.shared("cases/parts/ge-bracket.entasis")));
  }

  @Test
  void eachFacetKnowsItsFaceAndLiesOnIt() throws IOException {
    Path file =
        StepFiles.make(
            folder,
            "turned",
            """
            Cylinder(1) = {0, 0, 0, 0, 0, 20, 5}; Cone(2) = {0, 0, 20, 0, 0, 6, 5, 2};
            Sphere(3) = {0, 0, 0, 3}; Torus(4) = {0, 0, 10, 5, 1};
            BooleanUnion(5) = {Volume{1}; Delete;}{Volume{2}; Delete;};
            BooleanDifference(6) = {Volume{5}; Delete;}{Volume{3, 4}; Delete;};
            Rotate {{1, 0, 0}, {0, 0, 0}, Pi / 6} {Volume{6};} Translate {7, 8, 9} {Volume{6};}
            """);
    CadPart part = read(file);
    JsonObject truth = StepFiles.describe(file);
    assertEquals(
        Set.of("PLANE", "CYLINDER", "CONE", "SPHERE", "TORUS"),
        part.faces().stream().map(face -> face.kind().name()).collect(Collectors.toSet()));
    double[] axis = {0, -0.5, Math.sqrt(0.75)};
    for (int f = 0; f < part.faceOfFacet().length; f++) {
      double[] centre = part.surface().centroid(f);
      assertEquals(0, Vectors.distance(centre, part.faceOf(f).nearest(centre)), 0.03);
      assertEquals(0, Vectors.norm(Vectors.cross(axis, part.faceOf(f).axis())), 1e-9);
    }
    for (int i = 0; i < Results.number(truth, "faces"); i++) {
      int number = i + 1;
      double area = Results.number(truth, "areas." + i);
      assertEquals(area, facetsOf(part, each -> each == number).measure(), 0.01 * area);
    }
  }

  @Test
  void facesKeepTheirNumbersWhenSolidsAreUnited() throws IOException {
    Path file = StepFiles.make(folder, "two", "Box(1)={0,0,0,4,4,4};Box(2)={4,-1,-2,3,9,10};");
    CadPart part = read(file);
    JsonObject truth = StepFiles.describe(file);
    for (int i = 0; i < 12; i++) {
      int number = i + 1;
      boolean isJoint = Math.abs(Results.number(truth, "centres." + i + ".0") - 4) < 1e-9;
      assertEquals(
          Results.number(truth, "areas." + i) - (isJoint ? 16 : 0),
          facetsOf(part, each -> each == number).measure(),
          1e-6);
    }
  }

  @Test
  void aFileReadsAlikeHoweverItWasSaved() throws IOException {
    String text = Files.readString(PEDESTAL);
    double volume = StepFiles.inspected(PEDESTAL);
    String sloppy =
        "/* a note; with 'marks' */\r\n"
            + text.replace("'Author'", "'Zoë's'").replace("\n", "\r\n").toLowerCase(Locale.ROOT);
    assertEquals(
        volume,
        StepFiles.inspected(
            Files.writeString(folder.resolve("A.STP"), sloppy, StandardCharsets.UTF_16)));
    assertEquals(
        1000 * volume,
        StepFiles.inspected(
            Files.writeString(folder.resolve("cm.step"), text.replace(".MILLI.", ".CENTI."))),
        volume);
  }

  private String refusal(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("bad.step"), text);
    return String.valueOf(
        assertThrows(BadInput.class, () -> StepFiles.inspected(file)).getMessage());
  }

  @Test
  void aFileThatHoldsNoWholeSolidIsRefusedWithItsCause() throws IOException {
    String text = Files.readString(PEDESTAL);
    String half = text.substring(0, text.indexOf("\n#900 =") + 9);
    assertTrue(
        refusal(half)
            .contains("bad.step:" + half.lines().count() + ":1: this STEP file is cut off"));
    assertTrue(
        refusal(text.replace("\n#900 =", "\n#99900 =")).contains("#900, which the file lacks"));
    assertTrue(refusal("solid part").contains("not a STEP file"));
    for (String script :
        List.of(
            "Rectangle(1)={0,0,0,1,1};",
            "Circle(1)={0,0,0,1};",
            "Box(1)={0,0,0,1,1,1};Delete{Volume{1};}Delete{Surface{1};}")) {
      assertTrue(
          refusal(Files.readString(StepFiles.make(folder, "open", script))).contains("no solid"),
          script);
    }
  }
}
