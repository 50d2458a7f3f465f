package org.entasis.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.testing.Controls;
import org.entasis.testing.Folders;
import org.entasis.testing.Window;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What once lost work or got in the way. The tests share one window, and each opens a study of its
 * own.
 */
class WorkbenchTest {
  private static final String PLATE =
      """
      entasis: 1
      analysis: plane-stress
      thickness: 5
      units: mm
      material: {young: 210000, poisson: 0.3, density: 7.85e-9, yield: 235}
      boundaries:
        - {name: plate, rectangle: {min: [0, 0], max: [100, 60]}}
        - {name: hole, combine: cut, circle: {center: [50, 30], diameter: 20}}
      grid: {cell: 2}
      supports:
        - {name: wall, face: [0, 30], fix: [x, y]}
      loads:
        - {name: pull, boundary: hole, force: [1000, 0]}
      """;

  private static final String OUTLINE =
      "<svg xmlns='http://www.w3.org/2000/svg' width='100mm' height='60mm' viewBox='0 0 100 60'><path fill-rule='evenodd' d='M0 0H100V60H0Z M15 20h8v8h-8z M15 36h8v8h-8z'/></svg>";

  @TempDir static Path folder;
  private static Window window;
  private Path file;

  @BeforeAll
  static void start() throws IOException {
    Path kernel =
        Files.writeString(
            folder.resolve("slow-kernel"),
            "#!/bin/sh\necho started 1 > answers.txt\nexec sleep 600\n");
    assertTrue(kernel.toFile().setExecutable(true));
    window = new Window(folder, Map.of("ENTASIS_GMSH", kernel.toString()));
    window.awaitTitle("Welcome");
  }

  @AfterEach
  void nothingIsClippedAndTheLogHoldsNoError() {
    // A form that has just been filled is laid out a moment later.
    window.await("nothing to be clipped", () -> window.controls.find("clipped", ".*").isEmpty());
    assertEquals("", window.errors());
  }

  @AfterAll
  static void stop() {
    window.close();
  }

  private void open(String name, String text) throws IOException {
    file = Files.writeString(folder.resolve(name), text);
    reopen();
    window.expectView(0, 90, new double[] {0, 0}, new double[] {100, 60});
    window.await("the body", () -> window.colourAt(80, 50) == Window.MATERIAL);
  }

