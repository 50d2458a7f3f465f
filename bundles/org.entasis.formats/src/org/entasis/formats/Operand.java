package org.entasis.formats;

import java.util.List;
import org.entasis.geometry.Body;
import org.jspecify.annotations.Nullable;

/**
 * One boundary of a solid, and what it does to those before it.
 *
 * @param exact what the boundary stands for, or null if its shells say all
 * @param shells its faces, with each shell after those around it. A {@link CadPart} has none.
 */
public record Operand(
    String name, Body.Operation operation, @Nullable ExactSolid exact, List<Shell> shells) {
  /** It faces away from what it encloses, even if that is a cavity. */
  public record Shell(Brep brep, boolean isCavity) {}
}
