package org.entasis.immersed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Workers;
import org.entasis.solver.Elasticity;
import org.jspecify.annotations.Nullable;

/**
 * The immersed B-spline discretisation on one level: everything that defines the stiffness matrix.
 *
 * @param supports the terms of Nitsche's method, for each cell that has any
 * @param penaltyFactor the factor by which Nitsche's penalties have been raised
 */
public record Discretisation(
    Elasticity material,
    CutCells cells,
    Map<Integer, NitscheWeights> supports,
    BasisExtension extension,
    double penaltyFactor) {

  public SplineSpace space() {
    return cells.space();
  }

  public int unknowns() {
    return extension.innerCount() * space().dimension();
  }

  /** A coarser discretisation, and the coarse piece that contains each fine one. */
  public record Coarsened(Discretisation model, IntUnaryOperator parents) {}

  /** The same bilinear form on a coarser grid whose lines are a subset of these. */
  public Coarsened coarsened(Grid grid, Workers workers) {
    QuadratureCoarsener merger =
        new QuadratureCoarsener(space(), new SplineSpace(grid, space().degree()), cells.points());
    CutCells coarse = cells.coarsened(merger, workers);
    Map<Integer, NitscheWeights> merged = new LinkedHashMap<>();
    int[] parents = supports.keySet().stream().mapToInt(merger::parent).distinct().toArray();
    Map<Integer, NitscheWeights> known = new HashMap<>();
    // Congruent cells differ by rounding. Always taking the first keeps results independent of
    // threads.
    List<List<Object>> kinds =
        workers.map(parents.length, i -> kindOf(merger, coarse.space(), parents[i]));
    Map<List<Object>, Integer> firsts = new LinkedHashMap<>();
    IntStream.range(0, parents.length).forEach(i -> firsts.putIfAbsent(kinds.get(i), parents[i]));
    List<Integer> representatives = List.copyOf(firsts.values());
    workers
        .map(
            representatives.size(),
            i ->
                Map.entry(
                    representatives.get(i),
                    mergedRule(merger, merger.children(representatives.get(i)))))
        .forEach(entry -> known.put(entry.getKey(), entry.getValue()));
    IntStream.range(0, parents.length)
        .forEach(i -> merged.put(parents[i], requireNonNull(known.get(firsts.get(kinds.get(i))))));

    return new Coarsened(
        new Discretisation(
            material,
            coarse,
            merged,
            BasisExtension.of(coarse, new BitSet(), workers),
            penaltyFactor),
        merger::parent);
  }

  /** A key that is equal for coarse cells whose Nitsche weights are equal. */
  private List<Object> kindOf(QuadratureCoarsener merger, SplineSpace coarse, int parent) {
    List<Object> kind = new ArrayList<>(List.of(coarse.cellKind(coarse.cellPosition(parent))));
    for (int child : merger.children(parent)) {
      kind.add(key(child));
      if (space().graph().isSplit(space().gridCell(child))
          || coarse.graph().isSplit(coarse.gridCell(parent))) {
        kind.add(child);
      }
    }
    return kind;
  }

  private NitscheWeights mergedRule(QuadratureCoarsener merger, int[] children) {
    NitscheWeights sum = new NitscheWeights(space().dimension());
    for (int child : children) {
      NitscheWeights rule = supports.get(child);
      if (rule != null) {
        sum.merge(merger, child, rule);
      }
    }
    return sum;
  }

  /** A cache key. Uncut cells with equal keys have equal element matrices. */
  public record CellKey(long kind, @Nullable NitscheWeights rule) {}

  public CellKey key(int cell) {
    return new CellKey(space().cellKind(space().cellPosition(cell)), supports.get(cell));
  }
}
