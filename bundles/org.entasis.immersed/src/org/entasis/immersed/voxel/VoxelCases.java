package org.entasis.immersed.voxel;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;

/** The load cases of a body on a mesh. Each solve starts from the last. */
public final class VoxelCases {
  /** A cell that the body only grazes still has to carry the load or the support on it. */
  private static final double LEAST_FILL = 0.05;

  private final VoxelMesh mesh;
  private final double[] fill;
  private final List<Problem> problems;
  private final List<VoxelModel> models = new ArrayList<>();
  private final List<double[]> surfaceForces;
  private final List<double[]> displacements;

  /**
   * @param fill by element: the share of it that is in the body
   */
  public VoxelCases(VoxelMesh mesh, double[] fill, List<Problem> problems) {
    this.mesh = mesh;
    this.fill = fill;
    this.problems = problems;
    Map<List<Restraint>, VoxelModel> shared = new IdentityHashMap<>();
    problems.forEach(
        problem ->
            models.add(
                shared.computeIfAbsent(
                    problem.restraints(), restraints -> new VoxelModel(mesh, restraints))));
    surfaceForces = problems.stream().map(problem -> mesh.force(problem.loads())).toList();
    displacements = problems.stream().map(problem -> mesh.newField()).toList();
  }

  /** Starts from the displacements on another mesh of the same grid. */
  public void adopt(VoxelCases other) {
    for (int c = 0; c < problems.size(); c++) {
      Vectors.addAt(
          displacements.get(c), 0, 1, mesh.adopted(other.mesh, other.displacements.get(c)));
    }
  }

  public VoxelMesh mesh() {
    return mesh;
  }

  /** By element: the share of it that is in the body. */
  public double[] fill() {
    return fill;
  }

  public List<Problem> problems() {
    return problems;
  }

  public VoxelModel model(int loadCase) {
    return models.get(loadCase);
  }

  public double[] displacement(int loadCase) {
    return displacements.get(loadCase);
  }

  /**
   * Takes each element's share of the full stiffness and of the full body force. Returns each
   * case's compliance.
   */
  public double[] solve(double[] stiffness, double[] weight, double tolerance) {
    double[] moduli = mesh.byElement(e -> stiffness[e] * Math.max(LEAST_FILL, fill[e]));
    models.stream().distinct().forEach(model -> model.setStiffness(moduli));
    double[] compliances = new double[problems.size()];
    mesh.workers()
        .forEach(
            compliances.length,
            c -> {
              double[] force = surfaceForces.get(c);
              if (hasBodyForce(c)) {
                force =
                    Vectors.plus(
                        force,
                        1,
                        mesh.lumped(
                            mesh.byElement(e -> weight[e] * fill[e]), problems.get(c).bodyForce()));
              }
              compliances[c] = models.get(c).solve(force, displacements.get(c), tolerance);
            });
    return compliances;
  }

  public boolean hasBodyForce(int loadCase) {
    return Vectors.norm(problems.get(loadCase).bodyForce()) > 0;
  }

  /** By element: the derivative of uᵀ K v by its share of the stiffness. */
  public double[] byStiffness(double[] u, double[] v) {
    double[] work = mesh.work(u, v);
    return mesh.byElement(e -> work[e] * Math.max(LEAST_FILL, fill[e]));
  }

  /** By element: the derivative of a case's f · v by its share of the body force. */
  public double[] byWeight(int loadCase, double[] v) {
    if (!hasBodyForce(loadCase)) {
      return new double[fill.length];
    }
    double[] work = mesh.integrals(v, problems.get(loadCase).bodyForce());
    return mesh.byElement(e -> work[e] * fill[e]);
  }
}
