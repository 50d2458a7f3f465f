package org.entasis.model.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.edit.command.SetCommand;
import org.eclipse.emf.edit.provider.AdapterFactoryItemDelegator;
import org.entasis.analysis.response.Figures;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.io.Dimension;
import org.entasis.io.Units;
import org.entasis.model.check.MaterialValues;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.edit.changes.Goals;
import org.entasis.model.edit.changes.LoadKind;
import org.entasis.model.edit.changes.NameReferences;
import org.entasis.model.edit.changes.StudyParts;
import org.entasis.model.edit.changes.SupportKind;
import org.entasis.model.edit.document.Revision;
import org.entasis.model.edit.document.StudyDocument;
import org.entasis.model.edit.form.Field;
import org.entasis.model.edit.form.Forms;
import org.entasis.model.edit.form.NumberFormat;
import org.entasis.model.edit.form.PluginCatalogue;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.ControlVertex;
import org.entasis.model.study.DetailLevel;
import org.entasis.model.study.FileSource;
import org.entasis.model.study.LengthUnit;
import org.entasis.model.study.Material;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyPackage;
import org.entasis.model.study.Support;
import org.entasis.model.value.Point;
import org.entasis.model.yaml.Containment;
import org.entasis.model.yaml.UnitConverter;
import org.entasis.testing.Folders;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The live model, its commands and its forms. */
class EditingTest {
  private static final PluginCatalogue NO_PLUGINS =
      new PluginCatalogue() {
        @Override
        public List<String> pluginsFor(String key) {
          return List.of();
        }

        @Override
        public Map<String, List<String>> optionsOf(EObject owner, String key) {
          return Map.of();
        }
      };

  private static StudyDocument example(String name) throws IOException {
    return new StudyDocument(Folders.example(name), Files.readString(Folders.example(name)), true);
  }

  private static List<EObject> objects(Study study) {
    return Containment.find(study, EObject.class);
  }

  private static List<Field> fields(Study study) {
    Forms forms = new Forms(study, NO_PLUGINS, false, region -> Optional.empty());
    return Stream.concat(
            forms
                .goal(
                    1000,
                    Box.around(new double[] {0, 0, 0, 3, 2, 1}, StudyChecker.dimension(study)))
                .stream(),
            objects(study).stream()
                .filter(
                    object ->
                        object == study
                            || object instanceof Material
                            || object.eContainingFeature().isMany()
                                && !(object instanceof DetailLevel))
                .flatMap(object -> forms.of(object).stream()))
        .toList();
  }

  private static void set(StudyDocument document, String label, String... values) {
    Field field =
        fields(document.study()).stream()
            .filter(each -> each.label().equals(label))
            .findFirst()
            .orElseThrow();
    document.edit(label, () -> field.setter().accept(List.of(values)));
  }

