package org.entasis.formats.mesh.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.Export;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.formats.MeshFile;
import org.entasis.formats.NameFilter;
import org.entasis.formats.reading.FileText;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/** STL. Binary files may begin with "solid" too, so the length decides. */
public final class StlFormat implements Format {
  private static final int HEADER = 84;
  private static final int RECORD = 50;

  /** As a fraction of the diagonal: the most that rounding to single precision may move a point. */
  private static final double MAX_ROUNDING = 1e-5;

  @Override
  public MeshFile read(byte[] bytes, NameFilter filter) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    long count = statedCount(buffer);
    if (HEADER + count * RECORD == bytes.length) {
      return filter.applyTo(binary(buffer, (int) count));
    }
    String text = FileText.of(bytes);
    if (Pattern.compile("(?i)\\bouter\\s+loop\\b").matcher(text).find()) {
      return filter.applyTo(text(text));
    }
    if (count > 0 && HEADER + count * RECORD < bytes.length) {
      return filter.applyTo(binary(buffer, (int) count));
    }
    throw new FormatException(
        "this is not a whole STL file: it has no facets as text, and is too short for a binary one. Export it again.");
  }

  @Override
  public void screen(ByteBuffer bytes) {
    long count = statedCount(bytes.order(ByteOrder.LITTLE_ENDIAN));
    FormatException.checkCount(HEADER + count * RECORD <= bytes.limit() ? count : 0, "faces");
  }

  private static long statedCount(ByteBuffer bytes) {
    return bytes.limit() < HEADER ? 0 : Integer.toUnsignedLong(bytes.getInt(HEADER - 4));
  }

  @Override
  public boolean writes(int dimension) {
    return true;
  }

  /** Normals are taken from the points as they are after rounding, since checkers do the same. */
  @Override
  public List<String> write(Export shape, OutputStream out) throws IOException {
    Surface exact = shape.triangles();
    double rounding = Math.ulp((float) Vectors.largestMagnitude(exact.points())) / 2;
    if (rounding > MAX_ROUNDING * exact.bounds().diagonal()) {
      writeText(exact, out);
      return List.of(
          "The part is so far from the origin that binary STL would lose precision, by up to "
              + Vectors.describe(rounding, 2)
              + ". The file is text with every digit, but many programs round that too. Move the part near the origin, or export STEP or OBJ.");
    }
    Surface surface = exact.withPoints(Arrays.stream(exact.points()).map(x -> (float) x).toArray());
    ByteBuffer header = ByteBuffer.allocate(HEADER).order(ByteOrder.LITTLE_ENDIAN);
    header.put("Entasis".getBytes(UTF_8)).putInt(HEADER - 4, surface.facetCount());
    out.write(header.array());
    for (int f = 0; f < surface.facetCount(); f++) {
      ByteBuffer record = ByteBuffer.allocate(RECORD).order(ByteOrder.LITTLE_ENDIAN);
      Stream.of(surface.normal(f), surface.corner(f, 0), surface.corner(f, 1), surface.corner(f, 2))
          .flatMapToDouble(Arrays::stream)
          .forEach(x -> record.putFloat((float) x));
      out.write(record.array());
    }
    return List.of();
  }

  private static void writeText(Surface surface, OutputStream out) throws IOException {
    Function<double[], String> words =
        point -> " " + point[0] + " " + point[1] + " " + point[2] + "\n";
    out.write("solid Entasis\n".getBytes(UTF_8));
    for (int f = 0; f < surface.facetCount(); f++) {
      StringBuilder facet =
          new StringBuilder("facet normal" + words.apply(surface.normal(f)) + "outer loop\n");
      for (int c = 0; c < 3; c++) {
        facet.append("vertex").append(words.apply(surface.corner(f, c)));
      }
      out.write(facet.append("endloop\nendfacet\n").toString().getBytes(UTF_8));
    }
    out.write("endsolid Entasis\n".getBytes(UTF_8));
  }

  private static MeshFile binary(ByteBuffer buffer, int count) {
    double[] points = new double[9 * count];
    for (int i = 0; i < points.length; i++) {
      points[i] = buffer.getFloat(HEADER + i / 9 * RECORD + 12 + i % 9 * 4);
      if (!(Math.abs(points[i]) < MAX_COORDINATE)) {
        throw new FormatException(
            "triangle "
                + i / 9
                + " has a coordinate that is not a finite number. Export the file again.");
      }
    }
    int[][] faces = new int[count][];
    Arrays.setAll(faces, f -> new int[] {3 * f, 3 * f + 1, 3 * f + 2});
    return new MeshFile(points, faces);
  }

  private static MeshFile text(String text) {
    DoubleStream.Builder points = DoubleStream.builder();
    List<int[]> faces = new ArrayList<>();
    List<List<String>> groups = new ArrayList<>();
    List<String> group = List.of();
    int first = 0;
    int count = 0;
    int line = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      LineTokens words = LineTokens.of(++line, lines.next());
      if (words.keyword().equals("solid") && !words.all().contains("vertex")) {
        group = words.all().size() > 1 ? List.of(words.rest()) : List.of();
        continue;
      }
      for (int w = 0; w < words.all().size(); w++) {
        if (words.get(w).equalsIgnoreCase("vertex") && !words.keyword().equals("endsolid")) {
          points.add(words.number(w + 1)).add(words.number(w + 2)).add(words.number(w + 3));
          count++;
        } else if (words.get(w).equalsIgnoreCase("endloop")) {
          if (count - first < 3) {
            throw words.fault("this facet has fewer than three vertices. Export the file again.");
          }
          faces.add(IntStream.range(first, count).toArray());
          groups.add(group);
          first = count;
        }
      }
    }
    if (first < count) {
      throw new FormatException(line, "the file ends inside a facet. Export it again.");
    }
    return new MeshFile(
        points.build().toArray(), faces.toArray(int[][]::new), groups, 0, List.of());
  }
}
