package org.entasis.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;
import org.entasis.testing.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbenchTest {
  @TempDir Path folder;

  private Window window;

  @AfterEach
  void theLogHoldsNoError() {
    window.close();
    assertEquals("", window.errors());
  }

  private Path openPlate(Map<String, String> environment) throws IOException {
    Path file = Files.copy(Folders.example("plate-with-hole"), folder.resolve("plate.entasis"));
    window = new Window(folder, environment, file);
    window.awaitTitle("plate.entasis");
    window.expectView(0, 90, new double[] {-1, -1}, new double[] {1, 1});
    return file;
  }

  private double compliance() {
    return window.compliance();
  }

  @Test
  void aStudyMadeByClickingGivesTheCommandLineTheSameCompliance() throws IOException {
    window = new Window(folder, Map.of());
    window.awaitTitle("Welcome");
    window.keys("ctrl+n");
    window.awaitTitle("untitled");
    window.expectView(0, 90, new double[] {-50, -30}, new double[] {50, 30});
    window.keys("b o");
    window.await(
        "the plate and its hole",
        () ->
            window.colourAt(45, 25) == Window.MATERIAL
                && window.colourAt(2, 2) == Window.BACKGROUND);
    window.click(-50, 5);
    window.keys("u");
    window.drag(window.at(45, 6), window.at(56, -6));
    window.keys("l F5");
    double before = compliance();
    window.await(
        "the stresses",
        () ->
            window.colourAt(-40, 25) != Window.MATERIAL
                && window.colourAt(-40, 25) != window.colourAt(45, 25));
    window.keys("F7");
    window.awaitTitle("optimising");
    double after = compliance();
    assertTrue(after < 0.99 * before, after + " against " + before);
    window.keys("ctrl+s");
    window.focus("Save the study");
    Path file = folder.resolve("untitled.entasis");
    window.await(
        "the file",
        () -> {
          window.keys("Return");
          return window
              .screen
              .tool("search", "--onlyvisible", "--name", "Save the study")
              .isEmpty();
        });
    window.awaitTitle("^untitled.entasis");
    assertEquals(
        after,
        Results.number(Product.result("solve", file, folder.resolve("out")), "compliance"),
        1e-5 * after);
    window.focus("untitled.entasis");
    window.keys("ctrl+z F5");
    window.awaitTitle("^\\*.*compliance");
    assertEquals(before, compliance(), 0.01 * before);
  }

  @Test
  void aRunCanBePausedEditedResumedAndCancelled() throws IOException {
    Path file = openPlate(Map.of());
    String original = Files.readString(file);
    window.keys("F7");
    window.awaitTitle("iteration ([4-9]|\\d\\d)");
    window.keys("F7");
    window.awaitTitle("paused");
    assertTrue(compliance() < 0.0315);
    window.keys("a t");
    window.type("0.05\n");
    window.keys("F7");
    window.awaitTitle("iteration (1[6-9]|[2-9]\\d)");
    window.keys("F8");
    assertTrue(compliance() < 0.0315);
    window.save(file, text -> text.contains("curve:"));
    JsonObject kept = Studies.solve(file, folder.resolve("out"));
    assertEquals(0.8, Results.number(kept, "boundaries.1.volume"), 0.03);
    assertEquals(compliance(), Results.number(kept, "compliance"), 1e-6);
    window.keys("ctrl+z ctrl+z ctrl+z");
    window.save(file, original::equals);
    window.quit();
    window.close();
    window = new Window(folder, Map.of());
    window.awaitTitle("Welcome");
    assertEquals(
        List.of(file.toString()), Files.readAllLines(folder.resolve("entasis/recent.txt")));
  }

  @Test
  void undoingAPausedRunEndsThePause() throws IOException {
    openPlate(Map.of());
    window.keys("F7");
    window.awaitTitle("iteration ([2-9]|\\d\\d)");
    window.keys("F7");
    window.awaitTitle("paused");
    window.keys("ctrl+z");
    window.awaitTitle("^plate.entasis - Entasis");
  }

  @Test
  @Tag("acceptance")
  void solvingAgainReadsAChangedCage() throws IOException {
    Path cage =
        Files.copy(
            Folders.ROOT.resolve("examples/t-junction.obj"), folder.resolve("t-junction.obj"));
    window =
        new Window(
            folder,
            Map.of(),
            Files.copy(Folders.example("t-junction"), folder.resolve("t.entasis")));
    window.awaitTitle("t.entasis");
    window.keys("F5");
    compliance();
    Files.writeString(cage, "v 0 0 0\n");
    window.keys("F5");
    window.awaitTitle("has problems");
  }

  @Test
  void stressesFollowADragBeforeItEnds() throws IOException {
    openPlate(Map.of());
    window.keys("F6");
    double before = compliance();
    window.screen.tool("mousemove", window.at(0.554, 0)[0], window.at(0.554, 0)[1], "mousedown", 1);
    int[] target = window.at(0.9, 0);
    window.await(
        "a new compliance",
        () -> {
          window.screen.tool(
              "mousemove", target[0] - 1, target[1], "mousemove", target[0], target[1]);
          return compliance() > 1.05 * before;
        });
    window.await("the wider hole", () -> window.colourAt(0.6, 0.05) == Window.BACKGROUND);
    assertFalse(window.title().startsWith("*"));
  }

  @Test
  @Tag("acceptance")
  void anUnsavedEditSurvivesAKill() throws IOException {
    Path file = openPlate(Map.of());
    window.keys("a t");
    window.type("0.25\n");
    window.awaitTitle("^\\*");
    window.await("the moved hole", () -> window.colourAt(0.65, 0.05) == Window.BACKGROUND);
    window.close();
    assertEquals(-1, Files.mismatch(file, Folders.example("plate-with-hole")));
    window = new Window(folder, Map.of());
    window.awaitTitle("^\\*plate.entasis");
    window.save(file, text -> text.contains("curve:"));
    assertEquals(
        0.75,
        Results.number(Studies.solve(file, folder.resolve("out")), "boundaries.1.max.0"),
        1e-3);
  }

  @Test
  void aYamlErrorLosesNothing() throws IOException {
    Path file = openPlate(Map.of());
    String original = Files.readString(file);
    window.keys("ctrl+e ctrl+End");
    window.type("units: [mm");
    window.awaitTitle("has problems");
    window.await("the marked line", () -> window.screen.find(0xFCE4E1) != null);
    window.keys("ctrl+e");
    window.await("the last sound shape", () -> window.colourAt(0.8, 0.8) == Window.MATERIAL);
    window.keys("o");
    window.save(file, (original + "units: [mm")::equals);
    window.keys("ctrl+e ctrl+End BackSpace BackSpace BackSpace m m F5");
    assertEquals(0.0325215, compliance(), 1e-7);
    window.save(file, (original + "units: mm")::equals);
  }

  @Test
  void withoutOpenGlTheRestStillWorks() throws IOException {
    openPlate(Map.of("MESA_GL_VERSION_OVERRIDE", "2.1"));
    window.keys("F5");
    assertEquals(0.0325215, compliance(), 1e-7);
    assertEquals(Window.BACKGROUND, window.colourAt(0.8, 0.8));
  }
}
