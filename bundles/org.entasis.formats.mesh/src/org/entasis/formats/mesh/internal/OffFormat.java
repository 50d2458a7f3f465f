package org.entasis.formats.mesh.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.formats.MeshFile;
import org.entasis.formats.NameFilter;
import org.entasis.formats.reading.FileText;

/** Geomview's OFF, as text. Colours and normals are passed over. */
public final class OffFormat implements Format {
  private static final Pattern KEYWORD = Pattern.compile("(?i)(?m)^\\s*(ST)?C?N?OFF");

  @Override
  public void screen(ByteBuffer bytes) {
    Matcher counts =
        Pattern.compile("(?i)OFF\\s*(\\d{1,12})\\s+(\\d{1,12})").matcher(LineTokens.head(bytes));
    FormatException.checkCount(
        counts.find()
            ? Math.max(Double.parseDouble(counts.group(1)) / 3, Double.parseDouble(counts.group(2)))
            : 0,
        "faces");
  }

  @Override
  public MeshFile read(byte[] bytes, NameFilter filter) {
    Matcher keyword = KEYWORD.matcher(FileText.of(bytes));
    Iterator<LineTokens> lines =
        LineTokens.in(keyword.replaceFirst(found -> found.group().replaceAll("\\S", "")));
    LineTokens counts = next(lines);
    int vertices = counts.index(0, 3 * MAX_FACES + 1);
    DoubleStream.Builder points = DoubleStream.builder();
    for (int v = 0; v < vertices; v++) {
      Arrays.stream(next(lines).numbers(3)).forEach(points);
    }
    List<int[]> faces = new ArrayList<>();
    for (int left = counts.index(1, MAX_FACES + 1); left > 0; left--) {
      LineTokens words = next(lines);
      int[] face =
          IntStream.rangeClosed(1, words.index(0, words.all().size()))
              .map(word -> words.index(word, vertices))
              .toArray();
      if (face.length > 2) {
        faces.add(face);
      }
    }
    return filter.applyTo(new MeshFile(points.build().toArray(), faces.toArray(int[][]::new)));
  }

  private static LineTokens next(Iterator<LineTokens> lines) {
    if (!lines.hasNext()) {
      throw new FormatException(
          "this file ends before all the vertices and faces that it counts. Export it again.");
    }
    return lines.next();
  }
}
