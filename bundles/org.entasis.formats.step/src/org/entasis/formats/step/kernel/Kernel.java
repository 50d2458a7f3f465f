package org.entasis.formats.step.kernel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.entasis.formats.Monitor;

/**
 * OpenCASCADE, as gmsh runs it in a child process. Its scripts and files live in a scratch folder,
 * under our own names, so no user's text reaches a script. All lengths are in millimetres.
 */
public final class Kernel implements AutoCloseable {
  /** A working gmsh reaches a script's first line in well under a second, even from a cold disk. */
  private static final double START_SECONDS = 20;

  /** How long a cancellation may go unnoticed. */
  private static final long POLL_MILLISECONDS = 50;

  /** Ctrl-C reaches gmsh and the JVM. This is how long to wait for the JVM's shutdown. */
  private static final long SIGNAL_MILLISECONDS = 1000;

  private static final String ANSWERS = "answers.txt";

  private final File program;
  private final Path folder;
  private final Monitor monitor;

  /** What a script has printed through {@link #print}. */
  public record Answers(List<String> lines) {
    /** Whether the script ran to its end. Where the kernel fails, gmsh stops or crashes. */
    public boolean isComplete() {
      return all("complete").length > 0;
    }

    /** Every number that was printed under a key, in order. */
    public double[] all(String key) {
      return lines.stream()
          .filter(line -> line.matches(key + " -?\\d[-+.e\\d]*"))
          .mapToDouble(line -> Double.parseDouble(line.substring(key.length() + 1)))
          .toArray();
    }

    public double sum(String key) {
      return Arrays.stream(all(key)).sum();
    }
  }

  /** Throws {@link KernelFault} if there is no gmsh. */
  public Kernel(Monitor monitor) {
    this.monitor = monitor;
    program = GmshProgram.find().getAbsoluteFile();
    try {
      folder = Files.createTempDirectory("entasis");
    } catch (IOException e) {
      throw noScratchSpace();
    }
  }

  /** Why gmsh is not available, and the remedy. Empty if it is. */
  public static Optional<String> absence() {
    try {
      GmshProgram.find();
      return Optional.empty();
    } catch (KernelFault e) {
      return Optional.of(e.reason());
    }
  }

  /** A script statement that prints the value of an expression under a key. */
  public static String print(String key, String expression) {
    return "Printf(\"" + key + " %.17g\", " + expression + ") >> \"" + ANSWERS + "\";\n";
  }

  public void put(String name, String text) {
    try {
      Files.writeString(folder.resolve(name), text, ISO_8859_1);
    } catch (IOException e) {
      throw noScratchSpace();
    }
  }

  /** Removes a file that a script has written, and returns its text. Empty if there is none. */
  public String take(String name) {
    Path file = folder.resolve(name);
    try {
      String text = Files.exists(file) ? Files.readString(file, ISO_8859_1) : "";
      Files.deleteIfExists(file);
      return text.replace("\r\n", "\n");
    } catch (IOException e) {
      throw noScratchSpace();
    }
  }

  /**
   * Runs a script in gmsh's own language. Throws {@link KernelFault} if gmsh does not start or does
   * not end, and {@link CancellationException} if the monitor or an interrupt asks for that.
   *
   * @param seconds the time limit, unless ENTASIS_GMSH_SECONDS gives one
   */
  public Answers run(String script, double seconds) {
    put(
        "job.geo",
        print("started", "1")
            + "SetFactory(\"OpenCASCADE\");\nGeneral.NumThreads = 1;\nGeometry.OCCParallel = "
            + (monitor.threads() > 1 ? 1 : 0)
            + ";\n"
            + script
            + print("complete", "1"));
    take(ANSWERS);
    try {
      await(KernelProcess.start(program, folder, "job.geo"), limit(seconds));
    } catch (IOException e) {
      throw unusable("cannot be started");
    }
    Answers answers = new Answers(take(ANSWERS).lines().toList());
    if (answers.all("started").length == 0) {
      throw unusable("ended without running its script");
    }
    return answers;
  }

  private static double limit(double usual) {
    String given = requireNonNullElse(System.getenv("ENTASIS_GMSH_SECONDS"), "").strip();
    if (!given.matches("([1-9]\\d{0,8})?")) {
      throw new KernelFault(
          "ENTASIS_GMSH_SECONDS is '" + given + "'. Give a whole number above 0, or unset it.",
          true);
    }
    return given.isEmpty() ? usual : Integer.parseInt(given);
  }

  private void await(Process process, double seconds) {
    CountDownLatch ending = new CountDownLatch(1);
    Thread shutdownHook =
        new Thread(
            () -> {
              ending.countDown();
              KernelProcess.kill(process);
              close();
            });
    long start = System.nanoTime();
    try {
      Runtime.getRuntime().addShutdownHook(shutdownHook);

      while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS) && !monitor.isCancelled()) {
        checkTime((System.nanoTime() - start) / 1e9, seconds);
      }
      if (monitor.isCancelled()) {
        throw new CancellationException();
      }
      Optional<String> signal = KernelProcess.signal(process);
      if (signal.isPresent()) {
        throw ending.await(SIGNAL_MILLISECONDS, TimeUnit.MILLISECONDS)
            ? new CancellationException()
            : new KernelFault(
                "The CAD kernel gmsh was stopped from outside, by "
                    + signal.get()
                    + ". Run this again, with more memory if that was short.",
                false);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (IllegalStateException e) {
      // The JVM is shutting down and accepts no more hooks. CancellationException is also caught
      // here, as a subclass.
      throw new CancellationException();
    } finally {
      KernelProcess.kill(process);
      release(shutdownHook);
    }
  }

  private void checkTime(double elapsed, double seconds) {
    double toStart = Math.min(START_SECONDS, seconds);
    if (elapsed > toStart && !Files.exists(folder.resolve(ANSWERS))) {
      throw unusable("did not answer within " + Math.round(toStart) + " seconds, and was stopped");
    }
    if (elapsed > seconds) {
      throw new KernelFault(
          "The CAD kernel gmsh did not finish within "
              + Math.round(seconds)
              + " seconds, and was stopped. ENTASIS_GMSH_SECONDS gives it longer.",
          false);
    }
  }

  private static void release(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      throw new CancellationException();
    }
  }

  private KernelFault unusable(String how) {
    return new KernelFault(
        "The CAD kernel "
            + program
            + " "
            + how
            + ". Install gmsh again, or set ENTASIS_GMSH to one that works.",
        true);
  }

  private static KernelFault noScratchSpace() {
    return new KernelFault(
        "The CAD kernel's files cannot be kept in "
            + System.getProperty("java.io.tmpdir")
            + ". Make room there, or give another folder in ENTASIS_JAVA_OPTIONS=-Djava.io.tmpdir=DIR.",
        true);
  }

  @Override
  public void close() {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException e) {
      // What stays is in the system's temporary folder, and does no harm.
    }
  }
}
