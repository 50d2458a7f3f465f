package org.entasis.formats.step.writing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.step.kernel.FaceMesh;
import org.entasis.formats.step.kernel.Kernel;
import org.entasis.formats.step.text.Painter;
import org.entasis.formats.step.text.StepBodies.Coat;
import org.entasis.formats.step.text.StepText;
import org.entasis.formats.step.text.StepText.Instance;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * Gives a finished solid the colours of the parts that it was made from. The kernel's Booleans
 * forget them, so each face is known again by where it lies.
 */
final class Colouring {

  /** As a share of the meshes' longest edge: how far two meshes of one face can lie apart. */
  private static final double CHORD = 0.1;

  /** The least cosine between the normals of two meshes of one face. */
  private static final double PARALLEL = 0.8;

  private final Kernel kernel;
  private final double edge;
  private final double seconds;

  private record Source(Coat coat, FacetTree tree, int[] faces) {}

  /** The colour of the material at a point, and that which shows there. */
  private record Sample(String material, String shown, double area) {}

  /** The edge is that of the meshes that are compared. */
  Colouring(Kernel kernel, double edge, double seconds) {
    this.kernel = kernel;
    this.edge = edge;
    this.seconds = seconds;
  }

  /** Empty if the kernel's faces cannot be matched with the files'. */
  Optional<StepText> painted(StepText result, List<Coat> coats) {
    Painter painter = new Painter(result);
    String uniform = coats.isEmpty() ? "" : coats.get(0).colour();
    if (coats.stream()
        .allMatch(coat -> coat.ofFaces().isEmpty() && coat.colour().equals(uniform))) {
      painter.solids().forEach(solid -> painter.paint(solid, uniform, List.of()));
      return Optional.of(painter.finish());
    }
    List<Source> sources = new ArrayList<>();
    for (Coat coat : coats) {
      FaceMesh mesh = meshed(coat.file().get());
      if (mesh.faces().length == 0
          || !coat.ofFaces().isEmpty() && !hasFaces(mesh, coat.ofFaces().size())) {
        return Optional.empty();
      }
      sources.add(new Source(coat, mesh.surface().tree(), mesh.faces()));
    }
    FaceMesh mesh = meshed(result.file("result", List.of()));
    if (!hasFaces(mesh, painter.solids().stream().mapToInt(painter::faceCount).sum())) {
      return Optional.empty();
    }
    Map<Integer, List<Integer>> facets = mesh.facetsByFace();
    int first = 1;
    for (Instance solid : painter.solids()) {
      List<List<Sample>> faces =
          IntStream.range(first, first + painter.faceCount(solid))
              .mapToObj(
                  face -> samples(mesh.surface(), facets.getOrDefault(face, List.of()), sources))
              .toList();
      painter.paint(
          solid,
          commonest(faces.stream().flatMap(List::stream), Sample::material),
          faces.stream().map(face -> commonest(face.stream(), Sample::shown)).toList());
      first += faces.size();
    }
    return Optional.of(painter.finish());
  }

  /** The kernel may split or drop a face as it reads, and the numbers then mean other faces. */
  private static boolean hasFaces(FaceMesh mesh, int count) {
    return Arrays.stream(mesh.faces()).max().orElse(0) == count;
  }

  private FaceMesh meshed(String step) {
    kernel.put("paint.step", step);
    kernel.run(
        "Geometry.OCCImportLabels = 0;\nshapes() = ShapeFromFile(\"paint.step\");\n"
            + new FaceMesh.Settings(0, 0, edge, 6).script(),
        seconds);
    return FaceMesh.takeFrom(kernel);
  }

  private List<Sample> samples(Surface surface, List<Integer> facets, List<Source> sources) {
    double area =
        facets.stream().mapToDouble(surface::measure).sum() / FaceMesh.samples(facets).count();
    return FaceMesh.samples(facets)
        .mapToObj(f -> sample(surface.centroid(f), surface.normal(f), area, sources))
        .toList();
  }

  /** A face that the Booleans have made shows the material's colour. */
  private Sample sample(double[] point, double[] normal, double area, List<Source> sources) {
    Source source =
        Collections.min(
            sources, Comparator.comparingDouble(each -> each.tree.nearest(point).distance()));
    FacetTree.Hit hit = source.tree.nearest(point);
    Coat coat = source.coat;
    boolean isOld =
        !coat.ofFaces().isEmpty()
            && hit.distance() <= CHORD * edge
            && Math.abs(Vectors.dot(normal, source.tree.surface().normal(hit.facet()))) >= PARALLEL;
    return new Sample(
        coat.colour(),
        isOld ? coat.ofFaces().get(source.faces[hit.facet()] - 1) : coat.colour(),
        area);
  }

  private static String commonest(Stream<Sample> samples, Function<Sample, String> colour) {
    return samples
        .collect(
            Collectors.groupingBy(colour, TreeMap::new, Collectors.summingDouble(Sample::area)))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse("");
  }
}
