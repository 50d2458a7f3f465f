package org.entasis.report.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.entasis.geometry.Surface;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.Cage;

/** Writes surfaces and cages as Wavefront OBJ, with every digit that they have. */
public final class ObjFile {
  private ObjFile() {}

  /** Closed polylines in 2D, and triangles in 3D. */
  public static void write(Surface surface, OutputStream out) throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    writePoints(surface.points(), surface.dimension(), writer);
    if (surface.dimension() == 2) {
      for (int[] loop : surface.ridges().loops()) {
        writeIndices(
            "l",
            IntStream.rangeClosed(0, loop.length).map(i -> loop[i % loop.length]).toArray(),
            writer);
      }
    } else {
      for (int f = 0; f < surface.facetCount(); f++) {
        writeIndices("f", Arrays.copyOfRange(surface.facets(), 3 * f, 3 * f + 3), writer);
      }
    }
    writer.flush();
  }

  /** Sharp border corners are written as tags, so the file says that no others are. */
  public static void write(Cage cage, OutputStream out) throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    Topology topology = cage.topology();
    writePoints(cage.points(), 3, writer);
    int[] uses = new int[topology.vertexCount()];
    for (int[] face : topology.faces()) {
      writeIndices("f", face, writer);
      Arrays.stream(face).forEach(v -> uses[v]++);
    }
    if (IntStream.range(0, uses.length)
        .anyMatch(v -> uses[v] == 1 && topology.corners()[v] < Topology.SHARP)) {
      writer.write("t interpolateboundary 1/0/0 2\n");
    }
    for (Topology.Crease crease : topology.creases()) {
      String ends = crease.from() + " " + crease.to();
      writer.write("t crease 2/1/0 " + ends + " " + crease.sharpness() + "\n");
    }
    for (int v = 0; v < uses.length; v++) {
      if (topology.corners()[v] > 0) {
        writer.write("t corner 1/1/0 " + v + " " + topology.corners()[v] + "\n");
      }
    }
    writer.flush();
  }

  private static void writePoints(double[] points, int d, Writer writer) throws IOException {
    for (int i = 0; i < points.length; i += d) {
      writer.write(
          "v " + points[i] + " " + points[i + 1] + " " + (d == 3 ? points[i + 2] : 0.0) + "\n");
    }
  }

  private static void writeIndices(String keyword, int[] vertices, Writer writer)
      throws IOException {
    writer.write(keyword);
    for (int vertex : vertices) {
      writer.write(" " + (vertex + 1));
    }
    writer.write('\n');
  }
}
