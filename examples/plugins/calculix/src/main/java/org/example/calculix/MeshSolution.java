package org.example.calculix;

import org.entasis.geometry.Vectors;
import org.entasis.solver.Deformation;
import org.entasis.solver.Solution;

/** Displacements at the nodes, and the fields between them. */
record MeshSolution(Mesh mesh, double[] displacements, double compliance) implements Solution {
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
    int d = point.length;
    Mesh.Element element = mesh.around(point);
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
