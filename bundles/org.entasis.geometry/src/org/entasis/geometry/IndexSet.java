package org.entasis.geometry;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A set of a grid's cells or nodes, each given by three indices, and numbered with x running
 * fastest. It is either the whole grid, or a sparse part that takes memory only for its members.
 *
 * @hidden
 */
public final class IndexSet {
  private static final int BITS = 21;
  private static final int MASK = (1 << BITS) - 1;

  private final int[] sizes;

  /** The members' keys in rising order, or null for a whole grid. */
  private final long @Nullable [] keys;

  /** An open-addressing hash table of the members' numbers, each plus one. */
  private final int[] table;

  private IndexSet(int[] sizes, long @Nullable [] keys) {
    this.sizes = sizes;
    this.keys = keys;

    table = new int[keys == null ? 0 : 4 * Integer.highestOneBit(Math.max(1, keys.length))];
    for (int i = 0; keys != null && i < keys.length; i++) {
      table[slot(keys, keys[i])] = i + 1;
    }
  }

  public static IndexSet whole(int... sizes) {
    return new IndexSet(sizes, null);
  }

  /** The keys may come in any order, and more than once. The array is overwritten. */
  public static IndexSet of(int[] sizes, long[] keys) {
    return new IndexSet(sizes, distinct(keys, keys.length));
  }

  private static long[] distinct(long[] keys, int length) {
    Arrays.sort(keys, 0, length);
    int kept = 0;
    for (int i = 0; i < length; i++) {
      if (kept == 0 || keys[i] != keys[kept - 1]) {
        keys[kept++] = keys[i];
      }
    }
    return Arrays.copyOf(keys, kept);
  }

  /** Packs three indices into one number, which sorts as the members do. */
  public static long key(int i, int j, int k) {
    return i | (long) j << BITS | (long) k << 2 * BITS;
  }

  private static int index(long key, int axis) {
    return (int) (key >> axis * BITS) & MASK;
  }

  private int slot(long[] members, long key) {
    int slot = (int) (key * 0x9E3779B97F4A7C15L >>> 32) & table.length - 1;
    while (table[slot] != 0 && members[table[slot] - 1] != key) {
      slot = slot + 1 & table.length - 1;
    }
    return slot;
  }

  public boolean isWhole() {
    return keys == null;
  }

  public int count() {
    return keys == null ? Math.multiplyExact(sizes[0] * sizes[1], sizes[2]) : keys.length;
  }

  /** The number of the member at three indices, or -1. */
  public int numberOf(int i, int j, int k) {
    if ((i | j | k) < 0 || i >= sizes[0] || j >= sizes[1] || k >= sizes[2]) {
      return -1;
    }
    return keys == null ? i + sizes[0] * (j + sizes[1] * k) : table[slot(keys, key(i, j, k))] - 1;
  }

  /** The number of the member with a {@link #key}, or -1. */
  public int numberOf(long key) {
    return numberOf(index(key, 0), index(key, 1), index(key, 2));
  }

  public int numberOf(int[] position) {
    return numberOf(position[0], position[1], position[2]);
  }

  public int[] position(int member) {
    if (keys == null) {
      int row = member / sizes[0];
      return new int[] {member - row * sizes[0], row % sizes[1], row / sizes[1]};
    }
    return new int[] {index(keys[member], 0), index(keys[member], 1), index(keys[member], 2)};
  }

  /** A number that the members of one row along x share. */
  public long row(int member) {
    return keys == null ? member / sizes[0] : keys[member] >> BITS;
  }

  /** The member one step up or down an axis, or -1. */
  public int neighbour(int member, int axis, int step) {
    if (keys == null) {
      int stride = axis == 0 ? 1 : axis == 1 ? sizes[0] : sizes[0] * sizes[1];
      int index = member / stride % sizes[axis] + step;
      return index >= 0 && index < sizes[axis] ? member + step * stride : -1;
    }
    int[] at = position(member);
    at[axis] += step;
    return numberOf(at);
  }

  /** Visits the members between two positions, both included, in order. */
  public void forEachWithin(int[] low, int[] high, IntConsumer action) {
    for (int k = low[2]; k <= high[2]; k++) {
      for (int j = low[1]; j <= high[1]; j++) {
        int member = -1;
        for (int i = low[0]; i <= high[0]; i++) {
          boolean follows =
              member >= 0
                  && (keys == null
                      || member + 1 < keys.length && keys[member + 1] == keys[member] + 1);
          member = follows ? member + 1 : numberOf(i, j, k);
          if (member >= 0) {
            action.accept(member);
          }
        }
      }
    }
  }

  /**
   * The least index along an axis, from a given one up, of the members that share a position's
   * indices along the slower axes. It is beyond the grid if there is none.
   */
  public int next(int[] position, int axis, int from) {
    if (keys == null) {
      return from;
    }
    int shift = (axis + 1) * BITS;
    long slower = key(0, position[1], position[2]) >> shift;
    int found = Arrays.binarySearch(keys, slower << shift | (long) from << axis * BITS);
    int at = found >= 0 ? found : -found - 1;
    return at < keys.length && keys[at] >> shift == slower ? index(keys[at], axis) : sizes[axis];
  }

  /** The last member of a position's row along x that is not beyond it, or -1. */
  public int lastUpTo(int[] position) {
    long key = key(position[0], position[1], position[2]);
    int found = keys == null ? numberOf(position) : Arrays.binarySearch(keys, key);
    int at = found >= 0 ? found : -found - 2;
    return keys == null || at >= 0 && keys[at] >> BITS == key >> BITS ? at : -1;
  }

  /** The members and all within some steps of them along each axis, on a grid of given sizes. */
  public IndexSet dilated(int down, int up, int[] within) {
    if (keys == null) {
      return whole(within);
    }
    long[] current = keys;
    for (int axis = 0; axis < 3; axis++) {
      long[] more = new long[current.length * (down + up + 1)];
      int length = 0;
      for (int step = -down; step <= up; step++) {
        for (long key : current) {
          int moved = index(key, axis) + step;
          if (moved >= 0 && moved < within[axis]) {
            more[length++] = key + ((long) step << axis * BITS);
          }
        }
      }
      current = distinct(more, length);
    }
    return new IndexSet(within, current);
  }

  public boolean hasSameMembers(IndexSet other) {
    return Arrays.equals(sizes, other.sizes) && Arrays.equals(keys, other.keys);
  }
}
