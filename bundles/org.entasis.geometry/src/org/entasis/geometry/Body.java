package org.entasis.geometry;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The closed surface that Boolean operations on some operands give. Each facet remembers where it
 * came from, so that derivatives can be carried back to the operands.
 *
 * @param operands for each facet, the index of the operand that it comes from
 * @param sourceFacets for each facet, the facet of that operand that it lies in
 */
public record Body(Surface surface, int[] operands, int[] sourceFacets) {
  /** How an operand changes what came before it. */
  public enum Operation {
    ADD,
    CUT,
    INTERSECT;

    boolean keeps(boolean before, boolean inOperand) {
      return switch (this) {
        case ADD -> before || inOperand;
        case CUT -> before && !inOperand;
        case INTERSECT -> before && inOperand;
      };
    }
  }

  /** A closed surface that faces outward and does not cross itself. */
  public record Operand(Surface surface, Operation operation) {}

  /** A body with a single source. */
  public static Body of(Surface surface) {
    return new Body(
        surface, new int[surface.facetCount()], IntStream.range(0, surface.facetCount()).toArray());
  }

  /** What lies an odd number of lines from the outside. The lines are in a plane, and may cross. */
  public static Body within(Surface lines) {
    return PolygonBoolean.within(lines);
  }

  /** Applies operands in order, where none crosses or touches another. */
  public static Body ofSeparate(List<Operand> operands) {
    SurfaceBuilder builder = new SurfaceBuilder(operands.get(0).surface().dimension());
    IntStream.Builder owners = IntStream.builder();
    IntStream.Builder sources = IntStream.builder();
    for (int index = 0; index < operands.size(); index++) {
      Surface surface = operands.get(index).surface();
      for (int[] shell : surface.shells()) {
        double[] probe = surface.centroid(shell[0]);
        boolean within = isMaterial(operands, probe, index, true);
        if (within != isMaterial(operands, probe, index, false)) {
          builder.addAll((within ? surface : surface.reversed()).subset(shell));
          for (int facet : shell) {
            owners.add(index);
            sources.add(facet);
          }
        }
      }
    }
    return new Body(builder.build(), owners.build().toArray(), sources.build().toArray());
  }

  /**
   * Applies operands in order. They may cross and touch. Where faces coincide, the earlier operand
   * owns the result. Throws {@link GeometryException} if one is not closed.
   */
  public static Body ofOverlapping(List<Operand> operands) {
    return of(new Surface(operands.get(0).surface().dimension(), new double[0], new int[0]))
        .continued(operands, 0);
  }

  /** As {@link #ofOverlapping}, where this body is what so many of the operands have made. */
  public Body continued(List<Operand> all, int done) {
    return surface.dimension() == 2
        ? PolygonBoolean.combine(all)
        : MeshBoolean.combine(this, all, done);
  }

  /** The facets of one operand that are part of this body, each once. */
  public IntStream facetsFrom(int operand) {
    return IntStream.range(0, operands.length)
        .filter(f -> operands[f] == operand)
        .map(f -> sourceFacets[f])
        .distinct();
  }

  /**
   * Whether there is material just inside or just outside an operand, at a point of its surface.
   */
  private static boolean isMaterial(
      List<Operand> operands, double[] point, int on, boolean inside) {
    boolean material = false;
    for (int i = 0; i < operands.size(); i++) {
      Operand operand = operands.get(i);
      material =
          operand
              .operation()
              .keeps(material, i == on ? inside : operand.surface().tree().encloses(point));
    }
    return material;
  }
}
