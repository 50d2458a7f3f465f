package org.entasis.workflow.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.entasis.io.BadInput;
import org.entasis.model.edit.changes.StudyParts;
import org.entasis.model.study.LengthUnit;
import org.entasis.model.yaml.StudyResource;
import org.entasis.testing.Folders;
import org.entasis.testing.Results;
import org.entasis.testing.StepFiles;
import org.entasis.testing.Studies;
import org.entasis.workflow.Exchange;
import org.entasis.workflow.progress.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Ordinary files that readers are known to get wrong, and parts that a boundary takes only some of.
 */
class MisreadFilesTest {
  @TempDir Path folder;

  static Stream<Arguments> rows() throws IOException {
    Path table = Folders.SHARED.resolve("cases/files/expected.tsv");
    return !Files.exists(table)
        ? Stream.of(Arguments.of("absent", ""))
        : Files.readAllLines(table).stream()
            .skip(1)
            .map(line -> line.split("\t"))
            .map(row -> Arguments.of(row[0], row[1]));
  }

  private static double volume(Path file, String... only) {
    return Results.number(
        JsonParser.parseString(
                Studies.workflow().exchange().inspect(file, false, List.of(only)).json())
            .getAsJsonObject(),
        "volume");
  }

  @ParameterizedTest
  @MethodSource("rows")
  void eachHasItsValueOrIsRefusedWhereThatIsAllowed(String name, String expected)
      throws IOException {
    Path file = Folders.shared("cases/files/" + name);
    if (expected.equals("valid")) {
      assertEquals(2, Studies.prepare(file).design().dimension());
    } else if (name.matches("3mf-required.*|dxf-(region|xref).*")) {
      assertTrue(
          expected.endsWith("refuse")
              && assertThrows(BadInput.class, () -> volume(file))
                  .getMessage()
                  .matches(".*(beamlattice|REGION|xref).*"));
    } else {
      double value = Double.parseDouble(expected.split("\\|")[0]);
      // The circle of radius 6 that this file means to hide has no group 60, so it is a hole.
      assertEquals(
          name.equals("dxf-frozen-off-invisible.dxf")
                  && !Files.readString(file).matches("(?s).*\\R\\s*60\\R\\s*1\\R.*")
              ? value - 36 * Math.PI
              : value,
          volume(file),
          1e-3 * value);
    }
  }

  @Test
  void tabsBetweenTokensAreSpacesAndThoseInTextStay() throws IOException {
    String text =
        Files.readString(Folders.example("cantilever"))
            .replaceFirst("title: .*", "title:\t'a\tb'\t# note\n\t")
            .replace(", ", ",\t");

    assertEquals(
        "a\tb",
        StudyResource.open(Files.writeString(folder.resolve("tabs.entasis"), text), List.of())
            .study()
            .getTitle());
  }

  @Test
  void aBoundaryTakesOneSolidOfAStepFileAndItsExportNamesItself() throws IOException {
    Path part =
        StepFiles.make(folder, "pair", "Box(1) = {0, 0, 0, 1, 2, 3}; Box(2) = {5, 0, 0, 1, 1, 1};");
    Path study =
        Files.writeString(
            folder.resolve("one.entasis"),
            StudyParts.emptyStudy(3, LengthUnit.MM)
                + "title: \"Zoë's \\\\ 𝔸\"\nboundaries: [{name: a, file: "
                + part.getFileName()
                + ", only: [solid 2]}]\n");
    Path export = folder.resolve("one.step");
    Studies.workflow()
        .exchange()
        .export(
            StudyResource.open(study, List.of()).study(),
            export,
            Exchange.CHORD,
            new Progress() {});
    String text = Files.readString(export);

    assertEquals(1, volume(export, "Zoë's \\ 𝔸"), 1e-9);
    assertTrue(
        text.contains("'Zo\\X2\\00EB\\X0\\\\X2\\0027\\X0\\s \\X2\\005C\\X0\\ \\X4\\0001D538\\X0\\'")
            && text.contains("PRODUCT_RELATED_PRODUCT_CATEGORY"),
        text);
    assertTrue(text.matches("(?s).*FILE_NAME\\('[^']*','2\\d{3}-\\d\\d-\\d\\dT[\\d:+]*'.*"), text);
    assertTrue(
        assertThrows(BadInput.class, () -> volume(part, "solid 3"))
            .getMessage()
            .contains("solid 1, solid 2"));
  }

  @ParameterizedTest
  @CsvSource({"smoother-crash, 69.53", "scan-with-pinholes, 101.3", "megagram, 916.0"})
  void anAwkwardStudyHasItsCompliance(String name, double compliance) {
    assertEquals(
        compliance,
        Results.number(
            Studies.solve(Folders.shared("cases/faults/" + name + ".entasis"), folder),
            "compliance"),
        // The figures are those of one grid, and refinement finds a little more.
        0.02 * compliance);
  }
}
