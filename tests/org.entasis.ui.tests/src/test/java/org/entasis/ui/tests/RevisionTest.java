package org.entasis.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import org.entasis.model.study.Study;
import org.entasis.testing.Folders;
import org.entasis.testing.Results;
import org.entasis.testing.StepFiles;
import org.entasis.testing.Studies;
import org.entasis.testing.Window;
import org.entasis.workflow.interactive.Preview;
import org.entasis.workflow.interactive.SavedRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A part's file is replaced while its study is open. */
class RevisionTest {
  private static final Path CASES =
      Folders.ROOT.resolve("tests/org.entasis.workflow.tests/cases/faults");

  @TempDir Path folder;

  /** On the far wall of a bore of 5 mm, just below its rim. */
  private static double[] inBore(double x) {
    return new double[] {x - 1.43, 14.05, 5.2};
  }

  private static boolean hasHoleAt(Study study, double x) {
    return !new Preview(study, Studies.workflow(), null)
        .body()
        .tree()
        .encloses(new double[] {x, 12, 3});
  }

  @Test
  void boltsFollowTheirHolesAndAnOldRunKeepsItsPart() throws IOException {
    Path part = Files.copy(CASES.resolve("lever-a.step"), folder.resolve("lever.step"));
    Path file =
        Files.writeString(
            folder.resolve("lever.entasis"),
            """
            entasis: 1
            analysis: solid
            units: mm
            material: {name: 6061-T6}
            boundaries:
              - {name: part, file: lever.step}
              - {name: window, combine: cut, free: true, sphere: {center: [50, 12, 3], diameter: 4}}
            grid: {cell: 3}
            accuracy-check: false
            loads:
              - {name: pin, faces: [[74.5, 12, 3]], force: [0, 0, -20]}
            steps:
              - shape: {levels: [0, 0], max-iterations: 0}
            """);
    try (Window window = new Window(folder, Map.of(), file)) {
      window.awaitWords("80 × 24 × 6 mm");
      window.expectView(35, 28, new double[3], new double[] {80, 24, 6});
      window.press("tool", "Supports");
      window.click(inBore(8));
      window.shiftClick(inBore(26));
      window.awaitWords("Selected: 2 bores of 5 mm");
      window.press("button", "Bolt");
      window.keys("F7");
      window.awaitTitle("Result - compliance");
      window.awaitWords("The part holds");
      double before = window.compliance();
      window.save(file, text -> text.contains("picked-faces"));
      window.awaitTitle("^lever");

      Files.copy(CASES.resolve("lever-b.step"), part, StandardCopyOption.REPLACE_EXISTING);
      window.awaitWords("Stale");
      window.press("tool", "Run");
      window.keys("F5");
      window.awaitWords("since 'Bolt 1' was picked. It has followed its faces, by up to 4 mm");
      assertTrue(window.compliance() > 1.1 * before, "the overhang is 4 mm longer");
      JsonObject revised = Studies.solve(file, folder.resolve("revised"));
      for (int pick : new int[] {0, 2}) {
        assertEquals(8, Results.number(revised, "picks." + pick + ".faces.0.at.0"), 0.05);
        assertEquals(22, Results.number(revised, "picks." + pick + ".faces.1.at.0"), 0.05);
      }

      Study old = SavedRun.read(folder.resolve("lever.runs/1")).open(SavedRun.RESULT).study();
      assertTrue(hasHoleAt(old, 27) && !hasHoleAt(old, 21));
      window.keys("ctrl+w ctrl+o");
      window.answer("Open a study", file.toString());
      window.awaitTitle("Result - compliance");
      window.await("the old hole", () -> window.colourAt(26, 12, 6) != window.colourAt(26, 3, 6));

      Path plain = StepFiles.make(folder, "plain", "Box(1) = {0, 0, 0, 80, 24, 6};");
      Files.copy(plain, part, StandardCopyOption.REPLACE_EXISTING);
      window.press("tool", "Supports");
      window.awaitWords("Pick it again");
      assertEquals("", window.errors());
    }
  }
}
