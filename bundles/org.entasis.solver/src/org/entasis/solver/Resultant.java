package org.entasis.solver;

import java.util.Arrays;
import org.entasis.geometry.Vectors;

/** A force, and a moment about the origin. Both have three entries, in 2D too. */
public record Resultant(double[] force, double[] moment) {
  /** A zero force and moment. */
  public Resultant() {
    this(new double[3], new double[3]);
  }

  /** Adds a force that acts at a point. */
  public void add(double[] point, double[] other) {
    double[] spatial = Arrays.copyOf(other, 3);
    Vectors.addAt(force, 0, 1, spatial);
    Vectors.addAt(moment, 0, 1, Vectors.cross(Arrays.copyOf(point, 3), spatial));
  }
}
