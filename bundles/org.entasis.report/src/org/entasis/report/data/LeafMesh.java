package org.entasis.report.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Grid;
import org.entasis.geometry.IndexSet;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;

/**
 * The leaves of a refined grid that hold material, as quadrilaterals or hexahedra. Nodes outside
 * the body are projected onto its surface. Where sizes change, nodes hang on the larger cell's
 * sides.
 */
final class LeafMesh {
  /** Enough work to be worth handing to another thread. */
  static final int NODES_PER_TASK = 2048;

  /** VTK's order of a cell's corners. Bit a says on which side of axis a the corner is. */
  private static final int[] CORNERS = {0, 1, 3, 2, 4, 5, 7, 6};

  final int cornersPerCell;
  final int[] connectivity;

  /** Three coordinates each. */
  final double[] points;

  private final RefinedGrid cells;
  private final FacetTree tree;

  /** For each level, the cells that the surface passes through, whether leaves or not. */
  private final List<Set<Long>> cut = new ArrayList<>();

  /** The corners of all cells in turn, as keys of nodes of the finest level. */
  private final LongStream.Builder corners = LongStream.builder();

  /** For each cell in turn, whether it is wholly inside. */
  private final BitSet whole = new BitSet();

  private int count;

  LeafMesh(RefinedGrid cells, Surface surface, Workers workers) {
    this.cells = cells;
    tree = surface.tree();
    cornersPerCell = 1 << surface.dimension();
    findCutCells(surface);
    Grid grid = cells.grid(0);
    boolean isInside = false;
    boolean wasCut = false;
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      int[] at = grid.cellPosition(cell);
      boolean isCut = isCut(0, at);
      if (!isCut && (at[0] == 0 || wasCut)) {
        isInside = encloses(0, at);
      }
      if (isCut || isInside) {
        add(0, at, isCut);
      }
      wasCut = isCut;
    }
    Grid finest = cells.grid(cells.depth());
    long[] keys = corners.build().toArray();
    IndexSet nodes =
        IndexSet.of(new int[] {finest.nodes(0), finest.nodes(1), finest.nodes(2)}, keys.clone());
    int[] numbers = Arrays.stream(keys).mapToInt(nodes::numberOf).toArray();
    connectivity = numbers;
    BitSet inner = new BitSet();
    IntStream.range(0, keys.length)
        .filter(i -> whole.get(i / cornersPerCell))
        .forEach(i -> inner.set(numbers[i]));
    double[] placed = new double[3 * nodes.count()];
    FacetTree body = tree;
    workers.forRanges(
        nodes.count(),
        NODES_PER_TASK,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            int[] at = nodes.position(i);
            double[] point = new double[finest.dimension()];
            Arrays.setAll(point, a -> finest.lines()[a][at[a]]);
            boolean isWithin = inner.get(i) || body.encloses(point);
            Vectors.addAt(
                placed, i, 1, Arrays.copyOf(isWithin ? point : body.nearest(point).point(), 3));
          }
        });
    points = placed;
  }

  private void findCutCells(Surface surface) {
    IntStream.rangeClosed(0, cells.depth()).forEach(level -> cut.add(new HashSet<>()));
    for (int f = 0; f < surface.facetCount(); f++) {
      cells.cut(
          surface,
          f,
          (level, cell, fragment) -> {
            boolean isNew = true;
            for (int up = 0; up <= level && isNew; up++) {
              isNew =
                  cut.get(level - up)
                      .add(IndexSet.key(cell[0] >> up, cell[1] >> up, cell[2] >> up));
            }
          });
    }
  }

  private boolean isCut(int level, int[] at) {
    return cut.get(level).contains(IndexSet.key(at[0], at[1], at[2]));
  }

  private boolean encloses(int level, int[] at) {
    Grid grid = cells.grid(level);
    return tree.encloses(
        IntStream.range(0, grid.dimension())
            .mapToDouble(a -> grid.lines()[a][at[a]] + grid.width(a, at[a]) / 2)
            .toArray());
  }

  /** Adds the leaves with material of a cell that has some. */
  private void add(int level, int[] at, boolean isCut) {
    boolean isLeaf = cells.bisected(level).numberOf(at) < 0;
    for (int c = 0; c < cornersPerCell; c++) {
      int[] side = {CORNERS[c] & 1, CORNERS[c] >> 1 & 1, CORNERS[c] >> 2};
      if (isLeaf) {
        int down = cells.depth() - level;
        corners.add(
            IndexSet.key(
                (at[0] + side[0]) << down, (at[1] + side[1]) << down, (at[2] + side[2]) << down));
      } else {
        int[] child = {2 * at[0] + side[0], 2 * at[1] + side[1], 2 * at[2] + side[2]};
        boolean isChildCut = isCut && isCut(level + 1, child);
        if (!isCut || isChildCut || encloses(level + 1, child)) {
          add(level + 1, child, isChildCut);
        }
      }
    }
    if (isLeaf) {
      whole.set(count++, !isCut);
    }
  }
}
