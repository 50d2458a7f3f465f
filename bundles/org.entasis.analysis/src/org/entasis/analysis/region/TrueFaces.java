package org.entasis.analysis.region;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.formats.CadFace;
import org.entasis.formats.CadPart;
import org.entasis.geometry.FacetAdjacency;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The smooth surfaces that a region's facets approximate, from the CAD part or else by fitting.
 * Pins and rollers need their normals: those of a faceted bore would stop a pin from rotating.
 */
public final class TrueFaces {

  /** In radii: a face this near to a cylinder or a sphere is given its normals. */
  private static final double ROUND = 0.003;

  /**
   * Normals that differ by less are those of one plane. Single precision leaves about a tenth of
   * it.
   */
  private static final double FLAT = 1e-4;

  private final Design design;
  private final Region region;
  private final Patch patch;

  private TrueFaces(Design design, Region region) {
    this.design = design;
    this.region = region;
    patch = Regions.pick(region, design);
  }

  /** The faces are those of the untrimmed part, however much a step has cut away. */
  public static TrueFaces of(Region region, Design design) {
    boolean isOfFreeBoundary =
        region instanceof Region.Group
            || region instanceof Region.OfBoundary named && design.part().indexOf(named.name()) < 0;
    return new TrueFaces(isOfFreeBoundary ? design : design.part(), region);
  }

  /**
   * The cylinder or circle under a point. Throws {@link BadInput} if a face is none, and names the
   * key that asked for one.
   */
  public Function<double[], RoundFace> cylinders(String key) {
    return byPlace(
        (own, other) -> true,
        facets -> {
          Surface face = uncut(facets);
          RoundFace round =
              Arrays.stream(facets)
                  .boxed()
                  .max(Comparator.comparingDouble(design.surface()::measure))
                  .map(this::exactCylinder)
                  .orElseGet(() -> RoundFace.cylinder(face));
          if (isFlat(face) || !round.holds(face, RoundFace.ROUND_ENOUGH)) {
            throw region
                .origin()
                .fault(
                    "'"
                        + key
                        + "' needs a "
                        + (face.dimension() == 2 ? "circle" : "cylinder")
                        + ", and the surface around "
                        + Vectors.describe(face.bounds().centre())
                        + (isFlat(face)
                            ? " is flat. Pick a bore or a shaft, or use "
                                + (key.equals("bearing") ? "'force'." : "'normal'.")
                            : " is not one. Pick a bore or a shaft alone, with 'faces'."));
          }
          return round;
        });
  }

  /** The unit normal at a point, in either sense. */
  public UnaryOperator<double[]> normals() {
    Function<double[], UnaryOperator<double[]>> faces = byPlace(this::areOneFace, this::normalsOf);
    return point -> faces.apply(point).apply(point);
  }

  private boolean areOneFace(int own, int other) {
    CadFace face = cadFace(own);
    return face != null ? face == cadFace(other) : !design.isSharp(own, other);
  }

  private @Nullable CadFace cadFace(int facet) {
    return shapeOf(facet).exact() instanceof CadPart part
        ? part.faceOf(design.body().sourceFacets()[facet])
        : null;
  }

  private Shape shapeOf(int facet) {
    return design.shapes().get(design.body().operands()[facet]);
  }

  private @Nullable RoundFace exactCylinder(int facet) {
    CadFace face = cadFace(facet);
    return face != null && face.kind() == CadFace.Kind.CYLINDER
        ? new RoundFace(face.origin(), face.axis(), face.radius())
        : null;
  }

  /**
   * The boundaries' own facets under some of the body's. A Boolean's new corners lie on chords, and
   * would spoil a fit.
   */
  private Surface uncut(int[] facets) {
    SurfaceBuilder builder = new SurfaceBuilder(design.dimension());
    Arrays.stream(facets)
        .boxed()
        .collect(
            Collectors.groupingBy(
                f -> design.body().operands()[f], TreeMap::new, Collectors.toList()))
        .forEach(
            (owner, own) ->
                builder.addAll(
                    design
                        .shapes()
                        .get(owner)
                        .surface()
                        .subset(
                            own.stream()
                                .mapToInt(f -> design.body().sourceFacets()[f])
                                .distinct()
                                .toArray())));
    return builder.build();
  }

  private static double[] meanNormal(Surface face) {
    return Vectors.unit(
        IntStream.range(0, face.facetCount())
            .mapToObj(face::areaNormal)
            .reduce((a, b) -> Vectors.plus(a, 1, b))
            .orElseThrow());
  }

  private static boolean isFlat(Surface face) {
    double[] mean = meanNormal(face);
    return IntStream.range(0, face.facetCount())
            .mapToDouble(f -> face.measure(f) * Vectors.distance(face.normal(f), mean))
            .sum()
        < FLAT * face.measure();
  }

  private UnaryOperator<double[]> normalsOf(int[] facets) {
    CadFace cad = cadFace(facets[0]);
    if (cad != null && cad.isAnalytic()) {
      return cad::normal;
    }
    Surface face = uncut(facets);
    if (isFlat(face)) {
      double[] normal = meanNormal(face);
      return point -> normal;
    }
    Optional<RoundFace> round =
        Stream.of(RoundFace.cylinder(face), RoundFace.ball(face))
            .filter(each -> each.holds(face, ROUND))
            .findFirst();
    return round.isPresent() ? round.get()::radial : blended(face);
  }

  /** Between the mean normals at the corners. */
  private static UnaryOperator<double[]> blended(Surface face) {
    int d = face.dimension();
    double[] sums = new double[face.points().length];
    for (int i = 0; i < face.facets().length; i++) {
      Vectors.addAt(sums, face.facets()[i], 1, face.areaNormal(i / d));
    }
    FacetTree own = face.tree();
    return point -> {
      FacetTree.Hit hit = own.nearest(point);
      double[] weights = face.weightsAt(hit.facet(), hit.point());
      double[] normal = new double[d];
      IntStream.range(0, d)
          .forEach(
              c ->
                  Vectors.addAt(
                      normal,
                      0,
                      weights[c],
                      Vectors.unit(Vectors.at(sums, face.vertex(hit.facet(), c), d))));
      return Vectors.unit(normal);
    };
  }

  /**
   * Sorts the region's facets into groups that touch and belong together, and finds something for
   * each. Returns that of the nearest to a point.
   */
  private <T> Function<double[], T> byPlace(FacetAdjacency.Link belong, Function<int[], T> finder) {
    BitSet picked = new BitSet();
    Arrays.stream(patch.parents()).forEach(picked::set);
    Map<Integer, T> byFacet = new HashMap<>();
    List<T> all = new ArrayList<>();
    for (int[] group : design.surface().adjacency().where(belong).components(picked)) {
      T found = finder.apply(group);
      Arrays.stream(group).forEach(facet -> byFacet.put(facet, found));
      all.add(found);
    }
    FacetTree facets = patch.surface().tree();
    int[] parents = patch.parents();
    return all.size() == 1
        ? point -> all.get(0)
        : point -> requireNonNull(byFacet.get(parents[facets.nearest(point).facet()]));
  }
}
