package org.entasis.model.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.entasis.model.check.MaterialValues;
import org.entasis.model.check.StockMaterial;
import org.entasis.model.edit.Catalogue;
import org.entasis.model.edit.Entry;
import org.entasis.model.edit.Property;
import org.entasis.model.edit.StudyDocument;
import org.entasis.model.edit.StudyEdits;
import org.entasis.testing.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditingTest {
  private final StudyDocument document =
      new StudyDocument(Path.of("s.entasis"), StudyEdits.emptyStudy(2));

  @ParameterizedTest
  @CsvSource({
    "mm, 210000, 7.85e-9",
    "cm, 2.1e7, 7.85e-5",
    "m, 2.1e11, 7850",
    "in, 3.046e7, 7.345e-4"
  })
  void steelFollowsTheUnits(String units, double young, double density) {
    document.set("units", units);
    document.edit("steel", StockMaterial.STEEL::applyTo);
    assertEquals(young, MaterialValues.of(document.study()).young(), 1e-4 * young);
    assertEquals(density, MaterialValues.of(document.study()).density(), 1e-4 * density);
  }

  @Test
  void everyPropertyOfAnExampleCanBeSetToWhatItShows() throws IOException {
    String text = Files.readString(Folders.example("solid-beam"));
    StudyDocument beam = new StudyDocument(Path.of("s.entasis"), text);
    List<Property> properties =
        Entry.of(beam.study()).stream()
            .flatMap(
                entry ->
                    Property.of(
                        beam.study(),
                        entry.path(),
                        new Catalogue() {
                          @Override
                          public List<String> pluginsFor(String key) {
                            return List.of();
                          }

                          @Override
                          public Map<String, List<String>> optionsOf(EObject owner, String key) {
                            return Map.of();
                          }
                        })
                        .stream())
            .filter(property -> !property.value().isEmpty())
            .toList();
    assertTrue(properties.size() > 15);
    properties.forEach(
        property -> beam.set(property.path(), property.toYaml(property.value(), true)));
    assertEquals(text, beam.text());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"0,25 | 0.25", "[0,5; 1,5] | [0.5, 1.5]", "[0,5, 2] | [0.5, 2]", "[0,4] | [0,4]"})
  void aDecimalCommaIsReadWhereTheLocaleHasOne(String typed, String yaml) {
    assertEquals(yaml, new Property("a", "a", "", false, List.of(), null).toYaml(typed, true));
  }

  @Test
  void savingElsewhereKeepsPartsFound(@TempDir Path folder) throws IOException {
    StudyDocument moved =
        new StudyDocument(
            folder.resolve("a.entasis"),
            StudyEdits.emptyStudy(3) + "boundaries: [{name: p, file: parts/p.stl}]\n");
    moved.saveAs(Files.createDirectory(folder.resolve("sub")).resolve("b.entasis"));
    assertTrue(Files.readString(folder.resolve("sub/b.entasis")).contains("file: ../parts/p.stl"));
    assertFalse(moved.isDirty());
  }
}
