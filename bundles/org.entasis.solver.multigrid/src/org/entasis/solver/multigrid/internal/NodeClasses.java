package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import java.util.BitSet;
import org.entasis.geometry.Workers;
import org.entasis.immersed.CutCells;
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.SplineSpace;

/** Sorts the nodes by the cells under them. */
final class NodeClasses {
  private final CutCells cells;
  private final SplineSpace space;
  private final BitSet regular;
  private final BitSet irregular;
  private final BitSet supported;

  NodeClasses(Discretisation model) {
    cells = model.cells();
    space = model.space();
    BitSet active = new BitSet();
    BitSet partial = new BitSet();
    int count = space.grid().cellCount();
    for (int from = 0, to = 1; to <= count; to++) {
      if (to == count
          || cells.isCut(from)
          || cells.isCut(to)
          || cells.isWhole(to) != cells.isWhole(from)) {
        active.set(from, to, cells.isActive(from));
        partial.set(from, to, !cells.isWhole(from));
        from = to;
      }
    }
    // The Kronecker products read the lattice's own nodes, so a cell that uses a copy is no case
    // for them.
    for (int copy = space.latticeNodes(); copy < space.nodeCount(); copy++) {
      space.forCellsUnder(copy, 0, partial::set);
    }
    regular = nodesOver(active);
    irregular = nodesOver(partial);
    irregular.and(regular);
    regular.andNot(irregular);
    irregular.set(space.latticeNodes(), space.nodeCount());
    BitSet held = new BitSet();
    model.supports().keySet().forEach(cell -> held.set(space.home(cell)));
    supported = nodesOver(held);
  }

  /** Those over whole cells alone. */
  BitSet regular() {
    return regular;
  }

  /** The others that touch the body. */
  BitSet irregular() {
    return irregular;
  }

  /** Those over a cell that has a support. */
  BitSet supported() {
    return supported;
  }

  /** The active cells under any of some nodes. */
  int[] cellsUnder(BitSet nodes) {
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
          for (int n = 0; n < space.cellNodes().length; n += space.degree() + 1) {
            int first = space.firstNode(from) + space.cellNodes()[n];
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
