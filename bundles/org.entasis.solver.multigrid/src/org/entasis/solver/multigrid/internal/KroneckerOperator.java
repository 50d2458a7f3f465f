package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.immersed.SplineSpace;
import org.entasis.solver.Elasticity;

/**
 * Applies the stiffness matrix at regular nodes, whose support has only uncut cells. There the
 * matrix is a sum of Kronecker products of banded 1D matrices, which are applied along z, y and x
 * in turn, one grid line at a time.
 */
final class KroneckerOperator {
  private static final int BANDS = KroneckerTerms.BANDS;
  private static final int[] BANDS_ALONG_X = {0, 1, 3};
  private static final int PAD = 8;
  private static final int LINES_PER_TASK = 96;

  private final SplineSpace space;
  private final int degree;
  private final int[] sizes = new int[3];
  private final double[][][][] bands = new double[3][BANDS][][];

  /** The 1D matrices along x, stored by diagonals. */
  private final double[][][] diagonals = new double[BANDS][][];

  /** Indexed by whether a line is interior along y, and along z. */
  private final KroneckerTerms[][] terms = new KroneckerTerms[2][2];

  /** For each line, the starts and ends of its runs of regular nodes. */
  private final int[][] runs;

  private final int stride;
  private final int slot;
  private final WorkspacePool<double[]> buffers;

  KroneckerOperator(SplineSpace space, Elasticity material, BitSet regular) {
    this.space = space;
    degree = space.degree();
    Arrays.setAll(sizes, space::size);
    stride = (sizes[0] + 2 * PAD + LineStencil.BLOCK + 7) / 8 * 8;
    slot = space.dimension() * BANDS * stride;
    for (int band = 0; band < BANDS; band++) {
      for (int a = 0; a < 3; a++) {
        bands[a][band] = withoutNoise(space.axis(a).products(band % 2 == 1, band >= 2));
      }
      diagonals[band] = new double[2 * degree + 1][stride];
      for (int i = 0; i < sizes[0]; i++) {
        for (int s = 0; s <= 2 * degree; s++) {
          diagonals[band][s][i] = bands[0][band][i][s];
        }
      }
      terms[band / 2][band % 2] = new KroneckerTerms(material, band / 2 == 1, band % 2 == 1);
    }
    runs = new int[sizes[1] * sizes[2]][];
    Arrays.setAll(runs, line -> runs(regular.get(line * sizes[0], (line + 1) * sizes[0])));
    int size = (2 * degree + 1) * slot + (BANDS + 1) * stride;
    buffers = new WorkspacePool<>(() -> new double[size]);
  }

  /** Zeroes entries that are only rounding error, since each would cost a stencil term. */
  private static double[][] withoutNoise(double[][] band) {
    for (double[] row : band) {
      double noise = 1e-14 * Vectors.largestMagnitude(row);
      Arrays.setAll(row, s -> Math.abs(row[s]) < noise ? 0 : row[s]);
    }
    return band;
  }

  private static int[] runs(BitSet line) {
    IntStream.Builder ends = IntStream.builder();
    for (int i = line.nextSetBit(0); i >= 0; i = line.nextSetBit(line.nextClearBit(i))) {
      ends.add(i).add(line.nextClearBit(i));
    }
    return ends.build().toArray();
  }

  /** Overwrites the regular nodes' forces. */
  void multiply(double[] displacement, double[] force, Workers workers) {
    int parts = (sizes[1] + LINES_PER_TASK - 1) / LINES_PER_TASK;
    workers.forEach(
        parts * sizes[2],
        task ->
            buffers.use(
                buffer ->
                    new Sweep(task / parts, buffer)
                        .run(
                            displacement,
                            force,
                            sizes[1] * (task % parts) / parts,
                            sizes[1] * (task % parts + 1) / parts)));
  }

  private int isInner(int axis, int index) {
    return index > 0 && index < sizes[axis] - 1 ? 1 : 0;
  }

  /**
   * Processes a range of lines in one z plane. A line is staged by applying the z matrices to it.
   * The last 2p + 1 staged lines are kept in a ring buffer, for the y and x matrices.
   */
  private final class Sweep {
    private final LineStencil stencil = new LineStencil();
    private final int k;
    private final double[] buffer;

