package org.entasis.shape.variables;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.cage.design.CageShape;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Pieces;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.shape.variables.TiedPoints.Image;
import org.jspecify.annotations.Nullable;

/**
 * The design variables of one level, around one design. Variable i moves a control point P, and its
 * images, along a fixed unit direction n:
 *
 * <pre>P = P₀ + xᵢ · stride · n</pre>
 *
 * <p>The directions are right only near the design that they were taken at. So each variable has a
 * move limit, and when one reaches it the optimiser starts a new round in a new space.
 */
public final class DesignSpace {
  /** Surfaces that were apart stay this many cells apart. */
  private static final double GAP = 2;

  /** As a fraction of the control points' spacing. A longer step could fold the cage. */
  private static final double LONGEST_STRIDE = 0.3;

  /** As a fraction of the spacing. Between the two, a stride is one cell. */
  private static final double SHORTEST_STRIDE = 0.12;

  /** After a move this long, the normals have turned too far to go on with. */
  private static final double MOVE_LIMIT_IN_SPACINGS = 0.5;

  /** A fine cage may move this far, or its rounds would be too short to gain. */
  private static final int MOVE_LIMIT_IN_CELLS = 6;

  /** The fraction of a bound at which a variable counts as on it. */
  private static final double AT_BOUND = 0.999;

  /** A facet has folded if its area, seen along its old normal, falls below this fraction. */
  private static final double MIN_FACING = 0.05;

  /** Control points within this many spacings of a tangle shape most of it. */
  private static final double EASED_SPACINGS = 1.6;

  /** The factor on that, whenever all points within it are at rest. */
  private static final double WIDENING = 1.4;

  /** A point that is down to this fraction of its move stays where it was. */
  private static final double MIN_EASED = 0.3;

  /** Each finds only the first place at which a surface crosses another. */
  private static final int MAX_EASINGS = 24;

  private final MovingBoundaries moving;
  private final Design design;
  private final int level;
  private final double cell;
  private final double gap;
  private final List<ControlPoints> boundaries;
  private final List<Variable> variables = new ArrayList<>();

  /** The stride is how far a unit of the variable moves its points. */
  private record Variable(
      List<Image> orbit, double[] direction, double stride, Bound back, Bound forth) {
    /** Takes a gradient by the control points of each boundary. */
    double slope(Map<Integer, double[]> gradients) {
      DoubleStream.Builder terms = DoubleStream.builder();
      for (Image image : orbit) {
        double[] all = requireNonNull(gradients.get(image.owner().shape));
        double[] own = Vectors.at(all, image.vertex(), direction.length);
        terms.add(Vectors.dot(image.turn().vector(direction), own));
      }
      return stride * terms.build().sum();
    }
  }

  /** A bound is either the user's box, which is permanent, or this round's move limit. */
  private record Bound(double units, boolean isPermanent) {}

  public DesignSpace(
      MovingBoundaries moving,
      Design design,
      BoundaryConditions conditions,
      int level,
      double cell) {
    gap = GAP * cell;
    this.moving = moving;
    this.design = design;
    this.level = level;
    this.cell = cell;
    boundaries =
        moving.positions().stream()
            .map(shape -> new ControlPoints(moving, design, shape, level, conditions))
            .toList();
    for (List<Image> orbit : TiedPoints.orbits(boundaries, moving.symmetry(), design)) {
      Image first = orbit.get(0);
      double spacing = first.owner().spacing(first.vertex());
      double stride = Math.min(LONGEST_STRIDE * spacing, Math.max(cell, SHORTEST_STRIDE * spacing));
      for (double[] direction :
          stride > 0
              ? first.freedom().directions(first.owner().normals(first.vertex()))
              : List.<double[]>of()) {
        double reach = Math.max(MOVE_LIMIT_IN_SPACINGS * spacing, MOVE_LIMIT_IN_CELLS * cell);
        Bound back = bound(orbit, Vectors.times(-1, direction), reach, stride);
        Bound forth = bound(orbit, direction, reach, stride);
        variables.add(new Variable(orbit, direction, stride, back, forth));
      }
    }
  }

  private Bound bound(List<Image> orbit, double[] direction, double reach, double stride) {
    double soft =
        Math.min(reach, orbit.get(0).owner().foldingDistance(orbit.get(0).vertex(), direction));
    double hard = Double.POSITIVE_INFINITY;
    for (Image image : orbit) {
      double[] own = image.turn().vector(direction);
      // The surface opposite may move too, so each side gets half of the room.
      soft =
          Math.min(
              soft,
              Math.max(0, image.owner().clearance(image.vertex(), own, 2 * reach + gap) - gap) / 2);
      hard = Math.min(hard, image.freedom().room(image.point(), own));
    }
    return new Bound(Math.min(soft, hard) / stride, hard <= soft);
  }

  public int size() {
    return variables.size();
  }

  public double[] lower() {
    return variables.stream().mapToDouble(variable -> -variable.back.units).toArray();
  }

  public double[] upper() {
    return variables.stream().mapToDouble(variable -> variable.forth.units).toArray();
  }

  public double stride(int variable) {
    return variables.get(variable).stride;
  }

