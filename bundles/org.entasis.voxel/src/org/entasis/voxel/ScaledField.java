package org.entasis.voxel;

/**
 * A field in single precision, divided by its largest magnitude so that no choice of units can
 * overflow.
 *
 * @param unit that largest magnitude
 */
record ScaledField(float[] values, double unit) {
  static ScaledField of(double[] field) {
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
    return new ScaledField(values, largest);
  }
}
