package org.entasis.immersed;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Workers;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Problem;
import org.entasis.solver.RigidMotions;

/** All that defines the stiffness matrix on one grid. */
public record Discretisation(
    Elasticity material, CutCells cells, Map<Integer, SupportRule> supports, Extension extension) {
  public static Discretisation of(Problem problem, List<RigidMotions> pieces, Workers workers) {
    CutCells cells =
        CutCells.of(problem.surface(), new SplineSpace(problem.grid(), problem.degree()), workers);
    return new Discretisation(
        problem.material(),
        cells,
        SupportRules.of(problem, pieces, cells, workers),
        new Extension(cells, workers));
  }

  public SplineSpace space() {
    return cells.space();
  }

  public int unknowns() {
    return extension.innerCount() * space().dimension();
  }

  /** The same bilinear form on a grid that has some of these lines. */
  public Discretisation coarsened(Grid grid, Workers workers) {
    CellMerger merger =
        new CellMerger(space(), new SplineSpace(grid, space().degree()), cells.points());
    Map<Integer, SupportRule> merged = new TreeMap<>();
    supports
        .keySet()
        .forEach(
            cell ->
                merged.computeIfAbsent(
                    merger.parent(cell), parent -> new SupportRule(grid.dimension())));
    List<Map.Entry<Integer, SupportRule>> entries = List.copyOf(merged.entrySet());
    workers.forEach(
        entries.size(),
        i -> {
          for (int child : merger.children(entries.get(i).getKey())) {
            SupportRule rule = supports.get(child);
            if (rule != null) {
              entries.get(i).getValue().merge(merger, child, rule);
            }
          }
        });
    CutCells coarse = cells.coarsened(merger, workers);
    return new Discretisation(material, coarse, merged, new Extension(coarse, workers));
  }
}
