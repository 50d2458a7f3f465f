package org.entasis.solver.multigrid.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.entasis.algebra.ElementMatrix;
import org.entasis.algebra.LinearSystem;
import org.entasis.geometry.Workers;
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.ElementStiffness;
import org.entasis.immersed.HierarchicalModel;
import org.entasis.immersed.HierarchicalSpace;
import org.entasis.immersed.KnotInsertion;
import org.jspecify.annotations.Nullable;

/**
 * The stiffness matrix of a locally refined model, and its V-cycle with local smoothing (Brandt's
 * multi-level adaptive technique). Each refined level smooths only its own cells. Level 0 is a
 * whole grid, with a multigrid of its own beneath it.
 */
final class CompositeSystem implements LinearSystem<double[]> {
  /**
   * Of a refined level's Chebyshev smoother. Its border limits convergence, so more gains nothing.
   */
  private static final int DEGREE = 1;

  private final HierarchicalModel model;
  private final HierarchicalSpace space;
  private final Workers workers;
  private final LinearSystem<double[]> base;
  private final List<MatrixFreeOperator> leaves = new ArrayList<>();

  /** Those of level 1 and up. */
  private final List<ChebyshevSmoother> smoothers = new ArrayList<>();

  private final List<TruncatedSmoother> borders = new ArrayList<>();

  private final double[][] fields;
  private final double[][] products;
  private final double[][] residuals;

  private CompositeSystem(HierarchicalModel model, LinearSystem<double[]> base, Workers workers) {
    this.model = model;
    this.base = base;
    this.workers = workers;
    space = model.space();
    for (int l = 0; l < model.levels().size(); l++) {

      leaves.add(new MatrixFreeOperator(model.leaves().get(l), workers));
      if (l > 0) {
        addSmoothers(l);
      }
    }
    fields = space.newParts();
    products = space.newParts();
    residuals = space.newParts();
  }

  private void addSmoothers(int l) {
    Discretisation level = model.levels().get(l);
    TruncatedSmoother border =
        new TruncatedSmoother(model.leaves().get(l - 1), space.levels().get(l), workers);
    ScatteredAssembly truncated = border.assembly();
    ScatteredAssembly own =
        new ScatteredAssembly(level.space(), level.extension()::isInner, workers);
    ElementStiffness elements = new ElementStiffness(level, false);
    int[] cells = level.cells().activeCells();
    workers.inOrder(
        cells.length,
        ScatteredAssembly.BATCH,
        i -> {
          ElementMatrix element = elements.of(cells[i]);
          return List.of(element, border.coarsened(element));
        },
        pair -> {
          own.add(pair.get(0));
          truncated.add(pair.get(1));
        });
    border.factor(truncated);
    borders.add(border);
    MatrixFreeOperator operator =
        level == model.leaves().get(l) ? leaves.get(l) : new MatrixFreeOperator(level, workers);
    smoothers.add(
        new ChebyshevSmoother(
            level,
            operator,
            null,
            own.factor(ChebyshevSmoother.referenceStiffness(level)),
            Double.NaN,
            workers));
  }

  /** An earlier system for the same level 0 lends its multigrid. */
  static LinearSystem<double[]> of(
      HierarchicalModel model, @Nullable LinearSystem<double[]> earlier, Workers workers) {
    LinearSystem<double[]> base =
        earlier instanceof CompositeSystem refined
            ? refined.base
            : earlier != null ? earlier : MultigridSystem.of(model.levels().get(0), workers);
    return model.levels().size() == 1 ? base : new CompositeSystem(model, base, workers);
  }

  @Override
  public void multiply(double[] displacement, double[] force) {
    space.extend(space.split(displacement, fields));
    for (int l = 0; l < fields.length; l++) {
      leaves.get(l).multiply(fields[l], products[l]);
    }
    space.reduce(products);
    space.join(products, force);
  }

  @Override
  public void precondition(double[] force, double[] displacement) {
    space.split(force, residuals);
    for (int l = fields.length - 1; l > 0; l--) {
      ChebyshevSmoother smoother = smoothers.get(l - 1);
      smoother.smooth(residuals[l], fields[l], DEGREE, true);
      double[] rest = smoother.residual(residuals[l], fields[l]);
      borders.get(l - 1).smooth(residuals[l - 1], rest);
      insertion(l).addRestricted(rest, residuals[l - 1], workers);
      model.levels().get(l - 1).extension().reduce(residuals[l - 1]);
    }
    base.precondition(residuals[0], fields[0]);
    for (int l = 1; l < fields.length; l++) {
      model.levels().get(l - 1).extension().extend(fields[l - 1]);
      insertion(l).addProlonged(fields[l - 1], fields[l], workers);
      borders.get(l - 1).addTo(fields[l - 1], fields[l]);
      smoothers.get(l - 1).smooth(residuals[l], fields[l], DEGREE, false);
    }
    space.join(fields, displacement);
  }

  private KnotInsertion insertion(int level) {
    return requireNonNull(space.levels().get(level).insertion());
  }

  @Override
  public boolean dampPreconditioner() {
    smoothers.forEach(ChebyshevSmoother::widenSpectrum);
    base.dampPreconditioner();
    return true;
  }
}
