package org.entasis.analysis.region;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.io.Units;

/** What a support, a load or a kept region has taken of the part. */
public record PickedRegion(String name, List<Taken> faces) {
  /** A longer list says nothing, as of a box on a scan. */
  private static final int MAX_KINDS = 6;

  /**
   * One face or edge, or what a box holds of it.
   *
   * @param kind as in result.json
   * @param noun as in a sentence
   * @param measure its area, or an edge's length. In 2D both are for a unit of thickness.
   * @param width a diameter, a slot's width, or else 0
   */
  public record Taken(String kind, String noun, double measure, double width, double[] centre) {
    public static final String EDGE = "edge";

    public static Taken of(FacePartition.Face face, double area, double[] centre) {
      return new Taken(
          face.kind().name().toLowerCase(Locale.ROOT), face.noun(), area, face.width(), centre);
    }
  }

  /** As in "4 bores of 3.4 mm and 1 flat face". */
  public static String describe(List<Taken> faces, Units units) {
    Map<List<String>, Long> counts =
        faces.stream()
            .collect(
                Collectors.groupingBy(
                    face ->
                        List.of(
                            face.noun,
                            face.width > 0
                                ? " of "
                                    + Vectors.describe(face.width, 3)
                                    + units.after(Dimension.LENGTH)
                                : ""),
                    LinkedHashMap::new,
                    Collectors.counting()));
    if (counts.size() > MAX_KINDS) {
      return faces.size() + " faces of many kinds and sizes";
    }
    return counts.entrySet().stream()
        .map(
            each ->
                each.getValue()
                    + " "
                    + each.getKey().get(0)
                    + (each.getValue() > 1 ? "s" : "")
                    + each.getKey().get(1))
        .collect(Collectors.joining(counts.size() == 2 ? " and " : ", "));
  }

  /** As in "bolts: 4 bores of 3.4 mm". */
  public String describe(Units units) {
    return name + ": " + describe(faces, units);
  }
}
