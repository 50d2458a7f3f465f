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
 * Generalised Heaviside enrichment (Noël and others, 2022). A B-spline that spans a gap would tie
 * its two sides together. So it gets a copy, with its own unknowns, for each further connected
 * component of material in its support. Copies are numbered after the nodes of the tensor-product
 * lattice. A piece is a connected region of material within one cell.
 */
final class HeavisideEnrichment {
  static final HeavisideEnrichment NONE = new HeavisideEnrichment();

  private final List<Integer> originals = new ArrayList<>();
  private final BitSet usingCopies = new BitSet();
  private final BitSet besideGaps = new BitSet();
  private final Map<Integer, int[]> offsetsOfPiece = new HashMap<>();

  private HeavisideEnrichment() {}

  /** Enriches a lattice, which is a space without copies. */
  static HeavisideEnrichment of(
      SplineSpace lattice, PieceConnectivity graph, CutCells cells, Workers workers) {
    BitSet nearBoundary = new BitSet();
    graph.boundaryCells().stream()
        .forEach(
            cell -> {
              int first = lattice.firstNode(cell);
              for (int offset : lattice.latticeOffsets(cell)) {
                nearBoundary.set(first + offset);
              }
            });
    int[] nodes = nearBoundary.stream().toArray();
    List<List<int[]>> components = new ArrayList<>(Collections.nCopies(nodes.length, List.of()));
    workers.forRanges(
        nodes.length,
        512,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            IntStream.Builder pieces = IntStream.builder();
            lattice.forCellsInSupport(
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
    HeavisideEnrichment copies = new HeavisideEnrichment();
    for (int i = 0; i < nodes.length; i++) {
      // The largest component keeps the lattice node, since the solver is fastest on those.
      List<int[]> further =
          components.get(i).stream()
              .sorted(
                  Comparator.comparingDouble(
                      pieces -> -Arrays.stream(pieces).mapToDouble(cells::volumeFraction).sum()))
              .skip(1)
              .toList();
      for (int[] pieces : further) {
        copies.add(nodes[i], pieces, lattice, graph);
      }
    }
    return copies;
  }

  private void add(int node, int[] pieces, SplineSpace lattice, PieceConnectivity graph) {
    int copy = lattice.nodeCount() + originals.size();
    originals.add(node);
    lattice.forCellsInSupport(node, 0, besideGaps::set);
    for (int piece : pieces) {
      int first = lattice.firstNode(graph.gridCell(piece));
      int[] offsets = lattice.latticeOffsets(graph.gridCell(piece));
      usingCopies.set(piece);
      offsetsOfPiece
              .computeIfAbsent(piece, key -> offsets.clone())[
              Arrays.binarySearch(offsets, node - first)] =
          copy - first;
    }
  }

  int count() {
    return originals.size();
  }

  /** The lattice node that a copy duplicates. Here copies are counted from 0. */
  int original(int copy) {
    return originals.get(copy);
  }

  boolean pieceUsesCopy(int piece) {
    return usingCopies.get(piece);
  }

  /** Whether any of a cell's nodes has a copy. */
  boolean isBesideGap(int cell) {
    return besideGaps.get(cell);
  }

  /**
   * The indices of a piece's B-splines, relative to its cell's first node. See {@link
   * SplineSpace#cellNodes(int)}.
   */
  int[] offsets(int piece) {
    return requireNonNull(offsetsOfPiece.get(piece));
  }
}
