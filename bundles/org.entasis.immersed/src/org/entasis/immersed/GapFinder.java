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
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;

/** Finds where the surface parts the material within a cell, or between two cells. */
final class GapFinder {
  /**
   * As a share of a wall: less material than this joins two cells only if their surface runs on.
   */
  private static final double LEAST_CONTACT = 1e-6;

  /** The pieces' weights must add up to the cell's within this, or the cell is left as one. */
  private static final double MISMATCH = 1e-8;

  private final CutCells cells;
  private final Grid grid;
  private final Map<Integer, List<CellFacet>> facetsOfCell = new TreeMap<>();
  private final Map<Integer, CellSurface> surfaceOfPiece = new HashMap<>();
  private final CellGraph graph;

  private record Piece(CellSurface surface, double[] weights) {
    double fill() {
      return Arrays.stream(weights).sum();
    }
  }

  private GapFinder(CutCells cells, List<CellFacet> facets) {
    this.cells = cells;
    grid = cells.space().grid();
    BitSet rim = new BitSet();
    for (CellFacet facet : facets) {
      facetsOfCell.computeIfAbsent(facet.cell(), cell -> new ArrayList<>()).add(facet);
      if (!isOnOuterWall(facet)) {
        rim.set(facet.cell());
      }
    }
    graph = new CellGraph(grid, cells::isActive, rim);
  }

  /** Splits the cells that hold several pieces, and returns how all pieces touch. */
  static CellGraph split(CutCells cells, List<CellFacet> facets, Workers workers) {
    GapFinder finder = new GapFinder(cells, facets);
    int[] rim = finder.graph.rim().stream().filter(cells::isCut).toArray();
    List<List<Piece>> pieces = new ArrayList<>(Collections.nCopies(rim.length, List.of()));
    workers.forRanges(
        rim.length,
        256,
        (from, to) ->
            IntStream.range(from, to).forEach(i -> pieces.set(i, finder.piecesOf(rim[i]))));
    IntStream.range(0, rim.length)
        .filter(i -> pieces.get(i).size() > 1)
        .forEach(i -> finder.split(rim[i], pieces.get(i)));
    IntStream.range(0, finder.grid.dimension()).forEach(finder::sweep);
    return finder.graph;
  }

  private boolean isOnOuterWall(CellFacet facet) {
    int[] at = grid.cellPosition(facet.cell());
    return IntStream.range(0, grid.dimension())
        .anyMatch(
            a ->
                at[a] == 0 && facet.fragment().max(a) == 0
                    || at[a] == grid.cells(a) - 1 && facet.fragment().min(a) == 1);
  }

  /** The fullest first. Empty if there is only one. */
  private List<Piece> piecesOf(int cell) {
    List<CellSurface> surfaces = surfaceOf(cell).pieces();
    if (surfaces.size() == 1) {
      return List.of();
    }
    List<Piece> pieces =
        surfaces.stream()
            .map(surface -> new Piece(surface, surface.weights(cells.points())))
            .sorted(Comparator.comparingDouble(piece -> -piece.fill()))
            .toList();
    double[] rest = pieces.stream().map(Piece::weights).reduce(cells.weights(cell), Vectors::minus);
    return Vectors.largestMagnitude(rest) < MISMATCH ? pieces : List.of();
  }

  private CellSurface surfaceOf(int piece) {
    CellSurface known = surfaceOfPiece.get(piece);
    return known != null ? known : CellSurface.of(requireNonNull(facetsOfCell.get(piece)));
  }

  private void split(int cell, List<Piece> pieces) {
    int[] numbers = graph.split(cell, pieces.size());
    for (int i = 0; i < numbers.length; i++) {
      surfaceOfPiece.put(numbers[i], pieces.get(i).surface);
      cells.setPiece(numbers[i], pieces.get(i).weights, pieces.get(i).surface.tree());
    }
  }

  /**
   * Along a line of cells, the material on each wall is that on the wall before, less what the
   * surface between has ended.
   */
  private void sweep(int axis) {
    int stride = axis == 0 ? 1 : axis == 1 ? grid.cells(0) : grid.cells(0) * grid.cells(1);
    double[] contactOfLine = new double[grid.cellCount() / grid.cells(axis)];
    facetsOfCell.forEach(
        (cell, facets) -> {
          int line = cell % stride + cell / stride / grid.cells(axis) * stride;
          for (CellFacet facet : facets) {
            contactOfLine[line] -= facet.measure() * facet.normal()[axis];
          }
          int below = graph.neighbour(cell, axis, -1);
          if (below >= 0 && graph.isSplit(cell) && !facetsOfCell.containsKey(below)) {
            join(below, cell, axis, 1);
          }
          int above = graph.neighbour(cell, axis, 1);
          if (above >= 0 && (graph.isClosed(cell, axis) || contactOfLine[line] < LEAST_CONTACT)) {
            graph.close(cell, axis);
            join(cell, above, axis, contactOfLine[line]);
          }
        });
  }

  /**
   * Pieces touch where their surface runs on through the wall, or where all of the wall is
   * material.
   */
  private void join(int below, int above, int axis, double contact) {
    boolean isSolid = contact > 1 - LEAST_CONTACT;
    for (int lower : graph.piecesOf(below)) {
      Set<Long> lowerCorners = cornersOn(lower, axis, 1);
      for (int upper : graph.piecesOf(above)) {
        Set<Long> upperCorners = cornersOn(upper, axis, 0);
        if (isSolid
            ? (!lowerCorners.isEmpty() || lower == pieceOnWall(below, axis, 1))
                && (!upperCorners.isEmpty() || upper == pieceOnWall(above, axis, 0))
            : !Collections.disjoint(lowerCorners, upperCorners)) {
          graph.link(lower, upper);
        }
      }
    }
  }

  private Set<Long> cornersOn(int piece, int axis, int side) {
    return facetsOfCell.containsKey(graph.home(piece))
        ? surfaceOf(piece).cornersOn(axis, side)
        : Set.of();
  }

  private int pieceOnWall(int cell, int axis, int side) {
    return cells.nearestPiece(
        graph.piecesOf(cell),
        IntStream.range(0, grid.dimension()).mapToDouble(a -> a == axis ? side : 0.5).toArray());
  }
}
