package org.entasis.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.entasis.geometry.Box;
import org.entasis.ui.viewer.Viewpoint;
import org.entasis.ui.viewport.Colours;

/**
 * The built workbench on a screen of 1366 × 768, driven from outside by real mouse and key events.
 */
public final class Window implements AutoCloseable {
  public static final int BACKGROUND = Colours.BACKGROUND;
  public static final int MATERIAL = Colours.MATERIAL;

  private static final int PATIENCE = Integer.getInteger("entasis.patience", 90);

  public final Screen screen;

  public final Controls controls;
  private final int scale;
  private int clicks;
  private final Path state;
  private final Process process;
  private final String id;
  private final Viewpoint view = new Viewpoint();
  private Box fitted;

  /** The folder takes the user's state, so a second window on it sees what the first left. */
  public Window(Path folder, Map<String, String> environment, Object... arguments)
      throws IOException {
    this(List.of(Product.LAUNCHER), folder, environment, arguments);
  }

  /** The same, from another launcher. */
  public Window(
      List<Object> launcher, Path folder, Map<String, String> environment, Object... arguments)
      throws IOException {
    scale = Integer.parseInt(environment.getOrDefault("GDK_SCALE", "1"));
    screen = new Screen(Files.createTempDirectory(folder, "screen"), 1366 * scale, 768 * scale);
    Path plugins = folder.resolve("inspector");
    controls = new Controls(plugins);
    state = folder.resolve("entasis");
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.of(launcher, List.of("--plugins", plugins), List.of(arguments))
                    .flatMap(List::stream)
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
    builder
        .environment()
        .merge("ENTASIS_JAVA_OPTIONS", " " + controls.javaOption(), String::concat);
    Files.deleteIfExists(plugins.resolve("port"));
    process = builder.start();
    try {
      id = focus(" - Entasis");
    } catch (AssertionError e) {
      close();
      throw e;
    }
  }

  /** Waits for a window with a title, and gives it the keyboard. */
  public String focus(String title) {
    // The window manager hides a new window for a moment, so a second search might miss it.
    List<String> found = new ArrayList<>();
    await(
        "a window named " + title,
        () ->
            found.addAll(screen.tool("search", "--onlyvisible", "--name", title).lines().toList()));
    screen.tool("windowfocus", "--sync", found.get(0));
    return found.get(0);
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
    await(what, condition, PATIENCE);
  }

  public void await(String what, BooleanSupplier condition, int seconds) {
    await(what, 120, condition, seconds);
  }

  /** As {@link #await}, but it looks often enough to measure by. */
  public void watch(String what, BooleanSupplier condition) {
    await(what, 8, condition, PATIENCE);
  }

