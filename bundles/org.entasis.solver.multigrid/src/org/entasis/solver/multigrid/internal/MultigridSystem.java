package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import org.entasis.algebra.LinearSystem;
import org.entasis.geometry.Workers;
import org.entasis.immersed.BasisExtension;
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.FactorisedSystem;
import org.entasis.immersed.HierarchicalModel;

/**
 * One level of the geometric multigrid V-cycle, which holds the next coarser level. The coarsest
 * level is solved by Cholesky factorisation.
 */
final class MultigridSystem implements LinearSystem<double[]> {

  /** The Chebyshev smoother's degree on the finest level. The cheap coarse levels get more. */
  private static final int FINE_DEGREE = 2;

  private static final int COARSE_DEGREE = 3;

  /** A level with this many unknowns passes its eigenvalue estimate onto the finer levels. */
  private static final int REPRESENTATIVE_UNKNOWNS = 20_000;

  private final MatrixFreeOperator operator;
  private final ChebyshevSmoother smoother;
  private final int degree;
  private final GridTransfer transfer;
  private final BasisExtension coarseExtension;
  private final LinearSystem<double[]> coarser;
  private final double[] coarseForce;
  private final double[] coarseDisplacement;

  private MultigridSystem(Discretisation model, int degree, Workers workers) {
    this.degree = degree;
    // Coarse levels are built first, so the JIT compiles the kernels before the large levels run.
    Discretisation.Coarsened coarsened =
        model.coarsened(CoarseGrids.of(model.space().grid()), workers);
    Discretisation coarse = coarsened.model();
    coarser = of(coarse, COARSE_DEGREE, workers);
    operator = new MatrixFreeOperator(model, workers);
    // The largest eigenvalue hardly changes between levels, and is costly to estimate on large
    // ones.
    double eigenvalue =
        coarser instanceof MultigridSystem below && coarse.unknowns() > REPRESENTATIVE_UNKNOWNS
            ? below.smoother.largestEigenvalue()
            : Double.NaN;
    smoother = ChebyshevSmoother.of(model, operator, eigenvalue, workers);
    transfer = new GridTransfer(model, coarsened, workers);
    coarseExtension = coarse.extension();
    coarseForce = coarse.space().newVector();
    coarseDisplacement = coarse.space().newVector();
  }

  static LinearSystem<double[]> of(Discretisation model, Workers workers) {
    return of(model, FINE_DEGREE, workers);
  }

  private static LinearSystem<double[]> of(Discretisation model, int degree, Workers workers) {
    boolean isSmall = model.unknowns() <= 1500 || model.space().grid().cellCount() == 1;
    return isSmall
        ? new FactorisedSystem(HierarchicalModel.of(model, workers), workers)
        : new MultigridSystem(model, degree, workers);
  }

  @Override
  public void multiply(double[] displacement, double[] force) {
    operator.multiply(displacement, force);
  }

  @Override
  public void precondition(double[] force, double[] displacement) {
    smoother.smooth(force, displacement, degree, true);
    Arrays.fill(coarseForce, 0);
    transfer.addRestricted(smoother.residual(force, displacement), coarseForce);
    coarseExtension.reduce(coarseForce);
    coarser.precondition(coarseForce, coarseDisplacement);
    coarseExtension.extend(coarseDisplacement);
    transfer.addProlonged(coarseDisplacement, displacement);
    smoother.smooth(force, displacement, degree, false);
  }

  @Override
  public boolean dampPreconditioner() {
    smoother.widenSpectrum();
    coarser.dampPreconditioner();
    return true;
  }
}
