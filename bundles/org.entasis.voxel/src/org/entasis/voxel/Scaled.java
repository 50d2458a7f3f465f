package org.entasis.voxel;

/**
 * A field in single precision, as shares of its largest value, so that no choice of units can
 * overflow.
 */
record Scaled(float[] values, double unit) {
  static Scaled of(double[] field) {
    double largest = Double.MIN_NORMAL;
    for (double value : field) {
      if (Math.abs(value) > largest) {
        largest = Math.abs(value);
      }
    }
    float[] values = new float[field.length];
    double inverse = 1 / largest;
    for (int i = 0; i < field.length; i++) {
      values[i] = (float) (inverse * field[i]);
    }
    return new Scaled(values, largest);
  }
}
