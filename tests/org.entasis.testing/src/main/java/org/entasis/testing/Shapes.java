package org.entasis.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.entasis.geometry.EditableTriangleMesh;
import org.entasis.geometry.FacetAdjacency;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Pieces;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.geometry.Vectors;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.CurveSource;
import org.entasis.model.study.MeshSource;
import org.entasis.model.yaml.StudyResource;

/** Reads shape.obj, and checks it. */
public final class Shapes {
  /** The cosine between two facets below which they meet in an edge. It is that of 25°. */
  private static final double EDGE = 0.9;

  private Shapes() {}

  public static Surface read(Path folder) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("shape.obj"));
    int d = lines.stream().anyMatch(line -> line.startsWith("l ")) ? 2 : 3;
    SurfaceBuilder builder = new SurfaceBuilder(d);
    Studies.points(folder.resolve("shape.obj")).forEach(builder::addPoint);
    for (String line : lines.stream().filter(each -> !each.startsWith("v ")).toList()) {
      int[] vertices =
          Arrays.stream(line.split(" "))
              .skip(1)
              .mapToInt(word -> Integer.parseInt(word) - 1)
              .toArray();
      for (int i = 0; i + d <= vertices.length; i++) {
        builder.addFacet(Arrays.copyOfRange(vertices, i, i + d));
      }
    }
    return builder.build();
  }

  /** The shape is closed, manifold and in one piece, and does not cross itself. */
  public static Surface assertSound(Path folder) throws IOException {
    Surface surface = read(folder);
    int d = surface.dimension();
    assertEquals(1, Pieces.of(surface).size(), "pieces");
    Set<List<Integer>> edges = new HashSet<>();
    for (int i = 0; i < surface.facets().length; i++) {
      assertTrue(
          edges.add(
              List.of(surface.facets()[i], d == 2 ? i % 2 : surface.vertex(i / 3, (i + 1) % 3))),
          "an edge is used twice");
    }
    if (d == 3) {
      EditableTriangleMesh mesh = new EditableTriangleMesh(surface);
      for (int v = 0; v < mesh.pointCount(); v++) {
        int centre = v;
        assertEquals(
            mesh.valence(v),
            IntStream.iterate(mesh.neighbours(v)[0], rim -> mesh.apex(centre, rim))
                .limit(mesh.valence(v))
                .distinct()
                .count(),
            "one fan at each vertex");
      }
    }
    double[] crossing = surface.tree().selfIntersection();
    assertNull(crossing, () -> "it crosses itself near " + Vectors.describe(crossing));
    assertEquals(1, surface.volume() / Results.number(Results.read(folder), "volume"), 1e-9);
    return surface;
  }

  public static int controlPoints(JsonObject result) {
    return result.getAsJsonArray("boundaries").asList().stream()
        .mapToInt(boundary -> (int) Results.number(boundary, "control-points"))
        .sum();
  }

  /** Of the cages in result.entasis that steps have made. */
  public static int freeControlPoints(Path folder) {
    return StudyResource.open(folder.resolve("result.entasis"), List.of())
        .study()
        .getBoundaries()
        .stream()
        .filter(Boundary::isFree)
        .mapToInt(
            boundary ->
                boundary.getSource() instanceof MeshSource mesh
                    ? mesh.getVertices().size()
                    : ((CurveSource) boundary.getSource()).getPoints().size())
        .sum();
  }

  /** The fraction of quads among the faces of the free cages in result.entasis. */
  public static double quadShare(Path folder) {
    return StudyResource.open(folder.resolve("result.entasis"), List.of())
        .study()
        .getBoundaries()
        .stream()
        .filter(Boundary::isFree)
        .flatMap(boundary -> ((MeshSource) boundary.getSource()).getFaces().stream())
        .mapToInt(face -> face.getVertices().size() == 4 ? 1 : 0)
        .average()
        .orElseThrow();
  }

  /** The result's own study has the same compliance, and its last boundary can be edited. */
  public static void assertReopens(Path folder) {
    Path file = folder.resolve("result.entasis");
    assertEquals(
        1,
        Results.number(Studies.solve(file, folder.resolve("again")), "compliance")
            / Results.number(Results.read(folder), "compliance"),
        1e-6);
    assertNotNull(
        Studies.cage(file, Results.read(folder).getAsJsonArray("boundaries").size() - 1).net(0));
  }

  /** The least distance between two sides of the material that are within 10° of parallel. */
  public static double thinnestMember(Surface shape) {
    FacetTree tree = shape.tree();
    double least = Double.MAX_VALUE;
    for (int f = 0; f < shape.facetCount(); f++) {
      double[] inward = Vectors.times(-1, shape.normal(f));
      FacetTree.Hit far =
          tree.firstHit(
              shape.centroid(f),
              inward,
              least,
              other -> Vectors.dot(shape.normal(other), inward) > 0);
      if (far != null
          && Vectors.dot(shape.normal(far.facet()), inward) > Math.cos(Math.toRadians(10))) {
        least = far.distance();
      }
    }
    return least;
  }

  /** The total absolute Gaussian curvature away from edges, in whole spheres. */
  public static double bumps(Surface surface) {
    FacetAdjacency adjacency = surface.adjacency();
    double[] angles = new double[surface.pointCount()];
    for (int i = 0; i < surface.facets().length; i++) {
      int facet = i / 3;
      double[] corner = surface.corner(facet, i % 3);
      double[] first = Vectors.minus(surface.corner(facet, (i + 1) % 3), corner);
      double[] second = Vectors.minus(surface.corner(facet, (i + 2) % 3), corner);
      boolean isOnEdge =
          Vectors.dot(
                  surface.normal(facet), surface.normal(adjacency.neighbour(facet, (i + 1) % 3)))
              < EDGE;
      angles[surface.facets()[i]] +=
          isOnEdge
              ? Double.NaN
              : Math.atan2(Vectors.norm(Vectors.cross(first, second)), Vectors.dot(first, second));
    }
    return Arrays.stream(angles)
            .filter(sum -> sum > 0)
            .map(sum -> Math.abs(2 * Math.PI - sum))
            .sum()
        / (4 * Math.PI);
  }
}
