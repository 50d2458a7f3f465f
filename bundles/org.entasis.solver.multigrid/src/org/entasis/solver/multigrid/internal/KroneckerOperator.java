package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.immersed.SplineSpace;
import org.entasis.solver.Elasticity;

/**
 * The rows of regular nodes, which have only whole cells under them. There the matrix is a sum of
 * Kronecker products of banded matrices, applied along z, then y, then x, one line at a time.
 */
final class KroneckerOperator {
  /** A band's number has 1 for a derivative of the test function, plus 2 for one of the trial. */
  private static final int BANDS = 4;

  private static final int PAD = 8;
  private static final int LINES_PER_TASK = 96;

  private final SplineSpace space;
  private final int degree;
  private final double[][][][] bands = new double[3][BANDS][][];

  /** By band and diagonal: the entries along x. */
  private final double[][][] diagonals = new double[BANDS][][];

  /** By test component and band along x. */
  private final Term[][] terms;

  private final int[] stagedAlongZ;

  /** For each line, the starts and ends of its runs of regular nodes. */
  private final int[][] runs;

  private final int stride;
  private final Pool<double[]> buffers;

  /** The band along y of a staged line, which is a trial component times a band along z. */
  private record Term(int staged, int bandY, double modulus) {}

  KroneckerOperator(SplineSpace space, Elasticity material, BitSet regular) {
    this.space = space;
    degree = space.degree();
    stride = (space.size(0) + 2 * PAD + Taps.BLOCK + 7) / 8 * 8;
    for (int band = 0; band < BANDS; band++) {
      for (int a = 0; a < 3; a++) {
        bands[a][band] = cleaned(space.axis(a).products(band % 2 == 1, band >= 2));
      }
      diagonals[band] = new double[2 * degree + 1][stride];
      for (int i = 0; i < space.size(0); i++) {
        for (int s = 0; s <= 2 * degree; s++) {
          diagonals[band][s][i] = bands[0][band][i][s];
        }
      }
    }
    terms = terms(material);
    stagedAlongZ =
        Arrays.stream(terms).flatMap(Arrays::stream).mapToInt(Term::staged).distinct().toArray();
    runs = new int[space.size(1) * space.size(2)][];
    Arrays.setAll(
        runs, line -> runs(regular.get(line * space.size(0), (line + 1) * space.size(0))));
    int size = ((2 * degree + 1) * terms.length + BANDS + 1) * stride;
    buffers = new Pool<>(() -> new double[size]);
  }

  /** Entries that are zero but for rounding would each cost a tap. */
  private static double[][] cleaned(double[][] band) {
    for (double[] row : band) {
      double noise = 1e-14 * Vectors.largestMagnitude(row);
      Arrays.setAll(row, s -> Math.abs(row[s]) < noise ? 0 : row[s]);
    }
    return band;
  }

  private static Term[][] terms(Elasticity material) {
    int d = material.dimension();
    Term[][] terms = new Term[d * BANDS][0];
    for (int n = 0; n < d * d * d * d; n++) {
      int test = n % d;
      int trial = n / d % d;
      int testAxis = n / d / d % d;
      int trialAxis = n / d / d / d;
      double modulus =
          (test == testAxis && trial == trialAxis ? material.lambda() : 0)
              + (test == trial && testAxis == trialAxis ? material.mu() : 0)
              + (test == trialAxis && trial == testAxis ? material.mu() : 0);
      IntUnaryOperator band = axis -> (testAxis == axis ? 1 : 0) + (trialAxis == axis ? 2 : 0);
      if (modulus != 0) {
        int slot = test * BANDS + band.applyAsInt(0);
        terms[slot] = Arrays.copyOf(terms[slot], terms[slot].length + 1);
        terms[slot][terms[slot].length - 1] =
            new Term(trial * BANDS + band.applyAsInt(2), band.applyAsInt(1), modulus);
      }
    }
    return terms;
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
    int lines = space.size(1);
    int parts = (lines + LINES_PER_TASK - 1) / LINES_PER_TASK;
    workers.forEach(
        parts * space.size(2),
        task ->
            buffers.use(
                buffer ->
                    sweep(
                        displacement,
                        force,
                        task / parts,
                        lines * (task % parts) / parts,
                        lines * (task % parts + 1) / parts,
                        buffer)));
  }

