package org.entasis.ui.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.cage.edit.ControlMesh;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.model.edit.changes.StudyParts;
import org.entasis.model.study.LengthUnit;
import org.entasis.testing.Studies;
import org.entasis.testing.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModellingTest {
  /** Without solves the optimising compiler costs more than it saves. */
  private static final Map<String, String> NO_SOLVES =
      Map.of("ENTASIS_JAVA_OPTIONS", "-Xmx1g -XX:TieredStopAtLevel=1");

  private static final String CUBE =
      StudyParts.emptyStudy(3, LengthUnit.MM)
          + "boundaries:\n  # keep me\n  - {name: box, box: {min: [-50, -50, -50], max: [50, 50, 50]}}\n";

  /** An edit rounds the coordinates that it moves to this, on a cage of 100 to 1,000 across. */
  private static final double ROUNDING = 1e-4;

  @TempDir Path folder;

  private Path file;
  private Window window;
  private final List<String> saved = new ArrayList<>();

  private void open(String text) throws IOException {
    file = Files.writeString(folder.resolve("part.entasis"), text);
    saved.add(text);
    window = new Window(folder, NO_SOLVES, file);
    window.awaitTitle("part.entasis");
  }

  @AfterEach
  void theLogHoldsNoError() {
    window.close();
    assertEquals("", window.errors());
  }

  /** Presses keys that make one edit, and saves it. */
  private void edit(String keys) {
    if (!keys.isEmpty()) {
      window.keys(keys);
    }
    window.awaitTitle("^\\*");
    saved.add(window.save(file, text -> !text.equals(saved.get(saved.size() - 1))));
    window.awaitTitle("^[^*]");
  }

  private void typeAmounts(String amounts) {
    window.keys("t");
    window.type(amounts + "\n");
    edit("");
  }

  private ControlMesh net(int level) {
    return Studies.cage(file, 0).net(level);
  }

  private double volume() {
    return Studies.preview(file).body().tree().surface().volume();
  }

  private void look(String key, double azimuth, double elevation) {
    Box bounds = Box.around(net(0).points(), 3);
    window.expectView(azimuth, elevation, bounds.min(), bounds.max());
    window.await(
        "the body",
        () ->
            window.controls.find("tool", "Extrude.*").size() == 1
                && window.colourAt(0, 0, 0) != Window.BACKGROUND);
    window.keys(key);
  }

  private void undoAndRedoEverything() {
    for (int i = saved.size() - 2; i >= 0; i--) {
      window.keys("ctrl+z");
      window.save(file, saved.get(i)::equals);
    }
    for (String text : saved.subList(1, saved.size())) {
      window.keys("ctrl+y");
      window.save(file, text::equals);
    }
  }

  @Test
  @Tag("acceptance")
  void aJunctionKeepsAFineEditThroughACoarseOne() throws IOException {
    open(CUBE);
    look("0", 35, 28);
    edit("2 a c");
    window.keys("3 m");
    window.click(50, 0, 0);
    edit("e");
    edit("c");
    window.keys("m");
    look("0", 35, 28);
    window.click(0, 0, 50);
    edit("e");
    edit("c");
    assertEquals(
        List.of(20, 18, 12),
        List.of(net(0).corners().length, net(0).faces().size(), net(0).creases().size()));
    look("7", 0, 0);
    window.await(
        "the junction",
        () ->
            window.colourAt(10, 0, 110) != Window.BACKGROUND
                && window.colourAt(-120, 0, 10) != Window.BACKGROUND
                && window.colourAt(-120, 0, 110) == Window.BACKGROUND);

    ControlMesh smooth = net(2);
    int vertex =
        IntStream.range(0, smooth.corners().length)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    v -> Vectors.distance(smooth.point(v), new double[] {0, -50, 100})))
            .orElseThrow();
    window.keys("1 bracketright bracketright");
    window.click(smooth.point(vertex));
    typeAmounts("\t-20");
    assertArrayEquals(
        Vectors.plus(smooth.point(vertex), -20, Vectors.axis(3, 1)),
        net(2).point(vertex),
        ROUNDING);
    double bump = height(vertex);

    window.keys("bracketleft bracketleft");
    window.drag(window.at(-90, 0, 175), window.at(90, 0, 120));
    typeAmounts("30");
    assertTrue(net(2).point(vertex)[0] > 10);
    assertEquals(bump, height(vertex), 0.05 * bump);
    assertTrue(bump > 15);

    window.keys(
        "ctrl+z "
            + "bracketright bracketright bracketright bracketleft bracketleft bracketleft "
                .repeat(100)
                .strip());
    window.drag(window.at(-90, 0, 175), window.at(90, 0, 120));
    window.save(file, saved.get(saved.size() - 2)::equals);
    window.keys("t");
    window.type("30\n");
    window.save(file, saved.get(saved.size() - 1)::equals);
    undoAndRedoEverything();
  }

  /** How far a vertex of level 2 stands off the middle of its neighbours. */
  private double height(int vertex) {
    ControlMesh net = net(2);
    List<Integer> neighbours =
        net.all(ControlMesh.Element.EDGE).stream()
            .filter(edge -> edge.contains(vertex))
            .flatMap(Set::stream)
            .filter(v -> v != vertex)
            .toList();
    return Vectors.distance(net.point(vertex), net.centre(neighbours));
  }

  @Test
  void everyCommandOnASolidUndoesToTheSameBytes() throws IOException {
    open(CUBE);
    look("0", 35, 28);
    window.keys("3 m");
    window.click(50, 0, 0);
    edit("i");
    edit("c");
    edit("v");
    edit("j");
    assertTrue(volume() < 0.8e6 && net(0).faces().size() == 16, "a bore runs through the cube");
    window.keys("m 2");
    window.click(0, -50, 50);
    edit("k");
    assertEquals(20, net(0).corners().length);
    edit("Delete");
    assertEquals(16, net(0).corners().length);
    window.keys("a r");
    typeAmounts("\t\t90");
    window.keys("s");
    double before = volume();
    typeAmounts("2");
    // ROUNDING is 1e-6 of the cube's side, and can change its volume by several times that share.
    // axis.
    assertEquals(2 * before, volume(), 1e-5 * before);
    window.keys("g");
    int[] middle = window.at(0, 0, 0);
    window.drag(new int[] {middle[0], middle[1] - 35}, new int[] {middle[0] + 9, middle[1] - 70});
    edit("");
    assertArrayEquals(
        new double[] {0, 0}, Arrays.copyOf(Box.around(net(0).points(), 3).centre(), 2), 1e-9);
    assertTrue(Box.around(net(0).points(), 3).centre()[2] > 10);
    edit("p");
    edit("o");
    edit("y");
    edit("Delete");
    assertTrue(saved.get(saved.size() - 1).contains("# keep me"));
    undoAndRedoEverything();
  }

  @Test
  void everyCommandOnAnOutlineUndoesToTheSameBytes() throws IOException {
    open(StudyParts.emptyStudy(2, LengthUnit.MM));
    window.expectView(0, 90, new double[] {-50, -30}, new double[] {50, 30});
    edit("b");
    window.await("the plate", () -> window.colourAt(45, 25) == Window.MATERIAL);
    window.keys("2");
    window.click(0, 30);
    edit("k");
    window.keys("1 m");
    window.drag(window.at(50, -30), window.at(40, -30));
    edit("");
    assertEquals(5400, volume(), 30);
    window.keys("m");
    window.click(0, 30);
    edit("v");
    edit("Delete");
    window.keys("2");
    window.click(0, -30);
    edit("e");
    assertEquals(5400 + 80 * 40, volume(), 60);
    window.keys("d");
    Stream.of(new double[] {-20, -10}, new double[] {20, -10}, new double[] {0, 20})
        .forEach(window::click);
    edit("Return");
    window.await("the hole", () -> window.colourAt(2, 2) == Window.BACKGROUND);
    undoAndRedoEverything();
  }
}
