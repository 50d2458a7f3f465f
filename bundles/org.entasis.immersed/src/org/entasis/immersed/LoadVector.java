package org.entasis.immersed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.PointLoad;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.SurfaceLoad;
import org.jspecify.annotations.Nullable;

/**
 * The work of a problem's loads on each function.
 *
 * @param excess by how much the work on the solution exceeds the compliance, where supports move
 */
record LoadVector(double[] forces, double excess) {
  /** One of the restraints may move by a function of the place, in addition. */
  static LoadVector of(
      Problem problem,
      @Nullable Restraint moved,
      UnaryOperator<double[]> motion,
      Discretisation model,
      Workers workers) {
    double[] vector = model.space().newVector();
    problem.loads().forEach(load -> add(vector, load, model.cells(), workers));
    if (problem.hasBodyForce()) {
      addBodyForce(vector, model.cells(), problem);
    }
    double pressure = problem.material().thermalPressure();
    if (pressure != 0) {
      // By the divergence theorem, ∫ β div v dΩ is the work of a pull on all of the surface.
      add(
          vector,
          new SurfaceLoad(problem.surface(), new double[problem.dimension()], -pressure),
          model.cells(),
          workers);
    }
    double excess = 0;
    for (Restraint restraint : problem.restraints()) {
      if (restraint == moved || restraint.moves() || pressure != 0) {
        excess +=
            new SupportTerms(problem, restraint, model.cells(), model.stiffening(), workers)
                .addLoad(
                    vector,
                    restraint == moved
                        ? point -> Vectors.plus(motion.apply(point), 1, restraint.displacement())
                        : point -> restraint.displacement(),
                    pressure,
                    workers);
      }
    }
    model.extension().fold(vector);
    return new LoadVector(vector, excess);
  }

  static LoadVector of(List<PointLoad> loads, Discretisation model) {
    SplineSpace space = model.space();
    double[] vector = space.newVector();
    for (PointLoad load : loads) {
      int piece = NearestCell.find(model.cells(), load.point());
      CellLoad work = new CellLoad(space, piece);
      work.add(space.toLocal(space.cellPosition(piece), load.point()), load.force(), load.dipole());
      work.addTo(vector);
    }
    model.extension().fold(vector);
    return new LoadVector(vector, 0);
  }

  /** Adds a load's work on all functions, the outer ones too. */
  static void add(double[] vector, SurfaceLoad load, CutCells cells, Workers workers) {
    SplineSpace space = cells.space();
    List<CellFacet> facets =
        CellFacet.cut(load.surface(), space, workers).stream()
            .filter(facet -> cells.isActive(facet.cell()))
            .toList();
    Map<List<Object>, double[]> walls = new ConcurrentHashMap<>();
    CellPoints points = new CellPoints(space.dimension(), space.degree() + 1);
    UnaryOperator<double[]> varying = load.varying();
    workers
        .map(
            facets.size(),
            i -> {
              CellFacet facet = facets.get(i);
              int[] at = space.grid().cellPosition(facet.cell());
              double[] normal = facet.stretchedNormal(space);
              double stretch = Vectors.norm(normal);
              Supplier<double[]> sums =
                  () -> new CellIntegrals(space, points, at).totals(facet.moments(points, false));
              CellLoad work =
                  new CellLoad(space, cells.pieceOf(facet))
                      .plus(
                          facet.wall() == null
                              ? sums.get()
                              : walls.computeIfAbsent(
                                  List.of(facet.wall(), space.cellKind(at)), key -> sums.get()),
                          Vectors.plus(
                              Vectors.times(-load.pressure(), normal), stretch, load.traction()));
              if (varying != null) {
                facet.integrate(
                    space,
                    (local, point, weight) ->
                        work.add(
                            Arrays.copyOf(local, 3),
                            Vectors.times(weight * stretch, varying.apply(point)),
                            new double[0]));
              }
              return work;
            })
        .forEach(work -> work.addTo(vector));
  }

  /**
   * The force is linear, so it is its value at a cell's first corner, plus its rise along each side
   * times that coordinate.
   */
  private static void addBodyForce(double[] vector, CutCells cells, Problem problem) {
    SplineSpace space = cells.space();
    int sides = Vectors.norm(problem.bodyForceSlope()) > 0 ? space.dimension() : 0;
    Map<Long, double[][]> wholeCells = new HashMap<>();
    for (int cell = 0; cell < cells.count(); cell++) {
      if (cells.isActive(cell)) {
        int[] at = space.cellPosition(cell);
        double[] weights = cells.weights(cell);
        double[][] totals =
            cells.isWhole(cell)
                ? wholeCells.computeIfAbsent(
                    space.cellKind(at), kind -> totals(cells, at, weights, sides))
                : totals(cells, at, weights, sides);
        double[] first = problem.bodyForceAt(space.toPoint(at, new double[3]));
        CellLoad work = new CellLoad(space, cell).plus(totals[0], first);
        for (int a = 0; a < sides; a++) {
          work.plus(
              totals[a + 1],
              Vectors.minus(problem.bodyForceAt(space.toPoint(at, Vectors.axis(3, a))), first));
        }
        work.addTo(vector);
      }
    }
  }

  /**
   * The integrals of a cell's functions, and then of each times the coordinate along some sides.
   */
  private static double[][] totals(CutCells cells, int[] at, double[] weights, int sides) {
    CellIntegrals integrals = new CellIntegrals(cells.space(), cells.points(), at);
    double volume = cells.space().cellVolume(at);
    return IntStream.range(-1, sides)
        .mapToObj(
            a ->
                integrals.totals(
                    IntStream.range(0, weights.length)
                        .mapToDouble(
                            q -> volume * weights[q] * (a < 0 ? 1 : cells.points().place(q)[a]))
                        .toArray()))
        .toArray(double[][]::new);
  }
}
