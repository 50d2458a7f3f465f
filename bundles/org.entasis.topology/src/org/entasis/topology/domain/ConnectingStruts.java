package org.entasis.topology.domain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.entasis.geometry.CellFields;
import org.entasis.topology.manufacture.ShortestPaths;

/**
 * Routes connections between the separate components of a layout that must all stay, as shortest
 * paths through the part. Most get a strut. An unloaded kept boss gets a web, since a strut would
 * snap.
 */
final class ConnectingStruts {
  /** In cells: struts keep this deep in the body where they can, or its faces would pare them. */
  private static final double STRUT_DEPTH = 10;

  /** How much more expensive than material it is for a strut to cross empty space. */
  private static final double SPANNING = 8;

  /** The relative cost of a path through existing material, which adds nothing. */
  private static final double THROUGH_MATERIAL = 0.01;

  /** As a fraction of the lump that it holds: the most that a web may take from the members. */
  private static final double LARGEST_WEB = 0.75;

  /** The most that all webs may take, as a fraction of the material. It costs as much stiffness. */
  private static final double ALL_WEBS = 0.05;

  private final VoxelDomain domain;
  private final CellFields cells;
  private final double[] material;
  private final IntPredicate isAnchored;

  /** Material is above a half, and anchored cells must stay. */
  ConnectingStruts(VoxelDomain domain, double[] material, IntPredicate isAnchored) {
    this.domain = domain;
    this.material = material;
    this.isAnchored = isAnchored;
    cells = domain.cells();
  }

  /**
   * The middles of the joints from the first lump to each other one.
   *
   * @param radius in cells: how far material will reach around them
   */
  BitSet between(List<int[]> components, double radius) {
    double[] fill = domain.fill();
    double[] depths = cells.distances(cells.where(cell -> fill[cell] < 0.5), STRUT_DEPTH);
    ShortestPaths ways =
        new ShortestPaths(
            IntStream.of(components.get(0)[0]),
            cells::forNeighbours,
            (from, to) -> fill[to] > 0 ? cost(to, depths[to]) / fill[to] : ShortestPaths.BARRED);
    double[] gaps = cells.distances(cells.where(this::isSolid), radius);
    BitSet middles = new BitSet();
    double allowance =
        ALL_WEBS
            * components.stream().mapToInt(lump -> lump.length).sum()
            / (components.size() - 1);
    for (int[] lump : components) {
      int[] way = ways.to(lump[0]);
      int[] gap =
          Arrays.stream(way).dropWhile(this::isSolid).takeWhile(cell -> !isSolid(cell)).toArray();
      double section = gap.length * Math.pow(2 * radius, cells.grid().dimension() - 2);
      boolean needsWeb =
          gap.length > 0 && 2 * Arrays.stream(lump).filter(isAnchored).count() > lump.length;
      int widest = (int) (Math.min(allowance, LARGEST_WEB * lump.length) / section);
      int[] shifts = needsWeb ? sweep(gap, cell -> gaps[cell] < radius, widest) : new int[] {0};
      Arrays.stream(shifts)
          .forEach(shift -> Arrays.stream(gap).forEach(cell -> middles.set(cell + shift)));
      Arrays.stream(way).filter(cell -> !isSolid(cell)).skip(gap.length).forEach(middles::set);
    }
    return middles;
  }

  /** The material on which a kept solid hangs, where that is less than some cells in all. */
  BitSet slightContacts(double least) {
    BitSet slight = new BitSet();
    for (int[] solid : cells.components(cells.where(domain::isShielded))) {
      BitSet contacts = new BitSet();
      for (int cell : solid) {
        cells.forNeighbours(
            cell, other -> contacts.set(other, isSolid(other) && !domain.isShielded(other)));
      }
      if (contacts.cardinality() < least) {
        slight.or(contacts);
      }
    }
    return slight;
  }

  private double cost(int cell, double depth) {
    return isSolid(cell)
        ? THROUGH_MATERIAL
        : (1 + SPANNING * (0.5 - material[cell])) * (1 + STRUT_DEPTH / (1 + depth));
  }

  private boolean isSolid(int cell) {
    return domain.isSolid(cell, material);
  }

  /**
   * The shifts that sweep a strut into the widest web along an axis, or into the middle of that.
   */
  private int[] sweep(int[] strut, IntPredicate isInReach, int most) {
    int[] widest = {};
    for (int a = 0; a < cells.grid().dimension(); a++) {
      IntStream sideways =
          IntStream.of(cells.stride(a), -cells.stride(a))
              .flatMap(step -> shifts(strut, isInReach, step));
      int[] web = IntStream.concat(IntStream.of(0), sideways).sorted().toArray();
      widest = web.length > widest.length ? web : widest;
    }
    int spare = Math.max(0, widest.length - Math.max(1, most)) / 2;
    return Arrays.copyOfRange(widest, spare, widest.length - spare);
  }

  /** The offsets at which a strut stays in the body, and still joins its component to material. */
  private IntStream shifts(int[] strut, IntPredicate isInReach, int step) {
    return IntStream.iterate(
        step,
        shift ->
            Arrays.stream(strut).allMatch(cell -> domain.fill()[cell + shift] > 0)
                && touchesSolid(strut[0] + shift)
                && isInReach.test(strut[strut.length - 1] + shift),
        shift -> shift + step);
  }

  private boolean touchesSolid(int cell) {
    return isSolid(cell) || cells.anyNeighbour(cell, this::isSolid);
  }
}
