package org.entasis.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Box;
import org.entasis.testing.Folders;
import org.entasis.testing.Studies;
import org.entasis.testing.Window;

/** Measures the real window from outside, and takes the README's picture of it. */
final class WindowBenchmark {
  private static final int DRAG_SECONDS = 10;

  private WindowBenchmark() {}

  private interface Script {
    void play(Window window) throws IOException;
  }

  /** The study is copied, with the path of its part made whole. */
  private static void open(Path study, UnaryOperator<String> change, Script script) {
    try {
      Path folder =
          Files.createTempDirectory(
              Files.createDirectories(Folders.ROOT.resolve(".build")), "window");
      Path copy =
          Files.writeString(
              folder.resolve(study.getFileName()),
              change
                  .apply(Files.readString(study))
                  .replace("file: ", "file: " + study.getParent() + "/"));
      try (Window window = new Window(folder, Map.of(), copy)) {
        window.awaitTitle(String.valueOf(study.getFileName()));
        window.awaitWords("×");
        script.play(window);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void run() {
    Path arm = Folders.SHARED.resolve("cases/parts/upper-arm.entasis");
    if (Files.exists(arm)) {
      Box bounds = Studies.preview(arm).body().displaySurface().bounds();
      open(
          arm,
          text -> text,
          window -> {
            window.expectView(35, 28, bounds.min(), bounds.max());
            editAndPick(window, bounds.centre());
            System.out.printf(
                Locale.ROOT,
                "upper arm: orbiting gives %.1f frames a second%n",
                rate(window, window.at(bounds.centre()), 3, area -> area.centre()[1]));
          });
    }
    open(
        Folders.example("plate-with-hole"),
        text -> text,
        window -> {
          window.expectView(0, 90, new double[] {-1, -1}, new double[] {1, 1});
          live("plate", window, 0.554, 0);
        });
    open(
        Folders.example("cavity-0.8"),
        text ->
            text.replace("cell: 0.05", "cell: 0.125")
                .replace("diameter: 1", "diameter: 1.5")
                .replaceAll("symmetry.*", ""),
        window -> {
          window.expectView(35, 28, new double[] {-2, -2, -2}, new double[] {2, 2, 2});
          window.keys("x a");
          live("solid of 115,000 unknowns", window, 0, 0, 0);
        });
  }

  /** Twice over, since the first time of each also loads its code. */
  private static void editAndPick(Window window, double[] point) {
    for (String material : List.of("PETG", "ABS")) {
      Map<String, Runnable> actions = new LinkedHashMap<>();
      actions.put("Material", () -> window.keys("ctrl+2"));
      actions.put("choose one", () -> window.choose(material));
      actions.put("Supports", () -> window.press("tool", "Supports"));
      actions.put("pick a face", () -> window.click(point));
      actions.put("fix it", () -> window.keys("u"));
      actions.put("undo", () -> window.keys("ctrl+z"));
      actions.put("Loads", () -> window.keys("ctrl+4"));
      actions.put("pick again", () -> window.click(point));
      actions.put("load it", () -> window.keys("l"));
      actions.put("type the force", () -> window.type("-25\n"));
      actions.put("Goal", () -> window.keys("ctrl+5"));
      List<String> times = new ArrayList<>();
      actions.forEach(
          (name, action) -> {
            window.controls.longestHold();
            action.run();
            window.screen.tool("sleep", 1.5);
            times.add(name + " " + Math.round(window.controls.longestHold()));
          });
      System.out.println(
          "upper arm: the UI thread is held for at most, in ms: " + String.join(", ", times));
    }
  }

  private static void live(String label, Window window, double... point) {
    window.keys("F6");
    window.awaitTitle("compliance");
    System.out.printf(
        Locale.ROOT,
        "%s: %.1f live updates a second%n",
        label,
        rate(window, window.at(point), 1, area -> area.max()[1] - 13));
  }

  /**
   * Swings the mouse with a button down, and counts how often a row of the view changes: through
   * the body, or through the compliance.
   */
  private static double rate(Window window, int[] start, int button, ToDoubleFunction<Box> row) {
    Box area = window.find("view", "view").area();
    window.screen.tool("mousemove", start[0], start[1], "mousedown", button);
    Object[] swing =
        IntStream.range(0, 100 * DRAG_SECONDS)
            .boxed()
            .flatMap(
                i ->
                    Stream.of(
                        "mousemove",
                        start[0] + (int) (18 * Math.cos(i / 18.0)),
                        start[1] + (int) (14 * Math.sin(i / 14.6)),
                        "sleep",
                        0.01))
            .toArray();
    window.screen.tool(swing);
    long begun = System.nanoTime();
    CompletableFuture<String> dragging =
        CompletableFuture.supplyAsync(() -> window.screen.tool(swing));
    List<Integer> seen = new ArrayList<>(List.of(0));
    window.watch(
        "the drag",
        () -> {
          int hash =
              IntStream.range((int) area.min()[0] + 250, (int) area.max()[0])
                  .map(x -> window.screen.pixel(x, (int) row.applyAsDouble(area)))
                  .reduce(0, (sum, pixel) -> 31 * sum + pixel);
          if (hash != seen.get(seen.size() - 1)) {
            seen.add(hash);
          }
          return dragging.isDone();
        });
    window.screen.tool("mouseup", button);
    return (seen.size() - 2) / ((System.nanoTime() - begun) / 1e9);
  }

  static void screenshot() {
    open(
        Folders.example("pedestal"),
        text -> text,
        window -> {
          window.screen.tool("getactivewindow", "windowsize", "100%", "100%");
          window.keys("F7");
          window.await("the result", () -> window.title().contains("Result"), 600);
          window.screen.tool("sleep", 3);
          window.screen.save(Folders.ROOT.resolve("docs/workbench.png"));
        });
  }
}
