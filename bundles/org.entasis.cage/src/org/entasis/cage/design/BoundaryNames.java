package org.entasis.cage.design;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Body;

/** Names the boundaries that steps add. */
public final class BoundaryNames {
  private BoundaryNames() {}

  /**
   * The first of hole-1, hole-2 or form-1, form-2 and so on that no shape of a design, nor of some
   * others, has.
   */
  public static String unused(Body.Operation operation, Design design, List<Shape> others) {
    return unused(operation == Body.Operation.CUT ? "hole-" : "form-", design, others);
  }

  /**
   * The first name that is a stem and a number, and that no shape of a design, nor of some others,
   * has.
   */
  public static String unused(String stem, Design design, List<Shape> others) {
    Set<String> taken =
        Stream.concat(design.shapes().stream(), others.stream())
            .map(Shape::name)
            .collect(Collectors.toSet());
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> stem + n)
        .filter(name -> !taken.contains(name))
        .findFirst()
        .orElseThrow();
  }

  /** The settings of a cage that a step has fitted. It is analysed as it will be exported. */
  public static BoundarySettings fitted(String name, Body.Operation operation) {
    return new BoundarySettings(name, operation, true, null, null, Boolean.TRUE, false);
  }
}
