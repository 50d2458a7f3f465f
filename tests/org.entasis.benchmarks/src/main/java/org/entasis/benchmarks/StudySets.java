package org.entasis.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.entasis.testing.Folders;

/** The named sets of studies that the scoreboard runs. */
final class StudySets {
  static final Map<String, List<Path>> ALL =
      new TreeMap<>(
          Map.of(
              "quick",
                  named(
                      "plate-with-hole",
                      "cantilever",
                      "pedestal",
                      "gripper-jaw",
                      "drone-arm",
                      "pulley-brace"),
              "reference", named("plate-with-hole", "cantilever", "stool", "pedestal"),
              "parts",
                  named(
                      "pedestal",
                      "bracket",
                      "bearing-block",
                      "bearing-housing",
                      "case-base",
                      "drone-arm",
                      "ge-bracket",
                      "gripper-jaw",
                      "motor-bracket",
                      "pulley-brace",
                      "servo-arm",
                      "upper-arm",
                      "upright"),
              "topology",
                  named(
                      "cantilever",
                      "span-1",
                      "span-2",
                      "span-4",
                      "bridge",
                      "stool",
                      "bracket",
                      "bearing-block",
                      "gripper-jaw",
                      "upper-arm")));

  private StudySets() {}

  /** Each name is that of an example, or else of a real part in ../shared, which may be absent. */
  static List<Path> named(String... names) {
    return Arrays.stream(names)
        .map(
            name ->
                Files.exists(Folders.example(name))
                    ? Folders.example(name)
                    : Folders.SHARED.resolve("cases/parts/" + name + ".entasis"))
        .toList();
  }

  static String nameOf(Path study) {
    return String.valueOf(study.getFileName()).replace(".entasis", "");
  }
}
