package org.entasis.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Box;
import org.entasis.report.picture.ColourScale;
import org.entasis.testing.Folders;
import org.entasis.testing.Window;

/** Measures the real window from outside, and takes the README's picture of it. */
final class WindowBenchmark {
  private static final int DRAG_SECONDS = 10;

  private WindowBenchmark() {}

  private interface Script {
    void play(Window window) throws IOException;
  }

  private static void open(String example, UnaryOperator<String> change, Script script) {
    try {
      Path folder = Files.createTempDirectory(Folders.ROOT.resolve(".build"), "window");
      Path study =
          Files.writeString(
              folder.resolve(example + ".entasis"),
              change.apply(Files.readString(Folders.example(example))));
      try (Window window = new Window(folder, Map.of(), study)) {
        window.awaitTitle(example);
        script.play(window);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void run() {
    open(
        "plate-with-hole",
        text -> text,
        window -> {
          window.expectView(0, 90, new double[] {-1, -1}, new double[] {1, 1});
          live("plate", window, 0.554, 0);
          cancel("plate", window);
        });
    open(
        "cavity-0.8",
        text ->
            text.replace("cell: 0.05", "cell: 0.125")
                .replace("diameter: 1", "diameter: 1.5")
                .replaceAll("symmetry.*", ""),
        window -> {
          window.expectView(35, 28, new double[] {-2, -2, -2}, new double[] {2, 2, 2});
          window.keys("x a");
          live("solid of 115,000 unknowns", window, 0, 0, 0);
          cancel("solid of 115,000 unknowns", window);
        });
  }

  /** Swings a handle to and fro, and counts how often the compliance on the screen changes. */
  private static void live(String label, Window window, double... point) {
    window.keys("F6");
    window.awaitTitle("compliance");
    int[] handle = window.at(point);
    Box area = window.screen.find(Window.BACKGROUND);
    window.screen.tool("mousemove", handle[0], handle[1], "mousedown", 1);
    Object[] swing =
        IntStream.range(0, 50 * DRAG_SECONDS)
            .boxed()
            .flatMap(
                i ->
                    Stream.of(
                        "mousemove",
                        handle[0] + (int) (18 * Math.cos(i / 9.0)),
                        handle[1] + (int) (14 * Math.sin(i / 7.3)),
                        "sleep",
                        0.02))
            .toArray();
    window.screen.tool(swing);
    long start = System.nanoTime();
    CompletableFuture<String> dragging =
        CompletableFuture.supplyAsync(() -> window.screen.tool(swing));
    List<Integer> seen = new ArrayList<>(List.of(0));
    window.watch(
        "the drag",
        () -> {
          int caption =
              IntStream.range(0, 400)
                  .map(
                      x ->
                          window.screen.pixel(
                              (int) area.max()[0] - x - 1, (int) area.max()[1] - 11))
                  .reduce(0, (hash, pixel) -> 31 * hash + pixel);
          if (caption != seen.get(seen.size() - 1)) {
            seen.add(caption);
          }
          return dragging.isDone();
        });
    System.out.printf(
        Locale.ROOT,
        "%s: %.1f live updates a second%n",
        label,
        (seen.size() - 2) / ((System.nanoTime() - start) / 1e9));
    window.screen.tool("mouseup", 1);
  }

  private static void cancel(String label, Window window) {
    window.keys("F6 F7");
    window.awaitTitle("iteration ([5-9]|\\d\\d)");
    long start = System.nanoTime();
    window.keys("F8");
    window.watch("the cancel", () -> !window.title().contains("optimising"));
    System.out.printf(
        Locale.ROOT, "%s: cancel answers in %.2f s%n", label, (System.nanoTime() - start) / 1e9);
  }

  static void screenshot() {
    open(
        "solid-beam",
        text -> text,
        window -> {
          window.expectView(35, 28, new double[] {0, -0.3, -0.3}, new double[] {3, 0.3, 0.3});
          window.keys("h F7");
          window.awaitTitle("compliance");
          window.await(
              "the legend",
              () ->
                  window.screen.pixel(
                          (int) window.screen.find(Window.BACKGROUND).max()[0] - 19,
                          (int) window.screen.find(Window.BACKGROUND).min()[1] + 76)
                      == ColourScale.at(1));

          window.screen.save(Folders.ROOT.resolve("docs/workbench.png"));
        });
  }
}
