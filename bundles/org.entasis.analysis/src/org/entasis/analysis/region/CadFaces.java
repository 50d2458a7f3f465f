package org.entasis.analysis.region;

import java.util.BitSet;
import org.entasis.formats.CadFace;
import org.entasis.formats.CadPart;
import org.entasis.geometry.Ridges;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/** Which of a CAD part's faces an engineer would call one. */
final class CadFaces {
  /** As a share of the radius. Programs write the halves of a bore with about this rounding. */
  private static final double SAME = 1e-5;

  /**
   * The cosine below which an edge runs along the axis, and not round it. Edges do one or the
   * other.
   */
  private static final double ACROSS = 0.5;

  private CadFaces() {}

  /**
   * The positions of a facet's face and of the others that complete it. Many programs split a bore
   * lengthwise, in halves. Faces that were split any other way stay apart, as their author meant.
   */
  static BitSet whole(CadPart part, int facet) {
    Surface surface = part.surface();
    Ridges ridges = new Ridges(surface);
    BitSet faces = new BitSet();
    faces.set(part.faceOfFacet()[facet]);
    for (int known = 0; known < faces.cardinality(); ) {
      known = faces.cardinality();
      for (int ridge = 0; ridge < surface.facets().length; ridge++) {
        int own = ridge / 3;
        int other = ridges.neighbour(own, ridge % 3);
        if (faces.get(part.faceOfFacet()[own])
            && !faces.get(part.faceOfFacet()[other])
            && continues(part, own, other, ridge % 3)) {
          faces.set(part.faceOfFacet()[other]);
        }
      }
    }
    return faces;
  }

  static boolean continues(CadPart part, int own, int other, int ridge) {
    CadFace first = part.faceOf(own);
    CadFace second = part.faceOf(other);
    if (first.number() == second.number()) {
      return true;
    }
    Surface surface = part.surface();
    double[] from = surface.corner(own, (ridge + 1) % 3);
    double[] to = surface.corner(own, (ridge + 2) % 3);
    double[] middle = Vectors.times(0.5, Vectors.plus(from, 1, to));
    double[] radial = first.radial(middle);
    double[] round = Vectors.unit(Vectors.cross(first.axis(), radial));
    return first.isRound()
        && first.kind() == second.kind()
        && Vectors.norm(Vectors.cross(first.axis(), second.axis())) < SAME
        && Vectors.distance(radial, second.radial(middle)) < SAME * Vectors.norm(radial)
        && Math.abs(Vectors.dot(round, Vectors.unit(Vectors.minus(to, from)))) < ACROSS;
  }
}