  static Stream<String> examples() {
    return Stream.of(
        "solid-beam",
        "pedestal",
        "connecting-rod",
        "flywheel",
        "sensor-bracket",
        "tuned-beam",
        "cantilever-steps",
        "bracket",
        "plate-with-hole");
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyFieldCanBeSetToWhatItShows(String name) throws IOException {
    StudyDocument document = example(name);
    String text = document.revision().text();
    List<Field> fields =
        fields(document.study()).stream()
            .filter(field -> field.kind() != Field.Kind.SWITCHES)
            .toList();
    assertTrue(fields.size() > 20);
    fields.forEach(
        field -> document.edit(field.label(), () -> field.setter().accept(field.values())));
    assertEquals(text, document.revision().text());
    assertEquals(
        List.of(),
        fields.stream()
            .flatMap(field -> Stream.concat(Stream.of(field.label()), field.values().stream()))
            .filter(shown -> shown.matches("\\[.*|[a-z]+-[a-z]+ .*"))
            .toList());
  }

  @Test
  void fiveHundredRandomEditsReopenAsTheyAreAndUndoToTheSameBytes(@TempDir Path folder)
      throws IOException {
    for (String name : List.of("connecting-rod", "solid-beam")) {
      String original = Files.readString(Folders.example(name));
      Path file = Files.writeString(folder.resolve(name + ".entasis"), original);
      StudyDocument document = new StudyDocument(file, original, true);
      Study study = document.study();
      Random random = new Random(name.length());
      List<String> texts = new ArrayList<>(List.of(original));
      while (texts.size() <= 500) {
        Revision before = document.revision();
        try {
          randomEdit(document, random);
        } catch (BadInput e) {
          assertSame(before, document.revision());
        }
        if (document.revision() != before) {
          texts.add(document.revision().text());
        }
        if (texts.size() % 10 == 0) {
          document.saveAs(file);
          assertEquals(document.revision().text(), Files.readString(file));
        }
        assertTrue(EcoreUtil.equals(study, document.revision().read()), document.revision().text());
      }
      for (int i = texts.size() - 2; i >= 0; i--) {
        document.commands().undo();
        assertEquals(texts.get(i), document.revision().text());
        assertTrue(EcoreUtil.equals(study, document.revision().read()), texts.get(i));
      }
      document.saveAs(file);
      assertEquals(-1, Files.mismatch(file, Folders.example(name)));
      texts.stream().skip(1).forEach(text -> document.commands().redo());
      assertTrue(EcoreUtil.equals(study, document.revision().read()));
      assertSame(study, document.study());
    }
  }

  private static void randomEdit(StudyDocument document, Random random) {
    Study study = document.study();
    int d = StudyChecker.dimension(study);
    double[] point = random.doubles(d, -50, 50).toArray();
    List<EObject> items =
        objects(study).stream()
            .skip(1)
            .filter(
                each ->
                    each.eContainingFeature().isMany() && !each.eContainingFeature().isRequired())
            .toList();
    int kind = random.nextInt(items.size() > 25 ? 7 : 0, 20);
    if (kind == 19) {
      document.replaceText(
          "typing",
          "# note "
              + random.nextInt(99)
              + "\n"
              + document
                  .revision()
                  .text()
                  .replaceFirst("(?m)^title: .*", "title: T" + random.nextInt(99)));
      return;
    }
    document.edit(
        "random",
        () -> {
          switch (kind) {
            case 0 ->
                StudyParts.addBoundary(
                    study,
                    random.nextBoolean()
                        ? StudyParts.boxOrRectangle(point, 5)
                        : StudyParts.sphereOrCircle(point, 5),
                    random.nextBoolean());
            case 1 ->
                SupportKind.values()[random.nextInt(4)].addTo(
                    study, StudyParts.facesRegion(List.of(point), 100));
            case 2, 3 -> {
              LoadKind load = LoadKind.values()[random.nextInt(LoadKind.values().length)];
              load.addTo(
                  study,
                  load.hasRegion() ? StudyParts.facesRegion(List.of(point), 100) : null,
                  Vectors.axis(d, 0),
                  point);
            }
            case 4 ->
                Goals.addKeptRegion(study, StudyParts.boxRegion(new Box(point, point).grown(3)), 2);
            case 5 -> Goals.addMirror(study, new Box(point, point).grown(3));
            case 6 ->
                List.<Consumer<Study>>of(
                        Goals::addStressLimit, Goals::addFrequencyLimit, Goals::addBucklingLimit)
                    .get(random.nextInt(3))
                    .accept(study);
            case 7, 8 ->
                items.stream()
                    .skip(random.nextInt(items.size() + 1))
                    .findFirst()
                    .ifPresent(NameReferences::delete);
            default -> fillRandomField(study, random);
          }
        });
  }

  private static void fillRandomField(Study study, Random random) {
    List<Field> fields = fields(study);
    Field field = fields.get(random.nextInt(fields.size()));
    field
        .setter()
        .accept(
            switch (field.kind()) {
              case CHOICE -> List.of(field.parts().get(random.nextInt(field.parts().size())));
              case SWITCHES -> field.parts().stream().filter(part -> random.nextBoolean()).toList();
              default ->
                  field.values().stream()
                      .map(
                          value ->
                              List.of("", "3", "0.25", "12%", "2 kN", "a: b # c", value)
                                  .get(random.nextInt(7)))
                      .toList();
            });
  }

  @Test
  void aPluginsCommandIsSavedObservedAndUndone() {
    String text =
        StudyParts.emptyStudy(2, LengthUnit.MM)
            + "boundaries: [{name: blob, curve: {points: [[0, 0], [9, 0], [9, 9]]}}]\n";
    StudyDocument document = new StudyDocument(Path.of("blob.entasis"), text, true);
    ControlVertex vertex =
        objects(document.study()).stream()
            .filter(ControlVertex.class::isInstance)
            .map(ControlVertex.class::cast)
            .findFirst()
            .orElseThrow();
    List<Object> heard = new ArrayList<>();
    AdapterFactoryItemDelegator labels = new AdapterFactoryItemDelegator(document.itemProviders());
    labels.getText(vertex);
    document.itemProviders().addListener(notification -> heard.add(notification.getNotifier()));
    document
        .commands()
        .execute(
            SetCommand.create(
                document.getEditingDomain(),
                vertex,
                StudyPackage.Literals.CONTROL_VERTEX__POSITION,
                Point.of(7, 9.5)));
    assertEquals(List.of(vertex), heard);
    assertEquals("Vertex 0 at (7, 9.5)", labels.getText(vertex));
    assertTrue(document.revision().text().contains("[7, 9.5]") && document.isDirty());
    document.commands().undo();
    assertEquals(text, document.revision().text());
    assertFalse(document.isDirty());
  }

  @Test
  void typingKeepsTheObjectsThatItLeaves() throws IOException {
    StudyDocument document = example("connecting-rod");
    List<Support> supports = List.copyOf(document.study().getSupports());
    String text = document.revision().text();
    document.replaceText(
        "typing", text.replace("supports:\n", "supports:\n  - {boundary: blank, fix: [x]}\n"));
    assertEquals(supports, document.study().getSupports().subList(1, 3));
    document.replaceText("typing", text + "units: [mm");
    assertEquals(3, document.study().getSupports().size());
    assertThrows(
        BadInput.class, () -> document.edit("title", () -> document.study().setTitle("x")));
  }

  @Test
  void referencesFollowARenamingAndGoWithADeletion() throws IOException {
    StudyDocument document = example("plate-with-hole");
    Boundary hole = document.study().getBoundaries().get(1);
    String expected =
        document.revision().text().replaceAll("(name: |move: \\[|volume: )hole", "$1window");
    document.edit("rename", () -> hole.setName("window"));
    assertEquals(expected, document.revision().text());
    assertThrows(
        BadInput.class,
        () ->
            document.edit(
                "rename", () -> hole.setName(document.study().getBoundaries().get(0).getName())));
    assertEquals("window", hole.getName());
    document.edit("delete", () -> NameReferences.delete(hole));
    assertFalse(document.revision().text().contains("window"));
    StudyChecker.check(document.revision().read());
  }

  /** Compliance is a work, so it is the same in joules whatever the units. */
  @ParameterizedTest
  @ValueSource(strings = {"cm", "m", "in"})
  void otherUnitsGiveTheSameResult(String units, @TempDir Path folder) throws IOException {
    String text =
        Files.readString(Folders.example("flywheel"))
                .replace(
                    "{name: S355}", "{young: 210000, poisson: 0.3, density: 7.85e-9, yield: 355}")
            + "grid: {cell: 12}\naccuracy-check: false\n";
    Path file = Files.writeString(folder.resolve("wheel.entasis"), text);
    Figures before = Studies.prepare(file).analyse().figures();
    StudyDocument document = new StudyDocument(file, text, true);
    set(document, "Units", units);
    document.saveAs(file);
    assertEquals(
        before.compliance() * Units.MM.size(Dimension.MOMENT),
        Studies.prepare(file).analyse().figures().compliance()
            * UnitConverter.unitsOf(document.study()).size(Dimension.MOMENT),
        1e-7 * before.compliance());
    assertEquals(
        355e6,
        MaterialValues.of(document.study()).yieldStress()
            * UnitConverter.unitsOf(document.study()).size(Dimension.STRESS),
        1);
    assertTrue(document.revision().text().contains("2.5 kN m"));
  }

  @Test
  void aSafetyFactorOutlivesAChangeOfMaterial() throws IOException {
    StudyDocument document = example("connecting-rod");
    set(document, "", "Lightest at a given safety factor");
    set(document, "Safety factor", "2.5");
    set(document, "Material", "S355");
    assertEquals(142, Goals.of(document.study()).getConstraints().get(0).getMax().number());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "FORCE | 0,25 | 0.25",
        "FORCE | 2 kN | 2000",
        "FORCE | −1.5e3 | -1500",
        "DENSITY | 7850 | 7.85e-9",
        "DENSITY | 2.7e3 | 2.7e-9",
        "MASS | 250 g | 2.5e-4"
      })
  void aTypedNumberIsReadInItsFieldsUnit(Dimension dimension, String typed, double value) {
    assertEquals(value, NumberFormat.of(Units.MM, dimension).parse(typed), 1e-12 * Math.abs(value));
  }

  @Test
  void savingElsewhereKeepsPartsFound(@TempDir Path folder) throws IOException {
    StudyDocument moved =
        new StudyDocument(
            folder.resolve("a.entasis"),
            StudyParts.emptyStudy(3, LengthUnit.MM)
                + "boundaries: [{name: p, file: parts/p.stl}]\n",
            true);
    moved.saveAs(Files.createDirectory(folder.resolve("sub")).resolve("b.entasis"));
    assertTrue(Files.readString(folder.resolve("sub/b.entasis")).contains("file: ../parts/p.stl"));
    assertEquals(
        "../parts/p.stl",
        ((FileSource) moved.study().getBoundaries().get(0).getSource()).getPath());
    assertFalse(moved.isDirty());
  }
}
