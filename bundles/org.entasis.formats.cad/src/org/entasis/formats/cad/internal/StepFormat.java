package org.entasis.formats.cad.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.entasis.formats.Export;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.formats.MeshFile;
import org.entasis.geometry.Text;

/** STEP. It is written here, and read by gmsh, which meshes its faces in millimetres. */
public final class StepFormat implements Format {
  private static final int MOST_SECONDS = 600;

  /** Curved faces get 72 edges to a turn, unless that would bury a small hole in triangles. */
  private static final String SCRIPT =
      """
      Merge "part.step";
      Mesh.MeshSizeFromCurvature = 72;
      Mesh.MeshSizeExtendFromBoundary = 0;
      Mesh.MinimumCirclePoints = 36;
      Mesh.MeshSizeMin = General.BoundingBoxSize / 500;
      """;

  @Override
  public MeshFile read(byte[] bytes) {
    if (!Text.decode(Arrays.copyOf(bytes, 256)).contains("ISO-10303-21")) {
      throw new FormatException(
          1, "this is not a STEP file: it does not begin with ISO-10303-21. Export it again.");
    }
    try {
      Path folder = Files.createTempDirectory("entasis");
      try {
        Files.write(folder.resolve("part.step"), bytes);
        Files.writeString(folder.resolve("part.geo"), SCRIPT);
        // A damaged face can keep gmsh busy for ever.
        mesh(folder, Math.min(MOST_SECONDS, 20 + bytes.length / 2000));
        return triangles(
            Files.readAllLines(folder.resolve("part.msh"), StandardCharsets.ISO_8859_1));
      } finally {
        Stream.of("part.step", "part.geo", "part.msh", "")
            .forEach(name -> folder.resolve(name).toFile().delete());
      }
    } catch (IOException e) {
      throw new FormatException(1, "gmsh could not read this file. Export it again, or as STL.");
    }
  }

  private static void mesh(Path folder, int seconds) throws IOException {
    Process gmsh;
    try {
      gmsh =
          new ProcessBuilder("gmsh", "part.geo", "-2", "-format", "msh2", "-o", "part.msh")
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException e) {
      throw new FormatException(
          1,
          "STEP is read by the program gmsh, which is not on the PATH. Install it, as with 'apt install gmsh', or export the part as STL.");
    }
    try {
      if (!gmsh.waitFor(seconds, TimeUnit.SECONDS)) {
        throw new FormatException(
            1,
            "gmsh did not mesh this file within "
                + seconds
                + " seconds. Export it again, or as STL.");
      }
      if (gmsh.exitValue() != 0) {
        throw new IOException("gmsh failed");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      gmsh.destroyForcibly();
    }
  }

  /** Each of the part's faces is a group. */
  private static MeshFile triangles(List<String> lines) throws IOException {
    if (!lines.contains("$Nodes") || !lines.contains("$EndElements")) {
      throw new IOException("gmsh made no mesh");
    }
    double[] points =
        lines.subList(lines.indexOf("$Nodes") + 2, lines.indexOf("$EndNodes")).stream()
            .flatMap(line -> Arrays.stream(line.split(" ")).skip(1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    List<int[]> elements =
        lines.subList(lines.indexOf("$Elements") + 2, lines.indexOf("$EndElements")).stream()
            .map(line -> Arrays.stream(line.split(" ")).mapToInt(Integer::parseInt).toArray())
            .filter(element -> element[1] == 2)
            .toList();
    return new MeshFile(
        points,
        elements.stream()
            .map(
                element ->
                    Arrays.stream(element, element.length - 3, element.length)
                        .map(node -> node - 1)
                        .toArray())
            .toArray(int[][]::new),
        elements.stream().map(element -> List.of("face " + element[4])).toList(),
        List.of(),
        true,
        1);
  }

  @Override
  public boolean writes(int dimension) {
    return true;
  }

  @Override
  public List<String> write(Export shape, OutputStream out) throws IOException {
    out.write(new StepWriter(shape).text().getBytes(StandardCharsets.US_ASCII));
    return Stream.concat(
            shape.booleans().stream(),
            Stream.of(Export.TAKEN_AS_MILLIMETRES).filter(note -> shape.millimetres() == 0))
        .toList();
  }
}
