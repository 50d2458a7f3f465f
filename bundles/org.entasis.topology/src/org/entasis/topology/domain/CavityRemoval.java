package org.entasis.topology.domain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Scalars;
import org.entasis.topology.manufacture.ShortestPaths;

/**
 * Removes enclosed voids from a density layout. Small ones are filled, and large ones get a channel
 * to the outside.
 */
final class CavityRemoval {
  /**
   * As a fraction of the material. Filling a larger cavity would take too much from the members.
   */
  private static final double LARGEST_FILLED = 0.05;

  private final VoxelDomain domain;
  private final CellFields cells;
  private final double[] anchors;

  /** The anchors are above a half where material must stay. */
  CavityRemoval(VoxelDomain domain, double[] anchors) {
    this.domain = domain;
    this.anchors = anchors;
    cells = domain.cells();
  }

  /**
   * @param radius of a vent, in cells
   * @param around is above a half within that radius of some cells
   */
  void remove(double[] material, double radius, Function<BitSet, double[]> around) {
    List<int[]> sealed = sealed(material);
    double largest =
        sealed.isEmpty() ? 0 : LARGEST_FILLED * domain.volume(material) / cells.cellVolume();
    List<int[]> large = sealed.stream().filter(cavity -> cavity.length > largest).toList();
    if (!large.isEmpty()) {
      BitSet within = new BitSet();
      sealed.stream().flatMapToInt(Arrays::stream).forEach(within::set);
      double[] room =
          cells.distances(
              cells.where(cell -> anchors[cell] > 0.5 || domain.isShielded(cell)), radius + 1);
      BitSet ways = new BitSet();
      for (int[] cavity : large) {
        wayOut(
                cavity,
                cell -> room[cell] > radius,
                cell -> domain.fill()[cell] == 0 || material[cell] <= 0.5 && !within.get(cell))
            .forEach(ways::set);
      }
      double[] vents = around.apply(ways);
      Arrays.setAll(
          material, cell -> Scalars.clamp(1 - vents[cell], anchors[cell], material[cell]));
      sealed = sealed(material);
    }
    for (int cell : sealed.stream().flatMapToInt(Arrays::stream).toArray()) {
      material[cell] = 1;
      cells.forNeighbours(cell, other -> material[other] = 1);
    }
  }

  /** A void is open if it reaches a cell that the body does not fill. */
  private List<int[]> sealed(double[] material) {
    double[] fill = domain.fill();
    BitSet voids =
        cells.where(cell -> fill[cell] > 0 && !domain.isShielded(cell) && material[cell] <= 0.5);
    IntPredicate isOpen =
        cell -> fill[cell] < 1 || cells.anyNeighbour(cell, other -> fill[other] == 0);
    return cells.components(voids).stream()
        .filter(component -> Arrays.stream(component).noneMatch(isOpen))
        .toList();
  }

  /**
   * The cells on the shortest way from a cavity to the open. There are none if kept material bars
   * it.
   */
  private IntStream wayOut(int[] cavity, IntPredicate isFree, IntPredicate isOpen) {
    IntStream starts = Arrays.stream(cavity).filter(isFree);
    return Arrays.stream(
        new ShortestPaths(
                starts,
                cells::forNeighbours,
                (from, to) -> isFree.test(to) ? 1 : ShortestPaths.BARRED)
            .toNext(isOpen));
  }
}
