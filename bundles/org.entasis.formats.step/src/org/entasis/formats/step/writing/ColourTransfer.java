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
import org.entasis.formats.step.text.ColourWriter;
import org.entasis.formats.step.text.StepBodies.ColourGroup;
import org.entasis.formats.step.text.StepText;
import org.entasis.formats.step.text.StepText.Instance;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * Copies the colours of imported parts to the exported solid. The kernel's Booleans lose them, so
 * faces are matched by position.
 *
 * @param edge the longest edge length of the meshes that are compared
 */
record ColourTransfer(Kernel kernel, double edge, double seconds) {

  /** As a fraction of the meshes' longest edge: how far two meshes of one face can lie apart. */
  private static final double MESH_TOLERANCE = 0.1;

  /** The least cosine between the normals of two meshes of one face. */
  private static final double MIN_COSINE = 0.8;

  private record Source(ColourGroup group, FacetTree tree, int[] faces) {}

  /** The colours of the solid and the face at a point, and the area that the point represents. */
  private record Sample(String material, String shown, double area) {}

  /** Empty if the kernel's faces cannot be matched with the files'. */
  Optional<StepText> painted(StepText result, List<ColourGroup> colourGroups) {
    ColourWriter colourWriter = new ColourWriter(result);
    String uniform = colourGroups.isEmpty() ? "" : colourGroups.get(0).colour();
    if (colourGroups.stream()
        .allMatch(group -> group.ofFaces().isEmpty() && group.colour().equals(uniform))) {
      colourWriter.solids().forEach(solid -> colourWriter.paint(solid, uniform, List.of()));
      return Optional.of(colourWriter.finish());
    }
    List<Source> sources = new ArrayList<>();
    for (ColourGroup group : colourGroups) {
      FaceMesh mesh = meshed(group.file().get());
      if (mesh.faces().length == 0
          || !group.ofFaces().isEmpty() && !hasFaces(mesh, group.ofFaces().size())) {
        return Optional.empty();
      }
      sources.add(new Source(group, mesh.surface().tree(), mesh.faces()));
    }
    FaceMesh mesh = meshed(result.file("result", List.of()));
    if (!hasFaces(mesh, colourWriter.solids().stream().mapToInt(colourWriter::faceCount).sum())) {
      return Optional.empty();
    }
    Map<Integer, List<Integer>> facets = mesh.facetsByFace();
    int first = 1;
    for (Instance solid : colourWriter.solids()) {
      List<List<Sample>> faces =
          IntStream.range(first, first + colourWriter.faceCount(solid))
              .mapToObj(
                  face -> samples(mesh.surface(), facets.getOrDefault(face, List.of()), sources))
              .toList();
      colourWriter.paint(
          solid,
          dominantByArea(faces.stream().flatMap(List::stream), Sample::material),
          faces.stream().map(face -> dominantByArea(face.stream(), Sample::shown)).toList());
      first += faces.size();
    }
    return Optional.of(colourWriter.finish());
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
    ColourGroup group = source.group;
    boolean isOriginalFace =
        !group.ofFaces().isEmpty()
            && hit.distance() <= MESH_TOLERANCE * edge
            && Math.abs(Vectors.dot(normal, source.tree.surface().normal(hit.facet())))
                >= MIN_COSINE;
    return new Sample(
        group.colour(),
        isOriginalFace ? group.ofFaces().get(source.faces[hit.facet()] - 1) : group.colour(),
        area);
  }

  private static String dominantByArea(Stream<Sample> samples, Function<Sample, String> colour) {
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
