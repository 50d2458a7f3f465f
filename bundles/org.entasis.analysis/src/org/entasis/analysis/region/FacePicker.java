package org.entasis.analysis.region;

import static java.util.Objects.requireNonNull;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.graph.Graph;
import org.jspecify.annotations.Nullable;

/** Resolves a point in a study to the face that it picks, and refuses an ambiguous point. */
final class FacePicker {
  /** In body diagonals: a point that is typed with three digits is this near to its face. */
  private static final double ON_FACE = 0.003;

  /** In face diagonals: how far eight facets, or a control mesh, are from the curved face. */
  private static final double ON_CURVED_FACE = 0.03;

  /** Any other face must be so many times as far away. */
  static final double CLEARLY_NEARER = 2;

  /** In body diagonals: distances that differ by less are equal. */
  static final double TIE = 1e-7;

  /** The cosine within which a point is straight in front of a wall, and not beyond its rim. */
  private static final double IN_FRONT = 0.9;

  /**
   * Every region of a study is picked on one part, and so is every trial of a step that only trims
   * it.
   */
  private static volatile SoftReference<@Nullable FacePicker> latest = new SoftReference<>(null);

  private final FacePartition faces;
  private final Design design;
  private final Surface surface;
  private final FacetTree tree;
  private final Box bounds;

  /** Any number of threads may share it. */
  static FacePicker of(Design design) {
    FacePicker picker = latest.get();
    if (picker == null || picker.design.body() != design.body()) {
      picker = new FacePicker(design);
      latest = new SoftReference<>(picker);
    }
    return picker;
  }

  private FacePicker(Design design) {
    this.design = design;
    faces = new FacePartition(design);
    surface = design.surface();
    tree = surface.tree();
    bounds = surface.bounds();
  }

  FacePartition faces() {
    return faces;
  }

  /** The facets of a region, however much an optimiser has changed the faces around its points. */
  int[] facets(Region.OfFaces region) {
    return region.picks().stream()
        .flatMapToInt(pick -> Arrays.stream(taken(region, facetOf(pick))))
        .distinct()
        .sorted()
        .toArray();
  }

  private int[] taken(Region.OfFaces region, int facet) {
    if (region instanceof Region.Faces picked) {
      return (picked.isSeat() ? faces.seatOf(facet) : faces.of(facet)).facets();
    }
    return IntStream.concat(
            Arrays.stream(
                surface
                    .adjacency()
                    .where((own, other) -> !design.isSharp(own, other))
                    .reachable(facet, Graph.all(surface.facetCount()))),
            Arrays.stream(faces.of(facet).facets()))
        .toArray();
  }

  int facetOf(Region.Pick pick) {
    FacetTree.Hit hit = nearest(pick.point());
    FacetTree.Hit opening = isOn(hit) ? null : openingAround(pick.point(), hit);
    int facet = (opening == null ? hit : opening).facet();
    FaceSignature known = pick.signature();
    FacePartition.Face successor =
        known == null || hit.distance() < bounds.tolerance(ON_FACE) && known.isLike(faces.of(facet))
            ? null
            : known.successorAmong(faces.all());
    return known == null || successor == null
        ? facet
        : nearestOf(
                Vectors.plus(
                    pick.point(), 1, Vectors.minus(successor.bounds().centre(), known.centre())),
                successor)
            .facet();
  }

  private FacetTree.Hit nearestOf(double[] point, FacePartition.Face face) {
    int number = faces.numberOf(face.facets()[0]);
    return requireNonNull(
        tree.nearestWithin(point, Double.MAX_VALUE, f -> faces.numberOf(f) == number));
  }

  /**
   * Beyond an edge two faces are equally near. A face that has shrunk has left the point in its
   * plane.
   */
  private FacetTree.Hit nearest(double[] point) {
    FacetTree.Hit hit = tree.nearest(point);
    int own = faces.numberOf(hit.facet());
    FacetTree.Hit other =
        tree.nearestWithin(
            point, hit.distance() + bounds.tolerance(TIE), f -> faces.numberOf(f) != own);
    return other != null
            && Math.abs(height(point, other)) < Math.abs(height(point, hit)) - bounds.tolerance(TIE)
        ? other
        : hit;
  }

  private double height(double[] point, FacetTree.Hit hit) {
    return Vectors.height(point, hit.point(), surface.normal(hit.facet()));
  }

