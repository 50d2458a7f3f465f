package org.entasis.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Collects points and facets.
 *
 * @hidden
 */
public final class SurfaceBuilder {
  private final int dimension;
  private final DoubleStream.Builder points = DoubleStream.builder();
  private final IntStream.Builder facets = IntStream.builder();
  private int pointCount;

  public SurfaceBuilder(int dimension) {
    this.dimension = dimension;
  }

  /** Returns the new point's index. */
  public int addPoint(double... point) {
    for (int a = 0; a < dimension; a++) {
      points.add(point[a]);
    }
    return pointCount++;
  }

  public void addFacet(int... corners) {
    for (int corner : corners) {
      facets.add(corner);
    }
  }

  /** In 2D, adds a closed polygon. */
  public void addLoop(List<double[]> corners) {
    int first = pointCount;
    for (int i = 0; i < corners.size(); i++) {
      addFacet(addPoint(corners.get(i)), first + (i + 1) % corners.size());
    }
  }

  public void addAll(Surface surface) {
    int first = pointCount;
    Arrays.stream(surface.points()).forEach(points);
    Arrays.stream(surface.facets()).forEach(vertex -> facets.add(first + vertex));
    pointCount += surface.pointCount();
  }

  /** Ends the builder's life. */
  public Surface build() {
    return new Surface(dimension, points.build().toArray(), facets.build().toArray());
  }
}