    Sweep(int k, double[] buffer) {
      this.k = k;
      this.buffer = buffer;
    }

    void run(double[] displacement, double[] force, int from, int to) {
      for (int j = from - degree; j < to + degree; j++) {
        if (j >= 0 && j < sizes[1]) {
          stage(displacement, j, Math.max(from, j - degree), Math.min(to - 1, j + degree));
        }
        if (j - degree >= from && runs[k * sizes[1] + j - degree].length > 0) {
          for (int component = 0; component < space.dimension(); component++) {
            applyAlongYAndX(force, component, j - degree);
          }
        }
      }
    }

    private int ringIndex(int ringSlot, int staged) {
      return (BANDS + 1 + staged) * stride + ringSlot * slot + PAD;
    }

    private void stage(double[] displacement, int j, int firstTarget, int lastTarget) {
      int low = Integer.MAX_VALUE;
      int high = 0;
      for (int target = firstTarget; target <= lastTarget; target++) {
        int[] ends = runs[k * sizes[1] + target];
        if (ends.length > 0) {
          low = Math.min(low, Math.max(0, ends[0] - degree));
          high = Math.max(high, Math.min(sizes[0], ends[ends.length - 1] + degree));
        }
      }
      int ringSlot = (j + degree) % (2 * degree + 1);
      int[] wanted = terms[0][isInner(2, k)].staged;
      for (int n = 0; n < wanted.length && high > 0; n++) {
        double[] row = bands[2][wanted[n] % BANDS][k];
        int start =
            space.index(wanted[n] / BANDS, low + sizes[0] * (j + sizes[1] * (k - row.length / 2)));
        for (int s = 0; s < row.length; s++) {
          stencil.add(start + s * sizes[0] * sizes[1], row[s]);
        }
        stencil.sumScaled(displacement, buffer, ringIndex(ringSlot, wanted[n]) + low, high - low);
      }
    }

    private void applyAlongYAndX(double[] force, int component, int j) {
      int[] ends = runs[k * sizes[1] + j];
      int last = ends[ends.length - 1];
      int low = Math.max(0, ends[0] - degree);
      KroneckerTerms.Term[][] own = terms[isInner(1, j)][isInner(2, k)].terms;
      for (int band : BANDS_ALONG_X) {
        addAlongY(own[component * BANDS + band], j, low);
        stencil.sumScaled(
            buffer,
            buffer,
            (band + 1) * stride + PAD + low,
            Math.min(sizes[0], last + degree) - low);
      }
      for (int band : BANDS_ALONG_X) {
        for (int s = 0; s <= 2 * degree; s++) {
          stencil.add(
              (band + 1) * stride + PAD + ends[0] + s - degree, diagonals[band][s], ends[0]);
        }
      }
      stencil.sumWeighted(buffer, buffer, 0, last - ends[0]);
      int start = space.index(component, sizes[0] * (j + sizes[1] * k));
      for (int r = 0; r < ends.length; r += 2) {
        System.arraycopy(buffer, ends[r] - ends[0], force, start + ends[r], ends[r + 1] - ends[r]);
      }
      if (ends[0] == 0 || last == sizes[0]) {
        // The boundary terms of the integration by parts along x.
        addAlongY(own[component * BANDS + KroneckerTerms.TRIAL_DERIVATIVE], j, 0);
        force[start] -= ends[0] == 0 ? stencil.sumAt(buffer, 0) : 0;
        force[start + last - 1] += last == sizes[0] ? stencil.sumAt(buffer, last - 1) : 0;
        stencil.clear();
      }
    }

    private void addAlongY(KroneckerTerms.Term[] chosen, int j, int low) {
      int first = j % (2 * degree + 1);
      for (KroneckerTerms.Term term : chosen) {
        double[] row = bands[1][term.bandY()][j];
        int ringSlot = first;
        for (double entry : row) {
          stencil.add(ringIndex(ringSlot, term.staged()) + low, term.modulus() * entry);
          ringSlot = ringSlot + 1 == row.length ? 0 : ringSlot + 1;
        }
      }
    }
  }
}
