package org.entasis.formats.step.kernel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.formats.repair.Solid;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Surface;

/**
 * gmsh's triangulation of a shape's faces. Every node is on the exact surface.
 *
 * @param faces for each facet, gmsh's number of its face, from 1
 */
public record FaceMesh(Surface surface, int[] faces) {
  /** The type of a triangle among the elements of the MSH 2 format. */
  private static final int TRIANGLE = 2;

  /** A face is matched by this many facets, since one alone could lie nearer a neighbour. */
  private static final int SAMPLES = 25;

  private static final String SCRIPT =
      """
      Mesh.MeshSizeFromCurvature = %d;
      Mesh.MinimumCirclePoints = %d;
      Mesh.MeshSizeMin = %s;
      Mesh.MeshSizeMax = %s;
      Mesh.Algorithm = %d;
      Mesh.MeshSizeExtendFromBoundary = 0;
      Mesh.MeshSizeFromPoints = 0;
      Mesh.Smoothing = 0;
      Mesh.MshFileVersion = 2.2;
      Mesh 2;
      Save "faces.msh";
      """;

  /**
   * gmsh's meshing options.
   *
   * @param edgesPerTurn how many edges a curved face gets to a full turn
   * @param minEdge the shortest edge that curvature may ask for
   * @param algorithm gmsh's Mesh.Algorithm: 5 is Delaunay, 6 is Frontal-Delaunay, and 1 is
   *     MeshAdapt
   */
  public record Settings(int edgesPerTurn, double minEdge, double maxEdge, int algorithm) {
    /** The lines of a script that mesh the model's faces, for {@link FaceMesh#takeFrom}. */
    public String script() {
      int circlePoints = Math.max(7, 2 * edgesPerTurn / 3);
      return String.format(
          Locale.ROOT, SCRIPT, edgesPerTurn, circlePoints, minEdge, maxEdge, algorithm);
    }
  }

  /** Reads the mesh that a script saved. It has no facets if the file is incomplete. */
  public static FaceMesh takeFrom(Kernel kernel) {
    List<String> lines = kernel.take("faces.msh").lines().toList();
    if (!lines.contains("$EndElements")) {
      return new FaceMesh(new Surface(3, new double[0], new int[0]), new int[0]);
    }
    // The format numbers its nodes from 1, without gaps.
    double[] points =
        section(lines, "Nodes").stream()
            .flatMap(line -> Arrays.stream(line.split(" ")).skip(1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    IntStream.Builder corners = IntStream.builder();
    IntStream.Builder faces = IntStream.builder();
    for (String line : section(lines, "Elements")) {
      int[] element = Arrays.stream(line.split(" ")).mapToInt(Integer::parseInt).toArray();
      int first = 3 + element[2];
      if (element[1] == TRIANGLE
          && Arrays.stream(element, first, first + 3).distinct().count() == 3) {
        faces.add(element[4]);
        Arrays.stream(element, first, first + 3).forEach(node -> corners.add(node - 1));
      }
    }
    return new FaceMesh(new Surface(3, points, corners.build().toArray()), faces.build().toArray());
  }

  /** The facets of each face, in order of face number. */
  public Map<Integer, List<Integer>> facetsByFace() {
    return IntStream.range(0, faces.length)
        .boxed()
        .collect(Collectors.groupingBy(f -> faces[f], TreeMap::new, Collectors.toList()));
  }

  /**
   * Welds and orients a displaced copy of this mesh. Each facet's group is the number of its face.
   * Throws {@link GeometryException} at a hole.
   */
  public Solid solid(Surface moved) {
    Map<Integer, List<String>> names = new HashMap<>();
    return Solid.ofWatertight(
        moved,
        Arrays.stream(faces)
            .mapToObj(face -> names.computeIfAbsent(face, n -> List.of(String.valueOf(n))))
            .toList());
  }

  /** An evenly spaced subset of a face's facets. */
  public static IntStream samples(List<Integer> facets) {
    int count = Math.min(SAMPLES, facets.size());
    return IntStream.range(0, count).map(i -> facets.get((int) ((long) i * facets.size() / count)));
  }

  private static List<String> section(List<String> lines, String name) {
    return lines.subList(lines.indexOf("$" + name) + 2, lines.indexOf("$End" + name));
  }
}
