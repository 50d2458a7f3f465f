package org.entasis.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.entasis.testing.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScoreboardTest {
  /** In uniform tension its compliance is F²L/EA, which is 0.04, and its stress is 1. */
  private static final String BAR =
      """
      entasis: 1
      analysis: plane-stress
      material: {young: 100, poisson: 0}
      boundaries: [{name: bar, rectangle: {min: [0, 0], max: [4, 1]}}]
      grid: {cell: 0.25}
      supports: [{face: [0, 0.5], fix: [x, y]}]
      loads: [{face: [4, 0.5], force: [1, 0]}]
      """;

  @TempDir Path folder;

  private final StringWriter printed = new StringWriter();

  private int score(Object... arguments) {
    printed.getBuffer().setLength(0);
    return Scoreboard.commandLine()
        .setOut(new PrintWriter(printed))
        .setErr(new PrintWriter(printed))
        .execute(
            Stream.concat(Stream.of(arguments), Stream.of("--out", folder))
                .map(String::valueOf)
                .toArray(String[]::new));
  }

  private String cell(String build, String heading) {
    List<List<String>> rows =
        printed
            .toString()
            .lines()
            .filter(line -> line.startsWith("|"))
            .map(line -> List.of(line.split(" *\\| *", -1)))
            .toList();
    return rows.stream()
        .filter(row -> row.get(2).equals(build))
        .findFirst()
        .orElseThrow()
        .get(rows.get(0).indexOf(heading));
  }

  @Test
  void twoBuildsStandSideBySideAndAFailedRunKeepsItsRow() throws IOException {
    Path bar = Files.writeString(folder.resolve("bar.entasis"), BAR);
    Path installation = Product.LAUNCHER.getParent().getParent();
    assertEquals(
        0,
        score(bar, "--solve", "--beside", installation, "--set-this", "material.young=200"),
        printed.toString());
    assertEquals(0.02, Double.parseDouble(cell("this", "compliance")), 1e-7);
    assertEquals(0.04, Double.parseDouble(cell("beside", "compliance")), 1e-7);
    assertEquals("0.500", cell("ratio", "compliance"));
    assertEquals("1.000", cell("this", "peak"));
    BufferedImage sheet = ImageIO.read(folder.resolve("sheet.png").toFile());
    assertNotEquals(
        sheet.getRGB(0, 0), sheet.getRGB(3 * sheet.getWidth() / 4, sheet.getHeight() / 2));

    Path log = folder.resolve("beside/bar/log.txt");
    Files.writeString(log, "not run again");
    assertEquals(
        1,
        score(
            bar,
            "--solve",
            "--beside",
            installation,
            "--reuse",
            "--set-this",
            "material.young=-1"));
    assertEquals("exit 2", cell("this", "status"));
    assertEquals("", cell("this", "compliance"));
    assertEquals("ok", cell("beside", "status"));
    assertEquals("not run again", Files.readString(log));
  }

  @Test
  void anUnknownSetOrCommitIsRefused() {
    assertEquals(2, score("quack"));
    assertTrue(
        printed.toString().contains("[parts, quick, reference, topology]"), printed.toString());
    assertEquals(2, score("quick", "--beside", "no-such-commit"));
    assertTrue(printed.toString().contains("neither a commit nor a folder"), printed.toString());
  }
}
