package org.entasis.analysis.region;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.formats.CadFace;
import org.entasis.formats.CadPart;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.graph.UnionFind;
import org.jspecify.annotations.Nullable;

/**
 * Groups a body's facets into faces, by the CAD file's faces or else by sharp edges, and records
 * which faces border on which. The two halves of a split cylinder or cone are merged.
 */
final class FaceGraph {
  /** In radii: how far apart the axes of a split cylinder's halves may be, by rounding. */
  private static final double COAXIAL = 1e-5;

  /** The cosine of 60°, which tells edges along a cylinder's axis from edges around it. */
  static final double HALF_WAY_COSINE = 0.5;

  final Surface surface;

  final int[] faceOfFacet;
  final List<int[]> facets = new ArrayList<>();

  /** Each face's borders, keyed by the neighbouring face. */
  final List<Map<Integer, Border>> borders = new ArrayList<>();

  private final Design design;

  /**
   * All the mesh edges between two faces. In 2D they are vertices, and count with a length of 1.
   */
  static final class Border {
    private double length;
    private double lengthWeightedAngles;

    /** The unit direction of an arbitrary edge of this border. It is zero in 2D. */
    double[] direction = new double[3];

    /** The mean angle between the normals on its two sides. */
    double turn() {
      return lengthWeightedAngles / length;
    }
  }

  FaceGraph(Design design) {
    this.design = design;
    surface = design.surface();

    faceOfFacet = new int[surface.facetCount()];
    UnionFind faces = new UnionFind(faceOfFacet.length);
    // A Boolean may leave a CAD face in pieces that do not touch.
    Map<List<Integer>, Integer> firstOfCadFace = new HashMap<>();
    for (int f = 0; f < faceOfFacet.length; f++) {
      Integer first = cadFace(f) == null ? null : firstOfCadFace.putIfAbsent(cadKey(f), f);
      if (first != null) {
        faces.union(f, first);
      }
      for (int ridge = 0; ridge < surface.dimension(); ridge++) {
        int other = surface.adjacency().neighbour(f, ridge);
        if (other < f && faces.find(f) != faces.find(other) && continues(f, other, ridge)) {
          faces.union(f, other);
        }
      }
    }
    for (int[] face : faces.sets()) {
      Arrays.stream(face).forEach(f -> faceOfFacet[f] = facets.size());
      facets.add(face);
      borders.add(new TreeMap<>());
    }
    for (int ridge = 0; ridge < surface.facets().length; ridge++) {
      addToBorder(ridge / surface.dimension(), ridge % surface.dimension());
    }
  }

  private Shape shapeOf(int facet) {
    return design.shapes().get(design.body().operands()[facet]);
  }

  private List<Integer> cadKey(int facet) {
    return List.of(
        design.body().operands()[facet],
        ((CadPart) requireNonNull(shapeOf(facet).exact()))
            .faceOfFacet()[design.body().sourceFacets()[facet]]);
  }

  @Nullable CadFace cadFace(int facet) {
    return shapeOf(facet).exact() instanceof CadPart part
        ? part.faceOf(design.body().sourceFacets()[facet])
        : null;
  }

  private boolean continues(int own, int other, int ridge) {
    CadFace first = cadFace(own);
    CadFace second = cadFace(other);
    if (first == null || second == null) {
      return first == second
          && shapeOf(own).isFree() == shapeOf(other).isFree()
          && !design.isSharp(own, other);
    }
    if (shapeOf(own) != shapeOf(other)) {
      return false;
    }
    double[] from = surface.corner(own, (ridge + 1) % 3);
    double[] to = surface.corner(own, (ridge + 2) % 3);
    double[] middle = Vectors.midpoint(from, to);
    double[] radial = first.radial(middle);
    double[] round = Vectors.unit(Vectors.cross(first.axis(), radial));
    return first.number() == second.number()
        || first.isRound()
            && first.kind() == second.kind()
            && Vectors.norm(Vectors.cross(first.axis(), second.axis())) < COAXIAL
            && Vectors.distance(radial, second.radial(middle)) < COAXIAL * Vectors.norm(radial)
            && Math.abs(Vectors.dot(round, Vectors.direction(from, to))) < HALF_WAY_COSINE;
  }

  private void addToBorder(int facet, int ridge) {
    int other = surface.adjacency().neighbour(facet, ridge);
    if (faceOfFacet[other] == faceOfFacet[facet]
        || shapeOf(facet).isFree()
        || shapeOf(other).isFree()) {
      return;
    }
    double[] along =
        surface.dimension() == 2
            ? new double[3]
            : Vectors.minus(
                surface.corner(facet, (ridge + 1) % 3), surface.corner(facet, (ridge + 2) % 3));
    double length = surface.dimension() == 2 ? 1 : Vectors.norm(along);
    if (length > 0) {
      Border border =
          borders.get(faceOfFacet[facet]).computeIfAbsent(faceOfFacet[other], key -> new Border());
      border.length += length;
      border.lengthWeightedAngles +=
          length * Math.acos(Scalars.clamp(design.cosine(facet, other), -1, 1));
      border.direction = Vectors.unit(along);
    }
  }
}
