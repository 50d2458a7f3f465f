package org.entasis.formats.step.writing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.FormatException;
import org.entasis.formats.step.kernel.FaceMesh;
import org.entasis.formats.step.kernel.Kernel;
import org.entasis.formats.step.reading.KernelPart;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Pieces;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * Checks the CAD kernel's solid against the mesh from our own Booleans. The two share no code, so a
 * result on which they agree can be trusted.
 */
final class ExportCheck {
  /** As a fraction of the body's volume. A piece this small is debris from a tangential contact. */
  private static final double DEBRIS_FRACTION = 1e-5;

  /** A relative tolerance. The mesh and the kernel's integral are each good to a third of it. */
  private static final double VOLUME_ERROR = 1.5e-3;

  /** The check mesh's edge length and tolerance on distance, as a fraction of the diagonal. */
  private static final double CHECK_EDGE = 1.0 / 60;

  private final double scale;
  private final Surface surface;
  private final List<Surface> pieces;

  /** The scale is the length of the body's unit in millimetres. */
  ExportCheck(Surface body, double scale) {
    this.scale = scale;
    surface = new Surface(3, Vectors.times(scale, body.points()), body.facets());
    double debrisVolume = debrisVolume();
    pieces = Pieces.of(surface).stream().filter(piece -> piece.volume() >= debrisVolume).toList();
  }

  double scale() {
    return scale;
  }

  double size() {
    return surface.bounds().diagonal();
  }

  double edge() {
    return CHECK_EDGE * size();
  }

  double debrisVolume() {
    return DEBRIS_FRACTION * surface.volume();
  }

  int pieces() {
    return pieces.size();
  }

  /** Reads a STEP file back and says what is wrong, as in "it has 2 solids". Empty if nothing. */
  Optional<String> defect(String step, Kernel kernel, double seconds) {
    kernel.put("check.step", step);
    double edge = edge();
    Kernel.Answers answers = readBack(kernel, new FaceMesh.Settings(0, 0, edge, 6), seconds);
    FaceMesh mesh = FaceMesh.takeFrom(kernel);
    if (hole(mesh).isPresent()) {
      // Long edges can fold the mesh of a narrow face. A real hole shows in any mesh.
      answers = readBack(kernel, new FaceMesh.Settings(0, 0, edge / 2, 5), seconds);
      mesh = FaceMesh.takeFrom(kernel);
    }
    Surface meshed = mesh.surface();
    long solids =
        Arrays.stream(answers.all("volume")).filter(v -> Math.abs(v) >= debrisVolume()).count();
    if (solids != pieces()) {
      return Optional.of("it has " + solids + " solids in place of " + pieces());
    }
    if (!answers.isComplete()) {
      return Optional.of("its faces cannot be meshed");
    }
    Optional<String> hole = hole(mesh);
    if (hole.isPresent()) {
      return hole;
    }
    Stream<double[]> missed = pieces.stream().flatMap(piece -> pointsBeyond(piece, meshed, edge));
    Optional<double[]> stray =
        Stream.concat(pointsBeyond(meshed, surface, edge), missed).findFirst();
    if (stray.isPresent()) {
      double[] place = Vectors.times(1 / scale, stray.get());
      return Optional.of("it strays from the shape near " + Vectors.describe(place));
    }
    // This comes last, since a doubtful volume takes long to settle.
    double error = answers.sum("volume") / surface.volume() - 1;
    if (Math.abs(error) > VOLUME_ERROR && Math.abs(error) < KernelPart.INTEGRAL_ERROR) {
      error = facetedVolume(step) / surface.volume() - 1;
    }
    if (Math.abs(error) > VOLUME_ERROR) {
      return Optional.of("its volume is out by " + Vectors.percent(error));
    }
    return Optional.empty();
  }

  private static Kernel.Answers readBack(
      Kernel kernel, FaceMesh.Settings settings, double seconds) {
    return kernel.run(
        "Geometry.OCCImportLabels = 0;\nMerge \"check.step\";\nsolids() = Volume{:};\nFor i In {0:#solids() - 1}\n"
            + Kernel.print("volume", "Mass Volume{solids(i)}")
            + "EndFor\n"
            + settings.script(),
        seconds);
  }

  private static Optional<String> hole(FaceMesh mesh) {
    try {
      mesh.surface().checkClosed();
      return Optional.empty();
    } catch (GeometryException e) {
      return Optional.of("it " + e.getMessage());
    }
  }

  /**
   * The volume of a fine mesh, which is slower than the kernel's integral but more reliable. It is
   * 0 if the file cannot be read.
   */
  private static double facetedVolume(String step) {
    try {
      return KernelPart.of(step).part().surface().volume();
    } catch (FormatException e) {
      return 0;
    }
  }

  /** The points of one surface that are further than a tolerance from another. */
  private static Stream<double[]> pointsBeyond(Surface from, Surface to, double tolerance) {
    FacetTree tree = to.tree();
    return IntStream.range(0, from.pointCount())
        .mapToObj(from::point)
        .filter(point -> tree.nearestWithin(point, tolerance) == null);
  }
}
