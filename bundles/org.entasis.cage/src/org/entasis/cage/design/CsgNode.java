package org.entasis.cage.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.entasis.geometry.Body;
import org.entasis.geometry.Box;
import org.jspecify.annotations.Nullable;

/**
 * A node of the design's constructive solid geometry tree: one boundary, or a group that is
 * evaluated first. Boundaries apply in order, except that trimming boundaries never remove kept
 * solids, wherever those are listed. With an enclosing form F, holes H and kept solids K, the body
 * so far is intersected with
 *
 * <pre>(F − H) ∪ K,   or, with no form, has   H − K   subtracted</pre>
 *
 * @param position of the boundary, or −1 if there are parts
 */
public record CsgNode(Body.Operation operation, int position, List<CsgNode> parts) {
  private static CsgNode of(Body.Operation operation, int position) {
    return new CsgNode(operation, position, List.of());
  }

  /** The operands that some boundaries make, in order. */
  public static List<CsgNode> of(List<Shape> shapes) {
    List<CsgNode> operands = new ArrayList<>();
    for (int first = 0; first < shapes.size(); ) {
      int[] run =
          IntStream.range(first, shapes.size())
              .takeWhile(i -> shapes.get(i).trims() || shapes.get(i).isKept())
              .toArray();
      if (run.length > 0 && shapes.stream().anyMatch(Shape::isKept)) {
        sparing(shapes, run).ifPresent(operands::add);
        first += run.length;
      } else {
        operands.add(of(shapes.get(first).operation(), first));
        first++;
      }
    }
    return operands;
  }

  private static Optional<CsgNode> sparing(List<Shape> shapes, int[] run) {
    List<Integer> trimmers =
        Arrays.stream(run)
            .filter(i -> shapes.get(i).trims())
            .boxed()
            .sorted(Comparator.comparing(i -> shapes.get(i).operation() == Body.Operation.CUT))
            .toList();
    if (trimmers.isEmpty()) {
      return Optional.empty();
    }
    Body.Operation whole = shapes.get(trimmers.get(0)).operation();
    boolean hasForm = whole == Body.Operation.INTERSECT;
    List<CsgNode> parts = new ArrayList<>();
    for (int i : trimmers) {
      parts.add(
          of(hasForm && !parts.isEmpty() ? shapes.get(i).operation() : Body.Operation.ADD, i));
    }
    List<CsgNode> kept =
        IntStream.range(0, shapes.size())
            .filter(i -> shapes.get(i).isKept())
            .mapToObj(i -> of(Body.Operation.ADD, i))
            .toList();
    parts.add(new CsgNode(hasForm ? Body.Operation.ADD : Body.Operation.CUT, -1, kept));
    return Optional.of(new CsgNode(whole, -1, parts));
  }

  /**
   * The body that some operands make. Its facets know the boundaries that they come from.
   *
   * @param begun what so many of the first have made, which are plain boundaries
   */
  static Body body(List<CsgNode> operands, List<Shape> shapes, @Nullable Body begun, int done) {
    List<CsgNode> used = new ArrayList<>();
    List<Body.Operand> surfaces = new ArrayList<>();
    Map<Integer, Body> inner = new HashMap<>();
    for (CsgNode operand : operands) {
      Body own = operand.parts.isEmpty() ? null : body(operand.parts, shapes, null, 0);
      if (own != null && own.surface().facetCount() == 0) {
        continue;
      }
      if (own != null) {
        inner.put(used.size(), own);
      }
      used.add(operand);
      surfaces.add(
          new Body.Operand(
              own == null ? shapes.get(operand.position).surface() : own.surface(),
              operand.operation));
    }
    Body body =
        begun != null
            ? begun.continued(surfaces, done)
            : areApart(surfaces) ? Body.ofSeparate(surfaces) : Body.ofOverlapping(surfaces);
    int[] owners = new int[body.operands().length];
    int[] sources = new int[owners.length];
    for (int f = 0; f < owners.length; f++) {
      Body own = inner.get(body.operands()[f]);
      int source = body.sourceFacets()[f];
      owners[f] = own == null ? used.get(body.operands()[f]).position : own.operands()[source];
      sources[f] = own == null ? source : own.sourceFacets()[source];
    }
    return new Body(body.surface(), owners, sources);
  }

  private static boolean areApart(List<Body.Operand> operands) {
    List<Box> boxes = operands.stream().map(operand -> operand.surface().bounds()).toList();
    return IntStream.range(0, boxes.size())
        .allMatch(
            i ->
                boxes.subList(0, i).stream()
                    .noneMatch(boxes.get(i).grown(boxes.get(i).tolerance(Design.TOUCHING))::meets));
  }
}
