package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import org.entasis.algebra.LinearSystem;
import org.entasis.geometry.Workers;
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.Extension;
import org.entasis.immersed.FactorisedSystem;

/** One level of a V-cycle, with the coarser levels beneath it. */
final class MultigridSystem implements LinearSystem<double[]> {
  private static final int STEPS = 2;
  private static final int COARSE_STEPS = 3;

  private static final int REPRESENTATIVE = 20_000;

  private final TunedOperator operator;
  private final Smoother smoother;
  private final int steps;
  private final Transfer transfer;
  private final Extension coarseExtension;
  private final LinearSystem<double[]> coarser;
  private final double[] coarseForce;
  private final double[] coarseDisplacement;

  private MultigridSystem(Discretisation model, int steps, Workers workers) {
    this.steps = steps;
    // The small levels come first, and get the kernels compiled before the large ones need them.
    Discretisation.Coarsened coarsened =
        model.coarsened(CoarseGrids.of(model.space().grid()), workers);
    Discretisation coarse = coarsened.model();
    coarser = of(coarse, COARSE_STEPS, workers);
    operator = new TunedOperator(model, workers);
    // The eigenvalue hardly changes from level to level, and on large ones it is dear to estimate.
    double eigenvalue =
        coarser instanceof MultigridSystem below && coarse.unknowns() > REPRESENTATIVE
            ? below.smoother.largestEigenvalue()
            : Double.NaN;
    smoother = new Smoother(model, operator, eigenvalue, workers);
    transfer = new Transfer(model, coarsened, workers);
    coarseExtension = coarse.extension();
    coarseForce = coarse.space().newVector();
    coarseDisplacement = coarse.space().newVector();
  }

  static LinearSystem<double[]> of(Discretisation model, Workers workers) {
    return of(model, STEPS, workers);
  }

  private static LinearSystem<double[]> of(Discretisation model, int steps, Workers workers) {
    boolean isSmall = model.unknowns() <= 1500 || model.space().grid().cellCount() == 1;
    return isSmall
        ? new FactorisedSystem(model, workers)
        : new MultigridSystem(model, steps, workers);
  }

  @Override
  public void multiply(double[] displacement, double[] force) {
    operator.multiply(displacement, force);
  }

  @Override
  public void precondition(double[] force, double[] displacement) {
    smoother.smooth(force, displacement, steps, true);
    Arrays.fill(coarseForce, 0);
    transfer.addRestricted(smoother.residual(force, displacement), coarseForce);
    coarseExtension.fold(coarseForce);
    coarser.precondition(coarseForce, coarseDisplacement);
    coarseExtension.extend(coarseDisplacement);
    transfer.addRefined(coarseDisplacement, displacement);
    smoother.smooth(force, displacement, steps, false);
  }

  @Override
  public boolean dampPreconditioner() {
    smoother.retreat();
    coarser.dampPreconditioner();
    return true;
  }
}
