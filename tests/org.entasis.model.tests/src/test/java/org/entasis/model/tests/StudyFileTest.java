package org.entasis.model.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.io.BadInput;
import org.entasis.io.UserFiles;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.study.PluginQuantity;
import org.entasis.model.study.RectangleSource;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Study;
import org.entasis.model.value.Point;
import org.entasis.model.yaml.Keys;
import org.entasis.model.yaml.StudyResource;
import org.entasis.model.yaml.StudyResourceFactory;
import org.entasis.testing.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyFileTest {
  private static final String STUDY =
      """
      # A plate 😀
      entasis: 1
      material: {poisson: 0.30, young: 2.1e5}  # steel
      analysis: Plane-Stress
      boundaries:
        # the outside
        - name: plate
          rectangle: &size {min: [0, 0], max: [2, 1]}
        - name: hole
          combine: cut
          circle:
            center: [1, 0.5]  # the middle
            diameter: 0.4
      loads:
      - {face: [2, 0.5], force: [1, 0]}
      steps:
        - shape:
      # the end
      """;

  private static StudyResource read(String text, String... overrides) {
    StudyResource resource = new StudyResource(Path.of("s.entasis"));
    resource.read(text, List.of(overrides));
    StudyChecker.check(resource.study());
    return resource;
  }

  private static String saved(String text, String... overrides) {
    StudyResource resource = read(text, overrides);
    String saved = resource.textFor(resource.study());
    assertTrue(EcoreUtil.equals(resource.study(), read(saved).study()), saved);
    return saved;
  }

  @Test
  void anUnchangedStudyIsSavedAsItWas() {
    assertEquals(STUDY, saved(STUDY));
  }

  @Test
  void noBreakSpacesFromAWebPageAreSpaces() {
    assertTrue(EcoreUtil.equals(read(STUDY).study(), read(STUDY.replace(' ', '\u00a0')).study()));
    assertEquals("5\u00a0kN", read(STUDY + "title: 5\u00a0kN\n").study().getTitle());
  }

  @Test
  void aPastedFileKeepsTheNoBreakSpacesInItsValues() {
    for (String title : List.of("5~kN", "'5~kN'", "\"5~kN\"", "&a~5~kN", ">-~#~note\n~~5~kN")) {
      String pasted = (STUDY + "title:~" + title + "\n").replace('~', '\u00a0');
      assertEquals("5\u00a0kN", read(pasted).study().getTitle(), title);
    }
  }

  @Test
  void aChangeTouchesOnlyItsOwnText() {
    assertEquals(
        STUDY.replace("0.4", "0.5").replace("2.1e5}", "2.1e5, density: 7.8e-9}"),
        saved(STUDY, "boundaries.1.circle.diameter=0.5", "material.density=7.8e-9"));
    assertEquals(STUDY.replace("steps:\n  - shape:\n", ""), saved(STUDY, "steps=[]"));
    assertEquals(
        STUDY.replace("steps:", "- {body-force: [0, -1]}\nsteps:"),
        saved(STUDY, "loads.1={body-force: [0, -1]}"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "boundaries.1={name: hole, combine: cut, curve: {points: [[1, 0.2], [1.2, 0.6], [0.8, 0.6]], corners: [0, [1, 2.5]]}}",
        "grid.lines=[[0, 1, 2], [0, 1]]",
        "steps.0.shape.vertices=[{box: [[0, 0], [1, 1]], along: []}]",
        "steps.0.shape.constraints.0={volume: hole, min: 120%}",
        "title='no: #1 \"x\"'",
        "boundaries.0.rectangle.max=[3, 1]",
        "solver={id: multigrid, max-iterations: 9}"
      })
  void everyCommentSurvivesAnEdit(String override) {
    String saved = saved(STUDY, override);
    Stream.of("# A plate 😀", "# steel", "# the outside", "# the middle", "# the end")
        .forEach(comment -> assertTrue(saved.contains(comment), saved));
    assertTrue(saved.indexOf("material") < saved.indexOf("analysis"), saved);
  }

  @Test
  void anAliasKeepsItsValueWhenItsAnchorChanges() {
    String text =
        STUDY.replace("loads:", "  - {name: trim, combine: intersect, rectangle: *size}\nloads:");
    assertEquals(
        Point.of(2, 1),
        ((RectangleSource)
                read(saved(text, "boundaries.0.rectangle.max=[3, 1]"))
                    .study()
                    .getBoundaries()
                    .get(2)
                    .getSource())
            .getMax());
  }

  @Property(seed = "1", tries = 200)
  void anyTitleStaysText(@ForAll String title) {
    StudyResource resource = read(STUDY);
    String whole = new String(title.getBytes(UTF_8), UTF_8);
    resource.study().setTitle(whole);
    assertEquals(whole, read(resource.textFor(resource.study())).study().getTitle());
  }

  @Test
  void itLoadsAndSavesAsAnEmfResource(@TempDir Path folder) throws IOException {
    Path file =
        Files.write(
            folder.resolve("é.entasis"),
            STUDY.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16));
    Resource resource =
        new StudyResourceFactory().createResource(URI.createFileURI(file.toString()));
    resource.load(null);
    ((Study) resource.getContents().get(0)).getMaterial().setYoung(7e4);
    resource.save(null);
    assertEquals(STUDY.replace("2.1e5", "70000"), Files.readString(file));
  }

  @Test
  void anEncodingThatYamlForbidsIsNamed(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.entasis"), "title: 80 °C\n", StandardCharsets.ISO_8859_1);
    assertTrue(
        assertThrows(BadInput.class, () -> StudyResource.textOf(file))
            .getMessage()
            .endsWith("Save it as UTF-8."));
  }

  @Test
  void aFailedWriteLeavesTheOldFileWhole(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("s.entasis"), STUDY);
    assertThrows(
        IOException.class,
        () ->
            UserFiles.replace(
                file,
                out -> {
                  out.write(new byte[100_000]);
                  throw new IOException("no space");
                }));
    assertEquals(STUDY, Files.readString(file));
    assertArrayEquals(new String[] {"s.entasis"}, folder.toFile().list());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      diameter: 0.4 | diamter: 0.4         | 13:7  | Did you mean 'diameter'?
      0.30          | 0.5                  | 3:21  | use 0.49
      0.30          | 0,30                 | 3:23  | decimal point
      0.4           | 0,4                  | 13:17 | decimal point
      0.4           | .nan                 | 13:17 | plain number
      entasis: 1    | entasis: 2           | 2:10  | newer Entasis
      Plane-Stress  | plane-stres          | 4:11  | Did you mean 'plane-stress'?
      [1, 0.5]      | [1, 0.5, 0]          | 12:15 | Give 2
      - shape:      | - topology:          | 17:5  | needs the volume
      name: hole    | name: plate          | 9:11  | Rename one
      combine: cut  | name: again          | 10:5  | given twice
      force: [1, 0] | force: [1, 0         | 15:32 | not valid YAML
      "face: [2, 0.5]" | boundary: plat    | 15:14 | Did you mean 'plate'?
      """)
  void aFaultIsGivenWithItsPlaceAndCure(String from, String to, String place, String cure) {
    String message = assertThrows(BadInput.class, () -> read(STUDY.replace(from, to))).getMessage();
    assertTrue(message.startsWith("s.entasis:" + place + ": ") && message.contains(cure), message);
  }

  @Test
  void nestingAndAliasesAreLimited() {
    assertTrue(
        assertThrows(BadInput.class, () -> read("a: " + "[".repeat(5000)))
            .getMessage()
            .contains("nested"));
    String laughs =
        IntStream.range(1, 30)
            .mapToObj(i -> "a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n")
            .collect(Collectors.joining("", "a0: &a0 1\n", ""));
    assertTrue(
        assertThrows(BadInput.class, () -> read(laughs)).getMessage().contains("aliases expand"));
  }

  @Test
  void aPlugInsCriterionSurvivesSaving(@TempDir Path folder) throws IOException {
    Path file = Folders.example("plate-with-hole");
    StudyResource resource =
        StudyResource.open(
            file,
            List.of(
                "steps.0.shape.minimise={Sway: {face: [1, 2]}}",
                "steps.0.shape.constraints=[{max: 80%, inertia: hole, options: {axis: z}}]"));
    String saved = resource.textFor(resource.study());
    Path copy = Files.writeString(folder.resolve("copy.entasis"), saved);
    ShapeStep step = (ShapeStep) StudyResource.open(copy, List.of()).study().getSteps().get(0);
    assertEquals("sway", Keys.of(step.getMinimise().getQuantity()));
    assertEquals("hole", ((PluginQuantity) step.getConstraints().get(0).getQuantity()).getOf());
    assertEquals("z", step.getConstraints().get(0).getOptions().getOptions().get(0).getValue());
  }
}
