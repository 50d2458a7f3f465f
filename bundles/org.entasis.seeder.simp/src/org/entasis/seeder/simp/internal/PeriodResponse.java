package org.entasis.seeder.simp.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.entasis.algebra.RayleighRitz;
import org.entasis.geometry.Vectors;
import org.entasis.solver.RigidMotions;
import org.entasis.voxel.VoxelCases;
import org.entasis.voxel.VoxelMass;
import org.entasis.voxel.VoxelMesh;
import org.entasis.voxel.VoxelModel;

/**
 * 1/ω of the lowest mode, with lumped mass. Each reading takes the modes of the last one a step
 * further, by subspace iteration. The smooth form is a norm over a few modes, since optimisation
 * makes them meet.
 */
final class PeriodResponse implements Response {
  private static final int MODES = 3;

  /** The p of the norm of the eigenvalues' inverses. */
  private static final int POWER = 6;

  /** Steps from a random start. They leave the lowest mode within a percent. */
  private static final int FIRST_STEPS = 5;

  private final VoxelCases cases;
  private final VoxelMesh mesh;

  /** For each set of supports. */
  private final Map<VoxelModel, List<ModeShape>> shapes = new LinkedHashMap<>();

  private final Map<VoxelModel, VoxelMass> masses = new HashMap<>();
  private boolean isStarted;

  /** A mode of unit mass. */
  private record ModeShape(double[] field, double eigenvalue) {}

  PeriodResponse(VoxelCases cases) {
    this.cases = cases;
    mesh = cases.mesh();
    Random random = new Random(1);
    int length = mesh.newField().length;
    Supplier<ModeShape> guess = () -> new ModeShape(random.doubles(length, -1, 1).toArray(), 1);
    for (int c = 0; c < cases.problems().size(); c++) {
      masses.put(cases.model(c), cases.mass(c));
      shapes.computeIfAbsent(cases.model(c), model -> Stream.generate(guess).limit(MODES).toList());
    }
  }

  /** A body that can drift has no inverse to iterate with. */
  static boolean suits(VoxelCases cases) {
    return cases.problems().stream()
        .flatMap(problem -> RigidMotions.of(problem).stream())
        .allMatch(piece -> piece.free().isEmpty());
  }

  @Override
  public Reading read(SimpInterpolation material, double[] compliances) {
    double[] lumped = mesh.lumped(mesh.byElement(e -> material.weight(e) * cases.fill()[e]));
    for (int step = isStarted ? 1 : FIRST_STEPS; step > 0; step--) {
      shapes.replaceAll((model, known) -> improved(model, lumped, known));
    }
    isStarted = true;
    List<ModeShape> all = shapes.values().stream().flatMap(List::stream).toList();
    double lowest = all.stream().mapToDouble(ModeShape::eigenvalue).min().orElseThrow();
    return new Reading(1 / Math.sqrt(lowest), () -> slopes(material, all, lowest));
  }

  private double[] slopes(SimpInterpolation material, List<ModeShape> all, double lowest) {
    double total =
        all.stream().mapToDouble(shape -> Math.pow(lowest / shape.eigenvalue, POWER)).sum();
    double[] slopes = new double[mesh.size()];
    for (ModeShape shape : all) {
      double[] work = cases.stiffnessSensitivity(shape.field, shape.field);
      double[] inertia = mesh.integrals(shape.field, shape.field);
      double[] own =
          mesh.byElement(
              e -> material.slope(e, -work[e] / shape.eigenvalue, inertia[e] * cases.fill()[e]));
      Vectors.addAt(slopes, 0, Math.pow(lowest / shape.eigenvalue, POWER) / (2 * total), own);
    }
    return slopes;
  }

  /** With K Y = M X, the best modes in the span of Y. */
  private List<ModeShape> improved(VoxelModel model, double[] lumped, List<ModeShape> known) {
    UnaryOperator<double[]> mass = field -> requireNonNull(masses.get(model)).times(lumped, field);
    List<double[]> forces = known.stream().map(shape -> mass.apply(shape.field)).toList();
    List<double[]> fields = known.stream().map(shape -> shape.field.clone()).toList();
    mesh.workers().forEach(MODES, m -> model.solve(forces.get(m), fields.get(m), TOLERANCE));
    List<double[]> inertias = fields.stream().map(mass).toList();
    List<ModeShape> modes = new ArrayList<>();
    for (double[] weights : RayleighRitz.coefficients(fields, forces, inertias)) {
      double[] field = RayleighRitz.combination(fields, weights);
      modes.add(
          new ModeShape(field, Vectors.dot(field, RayleighRitz.combination(forces, weights))));
    }
    return modes;
  }
}
