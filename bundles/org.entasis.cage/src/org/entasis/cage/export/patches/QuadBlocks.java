package org.entasis.cage.export.patches;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Splits a mesh of quads into few rectangular blocks, with irregular vertices only at their corners
 * and creases only along their sides.
 *
 * <p>The cuts are a motorcycle graph (Eppstein, Goodrich, Kim and Tamstorf, 2008): a track sets out
 * along every edge of every irregular vertex, all at one speed, and each ends where it meets
 * another.
 */
final class QuadBlocks {
  private final HalfEdges mesh;
  private final BitSet cuts = new BitSet();
  private final BitSet taken = new BitSet();

  /**
   * Rows of quads.
   *
   * @param start the half-edge that leaves its first corner, along its width
   */
  record Block(int start, int width, int height) {
    /** The half-edges around it, anticlockwise, one list to a side. */
    List<int[]> sides(HalfEdges mesh) {
      List<int[]> sides = new ArrayList<>();
      for (int first = start; sides.size() < 4; ) {
        int[] side =
            IntStream.iterate(first, mesh::ahead)
                .limit(sides.size() % 2 == 0 ? width : height)
                .toArray();
        sides.add(side);
        first = HalfEdges.next(side[side.length - 1]);
      }
      return sides;
    }
  }

  private QuadBlocks(HalfEdges mesh) {
    this.mesh = mesh;
  }

  static List<Block> of(HalfEdges mesh) {
    QuadBlocks layout = new QuadBlocks(mesh);
    layout.ride();
    List<Block> blocks = new ArrayList<>();
    for (int face = 0; face < mesh.count() / 4; face = layout.taken.nextClearBit(face)) {
      blocks.add(layout.grownFrom(layout.corner(4 * face)));
    }
    return blocks;
  }

  private void ride() {
    BitSet reached = new BitSet();
    Deque<Integer> riders = new ArrayDeque<>();
    for (int h = 0; h < mesh.count(); h++) {
      cuts.set(h, mesh.isCrease(h));
      if (mesh.isCrease(h) || !mesh.startsRegular(h)) {
        reached.set(mesh.from(h));
        if (!mesh.startsRegular(h)) {
          riders.add(h);
        }
      }
    }
    while (!riders.isEmpty()) {
      int h = riders.remove();
      cuts.set(h);
      cuts.set(mesh.twin(h));
      if (!reached.get(mesh.to(h))) {
        reached.set(mesh.to(h));
        riders.add(mesh.ahead(h));
      }
    }
  }

  private boolean isOpen(int h) {
    return !cuts.get(h) && !taken.get(mesh.twin(h) / 4);
  }

  /** Goes back along the row and down the column, as far as they lead or once round a ring. */
  private int corner(int seed) {
    int h = seed;
    while (isOpen(HalfEdges.previous(h)) && behind(h) / 4 != seed / 4) {
      h = behind(h);
    }
    int top = h;
    while (isOpen(h) && mesh.twin(h) / 4 != top / 4) {
      h = HalfEdges.opposite(mesh.twin(h));
    }
    return h;
  }

  private int behind(int h) {
    return HalfEdges.previous(mesh.twin(HalfEdges.previous(h)));
  }

  /** No vertex is in a block twice, so a ring is left open and becomes two blocks. */
  private Block grownFrom(int start) {
    Set<Integer> vertices = new HashSet<>();
    IntStream.range(0, 4).forEach(c -> vertices.add(mesh.from(start / 4 * 4 + c)));
    List<Integer> row = new ArrayList<>(List.of(start));
    taken.set(start / 4);
    for (int h = start; isOpen(HalfEdges.next(h)); h = mesh.ahead(h)) {
      int next = mesh.ahead(h);
      if (!addAll(vertices, IntStream.of(mesh.to(next), mesh.to(HalfEdges.next(next))))) {
        break;
      }
      row.add(next);
      taken.set(next / 4);
    }
    int height = 1;
    for (; row.stream().map(HalfEdges::opposite).allMatch(this::isOpen); height++) {
      List<Integer> above = row.stream().map(mesh::above).toList();
      IntStream tops = above.stream().mapToInt(h -> mesh.from(HalfEdges.opposite(h)));
      if (above.stream().skip(1).anyMatch(h -> cuts.get(HalfEdges.previous(h)))
          || !addAll(
              vertices,
              IntStream.concat(tops, IntStream.of(mesh.from(HalfEdges.previous(above.get(0))))))) {
        break;
      }
      above.forEach(h -> taken.set(h / 4));
      row = above;
    }
    return new Block(start, row.size(), height);
  }

  /** Whether all were new. If not, none is added. */
  private static boolean addAll(Set<Integer> vertices, IntStream others) {
    List<Integer> all = others.boxed().toList();
    return Set.copyOf(all).size() == all.size()
        && Collections.disjoint(vertices, all)
        && vertices.addAll(all);
  }
}
