package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import java.util.BitSet;
import org.entasis.geometry.Workers;
import org.entasis.immersed.CutCells;
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.SplineSpace;

/**
 * Classifies the nodes by the cells in their supports, which decides how the stiffness matrix is
 * applied to them. On a refined level they are all irregular.
 */
final class NodeClasses {
  private final CutCells cells;
  private final SplineSpace space;
  private final BitSet regular;
  private final BitSet irregular;
  private final BitSet supported;

  NodeClasses(Discretisation model) {
    cells = model.cells();
    space = model.space();
    if (!space.isWhole()) {
      regular = new BitSet();
      irregular = new BitSet();
      irregular.set(0, space.nodeCount());
      supported = regular;
      return;
    }
    BitSet active = new BitSet();
    BitSet partial = new BitSet();
    int count = space.grid().cellCount();
    for (int from = 0, to = 1; to <= count; to++) {
      if (to == count
          || cells.isCut(from)
          || cells.isCut(to)
          || cells.isInterior(to) != cells.isInterior(from)) {
        active.set(from, to, cells.isActive(from));
        partial.set(from, to, !cells.isInterior(from));
        from = to;
      }
    }
    // Kronecker products read only lattice nodes, so cells beside enriched nodes count as cut.
    for (int copy = space.latticeNodes(); copy < space.nodeCount(); copy++) {
      space.forCellsInSupport(copy, 0, partial::set);
    }
    regular = nodesOver(active);
    irregular = nodesOver(partial);
    irregular.and(regular);
    regular.andNot(irregular);
    irregular.set(space.latticeNodes(), space.nodeCount());
    BitSet held = new BitSet();
    model.supports().keySet().forEach(cell -> held.set(space.gridCell(cell)));
    supported = nodesOver(held);
  }

  /** The nodes whose support has only uncut cells. */
  BitSet regular() {
    return regular;
  }

  /** The other active nodes, including all enriched copies. */
  BitSet irregular() {
    return irregular;
  }

  /** The nodes of cells that have Nitsche terms or springs. */
  BitSet supported() {
    return supported;
  }

  /** The active cells, or their pieces, in the support of any of the given nodes. */
  int[] cellsInSupport(BitSet nodes) {
    if (!space.isWhole()) {
      return cells.activeCells();
    }
    BitSet under = new BitSet();
    forRuns(
        nodes.get(0, space.latticeNodes()),
        space.size(0),
        (from, to) -> {
          int[] at = space.nodePosition(from);
          for (int k = space.axis(2).firstCell(at[2]); k <= space.axis(2).lastCell(at[2]); k++) {
            for (int j = space.axis(1).firstCell(at[1]); j <= space.axis(1).lastCell(at[1]); j++) {
              int row = space.grid().cellIndex(0, j, k);
              under.set(
                  row + space.axis(0).firstCell(at[0]),
                  row + space.axis(0).lastCell(at[0] + to - from - 1) + 1);
            }
          }
        });
    return under.stream()
        .filter(cells::isActive)
        .flatMap(cell -> Arrays.stream(space.piecesOf(cell)))
        .toArray();
  }

  private BitSet nodesOver(BitSet chosen) {
    BitSet nodes = new BitSet();
    forRuns(
        chosen,
        space.axis(0).cells(),
        (from, to) -> {
          for (int n = 0; n < space.nodesPerCell(); n += space.degree() + 1) {
            int first = space.firstNode(from) + space.latticeOffsets(from)[n];
            nodes.set(first, first + to - from + space.degree());
          }
        });
    return nodes;
  }

  /** Visits runs of set bits, split at the ends of lines. */
  private static void forRuns(BitSet bits, int lineLength, Workers.RangeTask task) {
    for (int from = bits.nextSetBit(0); from >= 0; from = bits.nextSetBit(from)) {
      int end = bits.nextClearBit(from);
      while (from < end) {
        int to = Math.min(end, (from / lineLength + 1) * lineLength);
        task.run(from, to);
        from = to;
      }
    }
  }
}