  /** Whether a point has gone as far as it should before the directions are taken afresh. */
  public boolean isAtReach(double[] point) {
    return IntStream.range(0, point.length)
        .anyMatch(
            i -> {
              Bound bound = point[i] < 0 ? variables.get(i).back : variables.get(i).forth;
              return !bound.isPermanent
                  && bound.units * stride(i) > cell
                  && Math.abs(point[i]) >= AT_BOUND * bound.units;
            });
  }

  private Map<Integer, SubdivisionShape> shapesAt(double[] point) {
    Map<Integer, double[]> moved = new TreeMap<>();
    boundaries.forEach(boundary -> moved.put(boundary.shape, boundary.points.clone()));
    for (int i = 0; i < point.length; i++) {
      Variable variable = variables.get(i);
      for (Image image : variable.orbit) {
        Vectors.addAt(
            requireNonNull(moved.get(image.owner().shape)),
            image.vertex(),
            point[i] * variable.stride,
            image.turn().vector(variable.direction));
      }
    }
    Map<Integer, SubdivisionShape> shapes = new TreeMap<>();
    moved.forEach((shape, points) -> shapes.put(shape, design.cage(shape).moved(level, points)));
    return shapes;
  }

  /** The boundaries at a point, without their body. */
  public Design sketchAt(double[] point) {
    return design.sketched(shapesAt(point));
  }

  /** The design at a point, or null if it folds, or crosses what it did not cross before. */
  public @Nullable Design designAt(double[] point) {
    Map<Integer, SubdivisionShape> shapes = shapesAt(point);
    if (tangles(shapes).findAny().isPresent()) {
      return null;
    }
    try {
      Design trial = design.with(shapes);
      boolean isAlike =
          moving.mayCrossPart()
              ? isNoMoreParted(trial.surface(), design.surface())
              : trial.meetings().equals(design.meetings()) && shells(trial) == shells(design);
      return isAlike ? trial : null;
    } catch (BadInput | GeometryException e) {
      return null;
    }
  }

  /**
   * A point that moves less wherever the shape would fold, cross itself or enter kept material. One
   * such spot need not hold back all the rest.
   */
  public double[] untangled(double[] point) {
    double[] eased = point.clone();
    double spacings = EASED_SPACINGS;
    for (int round = 0; round < MAX_EASINGS; round++) {
      Map<Integer, SubdivisionShape> shapes = shapesAt(eased);
      List<double[]> places =
          Stream.concat(
                  tangles(shapes),
                  shapes.values().stream()
                      .filter(shape -> shape instanceof CageShape)
                      .flatMap(shape -> Stream.ofNullable(shape.tree().selfIntersection())))
              .toList();
      if (places.isEmpty()) {
        break;
      }
      double reach = spacings;
      Predicate<Image> isNear = image -> isNear(image, places, reach);
      int[] near =
          IntStream.range(0, eased.length)
              .filter(i -> eased[i] != 0 && variables.get(i).orbit.stream().anyMatch(isNear))
              .toArray();
      // A spot that is on the verge of crossing feels even far points.
      spacings *= near.length == 0 ? WIDENING : 1;
      for (int i : near) {
        eased[i] = Math.abs(eased[i]) > MIN_EASED * Math.abs(point[i]) ? eased[i] / 2 : 0;
      }
    }
    return eased;
  }

  private static boolean isNear(Image image, List<double[]> places, double spacings) {
    double reach = spacings * image.owner().meanSpacing(image.vertex());
    return places.stream().anyMatch(place -> Vectors.distance(place, image.point()) < reach);
  }

  /** Where some boundaries have folded, or have entered kept material. */
  private Stream<double[]> tangles(Map<Integer, SubdivisionShape> shapes) {
    return shapes.entrySet().stream()
        .flatMap(
            entry ->
                Stream.concat(
                    folds(design.cage(entry.getKey()), entry.getValue().surface()),
                    moving.keepOut().entries(entry.getValue())));
  }

  /** Whether a surface has no more pieces than another, and in a solid no more cavities. */
  private static boolean isNoMoreParted(Surface after, Surface before) {
    return after.dimension() == 3 && after.shells().size() == 1
        || Pieces.of(after).size() <= Pieces.of(before).size()
            && (after.dimension() == 2 || after.shells().size() <= before.shells().size());
  }

  private static int shells(Design design) {
    return design.surface().shells().size();
  }

  private static Stream<double[]> folds(SubdivisionShape shape, Surface after) {
    Surface before = shape.surface();
    return IntStream.range(shape.endFacets(), before.facetCount())
        .filter(
            f ->
                Vectors.dot(before.areaNormal(f), after.areaNormal(f))
                    < MIN_FACING * Math.pow(before.measure(f), 2))
        .mapToObj(before::centroid);
  }

  /** The chain rule from the analysis level to the variables, at a design of this space. */
  public double[] pullBack(Design at, Gradient gradient) {
    Map<Integer, double[]> coarse = new HashMap<>();
    for (ControlPoints boundary : boundaries) {
      SubdivisionShape shape = at.cage(boundary.shape);
      coarse.put(boundary.shape, shape.tessellation().pullBack(level, gradient.of(boundary.shape)));
    }
    return variables.stream().mapToDouble(variable -> variable.slope(coarse)).toArray();
  }
}
