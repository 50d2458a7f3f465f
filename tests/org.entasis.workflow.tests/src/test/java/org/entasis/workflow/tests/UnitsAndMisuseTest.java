package org.entasis.workflow.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.io.Dimension;
import org.entasis.io.Measure;
import org.entasis.io.Units;
import org.entasis.model.check.MaterialValues;
import org.entasis.model.check.StockMaterial;
import org.entasis.model.study.Spin;
import org.entasis.model.yaml.StudyResource;
import org.entasis.testing.Folders;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Numbers with units, named materials, and the messages for a wrong use of a support or a load. */
class UnitsAndMisuseTest {
  private static final String LUG =
      """
      entasis: 1
      analysis: plane-stress
      thickness: 6.35
      units: mm
      material: {young: 210000, poisson: 0.3, density: 7.85e-9}
      boundaries:
        - {name: lug, rectangle: {min: [0, 0], max: [101.6, 25.4]}}
        - {name: eye, combine: cut, circle: {center: [76.2, 12.7], diameter: 12.7}}
      grid: {cell: 2.54}
      supports: [{name: wall, face: [0, 10], fix: [x, y]}]
      loads:
        - {name: pin, boundary: eye, bearing: [2000, -500]}
        - {face: [101.6, 10], moment: 5000}
        - {face: [101.6, 10], mass: 0.00025}
        - {gravity: [0, -9806.65]}
      """;

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("lug.entasis"), text);
  }

  private static String withUnits() {
    return LUG.replace("6.35", "0.25 in")
        .replace("210000", "210 GPa")
        .replace("7.85e-9", "7850 kg/m3")
        .replace("[101.6, 25.4]", "[4 in, 1in]")
        .replace("diameter: 12.7", "diameter: 0.5 in")
        .replace("2.54}", "0.1 in}")
        .replace("[2000, -500]", "[2 kN, -0.5 KN]")
        .replace("5000", "5 N m")
        .replace("0.00025", "250 g")
        .replace("-9806.65", "-1 g");
  }

  @Test
  void aStudyWithUnitsIsItsBareTwin() throws IOException {
    JsonObject bare = Studies.solve(file(LUG), folder.resolve("bare"));
    JsonObject dressed = Studies.solve(file(withUnits()), folder.resolve("dressed"));
    bare.remove("seconds");
    dressed.remove("seconds");
    assertEquals(bare, dressed);
    String report = Files.readString(folder.resolve("dressed/report.html"));
    List.of(
            "carried mass 250 g",
            "bearing load (2000, -500) N",
            "moment 5000 N mm",
            ">wall</text>",
            ">pin</text>",
            "<h2>Reactions</h2>")
        .forEach(words -> assertTrue(report.contains(words), words));
  }

  @Test
  void savingKeepsTheUnitsThatDidNotChange() throws IOException {
    StudyResource resource = StudyResource.open(file(withUnits()), List.of());
    resource.study().setThickness(7.0);
    assertEquals(withUnits().replace("0.25 in", "7"), resource.textFor(resource.study()));
  }

  /** The factors are those of NIST's Special Publication 811. */
  @ParameterizedTest
  @CsvSource({
    "1 psi, STRESS, 6894.757",
    "1 ksi, STRESS, 6.894757e6",
    "1 N/mm2, STRESS, 1e6",
    "1 N/mm², STRESS, 1e6",
    "2 mpa, STRESS, 2e6",
    "1 lb, FORCE, 4.448222",
    "1 lb, MASS, 0.4535924",
    "1 lbf ft, MOMENT, 1.355818",
    "1 in-lb, MOMENT, 0.1129848",
    "1 lb/in^3, DENSITY, 2.767990e4",
    "1 g/cm3, DENSITY, 1000",
    "1 slug/ft3, DENSITY, 515.3788",
    "1 kg m^-3, DENSITY, 1",
    "9 °F, TEMPERATURE, 5",
    "12 µm/(m K), EXPANSION, 12e-6",
    "12e-6 /K, EXPANSION, 12e-6",
    "5 ppm/°F, EXPANSION, 9e-6",
    "120 rpm, FREQUENCY, 2",
    "2 Mg, MASS, 2000",
    "2 mg, MASS, 2e-6",
    "2 KG, MASS, 2",
    "7.85 Mg/m3, DENSITY, 7850",
    "2 Mm, LENGTH, 2e6",
    "2 MM, LENGTH, 2e-3",
    "2 mPa, STRESS, 2e-3",
    "2 MPA, STRESS, 2e6",
    "2 Mpa, STRESS, 2e6",
    "2 GPA, STRESS, 2e9",
    "2 Kn, FORCE, 2e3",
    "2 Mn, FORCE, 2e6",
    "2 mN, FORCE, 2e-3",
    "2 MJ, MOMENT, 2e6",
    "2 mJ, MOMENT, 2e-3",
    "3000 RPM, ROTATION, 3000",
    "50 Hz, ROTATION, 3000",
    "314.15927 rad/s, ROTATION, 3000",
    "3000 1/min, ROTATION, 3000",
    "1 ft/s2, ACCELERATION, 0.3048"
  })
  void unitsHaveTheirSizes(String text, Dimension dimension, double size) {
    assertEquals(
        size,
        Measure.readings(text).stream()
            .filter(each -> each.dimension().equals(Optional.of(dimension)))
            .findFirst()
            .orElseThrow()
            .in(Units.M),
        1e-6 * size);
  }

  @ParameterizedTest
  @CsvSource({"3000 rpm, 6000", "50 Hz, 50"})
  void aSpinMayCarryItsUnit(String speed, int changed) throws IOException {
    String text =
        LUG.replace("gravity: [0, -9806.65]", "spin: {center: [0, 0], rpm: " + speed + "}");
    StudyResource resource = StudyResource.open(file(text), List.of());
    Spin spin = resource.study().getLoads().get(3).getSpin();
    assertEquals(3000, spin.getRpm());
    assertEquals(text, resource.textFor(resource.study()));
    spin.setRpm((double) changed);
    assertEquals(
        changed,
        StudyResource.open(file(resource.textFor(resource.study())), List.of())
            .study()
            .getLoads()
            .get(3)
            .getSpin()
            .getRpm());
  }

  @ParameterizedTest
  @CsvSource({"AZ31B, 97", "2024-T3, 269", "Ti-6Al-4V, 880"})
  void aNamedMaterialHasTheLesserOfItsYields(String name, double strength) {
    assertEquals(strength, StockMaterial.named(name).orElseThrow().in(Units.MM).yieldStress());
  }

  @Test
  void keysBesideANameOverrideIt() throws IOException {
    assertEquals(
        new MaterialValues(113800, 0.342, 4.43e-9, 903.0, 8.6e-6),
        MaterialValues.of(
            StudyResource.open(file(LUG), List.of("material={name: ti6al4v, yield: 0.903 GPa}"))
                .study()));
  }

  @ParameterizedTest
  @EnumSource(StockMaterial.class)
  void theManualListsEachMaterialWithItsSource(StockMaterial material) throws IOException {
    MaterialValues values = material.in(Units.M);
    assertTrue(
        Files.readAllLines(Folders.ROOT.resolve("docs/loads.md")).stream()
            .anyMatch(
                line ->
                    line.startsWith("| " + material.label() + " |")
                        && line.contains("| " + Vectors.describe(values.young() / 1e9, 6) + " |")
                        && line.endsWith(material.source() + " |")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      fix: [x, y] | fix: [radial] | 10 | 'wall': 'radial' needs a circle, and the surface around (0, 12.7) is flat
      boundary: eye, bearing | boundary: lug, bearing | 12 | 'pin': 'bearing' needs a circle
      boundary: eye, bearing | box: [[69, 5], [74, 20]], bearing | 12 | lacks the side of the bore that the pin pushes
      fix: [x, y] | fix: [x], displacement: [0, 1] | 10 | this moves y, which the support does not fix
      fix: [x, y] | fix: [normal], displacement: [1, 0] | 10 | a displacement is along fixed axes
      fix: [x, y] | fix: [axial] | 10 | nothing moves along a circle's axis
      [2000, -500] | [2000 MPa, 0] | 12 | '2000 MPa' is a stress or a pressure. Give a force, such as 2 kN
      [2000, -500] | [2 mn, 0] | 12 | Write MN or mN
      mass: 0.00025 | mass: 2 MG | 14 | Write mg or Mg
      young: 210000 | young: 2 mPA | 5 | Write MPa or mPa
      [2000, -500] | [2 pN, 0] | 12 | unknown unit 'pN'
      poisson: 0.3 | poisson: 0.3 mm | 5 | a plain number
      moment: 5000 | moment: [0, 0, 5] | 13 | a moment in 2D is one number
      moment: 5000 | pressure: 1, at: [0, 0] | 13 | 'at' says where a force or a mass is
      gravity: [0, -9806.65] | temperature: 20 | 15 | Add 'expansion'
      gravity: [0, -9806.65] | spin: {from: [0, 0], to: [1, 0], rpm: 9} | 15 | a plane body spins about a point
      young: 210000 | name: Ti-6Al-5V | 5 | Did you mean 'Ti-6Al-4V'
      grid: {cell: 2.54} | probes: [{name: far, at: [76.2, 12]}] | 9 | 'far' is outside the body
      """)
  void aWrongUseHasItsLineAndItsCure(String right, String wrong, int line, String words)
      throws IOException {
    assertRefused(LUG.replace(right, wrong), line, words);
  }

  private void assertRefused(String text, int line, String words) throws IOException {
    Path study = file(text);
    String message = assertThrows(BadInput.class, () -> Studies.prepare(study)).getMessage();
    assertTrue(message.contains("lug.entasis:" + line + ":") && message.contains(words), message);
  }

  @Test
  void whatIsMissingIsNamed() throws IOException {
    assertRefused(
        LUG.replace(", density: 7.85e-9", "")
            .replace("gravity: [0, -9806.65]", "spin: {center: [0, 0], rpm: 9}"),
        15,
        "Add 'density'");
    assertRefused(withUnits().replace("units: mm", "title: none"), 3, "Add 'units'");
    assertRefused(
        LUG.replace("supports: [{name: wall, face: [0, 10], fix: [x, y]}]", "inertia-relief: true")
            + "buckling: 1",
        16,
        "free to turn");
  }

  @Test
  void aSlenderLayoutIsFoundToBuckle() throws IOException {
    String strut =
        """
        entasis: 1
        analysis: plane-stress
        units: mm
        material: {name: steel}
        accuracy-check: false
        boundaries: [{name: space, rectangle: {min: [0, 0], max: [200, 20]}}]
        grid: {cell: 1.25}
        supports: [{face: [0, 10], fix: [x, y]}]
        loads: [{box: [[200, 8], [200, 12]], force: [-FORCE, 0]}]
        steps: [{topology: {volume: 30%, symmetry: [{y: 10}]}}]
        """;
    // A strut of 6 by 1 has an Euler load of 233 N.
    assertTrue(
        Studies.run(file(strut.replace("FORCE", "700")), folder.resolve("out"))
            .get("reasons")
            .toString()
            .contains("It buckles at 0.3"));
    assertEquals(
        0,
        Studies.run(file(strut.replace("FORCE", "150")), folder.resolve("out"))
            .getAsJsonArray("warnings")
            .size());
  }
}