  private void sweep(
      double[] displacement, double[] force, int k, int from, int to, double[] buffer) {
    Taps taps = new Taps();
    int plane = k * space.size(1);
    for (int j = from - degree; j < to + degree; j++) {
      int low = Integer.MAX_VALUE;
      int high = 0;
      for (int user = Math.max(from, j - degree); user <= Math.min(to - 1, j + degree); user++) {
        int[] ends = runs[plane + user];
        if (ends.length > 0) {
          low = Math.min(low, ends[0]);
          high = Math.max(high, ends[ends.length - 1]);
        }
      }
      if (high > 0 && j >= 0 && j < space.size(1)) {
        alongZ(
            displacement,
            j,
            k,
            Math.max(0, low - degree),
            Math.min(space.size(0), high + degree),
            buffer,
            taps);
      }
      if (j - degree >= from && runs[plane + j - degree].length > 0) {
        for (int component = 0; component < space.dimension(); component++) {
          finishLine(force, component, j - degree, k, buffer, taps);
        }
      }
    }
  }

  /** Where the ring of the last few lines keeps a staged one. */
  private int ring(int j, int staged) {
    return (BANDS + 1 + (j + degree) % (2 * degree + 1) * terms.length + staged) * stride + PAD;
  }

  private void alongZ(
      double[] displacement, int j, int k, int low, int high, double[] buffer, Taps taps) {
    int first = space.node(low, j, k - space.axis(2).degree());
    int plane = space.node(0, 0, 1);
    for (int staged : stagedAlongZ) {
      double[] row = bands[2][staged % BANDS][k];
      int start = space.index(staged / BANDS, first);
      for (int s = 0; s < row.length; s++) {
        taps.add(displacement, start + s * plane, row[s]);
      }
      taps.sumScaled(buffer, ring(j, staged) + low, high - low);
    }
  }

  private void finishLine(double[] force, int component, int j, int k, double[] buffer, Taps taps) {
    int[] ends = runs[k * space.size(1) + j];
    int low = Math.max(0, ends[0] - degree);
    int high = Math.min(space.size(0), ends[ends.length - 1] + degree);
    for (int band = 0; band < BANDS; band++) {
      for (Term term : terms[component * BANDS + band]) {
        addAlongY(term, j, low, buffer, taps);
      }
      taps.sumScaled(buffer, (band + 1) * stride + PAD + low, high - low);
    }
    for (int band = 0; band < BANDS; band++) {
      for (int s = 0; s <= 2 * degree; s++) {
        taps.add(
            buffer, (band + 1) * stride + PAD + ends[0] + s - degree, diagonals[band][s], ends[0]);
      }
    }
    taps.sumWeighted(buffer, 0, ends[ends.length - 1] - ends[0]);
    int start = space.index(component, space.node(0, j, k));
    for (int r = 0; r < ends.length; r += 2) {
      System.arraycopy(buffer, ends[r] - ends[0], force, start + ends[r], ends[r + 1] - ends[r]);
    }
  }

  private void addAlongY(Term term, int j, int low, double[] buffer, Taps taps) {
    double[] row = bands[1][term.bandY][j];
    int slot = terms.length * stride;
    int first = ring(-degree, term.staged) + low;
    int turn = j % row.length;
    for (double entry : row) {
      taps.add(buffer, first + turn * slot, term.modulus * entry);
      turn = turn + 1 == row.length ? 0 : turn + 1;
    }
  }

  /** The entry of a regular node's row for the same component of a node that is some steps away. */
  double entry(int component, int[] position, int[] steps) {
    double sum = 0;
    if (Math.abs(steps[0]) > degree
        || Math.abs(steps[1]) > degree
        || Math.abs(steps[2]) > space.axis(2).degree()) {
      return 0;
    }
    for (int band = 0; band < BANDS; band++) {
      for (Term term : terms[component * BANDS + band]) {
        if (term.staged / BANDS == component) {
          sum +=
              term.modulus
                  * bands[0][band][position[0]][degree + steps[0]]
                  * bands[1][term.bandY][position[1]][degree + steps[1]]
                  * bands[2][term.staged % BANDS][position[2]][space.axis(2).degree() + steps[2]];
        }
      }
    }
    return sum;
  }
}
