package org.example.calculix;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A temporary folder in which programs run. */
final class Scratch implements AutoCloseable {
  private final Path folder;
  private final int threads;

  Scratch(int threads) throws IOException {
    this.threads = threads;
    folder = Files.createTempDirectory("calculix");
  }

  static boolean canRun(String program) {
    return Arrays.stream(requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
        .flatMap(folder -> Stream.of(program, program + ".exe").map(Path.of(folder)::resolve))
        .anyMatch(Files::isExecutable);
  }

  void write(String name, CharSequence text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  List<String> read(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name), StandardCharsets.ISO_8859_1);
  }

  void run(String... command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    builder.environment().put("OMP_NUM_THREADS", String.valueOf(threads));
    int status = builder.start().onExit().join().exitValue();
    Optional<String> error =
        read("log").stream().filter(line -> line.matches("\\s*(\\*ERROR|Error).*")).findFirst();
    if (status != 0 || error.isPresent()) {
      throw new IOException(
          command[0] + " ended with status " + status + ": " + error.orElse("").strip());
    }
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }
}
