package org.entasis.analysis.loading;

import java.util.List;
import java.util.Optional;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Deformation;
import org.entasis.solver.Resultant;
import org.entasis.solver.RigidMotion;
import org.entasis.solver.Solution;

/** A solution with a rigid-body motion subtracted. The stress is unchanged. */
record ShiftedSolution(Solution base, RigidMotion drift) implements Solution {
  @Override
  public double compliance() {
    return base.compliance();
  }

  @Override
  public int unknowns() {
    return base.unknowns();
  }

  @Override
  public int iterations() {
    return base.iterations();
  }

  @Override
  public boolean converged() {
    return base.converged();
  }

  @Override
  public Optional<double[]> reaction() {
    return base.reaction();
  }

  @Override
  public List<Resultant> reactions() {
    return base.reactions();
  }

  @Override
  public Deformation at(double[] point) {
    Deformation state = base.at(point);
    return new Deformation(
        Vectors.minus(state.displacement(), drift.at(point)),
        Vectors.minus(state.gradient(), drift.gradient(point.length)));
  }
}
