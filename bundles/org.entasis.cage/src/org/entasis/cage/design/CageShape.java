package org.entasis.cage.design;

import java.util.List;
import org.entasis.formats.ExactSolid;
import org.entasis.io.Origin;
import org.jspecify.annotations.Nullable;

/** A subdivision curve, or a subdivision surface that is refined in both directions. */
public record CageShape(
    BoundarySettings settings,
    Origin origin,
    Tessellation tessellation,
    List<List<String>> groups,
    @Nullable ExactSolid exact)
    implements SubdivisionShape {
  /** A scheme lists each face's children together, in the order of the faces. */
  @Override
  public int facetCountOf(int face) {
    int sides = mesh().hierarchy().topology(0).faces()[face].length;
    if (level() == 0) {
      return sides - 2;
    }
    boolean splitsIntoTriangles = mesh().hierarchy().topology(1).faces()[0].length == 3;
    return (splitsIntoTriangles ? 4 : 2 * sides) << 2 * (level() - 1);
  }
}
