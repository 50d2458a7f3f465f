package org.entasis.voxel;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Numbers some cells of a lattice, and their nodes. The cells are covered by strips along x, one
 * vector wide. Nodes are numbered along x too, so that each edge of a strip is a run of numbers. A
 * field has all nodes of one component, and then the next.
 */
final class VoxelLattice {
  /** Enough work to be worth handing to another thread. */
  private static final int STRIPS_PER_SLAB = 600;

  final int dimension;

  /** In cells, along three axes. */
  final int[] size;

  /** By cell: its place in the lattice, with x running fastest. */
  final int[] places;

  /** By cell: its strip times the lanes, plus its lane. */
  final int[] slots;

  /** The first node of each of a strip's two or four edges. */
  final int[] stripNodes;

  /** With those that only pad a strip. */
  final int nodeCount;

  /**
   * The first strip of each slab, and then the count. Slabs that are not neighbours share no node.
   */
  final int[] slabs;

  /** The places of the nodes that belong to a cell. See {@link #nodePlace}. */
  final BitSet cornerPlaces = new BitSet();

  private final int[] numbers;

  VoxelLattice(int dimension, int[] size, BitSet used) {
    this.dimension = dimension;
    this.size = size;
    places = used.stream().toArray();
    slots = new int[places.length];
    int edges = 1 << dimension - 1;
    int plane = dimension == 2 ? size[0] : size[0] * size[1];
    IntStream.Builder edgePlaces = IntStream.builder();
    IntStream.Builder starts = IntStream.builder().add(0);
    BitSet stored = new BitSet();
    int strips = 0;
    for (int cell = 0, head = 0, slabStart = 0; cell < places.length; cell++) {
      int place = places[cell];
      if (cell == 0 || place - head >= StripKernels.LANES || place / size[0] != head / size[0]) {
        if (strips - slabStart >= STRIPS_PER_SLAB && place / plane > head / plane) {
          starts.add(strips);
          slabStart = strips;
        }
        head = place;
        strips++;
        for (int edge = 0; edge < edges; edge++) {
          int first = cornerPlace(place, 2 * edge);
          edgePlaces.add(first);
          stored.set(first, first + StripKernels.LANES + 1);
        }
      }
      slots[cell] = (strips - 1) * StripKernels.LANES + place - head;
      for (int corner = 0; corner < 2 * edges; corner++) {
        cornerPlaces.set(cornerPlace(place, corner));
      }
    }
    slabs = starts.add(strips).build().toArray();
    numbers = new int[stored.length()];
    int count = 0;
    for (int place = stored.nextSetBit(0); place >= 0; place = stored.nextSetBit(place + 1)) {
      numbers[place] = count++;
    }
    nodeCount = (count / StripKernels.LANES + 1) * StripKernels.LANES;
    stripNodes = edgePlaces.build().map(place -> numbers[place]).toArray();
  }

  private int rowLength() {
    return size[0] + StripKernels.LANES + 1;
  }

  int nodePlace(int x, int y, int z) {
    return x + rowLength() * (y + (size[1] + 1) * z);
  }

  int[] nodePosition(int place) {
    int row = place / rowLength();
    return new int[] {place % rowLength(), row % (size[1] + 1), row / (size[1] + 1)};
  }

  int[] cellPosition(int place) {
    return new int[] {place % size[0], place / size[0] % size[1], place / size[0] / size[1]};
  }

  private int cornerPlace(int place, int corner) {
    int[] at = cellPosition(place);
    return nodePlace(at[0] + (corner & 1), at[1] + (corner >> 1 & 1), at[2] + (corner >> 2));
  }

  int nodeAt(int place) {
    return numbers[place];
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

  /** Of a field. */
  int length() {
    return dimension * nodeCount;
  }
}