  private void reopen() {
    window.keys("ctrl+o");
    window.answer("Open a study", file.toString());
    window.awaitTitle(String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", ".entasis"));
  }

  @Test
  void unitsAndNamesChangeWithoutBreakingTheStudy() throws IOException {
    open("units.entasis", PLATE);
    window.keys("F5");
    double compliance = window.compliance();
    window.press("item", "hole.*");
    window.fill("Name", "bore");
    window.save(file, PLATE.replace("hole", "bore")::equals);
    window.choose("m");
    window.awaitWords("0.1 × 0.06 m");
    window.keys("F5");
    window.awaitTitle("compliance .* N m ");
    assertEquals(compliance / 1000, window.compliance(), 1e-8 * compliance);
    window.press("tool", "Material");
    assertEquals("7850", window.find("text", "Density").value());
    window.awaitWords("The part weighs 223.2 g");
  }

  @Test
  void whatIsBeingTypedCountsAndTheWheelChangesNothing() throws IOException {
    open("typing.entasis", PLATE);
    window.keys("F5");
    double compliance = window.compliance();
    window.press("tool", "Loads");
    window.press("item", "pull: 1000 N");
    window.fill("Force \\(N\\) x", "2 kN");
    window.keys("F5");
    window.await("the doubled load", () -> Math.abs(window.compliance() / compliance - 4) < 1e-4);
    window.fill("Force \\(N\\) y", "500");
    String saved = window.save(file, text -> text.contains("force: [2000, 500]"));
    window.fill("Force \\(N\\) y", "5 MPa");
    window.keys("F5");
    window.awaitWords("Give a force");
    window.fill("Force \\(N\\) y", "500");

    window.keys("alt+e");
    window.press("menu", "Study settings");
    for (Controls.Control choice :
        Stream.of("Units", "Analysis").map(name -> window.find("choice", name)).toList()) {
      window.screen.tool(
          "mousemove",
          (int) choice.area().centre()[0],
          (int) choice.area().centre()[1],
          "click",
          5,
          "click",
          5,
          "click",
          4);
    }
    window.keys("ctrl+z ctrl+y");
    window.save(file, saved::equals);
    window.awaitTitle("^typing");
    window.press("tool", "Part");
  }

  @Test
  void typingAfterTabReplacesANumberAndAPlaceStartsFromItsRegion() throws IOException {
    open("tab.entasis", PLATE);
    window.press("tool", "Loads");
    window.press("item", "pull: 1000 N");
    window.fill("Acts at \\(mm\\) x", "70");
    window.keys("Return");
    window.save(file, text -> text.contains("at: [70, 30]"));
    window.keys("ctrl+z");
    window.save(file, PLATE::equals);
    window.fill("Acts at \\(mm\\) x", "60");
    window.type("\t50\n");
    window.save(file, text -> text.contains("at: [60, 50]"));
    window.fill("Force \\(N\\) x", "20");
    // With no pause, the digits are already waiting when Tab moves the focus.
    window.screen.tool("type", "--delay", 0, "\t50\r");
    window.save(file, text -> text.contains("force: [20, 50]"));
    window.press("tool", "Part");
  }

  @Test
  void aSupportFollowsAnExtrusionAndDeleteSparesThePart() throws IOException {
    open("extrude.entasis", PLATE);
    window.click(0, 45);
    window.keys("Delete");
    window.keys("2");
    window.click(0, 45);
    window.keys("e");
    String saved = window.save(file, text -> text.contains("curve:"));
    assertTrue(saved.contains("name: plate") && saved.contains("face: [-30, 30]"), saved);
  }

  @Test
  void anImportedPartIsOptimisedSavedWithItsResultAndMarkedStale() throws IOException {
    open("link.svg", OUTLINE);
    window.awaitWords("100 × 60 mm");
    window.press("tool", "Supports");
    window.click(15, 36);
    window.shiftClick(15, 20);
    window.awaitWords("Selected: 2 straight edges");
    window.click(window.at(15, 20), 3);
    window.press("menu", "Fixed");
    window.press("Next: Loads");
    window.drag(window.at(95, 34), window.at(106, 26));
    window.press("button", "Force");
    window.awaitWords("Force 1: 100 N");
    window.typeOver("-100", "-50\n");
    window.awaitWords("Force 1: 50 N");
    window.press("Next: Goal");
    window.click(100, 45);
    window.press("Keep faces");
    window.await("the kept material", () -> (window.colourAt(98, 50) & 0xFF0000) < 0xA00000);
    window.press("Delete");
    window.press("Symmetry");
    window.await(
        "the plane",
        () ->
            IntStream.range(0, 12)
                    .anyMatch(i -> window.colourAt(-5 + i / 4.0, 30) != Window.BACKGROUND)
                || IntStream.range(0, 12)
                    .anyMatch(i -> window.colourAt(50, -5 + i / 4.0) != Window.BACKGROUND));
    window.press("Delete");
    window.press("Next: Run");
    window.fill("Cell size", "4");
    double compliance = optimiseLink("Run 1");
    assertEquals(compliance, optimiseLink("Run 2"), 1e-5 * compliance);
    window.awaitWords("safety factor against yield");
    window.keys("ctrl+z");
    window.await(
        "one run",
        () ->
            window.controls.find("choice", ".*").stream()
                .noneMatch(each -> each.value().contains("Run 2")));

    Path taken = Files.writeString(folder.resolve("taken.entasis"), "mine");
    window.keys("ctrl+s");
    window.answer("Save the study", folder.resolve("taken").toString());
    refuseToReplace(taken);
    window.keys("ctrl+s");
    window.answer("Save the study", "");
    window.awaitTitle("^link.entasis");
    file = folder.resolve("link.entasis");
    String saved = Files.readString(file);
    assertTrue(saved.contains("keep: true") && saved.split("topology").length == 2, saved);
    window.keys("ctrl+w");
    reopen();
    window.awaitTitle("link.entasis - Result");
    assertEquals(compliance, window.compliance());
    window.await(
        "the optimised shape",
        () ->
            window.colourAt(90, 55) == Window.BACKGROUND
                && window.colourAt(98, 30) != Window.BACKGROUND);

    Path report = Files.writeString(folder.resolve("link-run-1.html"), "mine");
    window.press("Save the report…");
    window.answer("Save the report", "");
    refuseToReplace(report);
    assertEquals(List.of(), window.controls.find("label", "Stale.*"));
    Files.writeString(folder.resolve("link.svg"), OUTLINE.replace("h8v8h-8z'", "h9v8h-9z'"));
    window.awaitWords("Stale");
    closeByShortcut();
  }

  /** Returns the compliance that the title shows once the run has ended. */
  private double optimiseLink(String run) {
    window.keys("F7");
    window.await(
        run,
        () ->
            window.title().contains("Result")
                && window.controls.find("choice", ".*").stream()
                    .anyMatch(each -> each.value().startsWith(run)));
    window.awaitWords("92.\\d+ g, from 230.5 g");
    return window.compliance();
  }

  /** Marking a run stale remakes the list that has the keyboard. */
  private void closeByShortcut() {
    window.keys("ctrl+w");
    window.await("the study to close", () -> !window.title().contains("link.entasis"));
  }

  private void refuseToReplace(Path existing) throws IOException {
    window.awaitWords(existing.getFileName() + " is there already");
    window.press("button", "Cancel");
    window.awaitKeyboard();
    assertEquals("mine", Files.readString(existing));
  }

  @Test
  void aSlowPartHoldsNothingUpAndCanBeCancelled() throws IOException {
    file =
        Files.writeString(
            folder.resolve("slow.step"),
            Files.readString(Folders.ROOT.resolve("examples/pedestal.step"))
                + "\n/* unseen "
                + folder
                + " */\n");
    reopen();
    window.press("tool", "Material");
    window.choose("PLA");
    window.await("the edit", () -> window.find("text", "Density").value().equals("1240"));
    window.keys("F8");
    window.awaitWords("was cancelled");
  }

  @Test
  void newStudiesHaveNamesAndThereIsHelp() {
    window.keys("ctrl+n ctrl+n");
    window.awaitTitle("plate-2.entasis");
    window.find("tool", "Export");
    List<Controls.Control> tools =
        window.controls.find("tool", "Part|Material|Supports|Loads|Goal|Run|Result|Export");
    assertEquals(
        8,
        tools.stream()
            .filter(tool -> tool.value().equals("true") && tool.area().max()[0] < 1024)
            .count());
    window.keys("F1");
    window.find("page", "The workbench.*");
    window.keys("alt+e");
    window.press("menu", "Preferences…");
    window.press("As in SolidWorks");
    window.press("Apply and Close");
    window.awaitKeyboard();
    window.await(
        "the preference",
        () ->
            Files.exists(
                folder.resolve(
                    "entasis/.metadata/.plugins/org.eclipse.core.runtime/.settings/org.entasis.ui.prefs")));
  }

  @Test
  void stressesFollowADragBeforeItEnds() throws IOException {
    open("drag.entasis", PLATE);
    window.keys("F6");
    window.compliance();
    int before = window.colourAt(68, 31);
    int[] handle = window.at(61.08, 30);
    int[] target = window.at(90, 30);
    window.screen.tool("mousemove", handle[0], handle[1], "mousedown", 1);
    window.await(
        "the wider hole",
        () -> {
          window.screen.tool(
              "mousemove", target[0] - 1, target[1], "mousemove", target[0], target[1]);
          return window.colourAt(68, 31) == Window.BACKGROUND
              && window.colourAt(10, 50) != Window.MATERIAL;
        });
    assertTrue(before != Window.BACKGROUND && !window.title().startsWith("*"));
    window.screen.tool("mouseup", 1);
    window.awaitTitle("^\\*.*compliance");
  }

  @Test
  void aYamlErrorLosesNothing() throws IOException {
    open("yaml.entasis", PLATE);
    window.keys("ctrl+e ctrl+End");
    window.type("modes: [1");
    window.awaitTitle("has problems");
    window.await("the marked line", () -> window.screen.find(0xFCE4E1) != null);
    window.keys("ctrl+e");
    window.await("the last sound shape", () -> window.colourAt(80, 50) == Window.MATERIAL);
    window.keys("o");
    window.save(file, (PLATE + "modes: [1")::equals);
    window.keys("ctrl+e ctrl+End BackSpace BackSpace 1 F5");
    window.compliance();
    window.save(file, (PLATE + "modes: 1")::equals);
  }

  @Test
  void proposedHolesAreOpenedAndThenShapedByARunThatCanBeEditedFurther() throws IOException {
    open(
        "holes.entasis",
        PLATE.replace(
            "boundary: hole, force: [1000, 0]", "box: [[100, 26], [100, 34]], force: [0, -1000]"));
    window.press("tool", "Goal");
    // The page adds a step, whose fields move the box.
    window.find(".*", "Mass to keep.*");
    window.press("Preview holes.*");
    window.await(
        "the proposed holes",
        () ->
            window.colourAt(95, 55) != Window.MATERIAL
                && (window.colourAt(95, 55) & 0xFF00) > 0x6000);
    window.press("Open these holes");
    window.await("the open hole", () -> window.colourAt(95, 55) == Window.BACKGROUND);
    window.save(
        file,
        text ->
            text.contains("free: true") && text.contains("shape:") && !text.contains("topology"));
    window.keys("F7");
    window.awaitWords("Refining");
    window.keys("F8");
    window.awaitTitle("Result - compliance");
    double stopped = window.compliance();
    window.press("Edit this shape");
    window.awaitTitle("holes-run-1.entasis.*compliance");
    // A run that is stopped is not refined.
    assertEquals(stopped, window.compliance(), 0.02 * stopped);
  }
}
