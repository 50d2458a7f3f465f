package org.entasis.solver.multigrid.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.entasis.algebra.ElementMatrix;
import org.entasis.geometry.Workers;
import org.entasis.immersed.BasisExtension;
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.ElementStiffness;
import org.entasis.immersed.SplineAxis;
import org.entasis.immersed.SplineSpace;

/**
 * Assembles the {@link NearDiagonalEntries} of a whole grid. Nodes with congruent supports share
 * one row array.
 */
final class LatticeAssembly {
  private final Discretisation model;
  private final SplineSpace space;
  private final ElementStiffness elements;
  private final NearDiagonalEntries entries;
  private final Map<List<Object>, double[]> shared = new ConcurrentHashMap<>();

  private LatticeAssembly(Discretisation model) {
    this.model = model;
    space = model.space();
    elements = new ElementStiffness(model, false);
    entries = new NearDiagonalEntries(space, new double[space.latticeNodes()][]);
  }

  /** It also assembles the entries of the copies. */
  static NearDiagonalEntries of(
      Discretisation model, NodeClasses nodes, EnrichedInverseRows copies, Workers workers) {
    LatticeAssembly assembly = new LatticeAssembly(model);
    SplineSpace space = model.space();
    NearDiagonalEntries entries = assembly.entries;
    BitSet unshared = (BitSet) nodes.irregular().clone();
    model
        .extension()
        .extrapolations()
        .forEach(extrapolation -> Arrays.stream(extrapolation.sources()).forEach(unshared::set));
    int[][] kinds = new int[3][];
    Arrays.setAll(kinds, a -> nodeKinds(space.axis(a)));
    workers.forRanges(
        space.latticeNodes(),
        space.size(0),
        (from, to) -> assembly.fillLine(from, to, unshared, nodes.supported(), kinds));
    RedBlackSlabs slabs =
        RedBlackSlabs.of(
            nodes.cellsInSupport(unshared), space, 3 * space.degree() + 2 * BasisExtension.REACH);
    slabs.forEach(
        workers,
        slab -> {
          for (int cell : slabs.cells().get(slab)) {
            ElementMatrix element = assembly.elements.of(cell);
            entries.add(
                element, node -> unshared.get(node) ? entries.row(node) : NearDiagonalEntries.NONE);
            copies.add(element);
          }
        });
    return entries;
  }

  private void fillLine(int from, int to, BitSet unshared, BitSet supported, int[][] kinds) {
    int[] at = space.nodePosition(from);
    double[][] rows = entries.rows();
    double[] last = NearDiagonalEntries.NONE;
    for (int node = from, lastKind = -1; node < to; node++) {
      int kind = kinds[0][node - from];
      if (!model.extension().isInner(node)) {
        rows[node] = NearDiagonalEntries.NONE;
      } else if (unshared.get(node)) {
        rows[node] = entries.newRow();
      } else if (kind == lastKind && !supported.get(node)) {
        rows[node] = last;
      } else {
        List<Object> key = new ArrayList<>(List.of(kind, kinds[1][at[1]], kinds[2][at[2]]));
        if (supported.get(node)) {
          space.forCellsInSupport(node, 0, cell -> key.add(model.supports().get(cell)));
        }
        int representative = node;
        last = shared.computeIfAbsent(key, unused -> sharedRow(representative));
        lastKind = supported.get(node) ? -1 : kind;
        rows[node] = last;
      }
    }
  }

  private static int[] nodeKinds(SplineAxis axis) {
    Map<List<Integer>, Integer> known = new HashMap<>();
    return IntStream.range(0, axis.size())
        .map(
            node ->
                known.computeIfAbsent(
                    IntStream.rangeClosed(node - axis.degree(), node)
                        .mapToObj(cell -> cell < 0 || cell >= axis.cells() ? -1 : axis.kind(cell))
                        .toList(),
                    cells -> known.size()))
        .toArray();
  }

  private double[] sharedRow(int node) {
    double[] row = entries.newRow();
    space.forCellsInSupport(
        node,
        0,
        cell ->
            entries.add(
                elements.of(cell), other -> other == node ? row : NearDiagonalEntries.NONE));
    return row;
  }
}
