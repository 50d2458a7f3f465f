package org.entasis.formats;

import java.util.List;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * A part with exact CAD faces, and their triangulation.
 *
 * @param surface closed and facing outward
 * @param faceOfFacet for each facet, the index of its face
 * @param repairs what was united or left out
 * @param step the text of the STEP file, from which an export takes the exact faces again
 * @hidden
 */
public record CadPart(
    Surface surface, int[] faceOfFacet, List<CadFace> faces, List<String> repairs, String step)
    implements Contents, ExactSolid {
  /** A part is read in millimetres, whatever the file's unit. */
  @Override
  public double millimetres() {
    return 1;
  }

  public CadFace faceOf(int facet) {
    return faces.get(faceOfFacet[facet]);
  }

  /** The same part in another unit. */
  public CadPart scaled(double factor) {
    return new CadPart(
        new Surface(3, Vectors.times(factor, surface.points()), surface.facets()),
        faceOfFacet,
        faces.stream().map(face -> face.scaled(factor)).toList(),
        repairs,
        step);
  }
}
