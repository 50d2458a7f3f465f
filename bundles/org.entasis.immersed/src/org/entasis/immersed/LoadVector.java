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

/**
 * The right-hand side of the discrete problem: tractions, body forces, thermal loads, and Nitsche's
 * terms for prescribed displacements.
 *
 * @param excess ∫ γ g·g dΓ for prescribed displacements g, by which the load's work on the solution
 *     exceeds the compliance
 */
record LoadVector(double[] forces, double excess) {
  static LoadVector of(Problem problem, HierarchicalModel model, Workers workers) {
    List<LoadVector> parts =
        model.leaves().stream().map(level -> of(problem, level, workers)).toList();
    return new LoadVector(
        model.space().assemble(level -> parts.get(level).forces),
        parts.stream().mapToDouble(LoadVector::excess).sum());
  }

  private static LoadVector of(Problem problem, Discretisation model, Workers workers) {
    double[] vector = model.space().newVector();
    problem.loads().forEach(load -> add(vector, load, model.cells(), workers));
    if (problem.hasBodyForce()) {
      addBodyForce(vector, model.cells(), problem);
    }
    double pressure = problem.material().thermalPressure();
    if (pressure != 0) {
      // By the divergence theorem, the thermal load ∫ β div v dΩ equals a traction β n on the whole
      // boundary.
      add(
          vector,
          new SurfaceLoad(problem.surface(), new double[problem.dimension()], -pressure),
          model.cells(),
          workers);
    }
    double excess = 0;
    for (Restraint restraint : problem.restraints()) {
      if (restraint.moves() || pressure != 0) {
        excess +=
            new NitscheLoads(problem, restraint, model.cells(), model.penaltyFactor(), workers)
                .addLoad(vector, pressure, workers);
      }
    }
    return new LoadVector(vector, excess);
  }

  static LoadVector of(List<PointLoad> loads, HierarchicalSpace hierarchy) {
    double[][] parts = hierarchy.newParts();
    for (PointLoad load : loads) {
      int[] path = hierarchy.locate(load.point());
      int level = path.length - 1;
      SplineSpace space = hierarchy.levels().get(level).space();
      ElementLoad work = new ElementLoad(space, path[level]);
      work.add(
          space.toLocal(space.cellPosition(path[level]), load.point()),
          load.force(),
          load.dipole());
      work.addTo(parts[level]);
    }
    return new LoadVector(hierarchy.assemble(level -> parts[level]), 0);
  }

  /** Adds a surface load to a vector that has not yet been reduced to the inner B-splines. */
  static void add(double[] vector, SurfaceLoad load, CutCells cells, Workers workers) {
    SplineSpace space = cells.space();
    List<CellFacet> facets =
        CellFacet.cut(load.surface(), space, workers).stream()
            .filter(facet -> cells.isActive(facet.cell()))
            .toList();
    Map<List<Object>, double[]> sections = new ConcurrentHashMap<>();
    CellGaussPoints points = new CellGaussPoints(space.dimension(), space.degree() + 1);
    UnaryOperator<double[]> varying = load.varying();
    workers
        .map(
            facets.size(),
            i -> {
              CellFacet facet = facets.get(i);
              int[] at = space.cellPosition(facet.cell());
              double[] normal = facet.scaledNormal(space);
              double areaRatio = Vectors.norm(normal);
              Supplier<double[]> sums =
                  () ->
                      new CellIntegrals(space, points, at)
                          .basisIntegrals(facet.moments(points, false));
              ElementLoad work =
                  new ElementLoad(space, cells.pieceOf(facet))
                      .plus(
                          facet.section() == null
                              ? sums.get()
                              : sections.computeIfAbsent(
                                  List.of(facet.section(), space.cellKind(at)), key -> sums.get()),
                          Vectors.plus(
                              Vectors.times(-load.pressure(), normal), areaRatio, load.traction()));
              if (varying != null) {
                facet.integrate(
                    space,
                    (local, point, weight) ->
                        work.add(
                            Arrays.copyOf(local, 3),
                            Vectors.times(weight * areaRatio, varying.apply(point)),
                            new double[0]));
              }
              return work;
            })
        .forEach(work -> work.addTo(vector));
  }

  /** The body force is linear: a constant plus one term for each reference coordinate. */
  private static void addBodyForce(double[] vector, CutCells cells, Problem problem) {
    SplineSpace space = cells.space();
    int linearAxes = Vectors.norm(problem.bodyForceSlope()) > 0 ? space.dimension() : 0;
    Map<Long, double[][]> interiorCells = new HashMap<>();
    for (int cell = 0; cell < cells.count(); cell++) {
      if (cells.isActive(cell)) {
        int[] at = space.cellPosition(cell);
        double[] weights = cells.weights(cell);
        double[][] basisIntegrals =
            cells.isInterior(cell)
                ? interiorCells.computeIfAbsent(
                    space.cellKind(at), kind -> basisIntegrals(cells, at, weights, linearAxes))
                : basisIntegrals(cells, at, weights, linearAxes);
        double[] first = problem.bodyForceAt(space.toPoint(at, new double[3]));
        ElementLoad work = new ElementLoad(space, cell).plus(basisIntegrals[0], first);
        for (int a = 0; a < linearAxes; a++) {
          work.plus(
              basisIntegrals[a + 1],
              Vectors.minus(problem.bodyForceAt(space.toPoint(at, Vectors.axis(3, a))), first));
        }
        work.addTo(vector);
      }
    }
  }

  /** The integrals of a cell's B-splines, and then their first moments along the first few axes. */
  private static double[][] basisIntegrals(
      CutCells cells, int[] at, double[] weights, int linearAxes) {
    CellIntegrals integrals = new CellIntegrals(cells.space(), cells.points(), at);
    double volume = cells.space().cellVolume(at);
    return IntStream.range(-1, linearAxes)
        .mapToObj(
            a ->
                integrals.basisIntegrals(
                    IntStream.range(0, weights.length)
                        .mapToDouble(
                            q ->
                                volume
                                    * weights[q]
                                    * (a < 0 ? 1 : cells.points().coordinates(q)[a]))
                        .toArray()))
        .toArray(double[][]::new);
  }
}
