package org.entasis.voxel;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.entasis.algebra.OrthonormalBasis;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.RigidMotions;

/**
 * The load cases of a layout problem on a voxel mesh, with their solutions and sensitivities. Each
 * solve is warm-started from the previous one.
 */
public final class VoxelCases {
  /** A barely filled cell must still be stiff enough to carry any load or support on it. */
  private static final double MIN_VOLUME_FRACTION = 0.05;

  private final VoxelMesh mesh;
  private final double[] fill;
  private final List<Problem> problems;
  private final List<VoxelModel> models = new ArrayList<>();
  private final List<double[]> surfaceForces = new ArrayList<>();
  private final List<double[]> displacements = new ArrayList<>();
  private final List<VoxelMass> masses = new ArrayList<>();

  /**
   * Per load case: the body force at the nodes, or an empty array. The next field adds the inertia
   * relief of the current layout.
   */
  private final List<double[]> givenBodyForces;

  private final double[][] bodyForces;

  /** Per load case: the rigid-body modes that inertia relief balances. Usually there are none. */
  private final List<List<double[]>> freeMotions = new ArrayList<>();

  /** The same modes, orthonormal in the mass of the last solve. */
  private final OrthonormalBasis[] orthonormalModes;

  private double[] lumpedMass = {};

  /**
   * @param fill for each element, its volume fraction within the body
   */
  public VoxelCases(VoxelMesh mesh, double[] fill, List<Problem> problems) {
    this.mesh = mesh;
    this.fill = fill;
    this.problems = problems;
    Map<List<Restraint>, VoxelModel> shared = new IdentityHashMap<>();
    bodyForces = new double[problems.size()][];
    orthonormalModes = new OrthonormalBasis[problems.size()];
    for (int c = 0; c < problems.size(); c++) {
      Problem problem = problems.get(c);
      models.add(shared.computeIfAbsent(problem.restraints(), held -> new VoxelModel(mesh, held)));
      surfaceForces.add(mesh.force(problem.loads()));
      displacements.add(mesh.newField());
      masses.add(new VoxelMass(mesh, problem.masses()));
      boolean hasBodyForce = problem.hasBodyForce() || problem.hasInertiaRelief();
      bodyForces[c] = hasBodyForce ? mesh.field(problem::bodyForceAt) : new double[0];
      orthonormalModes[c] = new OrthonormalBasis();
      freeMotions.add(problem.hasInertiaRelief() ? rigidModes(problem) : List.of());
    }
    givenBodyForces = List.of(bodyForces);
  }

  private List<double[]> rigidModes(Problem problem) {
    return RigidMotions.of(problem).get(0).free().stream()
        .map(motion -> mesh.field(motion::at))
        .toList();
  }

  /** Takes the displacements on another mesh of the same grid as initial guesses. */
  public void adopt(VoxelCases other) {
    for (int c = 0; c < problems.size(); c++) {
      Vectors.addAt(
          displacements.get(c), 0, 1, mesh.adopted(other.mesh, other.displacements.get(c)));
    }
  }

  public VoxelMesh mesh() {
    return mesh;
  }

  /** For each element, its volume fraction within the body. */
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
   * Solves all load cases, given each element's relative stiffness and relative density. Returns
   * their compliances.
   */
  public double[] solve(double[] stiffness, double[] weight, double tolerance) {
    double[] moduli = mesh.byElement(e -> stiffness[e] * stiffFill(e));
    models.stream().distinct().forEach(model -> model.setStiffness(moduli));
    if (givenBodyForces.stream().anyMatch(force -> force.length > 0)) {
      lumpedMass = mesh.lumped(mesh.byElement(e -> weight[e] * fill[e]));
    }
    double[] compliances = new double[problems.size()];
    mesh.workers()
        .forEach(
            compliances.length,
            c -> {
              compliances[c] =
                  models.get(c).solveLoaded(force(c, moduli), displacements.get(c), tolerance);
              removeRigidMotion(c, displacements.get(c));
            });
    return compliances;
  }

  private double[] force(int loadCase, double[] moduli) {
    double[] given = givenBodyForces.get(loadCase);
    double[] force = surfaceForces.get(loadCase).clone();
    for (int i = 0; i < given.length; i++) {
      force[i] += lumpedMass[i] * given[i];
    }
    Elasticity material = problems.get(loadCase).material();
    if (material.thermalStrain() != 0) {
      double[] stress =
          material.totalStress(new double[material.dimension() * material.dimension()]);
      for (int e = 0; e < moduli.length; e++) {
        mesh.addDipole(force, e, Vectors.times(-moduli[e] * mesh.cells().cellVolume(), stress));
      }
    }
    // The problem's inertia relief balances the solid body, so the remainder is balanced with this
    // layout's mass.
    OrthonormalBasis modes = new OrthonormalBasis(field -> mass(loadCase).times(lumpedMass, field));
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

  /** Under inertia relief, removes a field's mass-weighted mean rigid-body motion in place. */
  public void removeRigidMotion(int loadCase, double[] field) {
    if (orthonormalModes[loadCase].size() > 0) {
      System.arraycopy(orthonormalModes[loadCase].orthogonalPart(field), 0, field, 0, field.length);
    }
  }

  public VoxelMass mass(int loadCase) {
    return masses.get(loadCase);
  }

  /** The derivative of the thermal load's f · v with respect to each element's stiffness. */
  public double[] thermalLoadSensitivity(int loadCase, double[] v) {
    Elasticity material = problems.get(loadCase).material();
    if (material.thermalStrain() == 0) {
      return new double[fill.length];
    }
    double volume = mesh.cells().cellVolume();
    return mesh.byElement(e -> material.thermalWork(mesh.gradient(v, e)) * volume * stiffFill(e));
  }

  /** For each element, the derivative of uᵀ K v with respect to its relative stiffness. */
  public double[] stiffnessSensitivity(double[] u, double[] v) {
    double[] work = mesh.work(u, v);
    return mesh.byElement(e -> work[e] * stiffFill(e));
  }

  private double stiffFill(int element) {
    return Math.max(MIN_VOLUME_FRACTION, fill[element]);
  }

  /** The derivative of the body force's f · v with respect to each element's density. */
  public double[] bodyForceSensitivity(int loadCase, double[] v) {
    if (bodyForces[loadCase].length == 0) {
      return new double[fill.length];
    }
    double[] work = mesh.integrals(v, bodyForces[loadCase]);
    return mesh.byElement(e -> work[e] * fill[e]);
  }
}
