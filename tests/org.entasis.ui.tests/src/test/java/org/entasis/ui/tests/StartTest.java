package org.entasis.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.entasis.geometry.Box;
import org.entasis.model.edit.changes.StudyParts;
import org.entasis.model.study.LengthUnit;
import org.entasis.testing.Folders;
import org.entasis.testing.Installation;
import org.entasis.testing.Results;
import org.entasis.testing.StepFiles;
import org.entasis.testing.Studies;
import org.entasis.testing.Window;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What needs a window of its own. */
class StartTest {
  @TempDir Path folder;

  private Window openPlate(Map<String, String> environment) throws IOException {
    Window window =
        new Window(
            folder,
            environment,
            Files.copy(Folders.example("plate-with-hole"), folder.resolve("plate.entasis")));
    window.awaitTitle("plate.entasis");
    window.expectView(0, 90, new double[] {-1, -1}, new double[] {1, 1});
    return window;
  }

  @Test
  @Tag("acceptance")
  void anUnsavedEditSurvivesAKill() throws IOException {
    Path file = folder.resolve("plate.entasis");
    try (Window window = openPlate(Map.of())) {
      window.keys("a t");
      window.type("0.25\n");
      window.awaitTitle("^\\*");
      window.await(
          "the moved hole",
          () ->
              window.colourAt(0.65, 0.05) == Window.BACKGROUND
                  && window.colourAt(0.9, 0.9) == Window.MATERIAL);
    }
    assertEquals(-1, Files.mismatch(file, Folders.example("plate-with-hole")));
    try (Window window = new Window(folder, Map.of())) {
      window.awaitTitle("^\\*plate.entasis");
      window.find("view", "view");
      window.save(file, text -> text.contains("curve:"));
      window.quit();
    }
    assertEquals(
        0.75,
        Results.number(Studies.solve(file, folder.resolve("out")), "boundaries.1.max.0"),
        1e-3);
    try (Window window = new Window(folder, Map.of())) {
      window.press("plate.entasis");
      window.awaitTitle("^plate.entasis");
      assertEquals("", window.errors());
    }
  }

  @Test
  @Tag("acceptance")
  void withoutOpenGlTheRestStillWorksAndTheLogSaysWhy() throws IOException {
    try (Window window = openPlate(Map.of("MESA_GL_VERSION_OVERRIDE", "2.1"))) {
      window.keys("F5");
      assertEquals(0.0325215, window.compliance(), 1e-7);
      assertEquals(Window.BACKGROUND, window.colourAt(0.8, 0.8));
      assertTrue(
          Files.readString(folder.resolve("entasis/.metadata/.log"))
              .contains("OpenGL 3 is not available"));
    }
  }

  @Test
  @Tag("acceptance")
  void aPluginFromTheSdkAloneFollowsTheSelectionAndMovesVertices() throws IOException {
    Installation installation = Installation.in(folder);
    Path plugin = installation.build(installation.home().resolve("examples/plugins/flatten"));
    String text =
        StudyParts.emptyStudy(2, LengthUnit.MM)
            + "boundaries: [{name: plate, rectangle: {min: [0, 0], max: [100, 60]}}]\n";
    Path file = Files.writeString(folder.resolve("plate.entasis"), text);
    try (Window window = new Window(folder, Map.of(), "--plugins", plugin, file)) {
      window.awaitTitle("plate.entasis");
      window.expectView(0, 90, new double[] {0, 0}, new double[] {100, 60});
      window.await("the plate", () -> window.colourAt(50, 30) == Window.MATERIAL);
      window.keys("alt+v");
      window.press("menu", "Panels");
      window.press("menu", "Selection");
      window.click(100, 60);
      window.shiftClick(0, 0);
      window.awaitWords("at \\(100, 60\\).*at \\(0, 0\\)");
      window.keys("ctrl+l");
      window.awaitWords("at \\(100, 30\\).*at \\(0, 30\\)");
      window.save(file, saved -> saved.contains("[[0, 30], [100, 0], [100, 30], [0, 60]]"));
      window.keys("ctrl+z");
      window.awaitWords("at \\(100, 60\\).*at \\(0, 0\\)");
      window.save(file, text::equals);
      assertEquals("", window.errors());
    }
  }

  /**
   * From the first start to a solid, by the mouse. The three typed values are the part's file, the
   * force and the fraction.
   */
  @Test
  @Tag("acceptance")
  void aStepPartGoesInAndASolidComesOut() throws IOException {
    Path part =
        Files.copy(
            Folders.shared("data/step/bearing-block.step"), folder.resolve("bearing-block.step"));
    try (Window window = new Window(folder, Map.of())) {
      window.press("Import a part…");
      window.answer("Import a part", part.toString());
      window.awaitWords("× .* mm");
      Box bounds =
          Studies.preview(Folders.shared("cases/parts/bearing-block.entasis"))
              .body()
              .displaySurface()
              .bounds();
      window.expectView(35, 28, bounds.min(), bounds.max());
      window.press("Next: Material");
      window.choose("PLA");
      window.press("Next: Supports");
      // Each of these is on the far wall of a bore, just below its rim.
      double top = bounds.max()[2];
      window.click(5.6, -11.85, top - 0.4);
      window.press("Select all of this size");
      window.awaitWords("Selected: 2 bores");
      window.press("button", "Bolt");
      window.press("Next: Loads");
      window.click(window.at(-2.34, 3.34, top - 1), 3);
      window.press("menu", "Bearing load");
      window.awaitWords("Bearing load 1: 100 N");
      window.typeOver("-100", "-30\n");
      window.awaitWords("Bearing load 1: 30 N");
      window.press("Next: Goal");
      window.fill("Mass to keep", "45");
      window.press("Next: Run");
      window.press("button", "Optimise");
      window.awaitTitle("optimising");
      window.await("the result", () -> !window.title().contains("optimising"), 600);
      window.awaitWords("1.30\\d g, from 2.898 g");
      window.press("Next: Export");
      window.press("Export as STEP…");
      window.answer("Export as STEP", "");
      window.awaitWords("Saved .*bearing-block-run-1.step");
      System.out.println(window.clicks() + " clicks");
      assertTrue(window.clicks() <= 25);
      JsonObject solid = StepFiles.describe(folder.resolve("bearing-block-run-1.step"));
      assertEquals(1, Results.number(solid, "solids"));
      assertEquals(0.45 * 2337, Results.number(solid, "volume"), 5);
      assertEquals("", window.errors());
    }
  }
}
