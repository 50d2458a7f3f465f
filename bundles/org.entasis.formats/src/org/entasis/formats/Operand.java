package org.entasis.formats;

import java.util.List;
import java.util.stream.Stream;
import org.entasis.geometry.Body;
import org.jspecify.annotations.Nullable;

/**
 * A node of a body's CSG tree: a solid, and the Boolean operation that combines it with those
 * before it.
 *
 * @param exact the primitive or CAD part that it is, or null if it has only its shells
 * @param shells its faces, with each shell after those around it. A {@link CadPart} has none.
 * @param parts the child operands, which are combined in order. A leaf has none, and only a leaf
 *     has shells.
 */
public record Operand(
    String name,
    Body.Operation operation,
    @Nullable ExactSolid exact,
    List<Shell> shells,
    List<Operand> parts) {

  /** The leaves under this node. */
  public Stream<Operand> boundaries() {
    return parts.isEmpty() ? Stream.of(this) : parts.stream().flatMap(Operand::boundaries);
  }

  /** A closed shell. It faces away from what it encloses, even if that is a cavity. */
  public record Shell(Brep brep, boolean isCavity) {}
}
