package org.example.calculix;

import java.util.List;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Deformation;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Resultant;
import org.entasis.solver.Solution;

/** Displacements at the nodes, and the fields between them. */
record MeshSolution(Mesh mesh, double[] displacements, double compliance, List<Resultant> reactions)
    implements Solution {
  @Override
  public int unknowns() {
    return displacements.length;
  }

  @Override
  public int iterations() {
    return 1;
  }

  @Override
  public boolean converged() {
    return true;
  }

  @Override
  public Deformation at(double[] point) {
    return in(mesh.around(point), point);
  }

  /** ∫ σ ∇N dΩ at each node. */
  double[] innerForces(Elasticity material) {
    int d = material.dimension();
    double[] forces = new double[displacements.length];
    mesh.integrate(
        (element, point, weight) -> {
          double[] stress = material.totalStress(in(element, point).gradient());
          double[] weights = element.weights(point);
          for (int n = 0; n < element.nodes().length; n++) {
            double[] slope = element.slope(n, weights);
            for (int i = 0; i < d * d; i++) {
              forces[d * element.nodes()[n] + i / d] += weight * stress[i] * slope[i % d];
            }
          }
        });
    return forces;
  }

  private Deformation in(Mesh.Element element, double[] point) {
    int d = point.length;
    double[] weights = element.weights(point);
    Deformation state = new Deformation(new double[d], new double[d * d]);
    for (int n = 0; n < element.nodes().length; n++) {
      double[] own = Vectors.at(displacements, element.nodes()[n], d);
      Vectors.addAt(state.displacement(), 0, element.shape(n, weights), own);
      for (int i = 0; i < d; i++) {
        Vectors.addAt(state.gradient(), i, own[i], element.slope(n, weights));
      }
    }
    return state;
  }
}
