package org.entasis.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.entasis.testing.Window;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GalleryTest {
  @TempDir Path folder;

  @Test
  @Tag("acceptance")
  void aClickOpensASweepsDesignWithItsCasesAndLimits() throws IOException {
    Path sweep =
        Files.writeString(
            folder.resolve("a.sweep"),
            "entasis-sweep: 1\nstudy: '"
                + Folders.example("bridge")
                + "'\nruns: [{steps: [], grid.cell: 0.05}]\n");
    assertEquals(0, Product.run("sweep", sweep, "--out", folder.resolve("out")).status());
    try (Window window = new Window(folder, Map.of(), folder.resolve("out/sweep.csv"))) {
      window.awaitTitle("Sweep out");
      window.await("the thumbnail", () -> window.screen.find(0x8FA9C4) != null);
      double[] picture = window.screen.find(0x8FA9C4).centre();
      window.screen.tool("mousemove", (int) picture[0], (int) picture[1], "click", 1);
      window.awaitTitle("result.entasis");
      window.expectView(0, 90, new double[] {0, 0}, new double[] {3, 1});
      window.keys("F5");
      window.compliance();
      window.await("the left case", () -> green(window, 0.75) > green(window, 2.25) + 20);
      window.keys("ctrl+m ctrl+m");
      window.await("the right case", () -> green(window, 2.25) > green(window, 0.75) + 20);
      assertEquals("", window.errors());
    }
  }

  /** It rises along the colour scale. */
  private static int green(Window window, double x) {
    return window.colourAt(x, 0.06) >> 8 & 255;
  }
}
