package org.entasis.cage.facets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.Stencils;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.CageAdjacency;
import org.entasis.subdivision.multiresolution.Multiresolution;
import org.jspecify.annotations.Nullable;

/**
 * The limit surface of a mesh of quads, evaluated by subdividing one face and the ring around it.
 * Most rings are alike, so each kind has its stencils made once.
 */
public final class CatmullClarkPatches implements TrueSurface {
  private static final double[][] QUAD_CORNERS = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

  private final Scheme scheme;
  private final Surface surface;
  private final double[] points;
  private final CageAdjacency adjacency;
  private final Map<List<Double>, Ring> kinds = new HashMap<>();
  private final Map<Integer, Patch> patches = new HashMap<>();

  /** The connectivity of a quad, which is its first face, and of the faces that touch it. */
  private final class Ring {
    final Topology topology;
    final boolean hasSemiSharpCreases;
    private @Nullable Stencils limit;
    private @Nullable List<Part> quarters;

    Ring(Topology topology) {
      this.topology = topology;
      hasSemiSharpCreases = topology.hasSemiSharpCreases();
    }

    /** Gives the limit of the quad's first corner. */
    Stencils limit() {
      if (limit == null) {
        limit = picking(List.of(0), topology.vertexCount()).after(scheme.limit(topology));
      }
      return limit;
    }

    /** Quarter i starts at corner i, and runs towards the next corner first. */
    Part quarter(int corner) {
      if (quarters == null) {
        Scheme.Refinement step = scheme.refine(topology);
        CageAdjacency fine = new CageAdjacency(step.fine());
        quarters =
            IntStream.range(0, 4)
                .mapToObj(face -> around(fine, face))
                .map(part -> new Part(part.ring, part.stencils.after(step.stencils())))
                .toList();
      }
      return quarters.get(corner);
    }
  }

  /** A ring within a mesh, and the matrix that gives its points from the mesh's. */
  private record Part(Ring ring, Stencils stencils) {}

  private record Patch(Ring ring, double[] points, @Nullable Patch[] quarters) {
    Patch(Part part, double[] from) {
      this(part.ring, part.stencils.apply(from, 3), new Patch[4]);
    }

    /** The parameters are fractions whose denominators are powers of two. */
    double[] at(double u, double v) {
      if (u == 0 && v == 0 && !ring.hasSemiSharpCreases) {
        return ring.limit().apply(points, 3);
      }
      int corner = v < 0.5 ? (u < 0.5 ? 0 : 1) : (u < 0.5 ? 3 : 2);
      Patch quarter = quarters[corner];
      if (quarter == null) {
        quarter = new Patch(ring.quarter(corner), points);
        quarters[corner] = quarter;
      }
      double x = 2 * Math.abs(u - QUAD_CORNERS[corner][0]);
      double y = 2 * Math.abs(v - QUAD_CORNERS[corner][1]);
      return corner % 2 == 0 ? quarter.at(x, y) : quarter.at(y, x);
    }
  }

  /**
   * @param level at least 1, and no coarser than any details
   * @param surface two triangles for each of that level's quads, in order
   */
  public CatmullClarkPatches(Multiresolution mesh, int level, Surface surface) {
    scheme = mesh.hierarchy().scheme();
    this.surface = surface;
    points = mesh.points(level);
    adjacency = new CageAdjacency(mesh.hierarchy().topology(level));
  }

  @Override
  public double[] corner(int facet, int corner) {
    return at(facet, Vectors.axis(3, corner));
  }

  @Override
  public double[] middle(int facet, Spot from, Spot to) {
    return at(facet, Vectors.midpoint(from.weights(), to.weights()));
  }

  private double[] at(int facet, double[] weights) {
    int quad = facet / 2;
    double[] place = new double[2];
    for (int c = 0; c < 3; c++) {
      Vectors.addAt(
          place, 0, weights[c], QUAD_CORNERS[adjacency.positionIn(quad, surface.vertex(facet, c))]);
    }
    return patches.computeIfAbsent(quad, this::patch).at(place[0], place[1]);
  }

  private Patch patch(int quad) {
    List<Integer> vertices = new ArrayList<>();
    Ring ring = ring(adjacency, quad, vertices);
    return new Patch(
        ring, Vectors.flatten(vertices.stream().map(v -> Vectors.at(points, v, 3))), new Patch[4]);
  }

  private Part around(CageAdjacency mesh, int quad) {
    List<Integer> vertices = new ArrayList<>();
    Ring ring = ring(mesh, quad, vertices);
    return new Part(ring, picking(vertices, mesh.topology().vertexCount()));
  }

  /** Lists the ring's vertices, in an order that depends only on its connectivity. */
  private Ring ring(CageAdjacency mesh, int quad, List<Integer> vertices) {
    int[][] all = mesh.topology().faces();
    List<Integer> taken = new ArrayList<>();
    List<int[]> faces = new ArrayList<>();
    List<Topology.Crease> creases = new ArrayList<>();
    List<Double> key = new ArrayList<>();
    for (int corner : all[quad]) {
      for (int face : mesh.fan(corner, quad).faces()) {
        if (taken.contains(face)) {
          continue;
        }
        taken.add(face);
        int start = mesh.positionIn(face, corner);
        int[] own = new int[4];
        for (int i = 0; i < 4; i++) {
          int vertex = all[face][(start + i) % 4];
          if (!vertices.contains(vertex)) {
            vertices.add(vertex);
          }
          own[i] = vertices.indexOf(vertex);
        }
        for (int i = 0; i < 4; i++) {
          double sharpness = mesh.taggedSharpness(mesh.edgesOf(face)[(start + i) % 4]);
          // An edge that matters has a face on each side, and is taken from one of them.
          if (sharpness > 0 && own[i] < own[(i + 1) % 4]) {
            creases.add(new Topology.Crease(own[i], own[(i + 1) % 4], sharpness));
          }
          key.add((double) own[i]);
          key.add(sharpness);
        }
        faces.add(own);
      }
    }
    double[] corners = vertices.stream().mapToDouble(v -> mesh.topology().corners()[v]).toArray();
    Arrays.stream(corners).forEach(key::add);
    return kinds.computeIfAbsent(
        key, unknown -> new Ring(new Topology(3, faces.toArray(int[][]::new), corners, creases)));
  }

  private static Stencils picking(List<Integer> vertices, int sources) {
    Stencils.Builder rows = new Stencils.Builder(sources);
    vertices.forEach(vertex -> rows.add(vertex, 1).endRow());
    return rows.build();
  }
}
