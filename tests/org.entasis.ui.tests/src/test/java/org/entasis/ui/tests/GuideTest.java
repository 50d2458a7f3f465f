package org.entasis.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;
import org.entasis.testing.Window;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GuideTest {
  @TempDir Path folder;

  @Test
  @Tag("acceptance")
  void theCommandLineReplaysWhatTheGuideRecorded() throws IOException {
    String text = Files.readString(Folders.example("cantilever"));
    Path file =
        Files.writeString(
            folder.resolve("beam.entasis"),
            text.substring(0, text.indexOf("steps:")).replace("0.01}", "0.02}"));
    try (Window window = new Window(folder, Map.of(), file)) {
      window.awaitTitle("beam.entasis");
      window.expectView(0, 90, new double[] {0, 0}, new double[] {1.6, 1});
      window.keys("ctrl+g alt+n");
      Stream.of("Material", "Supports", "Loads").forEach(page -> turn(window, page, "alt+n"));
      double whole = window.compliance();
      int stress = window.colourAt(1.4, 0.85);
      turn(window, "Analyse", "alt+n");
      window.await(
          "the proposed holes",
          () ->
              window.colourAt(1.4, 0.85) != stress
                  && (window.colourAt(1.4, 0.85) & 0xFF00) > 0x6000);
      turn(window, "Holes", "alt+o");
      window.await("the open hole", () -> window.colourAt(1.4, 0.85) == Window.BACKGROUND);
      String accepted = window.save(file, saved -> saved.contains("holes:"));
      turn(window, "Cage", "alt+d");
      window.await("the hole to close", () -> window.colourAt(1.4, 0.85) != Window.BACKGROUND);
      window.save(file, saved -> !saved.contains("hole-1"));
      window.keys("ctrl+z");
      window.save(file, accepted::equals);
      turn(window, "Cage", "alt+n");
      turn(window, "Optimise", "alt+s");
      window.awaitTitle("optimising");
      double shaped = window.compliance();
      assertTrue(shaped > whole && shaped < 1.3 * whole, shaped + " against " + whole);
      turn(window, "Finish", "alt+u");
      window.awaitTitle("optimising");
      double last = window.compliance();
      window.save(file, saved -> saved.contains("topology:") && saved.contains("rectangle:"));
      assertEquals(
          last,
          Results.number(Product.result("run", file, folder.resolve("out")), "compliance"),
          1e-5 * last);

      turn(window, "Finish", "alt+k");
      window.save(file, saved -> !saved.contains("topology:") && saved.contains("free: true"));
      assertEquals(
          last,
          Results.number(Studies.solve(file, folder.resolve("out")), "compliance"),
          1e-5 * last);
      assertEquals("", window.errors());
    }
  }

  private static void turn(Window window, String page, String key) {
    window.awaitTitle("guide: " + page);
    window.keys(key);
  }
}
