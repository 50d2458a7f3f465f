package org.entasis.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs the built product as a user does. */
public final class Product {
  public static final Path LAUNCHER =
      Folders.ROOT.resolve(
          "releng/org.entasis.product/target/products/entasis/linux/gtk/x86_64/bin/entasis");
  private static final int MAX_MINUTES = 40;

  private Product() {}

  /**
   * How a program ended, and its wall time. Its peak memory, with its children's, is 0 where the
   * system does not tell.
   */
  public record Ending(int status, String out, String err, double seconds, double gigabytes) {}

  public static Ending run(Object... arguments) {
    return runWith(Map.of("ENTASIS_JAVA_OPTIONS", "-Xmx6g"), arguments);
  }

  public static Ending runWith(Map<String, String> environment, Object... arguments) {
    return execute(
        environment, Stream.concat(Stream.of(LAUNCHER), Arrays.stream(arguments)).toArray());
  }

  /** Runs a command on a study, expects success, and returns result.json. */
  public static JsonObject result(String command, Path study, Path folder, String... overrides) {
    Ending ending = run(arguments(command, study, folder, overrides));
    assertEquals(0, ending.status, ending.err);
    JsonObject result = Results.read(folder);
    System.out.printf(
        Locale.ROOT,
        "%s: compliance %.6g, stress %.5g, %d control points, %.0f s%n",
        study.getFileName(),
        Results.number(result, "compliance"),
        Results.number(result, "max-stress"),
        Shapes.controlPoints(result),
        Results.number(result, "seconds.total"));
    return result;
  }

  /**
   * The compliance of a folder's shape.obj, by a body-fitted analysis that shares no code with
   * ours.
   */
  public static double recheck(Path study, Path folder, String... options) {
    return Results.number(rechecked(study, folder, options), "compliance");
  }

  /** All that {@link #recheck} finds. */
  public static JsonElement rechecked(Path study, Path folder, String... options) {
    Ending ending =
        execute(
            Map.of(),
            Stream.concat(
                    Stream.of(
                        "/usr/bin/python3",
                        Folders.shared("tools/recheck.py"),
                        study,
                        folder.resolve("shape.obj")),
                    Arrays.stream(options))
                .toArray());
    assertEquals(0, ending.status, ending.err);
    JsonElement found = JsonParser.parseString(ending.out.substring(ending.out.indexOf('{')));
    System.out.println(study.getFileName() + " rechecks at " + found);
    return found;
  }

  /** Exports a folder's result as STL, and has admesh look for faults in it. */
  public static void assertPrintable(Path folder) {
    Path stl = folder.resolve("print.stl");
    Ending export = run("export", folder.resolve("result.entasis"), "--out", stl);
    assertEquals(0, export.status, export.err);
    String findings = execute(Map.of(), "admesh", stl).out;
    for (String fault :
        new String[] {
          "Total disconnected facets",
          "Degenerate facets",
          "Edges fixed",
          "Facets removed",
          "Facets added",
          "Facets reversed",
          "Backwards edges",
          "Normals fixed"
        }) {
      assertTrue(Pattern.compile(fault + " *: +0\\b").matcher(findings).find(), findings);
    }
  }

  public static Object[] arguments(String command, Path study, Path folder, String... overrides) {
    return Stream.concat(
            Stream.of(command, study, "--out", folder),
            Arrays.stream(overrides).map(override -> "--set=" + override))
        .toArray();
  }

  public static Ending execute(Map<String, String> environment, Object... command) {
    try {
      Path out = Files.createTempFile("entasis", ".out");
      Path err = Files.createTempFile("entasis", ".err");
      ProcessBuilder builder =
          new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
              .redirectOutput(out.toFile());
      builder.environment().putAll(environment);
      long start = System.nanoTime();
      Process process = builder.start();
      // The launcher's filter of standard error may outlive the JVM, so read that to its end.
      CompletableFuture<Void> copying =
          CompletableFuture.runAsync(() -> copy(process.getErrorStream(), err));
      double peak = 0;
      for (int tick = 0; !process.waitFor(50, TimeUnit.MILLISECONDS); tick++) {
        double children = process.descendants().mapToDouble(Product::peakGigabytes).sum();
        peak = Math.max(peak, peakGigabytes(process.toHandle()) + children);
        if (tick > MAX_MINUTES * 1200) {
          process.destroyForcibly();
        }
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      copying.join();
      Ending ending =
          new Ending(
              process.exitValue(), Files.readString(out), Files.readString(err), seconds, peak);
      Files.delete(out);
      Files.delete(err);
      return ending;
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void copy(InputStream in, Path file) {
    try {
      Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Of one process, or 0 where the system does not tell. */
  public static double peakGigabytes(ProcessHandle process) {
    try {
      Matcher peak =
          Pattern.compile("VmHWM:\\s*(\\d+)")
              .matcher(Files.readString(Path.of("/proc", String.valueOf(process.pid()), "status")));
      return peak.find() ? Double.parseDouble(peak.group(1)) / (1 << 20) : 0;
    } catch (IOException e) {
      return 0;
    }
  }
}
