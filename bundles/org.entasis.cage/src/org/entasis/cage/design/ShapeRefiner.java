package org.entasis.cage.design;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.entasis.cage.facets.CadSurface;
import org.entasis.cage.facets.CatmullClarkPatches;
import org.entasis.cage.facets.CurveBisection;
import org.entasis.cage.facets.PointNormalTriangles;
import org.entasis.cage.facets.Refinement;
import org.entasis.cage.facets.Sizing;
import org.entasis.cage.facets.TriangleBisection;
import org.entasis.cage.facets.TrueSurface;
import org.entasis.cage.symmetry.Frame;
import org.entasis.formats.CadFace;
import org.entasis.formats.CadPart;
import org.entasis.formats.ExactSolid;
import org.entasis.geometry.Box;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/** Splits the facets of each kind of boundary towards the surface that they stand for. */
final class ShapeRefiner {
  /** Each segment of a curve is sampled this many levels finer, which fixes a cubic exactly. */
  private static final int SAMPLED_LEVELS = 2;

  private static final int STEPS = 1 << SAMPLED_LEVELS;

  private ShapeRefiner() {}

  /** Null if nothing is split. */
  static @Nullable Refinement refined(Shape shape, List<FacetSize> sizes) {
    if (shape instanceof FixedShape fixed) {
      return refined(fixed, new SizeField(sizes));
    }
    SubdivisionShape cage = (SubdivisionShape) shape;
    // At level 0 the faces are flat, or the study has asked for the cage itself.
    if (!cage.hasTrueSurface()) {
      return null;
    }
    Surface surface = cage.surface();
    if (cage.tessellation().isPrimitive()) {
      return primitive(cage, sizes);
    }
    if (cage instanceof PrismShape prism) {
      return prism(prism, sizes);
    }
    if (surface.dimension() == 2) {
      return CurveBisection.of(surface, limitSamples(cage), new SizeField(sizes));
    }
    TrueSurface limit =
        cage.settings().isCatmullClark()
            ? new CatmullClarkPatches(cage.mesh(), cage.level(), surface)
            : new PointNormalTriangles(
                surface.withPoints(LimitSurface.points(cage.mesh(), cage.level())));
    return TriangleBisection.of(surface, limit, new SizeField(sizes));
  }

  /** Null if nothing is split. The facets of a mesh file are the truth, and never are. */
  static @Nullable Refinement refined(FixedShape shape, Sizing sizing) {
    Surface surface = shape.surface();
    if (shape.exact() instanceof CadPart part) {
      return CadSurface.refined(part, sizing);
    }
    return shape.sags().length == 0
        ? null
        : CurveBisection.of(
            surface,
            f ->
                new double[][] {
                  surface.corner(f, 0),
                  Vectors.plus(surface.centroid(f), shape.sags()[f], surface.normal(f)),
                  surface.corner(f, 1)
                },
            sizing);
  }

  private static IntFunction<double[][]> limitSamples(SubdivisionShape curve) {
    int level = curve.level() + SAMPLED_LEVELS;
    double[] limit = LimitSurface.points(curve.mesh(), level);
    int[] loop = curve.mesh().hierarchy().topology(level).faces()[0];
    return facet -> {
      boolean isAhead = loop[STEPS * facet] == curve.surface().vertex(facet, 0);
      return IntStream.rangeClosed(0, STEPS)
          .map(i -> loop[(STEPS * facet + (isAhead ? i : STEPS - i)) % loop.length])
          .mapToObj(v -> Vectors.at(limit, v, 2))
          .toArray(double[][]::new);
    };
  }

  private static @Nullable Refinement primitive(SubdivisionShape shape, List<FacetSize> sizes) {
    if (shape.exact() instanceof ExactSolid.Cylinder rod) {
      Frame frame = RoundFacets.frame(rod);
      ExactSolid.Sphere circle = RoundFacets.section(rod);
      Surface outline = RoundFacets.polygon(circle, RoundFacets.sides(shape.level()));
      Refinement profile = circle(outline, circle, flattened(sizes, frame));
      return profile == null
          ? null
          : extruded(profile, shape, frame, 0, end -> 2 * outline.facetCount() + end);
    }
    ExactSolid.Sphere ball = (ExactSolid.Sphere) requireNonNull(shape.exact());
    Surface surface = shape.surface();
    if (surface.dimension() == 2) {
      return circle(surface, ball, sizes);
    }
    CadFace face =
        new CadFace(1, CadFace.Kind.SPHERE, ball.centre(), new double[3], ball.radius(), 0, 0);
    return CadSurface.refined(
        new CadPart(surface, new int[surface.facetCount()], List.of(face), List.of(), ""),
        new SizeField(sizes));
  }

  private static @Nullable Refinement circle(
      Surface outline, ExactSolid.Sphere circle, List<FacetSize> sizes) {
    return CurveBisection.of(
        outline,
        f ->
            IntStream.rangeClosed(0, STEPS)
                .mapToObj(
                    i -> Vectors.lerp(outline.corner(f, 0), outline.corner(f, 1), 1.0 * i / STEPS))
                .map(point -> RoundFacets.projected(point, circle))
                .toArray(double[][]::new),
        new SizeField(sizes));
  }

  private static @Nullable Refinement prism(PrismShape prism, List<FacetSize> sizes) {
    Frame frame = prism.frame();
    SubdivisionShape curve = prism.profile();
    Refinement profile =
        CurveBisection.of(
            curve.surface(), limitSamples(curve), new SizeField(flattened(sizes, frame)));
    int lower =
        frame.height(prism.surface().corner(0, 0))
                < frame.bounds(prism.surface().points()).centre()[2]
            ? 0
            : 1;
    return profile == null
        ? null
        : extruded(
            profile, prism, frame, prism.endFacets(), end -> (end ^ lower) * prism.endFacets() / 2);
  }

  private static List<FacetSize> flattened(List<FacetSize> sizes, Frame frame) {
    return sizes.stream()
        .map(size -> new FacetSize(frame.flat(size.place()), size.reach(), size.width()))
        .toList();
  }

  /**
   * @param firstWall where the shape's wall starts, which has two facets for each segment
   * @param ends gives a facet of the shape's lower (0) or upper (1) end
   */
  private static Refinement extruded(
      Refinement profile, Shape shape, Frame frame, int firstWall, IntUnaryOperator ends) {
    Box bounds = frame.bounds(shape.surface().points());
    Surface solid = Prisms.extruded(profile.surface(), frame, bounds.min()[2], bounds.max()[2]);
    int[] segments = profile.parents();
    int[] parents = new int[solid.facetCount()];
    Arrays.setAll(
        parents,
        f ->
            f < 2 * segments.length
                ? firstWall + 2 * segments[f / 2] + f % 2
                : ends.applyAsInt(f % 2));
    return new Refinement(solid, parents);
  }
}
