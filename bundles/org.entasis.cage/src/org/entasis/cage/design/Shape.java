package org.entasis.cage.design;

import java.util.BitSet;
import java.util.List;
import org.entasis.formats.CadPart;
import org.entasis.formats.ExactSolid;
import org.entasis.geometry.Body;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.io.Origin;
import org.jspecify.annotations.Nullable;

/** One boundary of a design, as a closed surface that faces outward. */
public sealed interface Shape permits FixedShape, RefinedShape, SubdivisionShape {
  BoundarySettings settings();

  /** What in the study stands for this shape in a message. */
  Origin origin();

  /** The facets that are analysed. */
  Surface surface();

  /** The names of each face's groups. It is empty if there are none. */
  List<List<String>> groups();

  /** The CAD part or the unedited primitive that this is, or null. */
  @Nullable ExactSolid exact();

  /** The same geometry under another name or operation. */
  Shape as(BoundarySettings other);

  /** Whether it is a cage with no crease or corner, so that no edge between its facets is real. */
  default boolean isSmooth() {
    return false;
  }

  /** The shape for as long as nothing moves it: a circle, cylinder or sphere is a true one. */
  default Shape atRest() {
    return this;
  }

  /** The facets in a named group. */
  BitSet facetsIn(String group);

  /** At level 0. */
  int controlPointCount();

  /** Whether its facets only stand for a surface, towards which they can be refined. */
  default boolean hasTrueSurface() {
    return this instanceof SubdivisionShape cage
        ? cage.level() > 0 && !Boolean.FALSE.equals(settings().followsLimit())
        : exact() instanceof CadPart || this instanceof FixedShape fixed && fixed.sags().length > 0;
  }

  default String name() {
    return settings().name();
  }

  default Body.Operation operation() {
    return settings().operation();
  }

  /** Whether the shape only trims the part, and takes no supports or loads. */
  default boolean isFree() {
    return settings().isFree();
  }

  /** Whether the shape only shields the part from free boundaries. See {@link CsgNode}. */
  default boolean isKept() {
    return settings().isKept();
  }

  /** Whether it is free, and takes material away. */
  default boolean trims() {
    return isFree() && operation() != Body.Operation.ADD;
  }

  default FacetTree tree() {
    return surface().tree();
  }

  default Body.Operand operand() {
    return new Body.Operand(surface(), operation());
  }

  /** The intersection of this shape, as operand 0, with a body. */
  default Body within(Surface body) {
    return Body.ofOverlapping(
        List.of(
            new Body.Operand(surface(), Body.Operation.ADD),
            new Body.Operand(body, Body.Operation.INTERSECT)));
  }
}
