package org.entasis.seeder.simp.internal;

/**
 * A smooth Heaviside projection of densities about a threshold. It uses z / √(1 + z²) in place of
 * the usual tanh z, which costs ten times as much.
 */
final class HeavisideProjection {
  private final double sharpness;
  private final double level;
  private final double low;
  private final double scale;

  HeavisideProjection(double sharpness, double level) {
    this.sharpness = sharpness;
    this.level = level;
    low = sigmoid(-sharpness * level);
    scale = 1 / (sigmoid(sharpness * (1 - level)) - low);
  }

  private static double sigmoid(double z) {
    return z / Math.sqrt(1 + z * z);
  }

  double of(double filtered) {
    return Math.max(0, scale * (sigmoid(sharpness * (filtered - level)) - low));
  }

  double slope(double filtered) {
    double z = sharpness * (filtered - level);
    return scale * sharpness / ((1 + z * z) * Math.sqrt(1 + z * z));
  }
}
