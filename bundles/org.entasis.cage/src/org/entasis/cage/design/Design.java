package org.entasis.cage.design;

import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.cage.facets.Refinement;
import org.entasis.geometry.Body;
import org.entasis.geometry.Box;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.entasis.io.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * A geometry to analyse: its boundaries, and the body that their Boolean operations give. It is
 * immutable.
 *
 * @param meetings which pairs of boundaries cross or touch
 * @param untrimmed the design without its free boundaries, or null if it has none
 * @param unrefined the design that {@link #faceted} made this one from, or null
 */
public record Design(
    List<Shape> shapes,
    Body body,
    Set<List<Integer>> meetings,
    @Nullable Design untrimmed,
    @Nullable Design unrefined) {
  /** Stands for the whole body where a boundary's position is asked for. */
  public static final int BODY = -1;

  /** As a fraction of its diagonal's square or cube: a boundary with less encloses nothing. */
  private static final double MIN_VOLUME = 1e-12;

  /** As a fraction of their diagonal: boundaries that only rounding parts touch. */
  static final double TOUCHING = 1e-12;

  /** Throws {@link BadInput} if a boundary crosses itself or nothing is left. */
  public static Design of(List<Shape> shapes) {
    shapes.forEach(Design::checkSimple);
    return combine(shapes, null);
  }

  /** The design with further shapes after its own. */
  public Design plus(List<? extends Shape> further) {
    further.forEach(Design::checkSimple);
    return combine(Stream.<Shape>concat(shapes.stream(), further.stream()).toList(), this);
  }

  /** The part that supports and loads are picked on. */
  public Design part() {
    return untrimmed == null ? this : untrimmed;
  }

  private boolean shares(List<Shape> others, int index) {
    return index < shapes.size() && shapes.get(index) == others.get(index);
  }

  /**
   * As {@link #with}, but unchecked and with the old body. It serves what reads the boundaries
   * alone.
   */
  public Design sketched(Map<Integer, ? extends Shape> replacements) {
    return new Design(replaced(replacements), body, meetings, untrimmed, null);
  }

  private List<Shape> replaced(Map<Integer, ? extends Shape> replacements) {
    return IntStream.range(0, shapes.size())
        .<Shape>mapToObj(i -> requireNonNullElse(replacements.get(i), shapes.get(i)))
        .toList();
  }

  /** The design with some shapes replaced. */
  public Design with(Map<Integer, ? extends Shape> replacements) {
    Map<Integer, Shape> closed = new TreeMap<>(replacements);
    closed.replaceAll(
        (position, shape) -> shape instanceof PrismShape prism ? prism.withNewEnds() : shape);
    closed.values().forEach(Design::checkSimple);
    return combine(replaced(closed), this);
  }

  /** As {@link #with}, but the design stays as it is if the replacements make no body. */
  Design withIfPossible(Map<Integer, ? extends Shape> replacements) {
    try {
      return replacements.isEmpty() ? this : combine(replaced(replacements), this);
    } catch (BadInput | GeometryException e) {
      return this;
    }
  }

  /**
   * The design for analysis alone, with narrower curved facets around some places. The boundaries
   * that change become {@link RefinedShape}s. It is this design if none can or need change.
   *
   * <p>A design that was refined before starts again from its coarse facets.
   */
  public Design faceted(List<FacetSize> sizes) {
    if (unrefined != null) {
      return unrefined.faceted(sizes);
    }
    Map<Integer, Shape> finer = new TreeMap<>();
    for (int i = 0; i < shapes.size() && !sizes.isEmpty(); i++) {
      Shape coarse = shapes.get(i);
      try {
        Refinement refinement = ShapeRefiner.refined(coarse, sizes);
        if (refinement != null) {
          finer.put(i, RefinedShape.of(coarse, refinement));
        }
      } catch (GeometryException e) {
        // A profile that touches itself has no ends.
        return this;
      }
    }
    return withIfPossible(finer).refinedFrom(this);
  }

  private Design refinedFrom(Design coarse) {
    return this == coarse
        ? this
        : new Design(
            shapes,
            body,
            meetings,
            untrimmed == null ? null : untrimmed.refinedFrom(coarse.part()),
            coarse);
  }

  /**
   * The cosine of the angle between two facets of the body, as it was before {@link #faceted}.
   * Faces are told apart by it, so that they stay the same.
   */
  public double cosine(int facet, int other) {
    return shapes.get(body.operands()[facet]) instanceof RefinedShape
            || shapes.get(body.operands()[other]) instanceof RefinedShape
        ? Vectors.dot(coarseNormal(facet), coarseNormal(other))
        : surface().cosine(facet, other);
  }

  /** Whether two neighbouring facets of the body meet in a sharp edge, by their {@link #cosine}. */
  public boolean isSharp(int facet, int other) {
    return Surface.isSharpTurn(cosine(facet, other));
  }

  private double[] coarseNormal(int facet) {
    double[] normal = surface().normal(facet);
    if (!(shapes.get(body.operands()[facet]) instanceof RefinedShape fine)) {
      return normal;
    }
    int source = body.sourceFacets()[facet];
    // The body has the facets of a cut the other way round.
    double sense = Vectors.dot(normal, fine.surface().normal(source)) < 0 ? -1 : 1;
    return Vectors.times(sense, fine.coarse().surface().normal(fine.parent(source)));
  }

  public static void checkSimple(Shape shape) {
    Surface surface = shape.surface();
    double[] crossing = shape instanceof FixedShape ? null : shape.tree().selfIntersection();
    if (crossing != null) {
      throw fault(
          shape,
          "crosses itself near "
              + Vectors.describe(crossing)
              + ". Move or reorder its points so that it does not.");
    }
    if (!(surface.volume()
        > MIN_VOLUME * Math.pow(surface.bounds().diagonal(), surface.dimension()))) {
      throw fault(shape, "encloses nothing. Move its points apart.");
    }
  }

  /** What has not changed since an earlier design is taken from it. */
  private static Design combine(List<Shape> shapes, @Nullable Design earlier) {
    Set<List<Integer>> meetings = new HashSet<>();
    for (int i = 0; i < shapes.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (earlier != null && earlier.shares(shapes, i) && earlier.shares(shapes, j)
            ? earlier.meet(i, j)
            : touch(shapes.get(j), shapes.get(i))) {
          meetings.add(List.of(j, i));
        }
      }
    }

    List<Shape> fixed = shapes.stream().filter(shape -> !shape.isFree()).toList();
    Design part =
        fixed.isEmpty() || fixed.size() == shapes.size()
            ? null
            : earlier != null && earlier.part().shapes.equals(fixed)
                ? earlier.part()
                : combine(fixed, null);
    Body body;
    try {
      boolean isBegun = part != null && shapes.subList(0, fixed.size()).equals(fixed);
      body =
          meetings.isEmpty() && shapes.stream().noneMatch(Shape::isKept)
              ? Body.ofSeparate(shapes.stream().map(Shape::operand).toList())
              : CsgNode.body(
                  CsgNode.of(shapes),
                  shapes,
                  part != null && isBegun ? part.body : null,
                  isBegun ? fixed.size() : 0);
    } catch (GeometryException e) {
      throw fault(shapes.get(shapes.size() - 1), e.getMessage() + ". Mend the boundaries there.");
    }
    if (body.surface().facetCount() == 0) {
      throw fault(
          shapes.get(shapes.size() - 1),
          "leaves no material. Check the boundaries' sizes, their order and 'combine'.");
    }
    return new Design(List.copyOf(shapes), body, meetings, part, null);
  }

  private static boolean touch(Shape first, Shape second) {
    Box bounds = first.surface().bounds();
    double reach = bounds.union(second.surface().bounds()).tolerance(TOUCHING);
    if (!bounds.grown(reach).meets(second.surface().bounds())) {
      return false;
    }
    Shape small = first.surface().facetCount() < second.surface().facetCount() ? first : second;
    Shape large = small == first ? second : first;
    Surface probe = small.surface();
    return large.tree().crossing(probe) != null
        || IntStream.range(0, probe.pointCount())
            .anyMatch(v -> large.tree().nearestWithin(probe.point(v), reach) != null);
  }

  private static BadInput fault(Shape shape, String message) {
    return shape.origin().fault(Spelling.quote(shape.name()) + " " + message);
  }

  public Surface surface() {
    return body.surface();
  }

  /** The facets of the boundary at a position, before any Boolean operation. */
  public Surface surface(int position) {
    return shapes.get(position).surface();
  }

  public int dimension() {
    return surface().dimension();
  }

  /** The boundary at a position, which is known to have a control mesh. */
  public SubdivisionShape cage(int position) {
    return (SubdivisionShape) shapes.get(position);
  }

  /** The boundaries that have control meshes. */
  public Stream<SubdivisionShape> cages() {
    return shapes.stream()
        .filter(SubdivisionShape.class::isInstance)
        .map(SubdivisionShape.class::cast);
  }

  /** The solids that shield the part from free boundaries. */
  public List<Shape> kept() {
    return shapes.stream().filter(Shape::isKept).toList();
  }

  /** A boundary's position, or -1. */
  public int indexOf(String name) {
    return IntStream.range(0, shapes.size())
        .filter(i -> shapes.get(i).name().equals(name))
        .findFirst()
        .orElse(-1);
  }

  /** The position of a boundary that a user named at a place. */
  public int indexOf(String name, Place place) {
    if (indexOf(name) < 0) {
      throw new BadInput(
          place,
          "no boundary is named "
              + Spelling.quote(name)
              + ". "
              + Spelling.suggest(name, shapes.stream().map(Shape::name).toList()));
    }
    return indexOf(name);
  }

  public boolean meet(int first, int second) {
    return meetings.contains(List.of(Math.min(first, second), Math.max(first, second)));
  }
}
