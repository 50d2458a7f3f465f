package org.entasis.workflow.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.entasis.analysis.region.FacePartition;
import org.entasis.io.BadInput;
import org.entasis.model.study.FacesRegion;
import org.entasis.model.value.Point;
import org.entasis.model.yaml.StudyResource;
import org.entasis.testing.Results;
import org.entasis.testing.StepFiles;
import org.entasis.testing.Studies;
import org.entasis.workflow.Exchange;
import org.entasis.workflow.interactive.BodyPreview;
import org.entasis.workflow.interactive.PickedFaceSignatures;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What points and boxes take of a part, and what is refused. */
class PicksTest {
  /** A plate of 100 x 40 x 6, with a slot, a pocket, a spline bore and an octagonal one. */
  private static final String OPENINGS =
      """
      Box(1) = {0, 0, 0, 100, 40, 6};
      Rectangle(111) = {13, 8, -1, 18, 6};
      Disk(112) = {13, 11, -1, 3};
      Disk(113) = {31, 11, -1, 3};
      BooleanUnion(101) = {Surface{111}; Delete;}{Surface{112, 113}; Delete;};
      Rectangle(102) = {10, 20, 2, 24, 14, 3};
      For k In {0:7}
        Point(200 + k) = {80 + 4 * Cos(k * Pi / 4), 10 + 4 * Sin(k * Pi / 4), -1};
      EndFor
      For k In {0:7}
        Line(200 + k) = {200 + k, 200 + (k + 1) % 8};
      EndFor
      Curve Loop(200) = {200:207};
      Plane Surface(200) = {200};
      For k In {0:47}
        Point(300 + k) = {60 + 5 * Cos(k * Pi / 24), 20 + 5 * Sin(k * Pi / 24), -1};
      EndFor
      Spline(300) = {300:324};
      Spline(301) = {324:347, 300};
      Curve Loop(300) = {300, 301};
      Plane Surface(300) = {300};
      Extrude {0, 0, 8} {Surface{101, 102, 200, 300};}
      all() = Volume{:};
      BooleanDifference{Volume{1}; Delete;}{Volume{all({1:4})}; Delete;}
      """;

  @TempDir static Path parts;
  @TempDir Path folder;
  private static Path plate;

  @BeforeAll
  static void makeThePlate() {
    plate = StepFiles.make(parts, "openings", OPENINGS);
  }

  private static Path lever() {
    return FaultCasesTest.CASES.resolve("revised-part.entasis");
  }

  private static List<String> picks(Path part, String load) {
    return Studies.prepare(
            lever(),
            "boundaries.0.file='" + part + "'",
            "supports=[{name: wall, faces: [[0, 20, 3]], fix: [x, y, z]}]",
            "loads=[{name: it, " + load + "}]")
        .picks();
  }

