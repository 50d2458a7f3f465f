package org.entasis.voxel;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entasis.algebra.OrthonormalBasis;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.RigidMotions;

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
  private final List<VoxelMass> masses;

  /**
   * At the nodes, and empty in a case that has none. Inertia relief changes them with the layout.
   */
  private final List<double[]> givenBodyForces;

  private final double[][] bodyForces;

  /** Per load case: the rigid-body modes that inertia relief balances. Usually there are none. */
  private final List<List<double[]>> freeMotions = new ArrayList<>();

  /** The same modes, orthonormal in the mass of the last solve. */
  private final OrthonormalBasis[] orthonormalModes;

  private double[] lumped = {};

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
    masses = problems.stream().map(problem -> new VoxelMass(mesh, problem.masses())).toList();
    givenBodyForces =
        problems.stream()
            .map(
                problem ->
                    problem.hasBodyForce() || problem.hasInertiaRelief()
                        ? mesh.field(problem::bodyForceAt)
                        : new double[0])
            .toList();
    bodyForces = givenBodyForces.toArray(double[][]::new);
    orthonormalModes =
        problems.stream().map(problem -> new OrthonormalBasis()).toArray(OrthonormalBasis[]::new);
    problems.forEach(
        problem ->
            freeMotions.add(
                problem.hasInertiaRelief()
                    ? RigidMotions.of(problem).get(0).free().stream()
                        .map(motion -> mesh.field(motion::at))
                        .toList()
                    : List.of()));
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
    if (givenBodyForces.stream().anyMatch(force -> force.length > 0)) {
      lumped = mesh.lumped(mesh.byElement(e -> weight[e] * fill[e]));
    }
    double[] compliances = new double[problems.size()];
    mesh.workers()
        .forEach(
            compliances.length,
            c -> {
              compliances[c] =
                  models.get(c).solveLoaded(force(c, moduli), displacements.get(c), tolerance);
              centre(c, displacements.get(c));
            });
    return compliances;
  }

  private double[] force(int loadCase, double[] moduli) {
    double[] given = givenBodyForces.get(loadCase);
    double[] force = surfaceForces.get(loadCase).clone();
    for (int i = 0; i < given.length; i++) {
      force[i] += lumped[i] * given[i];
    }
    Elasticity material = problems.get(loadCase).material();
    if (material.thermalStrain() != 0) {
      double[] stress =
          material.totalStress(new double[material.dimension() * material.dimension()]);
      IntStream.range(0, moduli.length)
          .forEach(
              e ->
                  mesh.addDipole(
                      force, e, Vectors.times(-moduli[e] * mesh.cells().cellVolume(), stress)));
    }
    // The problem's own inertia is that of the whole body, so this layout accelerates by what is
    // left over.
    OrthonormalBasis modes = new OrthonormalBasis(field -> mass(loadCase).times(lumped, field));
    freeMotions.get(loadCase).forEach(motion -> modes.add(motion, 0));
    orthonormalModes[loadCase] = modes;
    bodyForces[loadCase] = given;
    for (int m = 0; m < modes.size(); m++) {
      double acceleration = Vectors.dot(force, modes.vectors().get(m));
      Vectors.addAt(force, 0, -acceleration, modes.duals().get(m));
      bodyForces[loadCase] =
          Vectors.plus(bodyForces[loadCase], -acceleration, modes.vectors().get(m));
    }
    return force;
  }

  /** Takes the drift of a free body's centre of mass out of a field. */
  public void centre(int loadCase, double[] field) {
    if (orthonormalModes[loadCase].size() > 0) {
      System.arraycopy(orthonormalModes[loadCase].orthogonalPart(field), 0, field, 0, field.length);
    }
  }

  public VoxelMass mass(int loadCase) {
    return masses.get(loadCase);
  }

  /**
   * By element: the derivative of a case's f · v by its share of the stiffness, which is the work
   * of the heat.
   */
  public double[] byHeat(int loadCase, double[] v) {
    Elasticity material = problems.get(loadCase).material();
    return material.thermalStrain() == 0
        ? new double[fill.length]
        : mesh.byElement(
            e ->
                material.thermalWork(mesh.gradient(v, e))
                    * mesh.cells().cellVolume()
                    * Math.max(LEAST_FILL, fill[e]));
  }

  /** By element: the derivative of uᵀ K v by its share of the stiffness. */
  public double[] byStiffness(double[] u, double[] v) {
    double[] work = mesh.work(u, v);
    return mesh.byElement(e -> work[e] * Math.max(LEAST_FILL, fill[e]));
  }

  /** By element: the derivative of a case's f · v by its share of the body force. */
  public double[] byWeight(int loadCase, double[] v) {
    if (bodyForces[loadCase].length == 0) {
      return new double[fill.length];
    }
    double[] work = mesh.integrals(v, bodyForces[loadCase]);
    return mesh.byElement(e -> work[e] * fill[e]);
  }
}