  private boolean isOn(FacetTree.Hit hit) {
    if (hit.distance() <= bounds.tolerance(ON_FACE)) {
      return true;
    }
    FacePartition.Face face = faces.of(hit.facet());
    return face.kind() != FacePartition.Kind.PLANE
        && hit.distance() <= ON_CURVED_FACE * face.bounds().diagonal();
  }

  /**
   * Where the wall is of the bore, slot, pocket or cavity that a point is in, or null. Off a bore's
   * axis, a point that is nearer to the floor may as well mean that.
   */
  private FacetTree.@Nullable Hit openingAround(double[] point, FacetTree.Hit nearest) {
    Set<Integer> passed = new HashSet<>();
    // The wall is among the nearest: a floor and a rim's face or chamfer may come before it.
    for (FacetTree.Hit hit = nearest;
        hit != null && passed.size() < 4;
        hit =
            tree.nearestWithin(point, Double.MAX_VALUE, f -> !passed.contains(faces.numberOf(f)))) {
      FacePartition.Face face = faces.of(hit.facet());
      RoundFace round = face.isBore() ? face.round() : null;
      double fromAxis =
          round == null
              ? Double.POSITIVE_INFINITY
              : Vectors.norm(round.arm(point)) / round.radius();
      FacetTree.Hit across =
          tree.firstHit(point, Vectors.direction(hit.point(), point), Double.MAX_VALUE, f -> true);
      boolean isSurrounded =
          fromAxis < 1
              || across != null && faces.of(across.facet()) == face
              || face.kind() == FacePartition.Kind.SLOT
              || face.kind() == FacePartition.Kind.POCKET;
      if (isSurrounded
          && height(point, hit) > IN_FRONT * hit.distance()
          && (hit.distance() <= nearest.distance() + bounds.tolerance(ON_FACE)
              || fromAxis < 1 - IN_FRONT)
          && !tree.encloses(point)) {
        return hit;
      }
      passed.add(faces.numberOf(hit.facet()));
    }
    return null;
  }

  /**
   * Throws {@link BadInput} unless a pick stands for one face beyond doubt.
   *
   * @return how far its face has moved since it was picked, or 0 if the point is still on it
   */
  double check(Region.OfFaces region, Region.Pick pick) {
    double[] point = pick.point();
    FacetTree.Hit hit = nearest(point);
    FaceSignature known = pick.signature();
    if (known != null) {
      FacePartition.Face successor = known.successorAmong(faces.all());
      if (successor == null || successor != faces.of(facetOf(pick))) {
        throw region
            .origin()
            .fault(
                "the face that was picked at "
                    + Vectors.describe(point)
                    + " is gone, or cannot be told from another since the part changed. Pick it again.");
      }
      return nearestOf(point, successor).distance() <= bounds.tolerance(ON_FACE)
          ? 0
          : Math.max(
              nearestOf(point, successor).distance(),
              Vectors.distance(known.centre(), successor.bounds().centre()));
    }
    if (!isOn(hit)) {
      if (openingAround(point, hit) != null) {
        return 0;
      }
      throw region
          .origin()
          .fault(
              "the point "
                  + Vectors.describe(point)
                  + " is on no face, and in no bore. The nearest is the "
                  + faces.of(hit.facet()).noun()
                  + " at "
                  + Vectors.describe(hit.point())
                  + ", "
                  + Vectors.describe(hit.distance(), 3)
                  + " away. If the part has changed, pick the face again. Otherwise give a point that lies on it.");
    }
    BitSet own = new BitSet();
    Arrays.stream(taken(region, hit.facet())).forEach(own::set);
    Arrays.stream(faces.of(hit.facet()).facets()).forEach(own::set);
    FacetTree.Hit other =
        tree.nearestWithin(
            point, CLEARLY_NEARER * hit.distance() + bounds.tolerance(TIE), f -> !own.get(f));
    if (other != null) {
      throw region
          .origin()
          .fault(
              "the point "
                  + Vectors.describe(point)
                  + " is between two faces: the "
                  + faces.of(hit.facet()).noun()
                  + " through "
                  + Vectors.describe(faces.of(hit.facet()).point())
                  + " and the "
                  + faces.of(other.facet()).noun()
                  + " through "
                  + Vectors.describe(faces.of(other.facet()).point())
                  + ". Give a point well within one, or use 'edges' for the edge between them.");
    }
    return 0;
  }
}
