package org.entasis.workflow.internal.shapes;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.entasis.geometry.Body;
import org.entasis.geometry.Box;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.model.io.BadInput;
import org.entasis.model.io.Spelling;
import org.entasis.model.yaml.StudyResource;
import org.jspecify.annotations.Nullable;

/**
 * The boundaries, and the body that they make.
 *
 * @param meetings which pairs of boundaries cross or touch
 */
public record Design(List<Shape> shapes, Body body, Set<List<Integer>> meetings) {
  /** Throws {@link BadInput} if a boundary crosses itself or nothing is left. */
  public static Design of(List<Shape> shapes) {
    shapes.forEach(Design::checkSimple);
    return combine(shapes);
  }

  /** The design with some shapes replaced. */
  public Design with(Map<Integer, Shape> replacements) {
    replacements.values().forEach(Design::checkSimple);
    return combine(
        IntStream.range(0, shapes.size())
            .mapToObj(i -> replacements.getOrDefault(i, shapes.get(i)))
            .toList());
  }

  private static void checkSimple(Shape shape) {
    Surface surface = shape.surface();
    double[] crossing = shape.mesh() == null ? null : shape.tree().crossing(surface);
    if (crossing != null) {
      throw fault(
          shape,
          "crosses itself near "
              + Vectors.describe(crossing)
              + ". Move or reorder its points so that it does not.");
    }
    if (!(surface.volume() > 1e-12 * Math.pow(surface.bounds().diagonal(), surface.dimension()))) {
      throw fault(shape, "encloses nothing. Move its points apart.");
    }
  }

  private static Design combine(List<Shape> shapes) {
    Set<List<Integer>> meetings = new HashSet<>();
    for (int i = 0; i < shapes.size(); i++) {
      for (int j = 0; j < i; j++) {
        Shape first = shapes.get(j);
        Shape second = shapes.get(i);
        double[] place = meeting(first, second);
        if (place != null && place.length == 3) {
          throw fault(
              second,
              "meets "
                  + Spelling.quote(first.name())
                  + " near "
                  + Vectors.describe(place)
                  + ". Overlapping solids are not available in this version of Entasis. Move them apart, or model them as one cage.");
        }
        if (place != null) {
          meetings.add(List.of(j, i));
        }
      }
    }
    List<Body.Operand> operands =
        shapes.stream()
            .map(
                shape ->
                    new Body.Operand(
                        shape.tree(), Body.Operation.valueOf(shape.boundary().getCombine().name())))
            .toList();
    Body body =
        meetings.isEmpty() ? Body.ofSeparate(operands) : Body.ofOverlappingOutlines(operands);
    if (body.surface().facetCount() == 0) {
      throw fault(
          shapes.get(shapes.size() - 1),
          "leaves no material. Check the boundaries' sizes, their order and 'combine'.");
    }
    return new Design(List.copyOf(shapes), body, meetings);
  }

  private static double @Nullable [] meeting(Shape first, Shape second) {
    Box bounds = first.surface().bounds();
    double reach = bounds.union(second.surface().bounds()).tolerance(1e-12);
    if (!bounds.grown(reach).meets(second.surface().bounds())) {
      return null;
    }
    Shape small = first.surface().facetCount() < second.surface().facetCount() ? first : second;
    Shape large = small == first ? second : first;
    double[] crossing = large.tree().crossing(small.surface());
    for (int v = 0; crossing == null && v < small.surface().pointCount(); v++) {
      crossing =
          large.tree().nearestWithin(small.surface().point(v), reach) == null
              ? null
              : small.surface().point(v);
    }
    return crossing;
  }

  private static BadInput fault(Shape shape, String message) {
    return StudyResource.fault(
        shape.boundary().getSource(), Spelling.quote(shape.name()) + " " + message);
  }

  public Surface surface() {
    return body.surface();
  }

  public int dimension() {
    return surface().dimension();
  }

  /** A boundary's position, or -1. */
  public int indexOf(String name) {
    return IntStream.range(0, shapes.size())
        .filter(i -> shapes.get(i).name().equals(name))
        .findFirst()
        .orElse(-1);
  }

  public boolean meet(int first, int second) {
    return meetings.contains(List.of(Math.min(first, second), Math.max(first, second)));
  }
}
