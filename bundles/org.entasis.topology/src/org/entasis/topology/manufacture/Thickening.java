package org.entasis.topology.manufacture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.manufacture.penalty.WallThickness;

/**
 * Enforces a minimum wall thickness on a density field, by adding balls of that diameter along the
 * middle of each thin wall.
 */
record Thickening(CellFields cells, double[] fill, Surface part, double least) {
  /** In cells: what smoothing takes off a ball's radius. */
  private static final double SHRINKAGE = 0.2;

  private static final int SHIFTS = 4;

  /** Material is above a half. */
  void apply(double[] material) {
    double[] balls = new double[material.length];
    double[] walls = cells.of(cell -> Math.min(material[cell], fill[cell]));
    double radius = least / 2 / cells.width() + SHRINKAGE;
    Visitor fillBall =
        (distance, cell) ->
            balls[cell] = Scalars.clamp(0.5 + (radius - distance) / 2, balls[cell], 1);
    middles(walls)
        .map(middle -> withRoom(drawnIn(drawnIn(middle, walls), walls)))
        .forEach(centre -> forCellsNear(centre, radius + 1, fillBall));
    double[] smooth = cells.blurred(balls, 1);
    Arrays.setAll(material, cell -> Math.max(material[cell], smooth[cell]));
  }

  /**
   * The middles of thin walls, one to a cell. They are measured on the contour: counting cells is
   * off by half a wall, and the material that this wastes is taken from other members.
   */
  private Stream<double[]> middles(double[] walls) {
    Surface contour = cells.contour(walls);
    if (contour.facetCount() == 0) {
      return Stream.of();
    }
    FacetTree piece = contour.tree();
    Map<Integer, List<double[]>> middles = new TreeMap<>();
    for (int f = 0; f < contour.facetCount(); f++) {
      double[] point = contour.centroid(f);
      FacetTree.Hit far = WallThickness.farSide(piece, f, point, least);
      if (far != null) {
        double[] middle = Vectors.plus(point, -far.distance() / 2, contour.normal(f));
        middles.computeIfAbsent(cells.cellAt(middle), cell -> new ArrayList<>()).add(middle);
      }
    }
    return middles.values().stream().map(near -> Vectors.mean(near));
  }

  /** The centre of the material in a ball. It keeps a wall from growing wider at its rim. */
  private double[] drawnIn(double[] point, double[] walls) {
    double[] moment = new double[point.length];
    double[] mass = {Double.MIN_NORMAL};
    double radius = least / 2 / cells.width();
    forCellsNear(
        point,
        radius + 0.5,
        (distance, cell) -> {
          double weight = Math.min(1, radius + 0.5 - distance) * Math.max(0, walls[cell] - 0.4);
          Vectors.addAt(moment, 0, weight, Vectors.minus(cells.centre(cell), point));
          mass[0] += weight;
        });
    return Vectors.plus(point, 1 / mass[0], moment);
  }

  /** A centre near a point, whose ball the part has room for if it can. */
  private double[] withRoom(double[] point) {
    double[] centre = point;
    for (int i = 0; i < SHIFTS; i++) {
      FacetTree.Hit face = part.tree().nearestWithin(centre, 0.49 * least);
      if (face == null || face.distance() == 0) {
        break;
      }
      centre = Vectors.lerp(face.point(), centre, least / 2 / face.distance());
    }
    return centre;
  }

  /** Takes a cell, and its distance in cells. */
  private interface Visitor {
    void accept(double distance, int cell);
  }

  private void forCellsNear(double[] centre, double reach, Visitor visitor) {
    int[] low = new int[3];
    int[] high = new int[3];
    for (int a = 0; a < centre.length; a++) {
      low[a] = cells.grid().cellAt(a, centre[a] - reach * cells.width());
      high[a] = cells.grid().cellAt(a, centre[a] + reach * cells.width());
    }
    for (int k = low[2]; k <= high[2]; k++) {
      for (int j = low[1]; j <= high[1]; j++) {
        for (int i = low[0]; i <= high[0]; i++) {
          int cell = cells.grid().cellIndex(i, j, k);
          double distance = Vectors.distance(cells.centre(cell), centre) / cells.width();
          if (distance < reach) {
            visitor.accept(distance, cell);
          }
        }
      }
    }
  }
}
