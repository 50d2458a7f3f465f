package org.entasis.formats.mesh.internal;

import static java.util.Objects.requireNonNull;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.FormatException;
import org.entasis.formats.MeshFile;
import org.entasis.formats.Xml;
import org.entasis.geometry.Vectors;

/** The objects of a 3MF archive's model parts, and the build that places them. */
final class ThreeMfModel implements Xml.Visitor {
  private static final int DEEPEST = 32;
  private static final double[] IDENTITY = {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0};

  private final Map<String, Item> objects = new HashMap<>();
  private final Item build = new Item(List.of());
  private final DoubleStream.Builder points = DoubleStream.builder();
  private final List<int[]> faces = new ArrayList<>();
  private final List<List<String>> groups = new ArrayList<>();
  private Item open = build;
  private String part = "";
  private double partUnit = 1;
  private double unit = 1;
  private int pointCount;

  private record Use(String object, double[] transform) {}

  private record Item(
      List<String> names, List<double[]> points, List<int[]> faces, List<Use> uses) {
    Item(List<String> names) {
      this(names, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }
  }

  void read(String path, String text) {
    part = path.toLowerCase(Locale.ROOT);
    Xml.read(new StringReader(text.stripLeading()), this);
  }

  @Override
  public void start(String name, Map<String, String> attributes, int line) {
    Function<List<String>, Words> words =
        keys ->
            new Words(line, keys.stream().map(key -> attributes.getOrDefault(key, "")).toList());
    switch (name) {
      case "model" ->
          partUnit =
              ThreeMfFormat.UNITS.getOrDefault(
                  attributes.getOrDefault("unit", "").toLowerCase(Locale.ROOT), 1.0);
      case "object" -> {
        open = new Item(Stream.ofNullable(attributes.get("name")).toList());
        objects.put(part + "#" + attributes.get("id"), open);
      }
      case "vertex" ->
          open.points.add(
              IntStream.range(0, 3)
                  .mapToDouble(words.apply(List.of("x", "y", "z"))::number)
                  .toArray());
      case "triangle" -> {
        Words corners = words.apply(List.of("v1", "v2", "v3"));
        open.faces.add(
            IntStream.range(0, 3).map(c -> corners.index(c, open.points.size())).toArray());
      }
      case "item", "component" -> {
        unit = name.equals("item") ? partUnit : unit;
        open.uses.add(
            new Use(
                attributes.getOrDefault("path", part).toLowerCase(Locale.ROOT)
                    + "#"
                    + attributes.get("objectid"),
                attributes.containsKey("transform")
                    ? IntStream.range(0, 12)
                        .mapToDouble(
                            Words.of(line, attributes.getOrDefault("transform", ""))::number)
                        .toArray()
                    : IDENTITY));
      }
      default -> {
        /* Not part of the shape. */
      }
    }
  }

  @Override
  public void end(String name) {
    open = name.equals("object") ? build : open;
  }

  MeshFile built() {
    FormatException.checkCount(size(build, 0, new IdentityHashMap<>()), "faces");
    place(build, UnaryOperator.identity(), List.of());
    double[] all = points.build().toArray();
    if (!(Vectors.largestMagnitude(all) < 1e30)) {
      throw new FormatException(
          1, "a transform takes a vertex beyond 1e30. Export the file again.");
    }
    return new MeshFile(all, faces.toArray(int[][]::new), groups, List.of(), true, unit);
  }

  private double size(Item item, int depth, Map<Item, Double> known) {
    if (depth > DEEPEST || item.uses.stream().anyMatch(use -> !objects.containsKey(use.object))) {
      throw new FormatException(
          1,
          "an object is missing, or is nested more than "
              + DEEPEST
              + " deep. Export the file again.");
    }
    if (!known.containsKey(item)) {
      known.put(
          item,
          Math.max(item.faces.size(), item.points.size() / 3.0)
              + item.uses.stream()
                  .mapToDouble(
                      use -> 0.01 + size(requireNonNull(objects.get(use.object)), depth + 1, known))
                  .sum());
    }
    return known.getOrDefault(item, 0.0);
  }

  private void place(Item item, UnaryOperator<double[]> placing, List<String> outerNames) {
    List<String> names = Stream.concat(outerNames.stream(), item.names.stream()).toList();
    int first = pointCount;
    item.points.stream().map(placing).flatMapToDouble(Arrays::stream).forEach(points);
    pointCount += item.points.size();
    for (int[] face : item.faces) {
      faces.add(new int[] {first + face[0], first + face[1], first + face[2]});
      groups.add(names);
    }
    for (Use use : item.uses) {
      double[] m = use.transform;
      place(
          requireNonNull(objects.get(use.object)),
          at ->
              placing.apply(
                  IntStream.range(0, 3)
                      .mapToDouble(
                          a -> at[0] * m[a] + at[1] * m[3 + a] + at[2] * m[6 + a] + m[9 + a])
                      .toArray()),
          names);
    }
  }
}
