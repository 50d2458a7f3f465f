package org.entasis.formats.mesh.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.entasis.formats.Export;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.formats.MeshFile;
import org.entasis.formats.NameFilter;
import org.entasis.formats.reading.FileText;
import org.entasis.geometry.Surface;

/** Wavefront OBJ, with OpenSubdiv's tags. Textures, normals and materials are ignored. */
public final class ObjFormat implements Format {
  @Override
  public MeshFile read(byte[] bytes, NameFilter filter) {
    Reader reader = new Reader();
    StringBuilder continued = new StringBuilder();
    int number = 0;
    for (Iterator<String> lines = FileText.of(bytes).lines().iterator(); lines.hasNext(); ) {
      String line = lines.next();
      number++;
      line = line.indexOf('#') < 0 ? line.stripTrailing() : line.substring(0, line.indexOf('#'));
      if (line.endsWith("\\")) {
        continued.append(line, 0, line.length() - 1).append(' ');
      } else {
        reader.read(LineTokens.of(number, continued + line));
        continued.setLength(0);
      }
    }
    reader.read(LineTokens.of(number, continued.toString()));
    return filter.applyTo(reader.result());
  }

  @Override
  public void screen(ByteBuffer bytes) {
    int faces = 0;
    for (int i = 1; i + 1 < bytes.limit() && bytes.limit() > 8 * MAX_FACES; i++) {
      if (bytes.get(i) == 'f' && bytes.get(i - 1) <= '\r' && bytes.get(i + 1) <= ' ') {
        FormatException.checkCount(++faces, "faces");
      }
    }
  }

  @Override
  public boolean writes(int dimension) {
    return true;
  }

  @Override
  public List<String> write(Export shape, OutputStream out) throws IOException {
    Surface surface = shape.triangles();
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    for (int v = 0; v < surface.pointCount(); v++) {
      double[] point = surface.point(v);
      writer.write("v " + point[0] + " " + point[1] + " " + point[2] + "\n");
    }
    int[] corners = surface.facets();
    for (int i = 0; i < corners.length; i++) {
      writer.write((i % 3 == 0 ? "f " : "") + (corners[i] + 1) + (i % 3 == 2 ? "\n" : " "));
    }
    writer.flush();
    return List.of();
  }

  private static final class Reader {
    private final DoubleStream.Builder points = DoubleStream.builder();
    private final List<int[]> faces = new ArrayList<>();
    private final List<List<String>> groups = new ArrayList<>();
    private final List<MeshFile.Tag> tags = new ArrayList<>();
    private List<String> object = List.of();
    private List<String> group = List.of();
    private boolean sharpBorderCorners = true;
    private int count;
    private int highest = -1;
    private int highestLine;

    void read(LineTokens words) {
      switch (words.keyword()) {
        case "v" -> {
          points.add(words.number(1)).add(words.number(2)).add(words.number(3));
          count++;
        }
        case "f" -> face(words);
        case "o" -> {
          object = words.all().size() > 1 ? List.of(words.rest()) : List.of();
          group = object;
        }
        case "g" ->
            group =
                Stream.of(words.all().subList(1, words.all().size()), List.of(words.rest()), object)
                    .flatMap(List::stream)
                    .filter(name -> !name.isEmpty())
                    .distinct()
                    .toList();
        case "t" -> tag(words);
        case "surf" ->
            throw words.fault("free-form surfaces are not read. Export the shape as polygons.");
        default -> {
          /* Not part of the shape. */
        }
      }
    }

    private void face(LineTokens words) {
      words.get(3);
      int[] face = new int[words.all().size() - 1];
      for (int i = 0; i < face.length; i++) {
        int index = integer(words, words.get(i + 1).split("/", 2)[0]);
        face[i] = vertex(words, index < 0 ? count + index : index - 1);
      }
      faces.add(face);
      groups.add(group);
    }

    private void tag(LineTokens words) {
      String name = words.get(1).toLowerCase(Locale.ROOT);
      if (name.startsWith("facevarying")) {
        return;
      }
      String[] counts = words.get(2).split("/");
      int integers = integer(words, counts.length > 0 ? counts[0] : "");
      int floats = counts.length > 1 ? integer(words, counts[1]) : 0;
      int width = name.equals("crease") ? 2 : 1;
      if (name.equals("interpolateboundary")) {
        sharpBorderCorners = integer(words, words.get(3)) == 1;
      } else if (name.equals("crease") || name.equals("corner")) {
        for (int i = 0; i + width <= integers; i += width) {
          double sharpness = words.number(3 + integers + (floats > 1 ? i / width : 0));
          int from = vertex(words, integer(words, words.get(3 + i)));
          int to = vertex(words, integer(words, words.get(2 + i + width)));
          tags.add(new MeshFile.Tag(from, to, Math.max(0, sharpness)));
        }
      } else if (!words.all().get(words.all().size() - 1).equalsIgnoreCase("normal")) {
        throw words.fault(
            "this tag is not supported. Remove it: only crease, corner and interpolateboundary are.");
      }
    }

    private static int integer(LineTokens words, String word) {
      try {
        return Integer.parseInt(word);
      } catch (NumberFormatException e) {
        throw words.fault(
            "an index on this line is not a whole number. Correct it, or export the file again.");
      }
    }

    private int vertex(LineTokens words, int index) {
      if (index < 0) {
        throw words.fault(
            "this line names a vertex before the first. Faces count from 1, and tags from 0.");
      }
      if (index > highest) {
        highest = index;
        highestLine = words.line();
      }
      return index;
    }

    MeshFile result() {
      if (highest >= count) {
        String fault = "this line names a vertex past the last of " + count;
        throw new FormatException(highestLine, fault + ". Faces count from 1, and tags from 0.");
      }
      int[][] all = faces.toArray(int[][]::new);
      return new MeshFile(
          points.build().toArray(), all, groups, tags, sharpBorderCorners, 0, List.of());
    }
  }
}
