package org.entasis.immersed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Workers;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Problem;
import org.entasis.solver.RigidMotions;
import org.jspecify.annotations.Nullable;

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
    Map<Integer, SupportRule> merged = new LinkedHashMap<>();
    int[] parents = supports.keySet().stream().mapToInt(merger::parent).distinct().toArray();
    Map<List<Object>, SupportRule> known = new ConcurrentHashMap<>();
    List<SupportRule> rules =
        workers.map(
            parents.length,
            i -> {
              int[] children = merger.children(parents[i]);
              List<Object> key =
                  new ArrayList<>(List.of(merger.coarse().cellKind(grid.cellPosition(parents[i]))));
              for (int child : children) {
                key.add(
                    Arrays.asList(
                        supports.get(child), space().cellKind(space().grid().cellPosition(child))));
              }
              return known.computeIfAbsent(key, unused -> mergedRule(merger, children));
            });
    IntStream.range(0, parents.length).forEach(i -> merged.put(parents[i], rules.get(i)));
    CutCells coarse = cells.coarsened(merger, workers);
    return new Discretisation(material, coarse, merged, new Extension(coarse, workers));
  }

  private SupportRule mergedRule(CellMerger merger, int[] children) {
    SupportRule sum = new SupportRule(space().dimension());
    for (int child : children) {
      SupportRule rule = supports.get(child);
      if (rule != null) {
        sum.merge(merger, child, rule);
      }
    }
    return sum;
  }

  /** Whole cells with equal keys have equal matrices. */
  public record CellKey(long kind, @Nullable SupportRule rule) {}

  public CellKey key(int cell) {
    return new CellKey(space().cellKind(space().grid().cellPosition(cell)), supports.get(cell));
  }
}
