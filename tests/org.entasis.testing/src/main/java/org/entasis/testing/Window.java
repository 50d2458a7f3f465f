package org.entasis.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.entasis.geometry.Box;
import org.entasis.ui.viewer.Viewpoint;

/** The built workbench, driven from outside as a user would, with no hook into it. */
public final class Window implements AutoCloseable {
  public static final int BACKGROUND = 0xF4F6F8;
  public static final int MATERIAL = 0xC5CFDA;

  private static final int PATIENCE = 90;

  public final Screen screen;

  private final Path state;
  private final Process process;
  private final String id;
  private final Viewpoint view = new Viewpoint();
  private Box fitted;

  /** The folder takes the user's state, so a second window on it sees what the first left. */
  public Window(Path folder, Map<String, String> environment, Path... study) throws IOException {
    int scale = Integer.parseInt(environment.getOrDefault("GDK_SCALE", "1"));
    screen = new Screen(Files.createTempDirectory(folder, "screen"), 1280 * scale, 800 * scale);
    state = folder.resolve("entasis");
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(Stream.of(Product.LAUNCHER), Arrays.stream(study))
                    .map(String::valueOf)
                    .toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("console.txt").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "DISPLAY",
                screen.display(),
                "GDK_BACKEND",
                "x11",
                "HOME",
                folder.toString(),
                "XDG_CACHE_HOME",
                Folders.ROOT.resolve(".build/cache").toString(),
                "XDG_STATE_HOME",
                folder.toString(),
                "ENTASIS_JAVA_OPTIONS",
                "-Xmx3g",
                "ENTASIS_EXAMPLES",
                Folders.ROOT.resolve("examples").toString()));
    builder.environment().putAll(environment);
    process = builder.start();
    id = focus("Entasis");
  }

  /** Waits for a window with a title, and gives it the keyboard. */
  public String focus(String title) {
    await(
        "a window named " + title,
        () -> !screen.tool("search", "--onlyvisible", "--name", title).isEmpty());
    String found =
        screen.tool("search", "--onlyvisible", "--name", title).lines().findFirst().orElseThrow();
    screen.tool("windowfocus", "--sync", found);
    return found;
  }

  public String title() {
    return screen.tool("getwindowname", id);
  }

  public String awaitTitle(String pattern) {
    String[] seen = {""};
    await(
        "the title " + pattern,
        () -> {
          seen[0] = title();
          return Pattern.compile(pattern).matcher(seen[0]).find();
        });
    return seen[0];
  }

  /** Waits for the title to give one. */
  public double compliance() {
    return Double.parseDouble(
        awaitTitle("compliance").replaceAll(".*compliance ([^\\s,]+).*", "$1"));
  }

  /** On giving up it leaves a picture of the screen in the working folder. */
  public void await(String what, BooleanSupplier condition) {
    await(what, 120, condition);
  }

  /** As {@link #await}, but it looks often enough to measure by. */
  public void watch(String what, BooleanSupplier condition) {
    await(what, 20, condition);
  }

  private void await(String what, int longestPause, BooleanSupplier condition) {
    long end =
        System.nanoTime()
            + TimeUnit.SECONDS.toNanos(Integer.getInteger("entasis.patience", PATIENCE));
    try {
      // Each look costs a process or a scan of the screen, so a long wait looks less often.
      for (int look = 0; !condition.getAsBoolean(); look++) {
        if (process.waitFor(look < 20 ? 20 : longestPause, TimeUnit.MILLISECONDS)
            || System.nanoTime() > end) {
          screen.save(Path.of("gave-up-" + process.pid() + ".png"));
          String log = errors() + Files.readString(state.resolveSibling("console.txt"));
          close();
          throw new AssertionError("gave up waiting for " + what + "\n" + log);
        }
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Each argument holds X key names, with spaces between. */
  public void keys(String names) {
    screen.tool(Stream.concat(Stream.of("key"), Arrays.stream(names.split(" "))).toArray());
  }

  public void type(String text) {
    screen.tool("type", "--", text.replace('\n', '\r'));
  }

  /** Learns where the viewport shows things, once it has fitted a box from a direction. */
  public void expectView(double azimuth, double elevation, double[] min, double[] max) {
    view.lookFrom(azimuth, elevation);
    fitted = new Box(min, max);
    at(min);
  }

  public int[] at(double... point) {
    // The viewport may change its size while the window settles, and then it fits again.
    Box[] found = {null};
    await(
        "the viewport",
        () -> {
          found[0] = screen.find(BACKGROUND);
          return found[0] != null && found[0].extent(1) > 300;
        });
    Box area = found[0];
    double[] corner = area.min();
    view.resize((int) area.extent(0), (int) area.extent(1));
    view.fit(fitted);
    double[] place = view.project(point);
    return new int[] {
      (int) Math.round(corner[0] + place[0]), (int) Math.round(corner[1] + place[1])
    };
  }

  public int colourAt(double... point) {
    int[] place = at(point);
    return screen.pixel(place[0], place[1]);
  }

  public void click(double... point) {
    int[] place = at(point);
    screen.tool("mousemove", place[0], place[1], "click", 1);
  }

  public void drag(int[] from, int[] to) {
    screen.tool(
        "mousemove",
        from[0],
        from[1],
        "mousedown",
        1,
        "mousemove",
        (from[0] + to[0]) / 2,
        (from[1] + to[1]) / 2,
        "mousemove",
        to[0],
        to[1],
        "mouseup",
        1);
  }

  /** Saves, and waits for the file's text to pass a test. */
  public String save(Path file, Predicate<String> isExpected) {
    keys("ctrl+s");
    await("a save", () -> Files.exists(file) && isExpected.test(read(file)));
    return read(file);
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The log, if it holds an error. */
  public String errors() {
    Path log = state.resolve(".metadata/.log");
    return Files.exists(log) && Pattern.compile("!ENTRY \\S+ 4 ").matcher(read(log)).find()
        ? read(log)
        : "";
  }

  public void quit() {
    keys("ctrl+q");
    assertEquals(0, process.onExit().orTimeout(PATIENCE, TimeUnit.SECONDS).join().exitValue());
  }

  /** Kills the process, as a crash would. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
    screen.close();
  }
}
