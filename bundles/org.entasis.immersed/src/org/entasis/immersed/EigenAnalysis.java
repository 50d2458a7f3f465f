package org.entasis.immersed;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.entasis.algebra.Davidson;
import org.entasis.algebra.OrthonormalBasis;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.entasis.solver.CarriedMass;
import org.entasis.solver.Elasticity;
import org.entasis.solver.FollowerPressures;
import org.entasis.solver.Mode;
import org.entasis.solver.RigidMotion;
import org.entasis.solver.RigidMotions;
import org.jspecify.annotations.Nullable;

/**
 * Natural vibration, K φ = ω² M φ, and linear buckling, (K + λ G) φ = 0. Both are posed as A φ = θ
 * K φ, whose largest θ are 1/ω² or 1/λ, and solved by {@link Davidson}'s method. Each load case is
 * warm-started from its modes on the previous shape.
 */
final class EigenAnalysis {

  /** Vibration modes have the solver's tolerance, clamped to this range. */
  private static final double MIN_VIBRATION_TOLERANCE = 1e-5;

  private static final double MAX_VIBRATION_TOLERANCE = 1e-2;

  /** The relative residual of the inner solves. They only precondition, so they can be rough. */
  private static final double INNER_TOLERANCE = 0.03;

  /** Buckling modes have this multiple of the solver's tolerance, clamped to the range below. */
  private static final double BUCKLING_TOLERANCE_RATIO = 10;

  private static final double MIN_BUCKLING_TOLERANCE = 1e-3;
  private static final double MAX_BUCKLING_TOLERANCE = 0.1;

  /** Buckling factors that imply a larger mean strain are unphysical, and are dropped. */
  private static final double MAX_STRAIN = 1;

  /** The same bound on pressure over Young's modulus, since pressure causes little strain. */
  private static final double MAX_PRESSURE = 0.1;

  private final double solverTolerance;
  private final Map<Integer, List<SplineSolution>> vibrationStarts = new HashMap<>();
  private final Map<Integer, List<SplineSolution>> bucklingStarts = new HashMap<>();

  EigenAnalysis(double solverTolerance) {
    this.solverTolerance = solverTolerance;
  }

  /** The lowest vibration modes, without rigid-body modes. The preload is null if unstressed. */
  List<Mode> vibrations(
      int caseIndex,
      PreparedSystem prepared,
      List<CarriedMass> masses,
      int count,
      @Nullable Preload preload) {
    HierarchicalModel model = prepared.model();
    double tolerance =
        Scalars.clamp(solverTolerance, MIN_VIBRATION_TOLERANCE, MAX_VIBRATION_TOLERANCE);
    MassMatrix mass = new MassMatrix(model, masses, prepared.workers());
    OrthonormalBasis rigid = rigidBodyModes(prepared, mass);
    PreparedSystem stiffness =
        preload == null
            ? prepared
            : prepared.plus(rigid.deflate(preload.withSpinSoftening(false, () -> mass)));
    List<Davidson.EigenPair> pairs =
        new Davidson(
                rigid.deflate(mass::times),
                stiffness::stiffnessTimes,
                stiffness.flexibility(INNER_TOLERANCE))
            .largest(
                count,
                guesses(vibrationStarts.getOrDefault(caseIndex, List.of()), prepared),
                randomFields(model),
                tolerance,
                0);
    vibrationStarts.put(caseIndex, starts(pairs, model));
    // With φᵀKφ = 1, the modal mass φᵀMφ is θ.
    return pairs.stream()
        .map(
            pair ->
                mode(
                    pair,
                    Vectors.times(1 / Math.sqrt(pair.value()), rigid.orthogonalPart(pair.vector())),
                    model))
        .toList();
  }

  /** The first-order change φᵀGφ of each mass-normalised mode's eigenvalue under a preload. */
  double[] shifts(Preload preload, List<Mode> modes) {
    PreparedSystem prepared = preload.prepared();
    UnaryOperator<double[]> added =
        preload.withSpinSoftening(
            true,
            () -> new MassMatrix(prepared.model(), preload.problem().masses(), prepared.workers()));
    return modes.stream()
        .map(mode -> ((SplineSolution) mode.shape()).coefficients())
        .mapToDouble(field -> Vectors.dot(field, added.apply(field)))
        .toArray();
  }

