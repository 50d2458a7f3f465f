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

/**
 * Finds narrow gaps in the material. It splits cut cells into their connected pieces, and decides
 * which pieces touch across each cell face.
 */
final class GapFinder {
  /** Cells with less material on their common face touch only where their boundaries meet. */
  private static final double MIN_CONTACT_AREA = 1e-6;

  /** A cell is split only if its pieces' weights add up to its own within this. */
  private static final double WEIGHT_TOLERANCE = 1e-8;

  private final CutCells cells;
  private final Grid grid;
  private final Map<Integer, List<CellFacet>> facetsOfCell = new TreeMap<>();
  private final Map<Integer, CellSurface> surfaceOfPiece = new HashMap<>();
  private final PieceConnectivity graph;

  private record Piece(CellSurface surface, double[] weights) {
    double volumeFraction() {
      return Arrays.stream(weights).sum();
    }
  }

  private GapFinder(CutCells cells, List<CellFacet> facets) {
    this.cells = cells;
    grid = cells.space().grid();
    BitSet boundaryCells = new BitSet();
    for (CellFacet facet : facets) {
      facetsOfCell.computeIfAbsent(facet.cell(), cell -> new ArrayList<>()).add(facet);
      if (!isOnGridBoundary(facet)) {
        boundaryCells.set(facet.cell());
      }
    }
    graph =
        new PieceConnectivity(
            cells.space().cells(), grid.dimension(), cells::isActive, boundaryCells);
  }

  /** Splits the cells that hold several pieces, and returns how all pieces touch. */
  static PieceConnectivity split(CutCells cells, List<CellFacet> facets, Workers workers) {
    GapFinder finder = new GapFinder(cells, facets);
    int[] boundaryCells = finder.graph.boundaryCells().stream().filter(cells::isCut).toArray();
    List<List<Piece>> pieces =
        new ArrayList<>(Collections.nCopies(boundaryCells.length, List.of()));
    workers.forRanges(
        boundaryCells.length,
        256,
        (from, to) ->
            IntStream.range(from, to)
                .forEach(i -> pieces.set(i, finder.piecesOf(boundaryCells[i]))));
    IntStream.range(0, boundaryCells.length)
        .filter(i -> pieces.get(i).size() > 1)
        .forEach(i -> finder.split(boundaryCells[i], pieces.get(i)));
    int[] touched = finder.facetsOfCell.keySet().stream().mapToInt(Integer::intValue).toArray();
    double[][] contacts = new double[touched.length][];
    workers.forEach(touched.length, 256, i -> contacts[i] = finder.contactAreas(touched[i]));
    for (int axis = 0; axis < finder.grid.dimension(); axis++) {
      for (int i = 0; i < touched.length; i++) {
        finder.link(touched[i], axis, contacts[i][axis]);
      }
    }
    return finder.graph;
  }

  private boolean isOnGridBoundary(CellFacet facet) {
    int[] at = cells.space().cellPosition(facet.cell());
    return IntStream.range(0, grid.dimension())
        .anyMatch(
            a ->
                at[a] == 0 && facet.fragment().max(a) == 0
                    || at[a] == grid.cells(a) - 1 && facet.fragment().min(a) == 1);
  }

  /** A cell's pieces in order of falling volume, or an empty list if it has only one. */
  private List<Piece> piecesOf(int cell) {
    List<CellSurface> surfaces = surfaceOf(cell).pieces();
    if (surfaces.size() == 1) {
      return List.of();
    }
    List<Piece> pieces =
        surfaces.stream()
            .map(surface -> new Piece(surface, surface.weights(cells.points())))
            .sorted(Comparator.comparingDouble(piece -> -piece.volumeFraction()))
            .toList();
    double[] rest = pieces.stream().map(Piece::weights).reduce(cells.weights(cell), Vectors::minus);
    return Vectors.largestMagnitude(rest) < WEIGHT_TOLERANCE ? pieces : List.of();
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
   * The area of material on a cell's upper face along each axis. By the divergence theorem for the
   * field x, it is the volume less ∫ x nₓ dΓ over the boundary in the cell.
   */
  private double[] contactAreas(int cell) {
    double volume = 0;
    for (int piece : cells.isActive(cell) ? graph.piecesOf(cell) : new int[0]) {
      volume += Arrays.stream(cells.weights(piece)).sum();
    }
    double[] areas = new double[grid.dimension()];
    Arrays.fill(areas, volume);
    for (CellFacet facet : requireNonNull(facetsOfCell.get(cell))) {
      double[] normal = facet.normal();
      facet
          .outline()
          .integrate(
              1,
              (point, weight) -> {
                for (int a = 0; a < areas.length; a++) {
                  areas[a] -= weight * point[a] * normal[a];
                }
              });
    }
    return areas;
  }

  private void link(int cell, int axis, double contact) {
    int below = graph.neighbour(cell, axis, -1);
    if (below >= 0 && graph.isSplit(cell) && !facetsOfCell.containsKey(below)) {
      join(below, cell, axis, 1);
    }
    int above = graph.neighbour(cell, axis, 1);
    if (above >= 0 && (graph.isDisconnected(cell, axis) || contact < MIN_CONTACT_AREA)) {
      graph.disconnect(cell, axis);
      join(cell, above, axis, contact);
    }
  }

  /** Links pieces whose boundaries meet on the common cell face, or that share a solid face. */
  private void join(int below, int above, int axis, double contact) {
    boolean isSolid = contact > 1 - MIN_CONTACT_AREA;
    for (int lower : graph.piecesOf(below)) {
      Set<Long> lowerCorners = cornersOn(lower, axis, 1);
      for (int upper : graph.piecesOf(above)) {
        Set<Long> upperCorners = cornersOn(upper, axis, 0);
        if (isSolid
            ? (!lowerCorners.isEmpty() || lower == pieceOnFace(below, axis, 1))
                && (!upperCorners.isEmpty() || upper == pieceOnFace(above, axis, 0))
            : !Collections.disjoint(lowerCorners, upperCorners)) {
          graph.link(lower, upper);
        }
      }
    }
  }

  private Set<Long> cornersOn(int piece, int axis, int side) {
    return facetsOfCell.containsKey(graph.gridCell(piece))
        ? surfaceOf(piece).cornersOn(axis, side)
        : Set.of();
  }

  private int pieceOnFace(int cell, int axis, int side) {
    return cells.nearestPiece(
        graph.piecesOf(cell),
        IntStream.range(0, grid.dimension()).mapToDouble(a -> a == axis ? side : 0.5).toArray());
  }
}
