package org.entasis.solver.multigrid.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.entasis.algebra.ElementMatrix;
import org.entasis.geometry.Workers;
import org.entasis.immersed.BasisExtension;
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.ElementStiffness;
import org.entasis.immersed.HierarchicalSpace;
import org.entasis.immersed.KnotInsertion;
import org.entasis.immersed.SplineSpace;
import org.entasis.immersed.Substitution;

/**
 * Smooths the truncated B-splines along the border of a refined level. Each is a small difference
 * of a coarse B-spline and its fine children, so the smoothers of the two levels hardly reach it.
 * Without this one, conjugate gradients take up to six times the iterations.
 */
final class TruncatedSmoother {
  /** It adds to the coarse correction, with which it partly overlaps. */
  private static final double DAMPING = 0.5;

  private static final BasisExtension.Extrapolation LEFT_OUT =
      new BasisExtension.Extrapolation(0, new int[0], new double[0]);

  private final Discretisation leaves;
  private final SplineSpace fine;
  private final KnotInsertion insertion;
  private final int[] ghosts;
  private final BitSet isGhost = new BitSet();
  private final BitSet truncated = new BitSet();
  private final Workers workers;
  private final double stiffness;
  private final double[] correction;
  private final float[] scaled;
  private List<ScatteredRows> factor = List.of();

  TruncatedSmoother(Discretisation coarseLeaves, HierarchicalSpace.Level level, Workers workers) {
    this.workers = workers;
    leaves = coarseLeaves;
    fine = level.space();
    insertion = requireNonNull(level.insertion());
    ghosts = level.ghosts();
    Arrays.stream(ghosts).forEach(isGhost::set);
    for (int node = 0; node < fine.nodeCount(); node++) {
      if (!isGhost.get(node)) {
        Arrays.stream(insertion.rowOf(node).sources())
            .filter(leaves.extension()::isInner)
            .forEach(truncated::set);
      }
    }
    stiffness = ChebyshevSmoother.referenceStiffness(leaves);
    correction = leaves.space().newVector();
    scaled = new float[correction.length];
  }

  /** Starts the assembly with the coarse leaves. The fine cells are still to be added. */
  ScatteredAssembly assembly() {
    SplineSpace space = leaves.space();
    ScatteredAssembly assembly = new ScatteredAssembly(space, truncated::get, workers);
    BitSet reaching = (BitSet) truncated.clone();
    leaves.extension().extrapolations().stream()
        .filter(outer -> Arrays.stream(outer.sources()).anyMatch(truncated::get))
        .forEach(outer -> reaching.set(outer.node()));
    BitSet under = new BitSet();
    reaching.stream().forEach(node -> space.forPiecesInSupport(node, 0, under::set));
    int[] cells = under.stream().filter(leaves.cells()::isActive).toArray();
    ElementStiffness elements = new ElementStiffness(leaves, false);
    workers.inOrder(
        cells.length, ScatteredAssembly.BATCH, i -> elements.of(cells[i]), assembly::add);
    return assembly;
  }

  /** What a fine element adds to the stiffness of the truncated B-splines. */
  ElementMatrix coarsened(ElementMatrix element) {
    ElementMatrix coarse =
        Substitution.of(element, node -> isGhost.get(node) ? insertion.rowOf(node) : LEFT_OUT);
    return Arrays.stream(coarse.nodes()).anyMatch(leaves.extension()::isOuter)
        ? Substitution.of(coarse, leaves.extension()::byInnerNodes)
        : coarse;
  }

  void factor(ScatteredAssembly assembly) {
    factor = assembly.factor(stiffness);
  }

  /** Finds the correction, from the residuals on the coarse leaves and on the fine level. */
  void smooth(double[] coarseResidual, double[] fineResidual) {
    SplineSpace space = leaves.space();
    workers.forEach(
        space.dimension(),
        c -> {
          int from = space.index(c, 0);
          int to = space.index(c + 1, 0);
          System.arraycopy(coarseResidual, from, correction, from, to - from);
          for (int ghost : ghosts) {
            insertion.restrict(fineResidual[fine.index(c, ghost)], c, ghost, correction);
          }
          leaves.extension().reduce(correction, c);
          double size = Double.MIN_NORMAL;
          for (int i = from; i < to; i++) {
            size = Math.max(size, Math.abs(correction[i]));
          }
          for (int i = from; i < to; i++) {
            scaled[i] = (float) (correction[i] / size);
            correction[i] = 0;
          }
          double gain = DAMPING * size / stiffness;
          factor.forEach(
              rows -> rows.apply(scaled, c, (i, value) -> correction[i] += gain * value));
          leaves.extension().extend(correction, c);
        });
  }

  /** Adds the last correction to the coefficients of both levels. */
  void addTo(double[] coarseField, double[] fineField) {
    SplineSpace space = leaves.space();
    workers.forEach(
        space.dimension(),
        c -> {
          for (int ghost : ghosts) {
            fineField[fine.index(c, ghost)] += insertion.prolonged(correction, c, ghost);
          }
          for (int i = space.index(c, 0); i < space.index(c + 1, 0); i++) {
            coarseField[i] += correction[i];
          }
        });
  }
}