  /** The lowest buckling modes up to a factor. A finite bound selects the screening matrix. */
  List<Mode> buckling(int caseIndex, Preload preload, int count, double largest) {
    PreparedSystem prepared = preload.prepared();
    Elasticity material = preload.problem().material();
    HierarchicalModel model = prepared.model();
    UnaryOperator<double[]> geometric = preload.geometric(Double.isFinite(largest));
    UnaryOperator<double[]> softening = field -> Vectors.times(-1, geometric.apply(field));
    if (prepared.pieces().stream()
        .flatMap(piece -> piece.free().stream())
        .anyMatch(motion -> Vectors.norm(motion.turn()) > 0)) {
      softening =
          rigidBodyModes(prepared, new MassMatrix(model, List.of(), prepared.workers()))
              .deflate(softening);
    }
    double pressure =
        FollowerPressures.of(preload.problem()).stream()
            .mapToDouble(load -> Math.abs(load.pressure()))
            .max()
            .orElse(0);
    double strain =
        Math.abs(material.thermalStrain())
            + Math.sqrt(
                Math.abs(preload.solution().compliance())
                    / (material.young() * prepared.problem().surface().volume()));
    double maxFactor = Math.min(MAX_STRAIN / strain, MAX_PRESSURE * material.young() / pressure);
    List<Davidson.EigenPair> pairs =
        new Davidson(softening, prepared::stiffnessTimes, prepared.flexibility(INNER_TOLERANCE))
            .largest(
                count,
                guesses(bucklingStarts.getOrDefault(caseIndex, List.of()), prepared),
                randomFields(model),
                Scalars.clamp(
                    BUCKLING_TOLERANCE_RATIO * solverTolerance,
                    MIN_BUCKLING_TOLERANCE,
                    MAX_BUCKLING_TOLERANCE),
                1 / Math.min(largest, maxFactor));
    bucklingStarts.put(caseIndex, starts(pairs, model));
    return pairs.stream().map(pair -> mode(pair, pair.vector(), model)).toList();
  }

  private static Mode mode(Davidson.EigenPair pair, double[] shape, HierarchicalModel model) {
    double eigenvalue = 1 / pair.value();
    return new Mode(
        eigenvalue, new SplineSolution(model.space(), shape, eigenvalue, pair.converged()));
  }

  private static List<SplineSolution> starts(
      List<Davidson.EigenPair> pairs, HierarchicalModel model) {
    return pairs.stream()
        .map(pair -> new SplineSolution(model.space(), pair.vector(), 0, true))
        .toList();
  }

  private static List<double[]> guesses(List<SplineSolution> starts, PreparedSystem prepared) {
    return starts.stream()
        .map(start -> WarmStart.from(start, prepared.model().space(), prepared.workers()))
        .toList();
  }

  private static Supplier<double[]> randomFields(HierarchicalModel model) {
    Random random = new Random(1);
    return () ->
        model.space().extended(random.doubles(model.space().newVector().length, -1, 1).toArray());
  }

  /** The mass-orthonormal free rigid-body modes of each disconnected part. */
  private static OrthonormalBasis rigidBodyModes(PreparedSystem prepared, MassMatrix mass) {
    OrthonormalBasis modes = new OrthonormalBasis(mass::times);
    HierarchicalSpace hierarchy = prepared.model().space();
    CutCells cells = prepared.model().levels().get(0).cells();
    SplineSpace space = cells.space();
    if (prepared.pieces().stream().allMatch(piece -> piece.free().isEmpty())) {
      return modes;
    }
    List<int[]> parts = space.graph().components(cells.activeCells());

    for (RigidMotions piece : prepared.pieces()) {
      int seed = PointLocator.find(cells, piece.piece().centroid(0));
      BitSet nodes = new BitSet();
      parts.stream()
          .filter(
              part ->
                  prepared.pieces().size() == 1
                      || Arrays.stream(part).anyMatch(cell -> cell == seed))
          .flatMapToInt(Arrays::stream)
          .forEach(
              cell ->
                  Arrays.stream(space.cellNodes(cell))
                      .forEach(offset -> nodes.set(space.firstNode(cell) + offset)));
      for (RigidMotion motion : piece.free()) {
        double[][] fields = hierarchy.newParts();
        double[] field = fields[0];
        nodes.stream()
            .forEach(
                node -> {
                  double[] displacement = motion.at(space.grevillePoint(node));
                  IntStream.range(0, displacement.length)
                      .forEach(c -> field[space.index(c, node)] = displacement[c]);
                });
        for (int l = 1; l < fields.length; l++) {
          requireNonNull(hierarchy.levels().get(l).insertion())
              .addProlonged(fields[l - 1], fields[l], prepared.workers());
        }
        modes.add(hierarchy.extended(hierarchy.join(fields, hierarchy.newVector())), 0);
      }
    }
    return modes;
  }
}