  private static String refusal(Path study, String... overrides) {
    return assertThrows(BadInput.class, () -> Studies.prepare(study, overrides)).getMessage();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "faces: [[22, 8, 3]], force: [0, 1, 0]      | 1 slot of 6 mm",
        "faces: [[10, 11, 3]], force: [0, 1, 0]     | 1 slot of 6 mm",
        "faces: [[22, 11, 3]], force: [0, 1, 0]     | 1 slot of 6 mm",
        "faces: [[10, 11, 3]], bearing: [-1, 0, 0]  | 1 bore of 6 mm",
        "faces: [[22, 34, 4]], force: [0, 1, 0]     | 1 pocket",
        "faces: [[22, 27, 2]], force: [0, 1, 0]     | 1 flat face",
        "faces: [[60, 25, 3]], bearing: [0, 1, 0]   | 1 bore of 10 mm",
        "faces: [[60, 20, 6]], force: [0, 1, 0]     | 1 bore of 10 mm",
        "faces: [[83.4, 11.4, 3]], force: [0, 1, 0] | 1 bore of 8 mm",
        "face: [80, 10, 3], bearing: [0, 1, 0]      | 1 bore of 8 mm",
        "faces: [[100.1, 20, 3]], force: [0, 1, 0]  | 1 flat face",
        "edges: [[100, 20, 6], [60, 25, 6]], force: [0, 1, 0] | 2 edges"
      })
  void anOpeningIsTakenWhole(String load, String taken) {
    // A fit to the facets of a spline gives its diameter to two digits.
    assertEquals("it: " + taken, picks(plate, load).get(1).replaceFirst("\\.0\\d mm", " mm"));
  }

  @Test
  void draftDoesNotPartACoarseBoreAndARealFlatStaysItsOwn() {
    Path part =
        StepFiles.make(
            folder,
            "drafted",
            """
          Box(1) = {0, 0, 0, 100, 40, 6};
          Cone(2) = {20, 20, -1, 0, 0, 8, 4, 4.4};
          Cylinder(3) = {50, 20, -1, 0, 0, 8, 5};
          Box(4) = {54, 10, -1, 5, 20, 8};
          BooleanDifference(5) = {Volume{3}; Delete;}{Volume{4}; Delete;};
          For ring In {0:1}
            For k In {0:7}
              Point(200 + 8 * ring + k) = {80 + (4 + ring) * Cos(k * Pi / 4), 20 + (4 + ring) * Sin(k * Pi / 4), 8 * ring - 1};
            EndFor
            For k In {0:7}
              Line(200 + 8 * ring + k) = {200 + 8 * ring + k, 200 + 8 * ring + (k + 1) % 8};
            EndFor
            Wire(200 + ring) = {200 + 8 * ring : 207 + 8 * ring};
          EndFor
          Ruled ThruSections(6) = {200, 201};
          BooleanDifference{Volume{1}; Delete;}{Volume{2, 5, 6}; Delete;}
          """);
    assertTrue(
        picks(part, "faces: [[20, 24.2, 3]], force: [0, 1, 0]")
            .get(1)
            .startsWith("it: 1 bore of 8"));
    assertEquals("it: 1 flat face", picks(part, "faces: [[54, 20, 3]], pressure: 1").get(1));
    assertEquals(
        "it: 1 pocket", picks(part, "faces: [[83.84, 21.59, 3]], force: [0, 1, 0]").get(1));
  }

  @Test
  void soItIsOnAMeshOfThePart() {
    Path mesh = folder.resolve("plate.stl");
    Studies.workflow()
        .exchange()
        .export(
            StudyResource.open(lever(), List.of("boundaries.0.file='" + plate + "'")).study(),
            mesh,
            Exchange.CHORD);
    assertEquals(
        "it: 1 bore of 8 mm", picks(mesh, "faces: [[83.4, 11.4, 3]], force: [0, 1, 0]").get(1));
    assertTrue(
        picks(mesh, "faces: [[22, 8, 3]], force: [0, 1, 0]").get(1).startsWith("it: 1 slot of 6"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "faces: [[100, 20, 6]], force: [0, 1, 0]   | is between two faces",
        "faces: [[99.9, 20, 5.9]], force: [0, 1, 0] | is between two faces",
        "faces: [[50, 20, 3]], force: [0, 1, 0]    | is on no face",
        "face: [50, 20, 7], force: [0, 1, 0]       | is on no face",
        "faces: [[22, 27, 3]], force: [0, 1, 0]    | is on no face",
        "faces: [[60, 20, 20]], force: [0, 1, 0]   | is on no face",
        "edges: [[50, 33, 6]], force: [0, 1, 0]    | is on no edge",
        "edges: [[100, 40, 6]], force: [0, 1, 0]   | is between two edges",
        "edges: [[100, 20, 6]], pressure: 1        | needs an area",
        "edges: [[0, 20, 6]], force: [0, 1, 0]     | wholly on surface that is held by 'wall'",
        "box: [[0, 5, 1], [0, 9, 2]], moment: [1, 0, 0] | wholly on surface that is held by 'wall'"
      },
      quoteCharacter = '"')
  void aDoubtfulPickIsRefusedByName(String load, String cause) {
    String message = assertThrows(BadInput.class, () -> picks(plate, load)).getMessage();
    assertTrue(message.contains("'it': ") && message.contains(cause), message);
  }

  @Test
  void aLoadOnARollerIsRefusedOnlyAlongWhatItHolds() {
    Path study = FaultCasesTest.CASES.resolve("load-on-an-edge.entasis");
    String supports = "supports=[{face: [0, 5, 5], fix: [x, y, z]}, {face: [100, 5, 5], fix: [z]}]";
    assertTrue(refusal(study, supports).contains("strain nothing"));
    assertTrue(
        refusal(
                study,
                "supports=[{box: [[0, 0, 0], [0, 4, 10]], fix: [x, y, z]}, {box: [[0, 4, 0], [0, 10, 10]], fix: [x, y, z]}]",
                "loads=[{face: [0, 5, 5], moment: [1, 0, 0]}]")
            .contains("strain nothing"));
    assertEquals(
        3, Studies.prepare(study, supports, "loads.0.force=[100, 0, -100]").picks().size());
  }

  @ParameterizedTest
  @CsvSource({"10, 50", "1, 100"})
  void aBeamOnTwoKnifeEdgesBendsAsTheorySays(double height, double slenderness) {
    double span = height * slenderness / 2;
    JsonObject result =
        Studies.solve(
            FaultCasesTest.CASES.resolve("load-on-an-edge.entasis"),
            folder,
            "material={young: 1000, poisson: 0}",
            "boundaries.0.box.max=[" + span + ", 10, " + height + "]",
            "grid={cell: " + Math.min(2.5, height) + "}",
            "supports=[{edges: [[0, 5, 0]], fix: [x, y, z]}, {box: [["
                + span
                + ", 0, 0], ["
                + span
                + ", 10, 0]], fix: [z]}]",
            "loads=[{box: [["
                + span / 2
                + ", 0, "
                + height
                + "], ["
                + span / 2
                + ", 10, "
                + height
                + "]], force: [0, 0, -1]}]");
    assertEquals(
        1,
        Results.number(result, "compliance") / (Math.pow(span / height, 3) / (4 * 1000 * 10)),
        0.02);
    assertEquals(10, Results.number(result, "picks.0.faces.0.length"), 1e-9);
    assertEquals(0.5, Results.number(result, "reactions.1.force.2"), 1e-3);
  }

  @Test
  void oneEdgeIsAHingeAndInAPlaneEdgesAreCorners() {
    assertTrue(
        refusal(
                FaultCasesTest.CASES.resolve("load-on-an-edge.entasis"),
                "supports=[{edges: [[0, 5, 0]], fix: [x, y, z]}]")
            .contains("free to turn"));
    JsonObject result =
        Studies.solve(
            FaultCasesTest.CASES.resolve("megagram.entasis"),
            folder,
            "boundaries.0.rectangle.max=[200, 5]",
            "supports=[{edges: [[0, 0]], fix: [x, y]}, {edges: [[200, 0]], fix: [y]}]",
            "loads=[{box: [[100, 5], [100, 5]], force: [0, -1]}]");
    assertEquals(
        1, Results.number(result, "compliance") / (Math.pow(40, 3) / (4 * 210000 * 10)), 0.01);
  }

  @Test
  void aLoadedEdgeOutlastsATopologyStep() {
    JsonObject result =
        Studies.run(
            FaultCasesTest.CASES.resolve("idle-mass.entasis"),
            folder,
            "loads=[{edges: [[100, 0]], force: [0, -10]}]",
            "steps.0.topology.max-iterations=3");
    assertEquals("ok", result.get("status").getAsString());
    assertEquals(10, Results.number(result, "reactions.0.force.1"), 1e-2);
    assertTrue(
        Results.number(result, "compliance") < 2.2 * Results.number(result, "initial.compliance"));
  }

  /**
   * The bolts of a plate whose holes of 4 mm are at some places along x, as picked on those at 10,
   * 20 and 30.
   */
  private List<Double> followed(String picked, String holes, double diameter) throws IOException {
    Function<List<String>, String> boundaries =
        spec ->
            "boundaries=[{name: plate, rectangle: {min: [0, 0], max: [100, 20]}}"
                + Arrays.stream(spec.get(0).split(" "))
                    .map(
                        x ->
                            ", {name: h"
                                + x
                                + ", combine: cut, circle: {center: ["
                                + x
                                + ", 10], diameter: "
                                + spec.get(1)
                                + "}}")
                    .collect(Collectors.joining())
                + "]";
    StudyResource resource =
        StudyResource.open(
            FaultCasesTest.CASES.resolve("idle-mass.entasis"),
            List.of(
                boundaries.apply(List.of("10 20 30", "4")),
                "steps=",
                "loads=[{face: [100, 10], force: [1, 0]}]",
                "supports=[{name: bolts, faces: [[0, 0]], fix: [x, y]}]"));
    BodyPreview body =
        Studies.preview(resource.file(), boundaries.apply(List.of("10 20 30", "4"))).body();
    FacesRegion region = (FacesRegion) resource.study().getSupports().get(0).getRegion();
    region.getPoints().clear();
    for (String x : picked.split(" ")) {
      FacePartition.Face face =
          body.faces().of(body.tree().nearest(new double[] {Double.parseDouble(x), 12}).facet());
      region.getPoints().add(Point.of(face.point()));
      PickedFaceSignatures.store(resource.study(), Point.of(face.point()), face, body);
    }
    Path saved =
        Files.writeString(folder.resolve("picked.entasis"), resource.textFor(resource.study()));
    JsonObject result =
        Studies.solve(
            saved,
            folder.resolve("out"),
            boundaries.apply(List.of(holes, String.valueOf(diameter))));
    return result
        .getAsJsonArray("picks")
        .get(0)
        .getAsJsonObject()
        .getAsJsonArray("faces")
        .asList()
        .stream()
        .map(face -> Math.rint(Results.number(face, "at.0")))
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "10 30 | 10 20 34    | 4 | [10.0, 34.0]",
        "20    | 50 60 70    | 4 | [60.0]",
        "20    | 10 21 30 60 | 4 | [21.0]",
        "20    | 10 20 30    | 3 | [20.0]",
        "20    | 10 20 30    | 6 | [20.0]"
      })
  void aRememberedHoleIsFollowed(String picked, String holes, double diameter, String found)
      throws IOException {
    assertEquals(found, followed(picked, holes, diameter).toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"10 30", "17 27 37", "20 30 40"})
  void oneThatIsGoneOrInDoubtIsAskedForAgain(String holes) {
    String message = assertThrows(BadInput.class, () -> followed("20", holes, 4)).getMessage();
    assertTrue(message.contains("'bolts'") && message.contains("Pick it again"), message);
  }

  @Test
  void aKeptSolidIsSparedWhereverItIsListed() {
    assertEquals(
        10 * (4000 - 400 + 100 - 25),
        Studies.preview(
                FaultCasesTest.CASES.resolve("idle-mass.entasis"),
                "boundaries=[{name: bar, rectangle: {min: [0, 0], max: [100, 40]}},"
                    + " {name: boss, combine: keep, rectangle: {min: [45, 15], max: [55, 25]}},"
                    + " {name: pin, combine: cut, rectangle: {min: [47.5, 17.5], max: [52.5, 22.5]}},"
                    + " {name: trim, combine: cut, free: true, rectangle: {min: [40, 10], max: [60, 30]}}]")
            .body()
            .volume(),
        1e-6);
  }
}