  private void await(String what, int longestPause, BooleanSupplier condition, int seconds) {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    try {
      // Each look costs a process or a scan of the screen, so a long wait looks less often.
      for (int look = 0; !condition.getAsBoolean(); look++) {
        if (process.waitFor(
                look < 20 ? Math.min(20, longestPause) : longestPause, TimeUnit.MILLISECONDS)
            || System.nanoTime() > end) {
          screen.save(Path.of("gave-up-" + System.currentTimeMillis() + ".png"));
          String log =
              title() + "\n" + errors() + Files.readString(state.resolveSibling("console.txt"));
          keys("Escape");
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

  /** Waits for a control, whose kind and whole name match patterns. */
  public Controls.Control find(String kind, String name) {
    List<Controls.Control> found = new ArrayList<>();
    await("the " + kind + " " + name, () -> found.addAll(controls.find(kind, name)));
    return found.get(0);
  }

  /** Waits for words that hold a pattern, and returns them. */
  public String awaitWords(String pattern) {
    return find("label|link|item|page", ".*(" + pattern + ").*").name();
  }

  /** A page is laid out a moment after it is filled. */
  private Controls.Control settled(String kind, String name) {
    List<Controls.Control> seen = new ArrayList<>(List.of(find(kind, name)));
    await(
        name + " to stand still",
        () -> {
          seen.add(0, find(kind, name));
          return seen.size() > 2
              && seen.stream()
                      .limit(3)
                      .map(each -> Arrays.toString(each.area().centre()))
                      .distinct()
                      .count()
                  == 1;
        });
    return seen.get(0);
  }

  /** Clicks a button, a link or an item. */
  public void press(String name) {
    press("button|link|tool|menu|item", name);
  }

  public void press(String kind, String name) {
    Controls.Control control = settled(kind, name);
    if (control.kind().equals("menu")) {
      keys("Home " + "Down ".repeat(Integer.parseInt(control.value())) + "Return");
      clicks++;
      return;
    }
    double[] middle = control.area().centre();
    click(
        new int[] {
          (int)
              (scale
                  * (control.kind().equals("button") || control.kind().equals("link")
                      ? control.area().min()[0] + 12
                      : middle[0])),
          (int) (scale * middle[1])
        },
        1);
  }

  /** Types over a field's text, and leaves it there without Enter. */
  public void fill(String field, String text) {
    press("text", field);
    keys("ctrl+a");
    type(text);
    await("the text in " + field, () -> find("text", field).value().equals(text));
  }

  /** Waits until a field has the focus and its text is selected, and types over that. */
  public void typeOver(String selected, String text) {
    await(
        "the selection of " + selected,
        () ->
            controls.find("selection", ".*").stream()
                .anyMatch(each -> each.value().equals(selected)));
    type(text);
  }

  /** Picks from the list of choices that offers an option. */
  public void choose(String option) {
    List<Controls.Control> found = new ArrayList<>();
    await(
        "the choice " + option,
        () ->
            found.addAll(
                controls.find("choice", ".*").stream()
                    .filter(each -> List.of(each.value().split("\\|")).contains(option))
                    .toList()));
    List<String> options = List.of(found.get(0).value().split("\\|"));
    double[] middle = settled("choice", Pattern.quote(found.get(0).name())).area().centre();
    click(new int[] {(int) (scale * middle[0]), (int) (scale * middle[1])}, 1);
    screen.tool("sleep", 0.4);
    keys("Home " + "Down ".repeat(options.lastIndexOf(option) - 1) + "Return");
    clicks++;
  }

  /** Answers a file dialog. An empty name takes the one that it offers. */
  public void answer(String dialog, String name) {
    focus(dialog);
    screen.tool("sleep", 0.7);
    if (!name.isEmpty()) {
      keys("ctrl+a");
      type(name);
      screen.tool("sleep", 0.5);
    }
    await(
        "the dialog to close",
        () -> {
          boolean isOpen = !screen.tool("search", "--onlyvisible", "--name", dialog).isEmpty();
          if (isOpen) {
            screen.tool("key", "Return", "sleep", 0.5);
          }
          return !isOpen;
        });
    clicks++;
    awaitKeyboard();
  }

  /** Keys go nowhere between a dialog's end and the moment that another window gets them. */
  public void awaitKeyboard() {
    await(
        "the keyboard",
        () ->
            screen.tool("getwindowfocus").equals(screen.tool("getactivewindow"))
                && !screen.tool("getactivewindow").isEmpty());
  }

  /** How many clicks a user would have made so far. */
  public int clicks() {
    return clicks;
  }

  public void click(int[] place, int button) {
    clicks++;
    screen.tool("mousemove", place[0], place[1], "click", button);
  }

  public int[] at(double... point) {
    Box area = find("view", "view").area();
    double[] corner = area.min();
    view.resize((int) area.extent(0), (int) area.extent(1));
    view.fit(fitted);
    double[] place = view.project(point);
    return new int[] {
      (int) Math.round(scale * (corner[0] + place[0])),
      (int) Math.round(scale * (corner[1] + place[1]))
    };
  }

  public int colourAt(double... point) {
    int[] place = at(point);
    return screen.pixel(place[0], place[1]);
  }

  public void click(double... point) {
    click(at(point), 1);
  }

  public void shiftClick(double... point) {
    screen.tool("keydown", "shift");
    click(point);
    screen.tool("keyup", "shift");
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
