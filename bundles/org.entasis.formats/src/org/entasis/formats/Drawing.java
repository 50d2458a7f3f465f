package org.entasis.formats;

import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * Curves in a plane, as a file gives them. They need not be joined up.
 *
 * @param notes what the reader left out or decided
 * @param arcs for each segment that stands for a piece of a curve, that piece's start, middle and
 *     end, with x and y in turn
 */
public record Drawing(List<Stroke> strokes, double millimetres, List<String> notes, double[] arcs)
    implements Contents {
  /** A line lies along a chord if its middle is within this fraction of the chord's sag of it. */
  private static final double ON_CHORD = 0.25;

  /** A drawing of straight lines. */
  public Drawing(List<Stroke> strokes, double millimetres, List<String> notes) {
    this(strokes, millimetres, notes, new double[0]);
  }

  /**
   * For each facet of an outline that was made from the strokes, how far outside its middle the
   * true curve runs.
   */
  public double[] sags(Surface outline) {
    int[] ends = IntStream.range(0, arcs.length / 3).map(i -> i / 2 * 3 + i % 2 * 2).toArray();
    Surface chords = new Surface(2, arcs, ends);
    double[] sags = new double[outline.facetCount()];
    for (int f = 0; f < sags.length; f++) {
      FacetTree.Hit hit = chords.tree().nearestWithin(outline.centroid(f), outline.measure(f));
      if (hit != null) {
        int chord = hit.facet();
        double sag =
            Vectors.height(chords.point(3 * chord + 1), chords.centroid(chord), outline.normal(f));
        double share = Math.min(1, outline.measure(f) / chords.measure(chord));
        boolean isAlong =
            !Surface.isSharpTurn(Math.abs(Vectors.dot(chords.normal(chord), outline.normal(f))));
        sags[f] = isAlong && hit.distance() < ON_CHORD * Math.abs(sag) ? sag * share * share : 0;
      }
    }
    return sags;
  }

  /** A polyline, with x and y in turn. */
  public record Stroke(double[] points, String layer) {}
}
