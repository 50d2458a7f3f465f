package org.entasis.formats.mesh.internal;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.formats.MeshFile;
import org.entasis.formats.NameFilter;
import org.entasis.formats.reading.FileText;
import org.entasis.geometry.Vectors;

/** Stanford's PLY, as text or in either byte order. */
public final class PlyFormat implements Format {
  private static final Pattern END = Pattern.compile("(?i)end_header[ \\t]*(\\r\\n|\\n|\\r)");

  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(nan.*|inf.*|1\\.#.*)");

  private record Element(String name, int count, List<LineTokens> properties) {}

  /** Reads the next value, of a type that the header names. */
  private interface Values {
    double next(String type);
  }

  @Override
  public void screen(ByteBuffer bytes) {
    Matcher count =
        Pattern.compile("(?i)element\\s+face\\s+(\\d{1,12})").matcher(LineTokens.head(bytes));
    FormatException.checkCount(count.find() ? Double.parseDouble(count.group(1)) : 0, "faces");
  }

  @Override
  public MeshFile read(byte[] bytes, NameFilter filter) {
    String head = LineTokens.head(ByteBuffer.wrap(bytes));
    boolean isBinary = Pattern.compile("(?im)^\\s*format\\s+binary").matcher(head).find();
    String text = isBinary ? head : FileText.of(bytes);
    Matcher end = END.matcher(text);
    if (!text.strip().toLowerCase(Locale.ROOT).startsWith("ply") || !end.find()) {
      throw new FormatException(
          "this is not a PLY file: it has no header from 'ply' to 'end_header'. Export it again.");
    }
    List<Element> elements = new ArrayList<>();
    String header = text.substring(0, end.start()).toLowerCase(Locale.ROOT);
    for (Iterator<LineTokens> lines = LineTokens.in(header); lines.hasNext(); ) {
      LineTokens words = lines.next();
      if (words.keyword().equals("element")) {
        elements.add(
            new Element(words.get(1), words.index(2, 3 * MAX_FACES + 1), new ArrayList<>()));
      } else if (words.keyword().equals("property") && !elements.isEmpty()) {
        elements.get(elements.size() - 1).properties.add(words);
      }
    }
    ByteBuffer data = ByteBuffer.wrap(bytes).position(isBinary ? end.end() : 0);
    data.order(header.contains("big_endian") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    StringTokenizer tokens = new StringTokenizer(isBinary ? "" : text.substring(end.end()));
    try {
      Values values = isBinary ? type -> binary(data, type) : type -> number(tokens.nextToken());
      return filter.applyTo(body(elements, values));
    } catch (BufferUnderflowException | NoSuchElementException | NumberFormatException e) {
      throw new FormatException(
          "this file does not hold all the numbers that its header counts. Export it again.");
    }
  }

  /** Each C library has its own spelling of what is not a finite number. */
  private static double number(String word) {
    return NOT_FINITE.matcher(word).matches()
        ? Double.NaN
        : Double.parseDouble(word.replace(',', '.'));
  }

  /** A strip ends at -1, and every second triangle of it is wound the other way. */
  private static void addStrips(int[] strips, List<int[]> faces) {
    for (int i = 0, start = 0; i < strips.length; i++) {
      start = strips[i] < 0 ? i + 1 : start;
      int turn = (i - start) % 2;
      if (i - start >= 2
          && strips[i] != strips[i - 1]
          && strips[i] != strips[i - 2]
          && strips[i - 1] != strips[i - 2]) {
        faces.add(new int[] {strips[i - 2 + turn], strips[i - 1 - turn], strips[i]});
      }
    }
  }

  private static double binary(ByteBuffer data, String type) {
    return switch (type) {
      case "char", "int8" -> data.get();
      case "uchar", "uint8" -> Byte.toUnsignedInt(data.get());
      case "short", "int16" -> data.getShort();
      case "ushort", "uint16" -> data.getChar();
      case "int", "int32", "uint", "uint32" -> data.getInt();
      case "int64", "uint64" -> data.getLong();
      case "float", "float32" -> data.getFloat();
      case "double", "float64" -> data.getDouble();
      default ->
          throw new FormatException(
              "a property has a type that PLY does not know. Export the file again.");
    };
  }

  private static MeshFile body(List<Element> elements, Values values) {
    DoubleStream.Builder points = DoubleStream.builder();
    List<int[]> faces = new ArrayList<>();
    for (Element element : elements) {
      for (int i = 0; i < element.count && !element.properties.isEmpty(); i++) {
        double[] point = {Double.NaN, Double.NaN, Double.NaN};
        for (LineTokens property : element.properties) {
          if (property.get(1).equals("list")) {
            int[] list =
                IntStream.generate(() -> (int) values.next(property.get(3)))
                    .limit(Math.max(0, (int) values.next(property.get(2))))
                    .toArray();
            boolean isOfVertices = property.get(4).startsWith("vertex_ind");
            if (isOfVertices && element.name.equals("tristrips")) {
              addStrips(list, faces);
            } else if (isOfVertices && element.name.equals("face") && list.length > 2) {
              faces.add(list);
            }
          } else {
            double value = values.next(property.get(1));
            int axis = List.of("x", "y", "z").indexOf(property.get(2));
            if (axis >= 0) {
              point[axis] = value;
            }
          }
        }
        if (element.name.equals("vertex")) {
          points.add(point[0]).add(point[1]).add(point[2]);
        }
      }
    }
    double[] all = points.build().toArray();
    if (!(Vectors.largestMagnitude(all) < MAX_COORDINATE)
        || faces.stream()
            .flatMapToInt(Arrays::stream)
            .anyMatch(v -> v < 0 || v >= all.length / 3)) {
      throw new FormatException(
          "a vertex lacks a finite x, y or z, or a face names one that is not there. Export the file again.");
    }
    return new MeshFile(all, faces.toArray(int[][]::new));
  }
}
