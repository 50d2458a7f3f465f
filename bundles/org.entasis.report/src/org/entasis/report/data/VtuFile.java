package org.entasis.report.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Writes the fields in VTK's XML format for unstructured grids. */
public final class VtuFile {
  private static final byte QUAD = 9;
  private static final byte HEXAHEDRON = 12;

  private final OutputStream out;

  private VtuFile(OutputStream out) {
    this.out = out;
  }

  public static void write(FieldSamples samples, OutputStream out) throws IOException {
    VtuFile file = new VtuFile(out);
    int cells = samples.connectivity.length / samples.cornersPerCell;
    file.line(
        "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt32\">");
    int points = samples.points.length / 3;
    file.line("<UnstructuredGrid>");
    file.line(
        "<Piece NumberOfPoints=\"" + points + "\" NumberOfCells=\"" + cells + "\">\n<Points>");
    file.array("points", "Float64", 3, 24 * points, to -> to.asDoubleBuffer().put(samples.points));
    file.line("</Points>\n<Cells>");
    file.integers("connectivity", samples.connectivity);
    file.integers(
        "offsets", IntStream.rangeClosed(1, cells).map(i -> i * samples.cornersPerCell).toArray());
    byte type = samples.cornersPerCell == 4 ? QUAD : HEXAHEDRON;
    file.array("types", "UInt8", 1, cells, to -> Arrays.fill(to.array(), 4, 4 + cells, type));
    file.line("</Cells>\n<PointData Scalars=\"von-mises\" Vectors=\"displacement\">");
    for (Map.Entry<String, float[]> field : samples.fields.entrySet()) {
      float[] values = field.getValue();
      file.array(
          field.getKey(),
          "Float32",
          values.length / points,
          4 * values.length,
          to -> to.asFloatBuffer().put(values));
    }
    file.line("</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>");
  }

  private void integers(String name, int[] values) throws IOException {
    array(name, "Int32", 1, 4 * values.length, to -> to.asIntBuffer().put(values));
  }

  private void array(
      String name, String type, int components, int size, Consumer<ByteBuffer> filler)
      throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(4 + size).order(ByteOrder.LITTLE_ENDIAN).putInt(size);
    filler.accept(bytes);
    String width = components > 1 ? " NumberOfComponents=\"" + components + "\"" : "";
    line("<DataArray Name=\"" + name + "\" type=\"" + type + "\"" + width + " format=\"binary\">");
    out.write(Base64.getEncoder().encode(bytes.array()));
    line("\n</DataArray>");
  }

  private void line(String text) throws IOException {
    out.write((text + "\n").getBytes(UTF_8));
  }
}
