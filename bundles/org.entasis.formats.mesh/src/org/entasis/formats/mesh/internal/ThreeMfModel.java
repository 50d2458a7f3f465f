package org.entasis.formats.mesh.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.entasis.formats.FormatException;
import org.entasis.formats.reading.Xml;
import org.jspecify.annotations.Nullable;

/** One model part of a 3MF archive: its objects and its build. */
final class ThreeMfModel implements Xml.Visitor {
  private static final double[] IDENTITY = {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0};

  /** Extensions of 3MF that do not change the geometry. */
  private static final Pattern SAFE_EXTENSIONS =
      Pattern.compile("(?i).*/(core|production|material|trianglesets)/.*");

  private static final Pattern UNSUPPORTED_SHAPES =
      Pattern.compile("beamlattice|booleanshape|displacementmesh|levelset|mirrormesh");
  private static final Pattern CURA_SETTINGS =
      Pattern.compile("(?i)cura:(infill|cutting|support|anti_overhang)_mesh");

  final Map<String, Item> objects = new HashMap<>();
  final List<Use> build = new ArrayList<>();

  /** In millimetres. */
  double unit = 1;

  private final String path;
  private @Nullable Item open;
  private boolean isInSetting;

  /**
   * A build item or a component: a reference to an object in some model part, with its transform.
   */
  record Use(String path, String id, double[] transform, boolean isPrinted) {
    double[] place(double[] at) {
      double[] m = transform;
      double[] placed = new double[3];
      Arrays.setAll(placed, a -> at[0] * m[a] + at[1] * m[3 + a] + at[2] * m[6 + a] + m[9 + a]);
      return placed;
    }
  }

  /** An object resource: a mesh, or a list of components. */
  static final class Item {
    final List<double[]> points = new ArrayList<>();
    final List<int[]> faces = new ArrayList<>();
    final List<Use> uses = new ArrayList<>();
    String name = "";
    boolean isMaterial;
  }

  ThreeMfModel(ThreeMfArchive archive, String path) {
    this.path = path;
    archive.read(path, this);
  }

  @Override
  public void start(String name, Map<String, String> attributes, int line) {
    Function<List<String>, LineTokens> words =
        keys ->
            new LineTokens(
                line, keys.stream().map(key -> attributes.getOrDefault(key, "")).toList());
    Item item = open;
    if (name.equals("vertex") && item != null) {
      item.points.add(words.apply(List.of("x", "y", "z")).numbers(3));
    } else if (name.equals("triangle") && item != null) {
      LineTokens corners = words.apply(List.of("v1", "v2", "v3"));
      item.faces.add(
          IntStream.range(0, 3).map(c -> corners.index(c, item.points.size())).toArray());
    } else if (name.equals("model")) {
      begin(attributes, line);
    } else if (name.equals("object")) {
      open = new Item();
      open.name = attributes.getOrDefault("name", "");
      open.isMaterial = !attributes.getOrDefault("type", "").matches("(?i)(solid)?support|surface");
      objects.put(attributes.getOrDefault("id", ""), open);
    } else if (name.equals("item") || name.equals("component")) {
      String part = attributes.get("path");
      String matrix = attributes.get("transform");
      double[] transform = matrix == null ? IDENTITY : LineTokens.of(line, matrix).numbers(12);
      boolean isPrinted = !attributes.getOrDefault("printable", "").matches("(?i)0|false");
      String id = attributes.getOrDefault("objectid", "");
      (item == null ? build : item.uses)
          .add(new Use(part == null ? path : ThreeMfArchive.path(part), id, transform, isPrinted));
    } else if (UNSUPPORTED_SHAPES.matcher(name).matches()) {
      throw new FormatException(
          line, "this model has a <" + name + ">, which is not read. Export it as a plain mesh.");
    } else {
      isInSetting =
          name.equals("metadata")
              && CURA_SETTINGS.matcher(attributes.getOrDefault("name", "")).matches();
    }
  }

  private void begin(Map<String, String> attributes, int line) {
    Double size =
        ThreeMfFormat.UNITS.get(
            attributes.getOrDefault("unit", "millimeter").toLowerCase(Locale.ROOT));
    if (size == null) {
      throw new FormatException(
          line,
          "the unit '" + attributes.get("unit") + "' is not one of 3MF's. Export the file again.");
    }
    unit = size;
    for (String prefix :
        LineTokens.of(line, attributes.getOrDefault("requiredextensions", "")).all()) {
      String extension = attributes.getOrDefault(prefix.toLowerCase(Locale.ROOT), prefix);
      if (!SAFE_EXTENSIONS.matcher(extension).matches()) {
        String fault = "this model requires the extension " + extension + ", which is not read.";
        throw new FormatException(line, fault + " Export it as a plain mesh.");
      }
    }
  }

  @Override
  public void text(String characters) {
    if (isInSetting && open != null && characters.strip().equalsIgnoreCase("true")) {
      open.isMaterial = false;
    }
  }

  @Override
  public void end(String name) {
    open = name.equals("object") ? null : open;
  }
}
