package org.entasis.conformance;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.SurfaceLoad;

/** Small problems on the unit square and cube. */
final class Blocks {
  static final double YOUNG = 200;
  static final double POISSON = 0.3;

  private Blocks() {}

  static Surface body(int dimension) {
    Surface square =
        new Surface(2, new double[] {0, 0, 1, 0, 1, 1, 0, 1}, new int[] {0, 1, 1, 2, 2, 3, 3, 0});
    return dimension == 2 ? square : square.extruded(1);
  }

  static Surface side(int dimension, int axis, double place) {
    Surface body = body(dimension);
    return body.subset(
        IntStream.range(0, body.facetCount())
            .filter(f -> body.centroid(f)[axis] == place)
            .toArray());
  }

  /** Each side through the origin may slide in its own plane. */
  static List<Restraint> rollers(int dimension) {
    return IntStream.range(0, dimension)
        .mapToObj(
            axis -> {
              boolean[] fixed = new boolean[dimension];
              fixed[axis] = true;
              return new Restraint(side(dimension, axis, 0), fixed);
            })
        .toList();
  }

  static Grid grid(int dimension, int cells, int margin) {
    return new Grid(
        Collections.nCopies(
                dimension,
                IntStream.rangeClosed(-margin, cells + margin)
                    .mapToDouble(i -> (double) i / cells)
                    .toArray())
            .toArray(double[][]::new));
  }

  static Problem problem(
      Elasticity.Kind kind,
      List<Restraint> restraints,
      List<SurfaceLoad> loads,
      double[] bodyForce) {
    return new Problem(
        body(bodyForce.length),
        new Elasticity(kind, YOUNG, POISSON),
        restraints,
        loads,
        bodyForce,
        grid(bodyForce.length, bodyForce.length == 2 ? 24 : 8, 0),
        2);
  }
}
