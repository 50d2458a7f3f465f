package org.entasis.report.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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
    file.line(
        "<UnstructuredGrid>\n<Piece NumberOfPoints=\""
            + samples.points.length / 3
            + "\" NumberOfCells=\""
            + cells
            + "\">\n<Points>");
    file.array(
        "points",
        "Float64",
        3,
        8 * samples.points.length,
        bytes -> bytes.asDoubleBuffer().put(samples.points));
    file.line("</Points>\n<Cells>");
    file.array(
        "connectivity",
        "Int32",
        1,
        4 * samples.connectivity.length,
        bytes -> bytes.asIntBuffer().put(samples.connectivity));
    file.array(
        "offsets",
        "Int32",
        1,
        4 * cells,
        bytes ->
            IntStream.rangeClosed(1, cells)
                .forEach(cell -> bytes.putInt(cell * samples.cornersPerCell)));
    file.array(
        "types",
        "UInt8",
        1,
        cells,
        bytes ->
            IntStream.range(0, cells)
                .forEach(cell -> bytes.put(samples.cornersPerCell == 4 ? QUAD : HEXAHEDRON)));
    file.line("</Cells>\n<PointData Scalars=\"von-mises\" Vectors=\"displacement\">");
    for (Map.Entry<String, float[]> field : samples.fields.entrySet()) {
      file.field(
          field.getKey(), field.getValue().length / (samples.points.length / 3), field.getValue());
    }
    file.line("</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>");
  }

  private void field(String name, int components, float[] values) throws IOException {
    array(
        name, "Float32", components, 4 * values.length, bytes -> bytes.asFloatBuffer().put(values));
  }

  private void array(
      String name, String type, int components, int size, Consumer<ByteBuffer> filler)
      throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(4 + size).order(ByteOrder.LITTLE_ENDIAN).putInt(size);
    filler.accept(bytes);
    line(
        "<DataArray Name=\""
            + name
            + "\" type=\""
            + type
            + "\""
            + (components > 1 ? " NumberOfComponents=\"" + components + "\"" : "")
            + " format=\"binary\">");
    out.write(Base64.getEncoder().encode(bytes.array()));
    line("\n</DataArray>");
  }

  private void line(String text) throws IOException {
    out.write((text + "\n").getBytes(UTF_8));
  }
}
