package org.entasis.formats;

import java.util.List;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Surface;

/**
 * A closed surface that faces outward.
 *
 * @param groups for each facet, the names of the groups that it is in
 * @param repairs what had to be done to the file's polygons
 */
public record Solid(Surface surface, List<List<String>> groups, List<String> repairs) {
  /** Throws {@link GeometryException} if the polygons enclose nothing. */
  public static Solid of(MeshFile file) {
    return new SolidRepair(file).solid();
  }
}
