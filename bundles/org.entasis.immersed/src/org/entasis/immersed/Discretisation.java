package org.entasis.immersed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Workers;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Problem;
import org.entasis.solver.RigidMotions;
import org.jspecify.annotations.Nullable;

/**
 * All that defines the stiffness matrix on one grid.
 *
 * @param stiffening the factor on the supports' usual penalties
 */
public record Discretisation(
    Elasticity material,
    CutCells cells,
    Map<Integer, SupportRule> supports,
    Extension extension,
    double stiffening) {
  public static Discretisation of(Problem problem, List<RigidMotions> pieces, Workers workers) {
    CutCells cells =
        CutCells.of(problem.surface(), new SplineSpace(problem.grid(), problem.degree()), workers);
    return new Discretisation(
        problem.material(),
        cells,
        SupportRules.of(problem, pieces, cells, workers),
        new Extension(cells, workers),
        1);
  }

  /**
   * The same model with the supports' penalties times a factor. Any that is large enough gives the
   * same solution as cells shrink.
   */
  Discretisation stiffened(double factor) {
    Map<SupportRule, SupportRule> shared = new IdentityHashMap<>();
    Map<Integer, SupportRule> stiff = new LinkedHashMap<>();
    supports.forEach(
        (cell, rule) ->
            stiff.put(cell, shared.computeIfAbsent(rule, own -> own.stiffened(factor))));
    return new Discretisation(material, cells, stiff, extension, stiffening * factor);
  }

  public SplineSpace space() {
    return cells.space();
  }

  public int unknowns() {
    return extension.innerCount() * space().dimension();
  }

  /** A coarser model, and the piece of it that holds each finer one. */
  public record Coarsened(Discretisation model, IntUnaryOperator parents) {}

  /** The same bilinear form on a grid that has some of these lines. */
  public Coarsened coarsened(Grid grid, Workers workers) {
    CellMerger merger =
        new CellMerger(space(), new SplineSpace(grid, space().degree()), cells.points());
    CutCells coarse = cells.coarsened(merger, workers);
    Map<Integer, SupportRule> merged = new LinkedHashMap<>();
    int[] parents = supports.keySet().stream().mapToInt(merger::parent).distinct().toArray();
    Map<Integer, SupportRule> known = new HashMap<>();
    // Alike cells differ by rounding, so the first of each kind stands for it at any thread count.
    List<List<Object>> kinds =
        workers.map(parents.length, i -> kindOf(merger, coarse.space(), parents[i]));
    Map<List<Object>, Integer> firsts = new LinkedHashMap<>();
    IntStream.range(0, parents.length).forEach(i -> firsts.putIfAbsent(kinds.get(i), parents[i]));
    List<Integer> examples = List.copyOf(firsts.values());
    workers
        .map(
            examples.size(),
            i -> Map.entry(examples.get(i), mergedRule(merger, merger.children(examples.get(i)))))
        .forEach(entry -> known.put(entry.getKey(), entry.getValue()));
    IntStream.range(0, parents.length)
        .forEach(i -> merged.put(parents[i], requireNonNull(known.get(firsts.get(kinds.get(i))))));

    return new Coarsened(
        new Discretisation(material, coarse, merged, new Extension(coarse, workers), stiffening),
        merger::parent);
  }

  /** Coarse cells of one kind have the same rule. */
  private List<Object> kindOf(CellMerger merger, SplineSpace coarse, int parent) {
    List<Object> kind = new ArrayList<>(List.of(coarse.cellKind(coarse.cellPosition(parent))));
    for (int child : merger.children(parent)) {
      kind.add(key(child));
      if (space().graph().isSplit(space().home(child))
          || coarse.graph().isSplit(coarse.home(parent))) {
        kind.add(child);
      }
    }
    return kind;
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
    return new CellKey(space().cellKind(space().cellPosition(cell)), supports.get(cell));
  }
}
