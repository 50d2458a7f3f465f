package org.entasis.immersed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.PointLoad;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.SurfaceLoad;

/** The work of the loads on each function. */
final class LoadVector {
  private LoadVector() {}

  static double[] of(Problem problem, Discretisation model, Workers workers) {
    SplineSpace space = model.space();
    double[] vector = space.newVector();
    for (SurfaceLoad load : problem.loads()) {
      List<CellFacet> facets = CellFacet.cut(load.surface(), space, workers);
      Map<List<Object>, double[]> walls = new ConcurrentHashMap<>();
      CellPoints points = new CellPoints(space.dimension(), space.degree() + 1);
      List<double[]> totals =
          workers.map(
              facets.size(),
              i -> {
                CellFacet facet = facets.get(i);
                int[] at = space.grid().cellPosition(facet.cell());
                Supplier<double[]> sums =
                    () -> new CellIntegrals(space, points, at).totals(facet.moments(points, false));
                return facet.wall() == null
                    ? sums.get()
                    : walls.computeIfAbsent(
                        List.of(facet.wall(), space.cellKind(at)), key -> sums.get());
              });
      for (int i = 0; i < facets.size(); i++) {
        CellFacet facet = facets.get(i);
        double[] normal = facet.stretchedNormal(space);
        if (model.cells().isActive(facet.cell())) {
          add(
              vector,
              space,
              model.cells().pieceOf(facet),
              totals.get(i),
              Vectors.plus(
                  Vectors.times(-load.pressure(), normal), Vectors.norm(normal), load.traction()));
        }
      }
    }
    if (Vectors.norm(problem.bodyForce()) > 0) {
      addBodyForce(vector, model.cells(), problem.bodyForce());
    }
    model.extension().fold(vector);
    return vector;
  }

  static double[] of(List<PointLoad> loads, Discretisation model) {
    SplineSpace space = model.space();
    double[] vector = space.newVector();
    for (PointLoad load : loads) {
      int piece = NearestCell.find(model.cells(), load.point());
      double[][] work = new double[space.dimension()][space.cellNodes().length];
      addWork(
          work,
          space,
          piece,
          space.toLocal(space.cellPosition(piece), load.point()),
          load.force(),
          load.dipole());
      add(vector, space, piece, work);
    }
    model.extension().fold(vector);
    return vector;
  }

  private static void addBodyForce(double[] vector, CutCells cells, double[] force) {
    SplineSpace space = cells.space();
    Map<Long, double[]> wholeCells = new HashMap<>();
    for (int cell = 0; cell < cells.count(); cell++) {
      if (cells.isActive(cell)) {
        int[] at = space.cellPosition(cell);
        double[] weights = cells.weights(cell);
        Supplier<double[]> totals =
            () -> new CellIntegrals(space, cells.points(), at).totals(weights);
        add(
            vector,
            space,
            cell,
            cells.isWhole(cell)
                ? wholeCells.computeIfAbsent(space.cellKind(at), kind -> totals.get())
                : totals.get(),
            Vectors.times(space.cellVolume(at), force));
      }
    }
  }

  private static void add(
      double[] vector, SplineSpace space, int cell, double[] totals, double[] force) {
    int[] nodes = space.cellNodes(cell);
    for (int component = 0; component < force.length; component++) {
      int first = space.index(component, space.firstNode(cell));
      for (int n = 0; n < totals.length; n++) {
        vector[first + nodes[n]] += force[component] * totals[n];
      }
    }
  }

  /**
   * Adds the work of a force and a dipole at a place in a cell on each of its functions, by
   * component.
   */
  private static void addWork(
      double[][] work,
      SplineSpace space,
      int cell,
      double[] local,
      double[] force,
      double[] dipole) {
    int d = space.dimension();
    int[] at = space.cellPosition(cell);
    double[][] values = new double[3][];
    Arrays.setAll(values, a -> space.axis(a).values(at[a], local[a]));
    for (int along = -1; along < d; along++) {
      double[][] factors = values.clone();
      if (along >= 0) {
        factors[along] = space.axis(along).slopes(at[along], local[along]);
      }
      for (int c = 0; c < d; c++) {
        CellPoints.addProduct(
            work[c],
            along < 0 ? force[c] : dipole[c * d + along],
            factors[0],
            factors[1],
            factors[2]);
      }
    }
  }

  private static void add(double[] vector, SplineSpace space, int cell, double[][] work) {
    for (int c = 0; c < work.length; c++) {
      add(vector, space, cell, work[c], Vectors.axis(work.length, c));
    }
  }

  /** Nitsche's terms for a restraint that moves by g: ∫ (γ g·v − g·σ(v)n) dΓ. */
  static double[] of(
      Problem problem,
      Restraint moved,
      UnaryOperator<double[]> displacement,
      Discretisation model,
      Workers workers) {
    CutCells cells = model.cells();
    List<Map.Entry<Integer, List<CellFacet>>> groups =
        CellFacet.cut(moved.surface(), model.space(), workers).stream()
            .filter(facet -> cells.isActive(facet.cell()))
            .collect(Collectors.groupingBy(cells::pieceOf, TreeMap::new, Collectors.toList()))
            .entrySet()
            .stream()
            .toList();
    List<double[][]> works =
        workers.map(
            groups.size(),
            i ->
                workOfMotion(
                    problem,
                    moved,
                    displacement,
                    cells,
                    groups.get(i).getKey(),
                    groups.get(i).getValue()));
    double[] vector = model.space().newVector();
    IntStream.range(0, works.size())
        .forEach(i -> add(vector, model.space(), groups.get(i).getKey(), works.get(i)));
    model.extension().fold(vector);
    return vector;
  }

  private static double[][] workOfMotion(
      Problem problem,
      Restraint moved,
      UnaryOperator<double[]> displacement,
      CutCells cells,
      int cell,
      List<CellFacet> facets) {
    SplineSpace space = cells.space();
    int d = space.dimension();
    int[] at = space.cellPosition(cell);
    double penalty = SupportRules.penalty(problem, cells, cell, facets);
    double[][] work = new double[d][space.cellNodes().length];
    for (CellFacet facet : facets) {
      double[] normal = facet.stretchedNormal(space);
      // The penalty magnifies any error of the quadrature, so it is exact for a field of the space.
      facet
          .outline()
          .integrate(
              facet.wall() != null ? 2 * space.degree() + 2 - d : 2 * d * space.degree(),
              (local, weight) -> {
                double[] point = new double[d];
                Arrays.setAll(
                    point,
                    a -> space.axis(a).line(at[a]) + local[a] * space.grid().width(a, at[a]));
                double[] g = displacement.apply(point).clone();
                Arrays.setAll(g, a -> moved.fixed()[a] ? weight * g[a] : 0);
                double[] outer = new double[d * d];
                Arrays.setAll(outer, i -> -g[i / d] * normal[i % d]);
                addWork(
                    work,
                    space,
                    cell,
                    Arrays.copyOf(local, 3),
                    Vectors.times(penalty * Vectors.norm(normal), g),
                    problem.material().stress(outer));
              });
    }
    return work;
  }
}
