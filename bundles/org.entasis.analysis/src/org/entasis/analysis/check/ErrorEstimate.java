package org.entasis.analysis.check;

import org.entasis.analysis.peak.SettledStress;
import org.entasis.analysis.solve.SolvedDesign;

/**
 * The discretisation error, by Richardson extrapolation. Compliance converges as C − k·h^q with the
 * cell size h, so a second solve with cells of ρh gives the error
 *
 * <pre>|C(ρh) − C(h)| / |ρ^q − 1|</pre>
 *
 * @param compliance the fraction by which the compliance may be out. It is nearly always too low.
 * @param stress the fraction by which the largest stress may be out
 */
public record ErrorEstimate(double compliance, double stress) {
  /** The fraction of the compliance that a default grid is refined to, within its budget. */
  public static final double TARGET = 0.02;

  /**
   * The q. It is 1 at a crack, about 1.1 at a square inner corner, and 4 where all is smooth. A low
   * guess errs on the safe side.
   */
  private static final double ORDER = 1.2;

  /** What the facets of a curved surface change, which no grid shows. */
  private static final double FACETING = 1e-3;

  /** The other solution has cells that are a ratio times the size. */
  public static double ofCompliance(SolvedDesign solved, SolvedDesign other, double ratio) {
    double change = Math.abs(solved.softeningTo(other));
    return Math.max(FACETING, change / Math.abs(Math.pow(ratio, ORDER) - 1));
  }

  /**
   * What ever smaller cells would lead to, from a value and that on cells a ratio times the size.
   */
  public static double extrapolated(double value, double other, double ratio) {
    return value + (other - value) / (1 - Math.pow(ratio, ORDER));
  }

  /**
   * A fine solve around a peak is held by the whole body's displacement, and so shares its error.
   */
  public static ErrorEstimate of(SolvedDesign solved, double compliance) {
    return new ErrorEstimate(compliance, Math.hypot(SettledStress.of(solved).error(), compliance));
  }

  /** The factor on the cell that would bring an error in compliance safely within the target. */
  public static double shrinking(double error) {
    return Math.pow(0.7 * TARGET / error, 1 / ORDER);
  }
}
