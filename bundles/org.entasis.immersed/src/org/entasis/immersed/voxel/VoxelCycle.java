package org.entasis.immersed.voxel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.immersed.algebra.LinearSystem;

/** A multigrid V-cycle on Galerkin matrices, which see how the stiffness varies. */
final class VoxelCycle implements LinearSystem {
  private static final double MOST_FACTOR_COST = 1e8;

  private final NodeMatrix finest;
  private final List<Halving> halvings = new ArrayList<>();
  private final BandFactor coarsest;

  VoxelCycle(NodeMatrix finest, Workers workers) {
    this.finest = finest;
    BandFactor factor = new BandFactor(finest);
    while (factor.cost() > MOST_FACTOR_COST) {
      halvings.add(new Halving(matrix(halvings.size()), workers));
      factor = new BandFactor(matrix(halvings.size()));
    }
    coarsest = factor;
  }

  private NodeMatrix matrix(int level) {
    return level == 0 ? finest : halvings.get(level - 1).coarse;
  }

  /** Follows a change to the finest matrix. */
  void update() {
    halvings.forEach(Halving::update);
    coarsest.update();
  }

  @Override
  public void multiply(double[] displacement, double[] force) {
    finest.multiply(displacement, force);
  }

  @Override
  public void precondition(double[] force, double[] displacement) {
    Arrays.fill(displacement, 0);
    cycle(0, force, displacement);
  }

  private void cycle(int level, double[] force, double[] solution) {
    if (level == halvings.size()) {
      coarsest.solve(force, solution);
      return;
    }
    NodeMatrix matrix = matrix(level);
    Halving halving = halvings.get(level);
    double[] image = new double[force.length];
    double[] residual = new double[halving.coarse.length()];
    double[] correction = new double[residual.length];
    matrix.relax(force, solution, true);
    matrix.multiply(solution, image);
    halving.transfer(Vectors.minus(force, image), residual, true);
    cycle(level + 1, residual, correction);
    halving.transfer(solution, correction, false);
    matrix.relax(force, solution, false);
  }
}
