package org.entasis.voxel;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The numbering of a voxel mesh's active cells and nodes, laid out for SIMD. Cells are covered by
 * strips along x, with one cell per lane. Nodes are numbered along x too, so each long edge of a
 * strip has consecutive numbers. A field holds all nodes of one component, and then the next.
 */
final class VoxelLattice {
  /** Enough work to be worth handing to another thread. */
  private static final int STRIPS_PER_SLAB = 600;

  final int dimension;

  /** The number of cells along each of three axes. */
  final int[] size;

  /** For each active cell, its index in the full grid, with x running fastest. */
  final int[] gridIndices;

  /** For each active cell, its slot: its strip's number times the lane count, plus its lane. */
  final int[] slots;

  /** The first node of each of a strip's two or four edges. */
  final int[] stripNodes;

  /** The number of nodes, including those that only pad a strip. */
  final int nodeCount;

  /**
   * The first strip of each slab, and then the strip count. Only adjacent slabs share nodes, so
   * even and odd ones can each run in parallel.
   */
  final int[] slabs;

  /** The {@link #nodeGridIndex grid indices} of the nodes of active cells. */
  final BitSet activeNodes = new BitSet();

  private final int[] nodeNumbers;

  VoxelLattice(int dimension, int[] size, BitSet used) {
    this.dimension = dimension;
    this.size = size;
    gridIndices = used.stream().toArray();
    slots = new int[gridIndices.length];
    int edges = 1 << dimension - 1;
    int plane = dimension == 2 ? size[0] : size[0] * size[1];
    IntStream.Builder edgeIndices = IntStream.builder();
    IntStream.Builder starts = IntStream.builder().add(0);
    BitSet stored = new BitSet();
    int strips = 0;
    for (int cell = 0, head = 0, slabStart = 0; cell < gridIndices.length; cell++) {
      int gridIndex = gridIndices[cell];
      if (cell == 0
          || gridIndex - head >= StripKernels.LANES
          || gridIndex / size[0] != head / size[0]) {
        if (strips - slabStart >= STRIPS_PER_SLAB && gridIndex / plane > head / plane) {
          starts.add(strips);
          slabStart = strips;
        }
        head = gridIndex;
        strips++;
        for (int edge = 0; edge < edges; edge++) {
          int first = cornerGridIndex(gridIndex, 2 * edge);
          edgeIndices.add(first);
          stored.set(first, first + StripKernels.LANES + 1);
        }
      }
      slots[cell] = (strips - 1) * StripKernels.LANES + gridIndex - head;
      for (int corner = 0; corner < 2 * edges; corner++) {
        activeNodes.set(cornerGridIndex(gridIndex, corner));
      }
    }
    slabs = starts.add(strips).build().toArray();
    nodeNumbers = new int[stored.length()];
    int count = 0;
    for (int gridIndex : stored.stream().toArray()) {
      nodeNumbers[gridIndex] = count++;
    }
    nodeCount = (count / StripKernels.LANES + 1) * StripKernels.LANES;
    stripNodes = edgeIndices.build().map(gridIndex -> nodeNumbers[gridIndex]).toArray();
  }

  private int rowLength() {
    return size[0] + StripKernels.LANES + 1;
  }

  int nodeGridIndex(int x, int y, int z) {
    return x + rowLength() * (y + (size[1] + 1) * z);
  }

  int[] nodePosition(int gridIndex) {
    int row = gridIndex / rowLength();
    return new int[] {gridIndex % rowLength(), row % (size[1] + 1), row / (size[1] + 1)};
  }

  int[] cellPosition(int gridIndex) {
    return new int[] {
      gridIndex % size[0], gridIndex / size[0] % size[1], gridIndex / size[0] / size[1]
    };
  }

  private int cornerGridIndex(int gridIndex, int corner) {
    int[] at = cellPosition(gridIndex);
    return nodeGridIndex(at[0] + (corner & 1), at[1] + (corner >> 1 & 1), at[2] + (corner >> 2));
  }

  int nodeAt(int gridIndex) {
    return nodeNumbers[gridIndex];
  }

  int node(int cell, int corner) {
    int slot = slots[cell];
    return stripNodes[(slot / StripKernels.LANES << dimension - 1) + (corner >> 1)]
        + slot % StripKernels.LANES
        + (corner & 1);
  }

  int slotCount() {
    return slabs[slabs.length - 1] * StripKernels.LANES;
  }

  /** The length of a field. */
  int length() {
    return dimension * nodeCount;
  }
}
