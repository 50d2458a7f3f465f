package org.entasis.immersed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entasis.geometry.Workers;

/**
 * One B-spline that spanned a gap would glue its sides together. So each has a copy for every
 * further connected piece of material under it, as in Noël and others (2022). Copies are numbered
 * after the lattice's own nodes.
 */
final class NodeCopies {
  static final NodeCopies NONE = new NodeCopies();

  private final List<Integer> originals = new ArrayList<>();
  private final BitSet usingCopies = new BitSet();
  private final BitSet besideGaps = new BitSet();
  private final Map<Integer, int[]> offsetsOfPiece = new HashMap<>();

  private NodeCopies() {}

  /** The lattice is the space without copies. */
  static NodeCopies of(SplineSpace lattice, CellGraph graph, CutCells cells, Workers workers) {
    BitSet overRim = new BitSet();
    graph.rim().stream()
        .forEach(
            cell -> {
              int first = lattice.firstNode(cell);
              for (int offset : lattice.cellNodes()) {
                overRim.set(first + offset);
              }
            });
    int[] nodes = overRim.stream().toArray();
    List<List<int[]>> components = new ArrayList<>(Collections.nCopies(nodes.length, List.of()));
    workers.forRanges(
        nodes.length,
        512,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            IntStream.Builder pieces = IntStream.builder();
            lattice.forCellsUnder(
                nodes[i],
                0,
                cell -> {
                  if (cells.isActive(cell)) {
                    for (int piece : graph.piecesOf(cell)) {
                      pieces.add(piece);
                    }
                  }
                });
            List<int[]> found = graph.components(pieces.build().toArray());
            if (found.size() > 1) {
              components.set(i, found);
            }
          }
        });
    NodeCopies copies = new NodeCopies();
    for (int i = 0; i < nodes.length; i++) {
      // The fullest keeps the lattice's node, where the solver is quickest.
      List<int[]> further =
          components.get(i).stream()
              .sorted(
                  Comparator.comparingDouble(
                      pieces -> -Arrays.stream(pieces).mapToDouble(cells::fill).sum()))
              .skip(1)
              .toList();
      for (int[] pieces : further) {
        copies.add(nodes[i], pieces, lattice, graph);
      }
    }
    return copies;
  }

  private void add(int node, int[] pieces, SplineSpace lattice, CellGraph graph) {
    int copy = lattice.nodeCount() + originals.size();
    originals.add(node);
    lattice.forCellsUnder(node, 0, besideGaps::set);
    for (int piece : pieces) {
      int first = lattice.firstNode(graph.home(piece));
      usingCopies.set(piece);
      offsetsOfPiece
              .computeIfAbsent(piece, key -> lattice.cellNodes().clone())[
              Arrays.binarySearch(lattice.cellNodes(), node - first)] =
          copy - first;
    }
  }

  int count() {
    return originals.size();
  }

  /** The lattice's node, of a copy that is counted from 0. */
  int original(int copy) {
    return originals.get(copy);
  }

  boolean isUsedBy(int piece) {
    return usingCopies.get(piece);
  }

  /** Whether any of a cell's nodes has a copy. */
  boolean isBesideGap(int cell) {
    return besideGaps.get(cell);
  }

  /** Of a piece that uses a copy. */
  int[] offsets(int piece) {
    return requireNonNull(offsetsOfPiece.get(piece));
  }
}
