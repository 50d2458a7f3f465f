package org.entasis.analysis.peak;

/**
 * The largest value of a field.
 *
 * @param value the largest that counts
 * @param place where that is
 * @param anywhere the largest, whether it counts or not
 */
public record Peak(double value, double[] place, double anywhere) {
  static final Peak NONE = new Peak(0, new double[0], 0);

  /** The larger of the two. Of equal ones it is this. */
  Peak or(Peak other) {
    Peak larger = other.value > value || place.length == 0 ? other : this;
    return new Peak(larger.value, larger.place, Math.max(anywhere, other.anywhere));
  }
}
