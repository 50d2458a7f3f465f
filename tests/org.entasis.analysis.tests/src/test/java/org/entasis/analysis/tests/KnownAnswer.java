package org.entasis.analysis.tests;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.testing.Folders;

/**
 * A row of known-answers.tsv, which known-answers.py makes.
 *
 * @param columns the row's text, by the heading of each column
 */
record KnownAnswer(Map<String, String> columns) {
  private static final Path MODULE = Folders.ROOT.resolve("tests/org.entasis.analysis.tests");

  static List<KnownAnswer> all() throws IOException {
    List<String> lines = Files.readAllLines(MODULE.resolve("known-answers.tsv"));
    String[] headings = lines.get(0).split("\t");
    return lines.stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .map(
            cells ->
                new KnownAnswer(
                    IntStream.range(0, headings.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> headings[i], i -> cells[i]))))
        .toList();
  }

  String text(String heading) {
    return requireNonNull(columns.get(heading));
  }

  String name() {
    return text("name");
  }

  boolean isSolid() {
    return name().endsWith("solid");
  }

  boolean has(String heading) {
    return !text(heading).equals("-");
  }

  double number(String heading) {
    return Double.parseDouble(text(heading));
  }

  /** Writes the study into a folder, with the parts that it may name. */
  Path write(Path folder) throws IOException {
    Path parts = Files.createDirectories(folder.resolve("parts"));
    try (Stream<Path> files = Files.list(MODULE.resolve("known-answers/parts"))) {
      for (Path file : files.toList()) {
        Files.copy(file, parts.resolve(file.getFileName()));
      }
    }
    return Files.writeString(folder.resolve("study.entasis"), text("study"));
  }
}
