package org.entasis.formats.repair;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.formats.CadPart;
import org.entasis.formats.Contents;
import org.entasis.formats.Drawing;
import org.entasis.formats.MeshFile;
import org.entasis.formats.reading.FileText;
import org.entasis.formats.reading.Notes;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Surface;

/**
 * A closed surface or outline that faces outward.
 *
 * @param groups for each facet, the names of the groups that it is in
 * @param repairs notes on what was repaired or left out
 */
public record Solid(Surface surface, List<List<String>> groups, List<String> repairs) {
  /** Throws {@link GeometryException} if the contents enclose nothing. */
  public static Solid of(Contents file) {
    if (file instanceof CadPart part) {
      List<List<String>> names =
          part.faces().stream().map(face -> List.of("face " + face.number())).toList();
      return new Solid(
          part.surface(),
          Arrays.stream(part.faceOfFacet()).mapToObj(names::get).toList(),
          part.repairs());
    }
    Solid solid =
        file instanceof MeshFile mesh
            ? new MeshRepair(mesh, true).solid()
            : new OutlineRepair((Drawing) file).solid();
    Notes notes = new Notes(solid.repairs);
    notes.add(
        FileText.GARBLED_NAMES,
        solid.groups.stream().flatMap(List::stream).filter(FileText::isGarbled).distinct().count());
    return new Solid(solid.surface, solid.groups, notes.list());
  }

  /** The same for a mesh of CAD faces, in which even a small hole is a fault. */
  public static Solid ofWatertight(Surface surface, List<List<String>> groups) {
    int[][] faces =
        IntStream.range(0, surface.facetCount()).mapToObj(surface::facet).toArray(int[][]::new);
    return new MeshRepair(new MeshFile(surface.points(), faces, groups, 1, List.of()), false)
        .solid();
  }
}
