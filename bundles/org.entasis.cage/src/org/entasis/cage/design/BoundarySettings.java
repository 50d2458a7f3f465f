package org.entasis.cage.design;

import org.entasis.geometry.Body;
import org.jspecify.annotations.Nullable;

/**
 * What a study says of a boundary besides its geometry.
 *
 * @param isFree whether it only trims the part, and takes no supports or loads
 * @param scheme the id of its subdivision scheme, or null for the usual one
 * @param analysisLevel null where we are to choose it
 * @param followsLimit whether the analysed facets stand for the limit shape and not for the control
 *     mesh, or null where we are to choose
 * @param isKept whether it only shields the part from free boundaries. It is then free itself.
 */
public record BoundarySettings(
    String name,
    Body.Operation operation,
    boolean isFree,
    @Nullable String scheme,
    @Nullable Integer analysisLevel,
    @Nullable Boolean followsLimit,
    boolean isKept) {

  /** See {@link CsgNode}. */
  public BoundarySettings keptAs(String otherName) {
    return new BoundarySettings(
        otherName, Body.Operation.ADD, true, scheme, analysisLevel, followsLimit, true);
  }

  /** A boundary of the part, with every default. */
  public static BoundarySettings of(String name, Body.Operation operation) {
    return new BoundarySettings(name, operation, false, null, null, null, false);
  }

  public BoundarySettings as(String otherName, Body.Operation otherOperation, boolean free) {
    return new BoundarySettings(
        otherName, otherOperation, free, scheme, analysisLevel, followsLimit, false);
  }

  public BoundarySettings withScheme(String id) {
    return new BoundarySettings(name, operation, isFree, id, analysisLevel, followsLimit, isKept);
  }

  /** Whether a solid's cage has the usual scheme. */
  public boolean isCatmullClark() {
    return scheme == null || scheme.equalsIgnoreCase("catmull-clark");
  }
}
