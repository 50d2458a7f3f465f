package org.entasis.formats;

import java.util.List;
import java.util.stream.Stream;
import org.entasis.geometry.Body;
import org.jspecify.annotations.Nullable;

/**
 * One boundary of a solid, and what it does to those before it.
 *
 * @param exact what the boundary stands for, or null if its shells say all
 * @param shells its faces, with each shell after those around it. A {@link CadPart} has none.
 * @param parts operands that are combined in order to make this one, which then has no shells.
 *     Mostly there are none.
 */
public record Operand(
    String name,
    Body.Operation operation,
    @Nullable ExactSolid exact,
    List<Shell> shells,
    List<Operand> parts) {

  /** This boundary, or those that it is made of. */
  public Stream<Operand> boundaries() {
    return parts.isEmpty() ? Stream.of(this) : parts.stream().flatMap(Operand::boundaries);
  }

  /** It faces away from what it encloses, even if that is a cavity. */
  public record Shell(Brep brep, boolean isCavity) {}
}
