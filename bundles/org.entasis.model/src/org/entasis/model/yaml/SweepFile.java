package org.entasis.model.yaml;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.entasis.io.BadInput;
import org.entasis.io.UserFiles;

/**
 * A parameter sweep: a study, and the overrides that make its variants.
 *
 * @param axes the dimensions of the sweep: the list of runs, and then each key under {@code vary}
 */
public record SweepFile(Path file, Path study, List<Axis> axes) {
  private static final int FORMAT = 1;
  private static final int MAX_RUNS = 100_000;
  private static final List<String> KEYS = List.of("entasis-sweep", "study", "runs", "vary");

  /** One dimension of the sweep. Each choice maps paths to values in YAML. */
  public record Axis(List<Map<String, String>> choices) {}

  /** Throws {@link BadInput}. */
  public static SweepFile open(Path file) {
    Node root = NodeParser.parse(StudyResource.textOf(file), file.toString());
    if (root.kind != Node.Kind.MAP || root.indexOf(KEYS.get(0)) < 0) {
      throw root.fault(
          "this is not a sweep. A sweep starts with the line 'entasis-sweep: 1', and names a 'study'.");
    }
    Node version = root.get(KEYS.get(0));
    if (!version.isEquivalentTo(ValueNodes.write(FORMAT))) {
      String advice = "Write that, or use a newer Entasis.";
      throw version.fault("this Entasis reads sweeps of format " + FORMAT + ". " + advice);
    }
    for (Node key : root.keys) {
      if (!KEYS.contains(key.word())) {
        throw Keys.unknownWordError(key, "key", KEYS);
      }
    }
    Node study = root.get("study");
    if (study.isNull() || !study.isScalar() || study.text.contains("\0")) {
      throw study.fault("'study' is missing or is no path. Give the study file's path.");
    }
    Path path = file.toAbsolutePath().resolveSibling(study.text).normalize();
    UserFiles.read(path, StudyResource.MAX_MEGABYTES, study.place);
    List<Axis> axes = axes(root.get("runs"), root.get("vary"));
    if (axes.stream().mapToDouble(axis -> axis.choices.size()).reduce(1, (a, b) -> a * b)
        > MAX_RUNS) {
      throw root.fault(
          "this sweep has more runs than the limit of " + MAX_RUNS + ". Vary less, or split it.");
    }
    return new SweepFile(file, path, axes);
  }

  private static List<Axis> axes(Node runs, Node vary) {
    List<Axis> axes = new ArrayList<>();
    Set<String> given = new HashSet<>();
    if (!runs.isBlank()) {
      List<Map<String, String>> choices = new ArrayList<>();
      for (Node run : ValueNodes.items(runs, "a list, with a dash before each run")) {
        Map<String, String> overrides = new LinkedHashMap<>();
        paths(run).forEach(key -> overrides.put(key.text, NodePrinter.flow(run.get(key.text))));
        given.addAll(overrides.keySet());
        choices.add(overrides);
      }
      axes.add(new Axis(choices));
    }
    for (Node key : paths(vary)) {
      List<Node> values =
          ValueNodes.items(vary.get(key.text), "a list of values, such as [0.04, 0.02]");
      if (values.isEmpty() || given.contains(key.text)) {
        throw key.fault(
            values.isEmpty()
                ? "this has no values. Give some, or remove it."
                : "a run sets this path too. Keep it in one place.");
      }
      axes.add(
          new Axis(
              values.stream().map(value -> Map.of(key.text, NodePrinter.flow(value))).toList()));
    }
    return axes;
  }

  private static List<Node> paths(Node map) {
    if (map.kind != Node.Kind.MAP && !map.isNull()) {
      throw ValueNodes.expected(map, "paths and their values, as for --set");
    }
    for (Node key : map.keys) {
      if (key.text.contains("=") || List.of(key.text.split("\\.", -1)).contains("")) {
        throw ValueNodes.expected(key, "a path such as grid.cell");
      }
    }
    return map.keys;
  }

  public int size() {
    return axes.stream().mapToInt(axis -> axis.choices.size()).reduce(1, (a, b) -> a * b);
  }

  /** Which of an axis's choices a run takes. The last axis changes fastest. */
  public int choice(int run, int axis) {
    int stride = new SweepFile(file, study, axes.subList(axis + 1, axes.size())).size();
    return run / stride % axes.get(axis).choices.size();
  }

  public Map<String, String> overrides(int run) {
    Map<String, String> overrides = new LinkedHashMap<>();
    for (int axis = 0; axis < axes.size(); axis++) {
      overrides.putAll(axes.get(axis).choices.get(choice(run, axis)));
    }
    return overrides;
  }
}
