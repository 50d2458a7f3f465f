package org.entasis.immersed;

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
import org.entasis.geometry.Vectors;
import org.entasis.solver.CarriedMass;
import org.entasis.solver.Elasticity;
import org.entasis.solver.FollowerPressures;
import org.entasis.solver.Mode;
import org.entasis.solver.RigidMotion;
import org.entasis.solver.RigidMotions;
import org.jspecify.annotations.Nullable;

/**
 * Finds the ways in which a body vibrates or buckles. Each search starts from the shapes that had
 * its turn on the body before.
 */
final class ModeFinder {

  /** Mode shapes are as good as the solver's tolerance, between these bounds. */
  private static final double FINEST_MODE = 1e-5;

  private static final double ROUGHEST_MODE = 1e-2;

  /** The relative residual of the inner solves. They only precondition, so they can be rough. */
  private static final double POINTING = 0.03;

  /** Buckling shapes are good to this many times the solver's tolerance, between these bounds. */
  private static final double SHAPE_TOLERANCE = 10;

  private static final double FINEST_SHAPE = 1e-3;
  private static final double ROUGHEST_SHAPE = 0.1;

  /**
   * A load factor at which the mean strain would be larger than this is no buckling, but crushing.
   */
  private static final double CRUSHING_STRAIN = 1;

  /**
   * The same for a pressure, as a share of Young's modulus. All round a body it strains it very
   * little.
   */
  private static final double CRUSHING_PRESSURE = 0.1;

  private final double solverTolerance;
  private final Map<Integer, List<Start>> vibrationStarts = new HashMap<>();
  private final Map<Integer, List<Start>> bucklingStarts = new HashMap<>();

  ModeFinder(double solverTolerance) {
    this.solverTolerance = solverTolerance;
  }

  void forget() {
    vibrationStarts.clear();
    bucklingStarts.clear();
  }

  /**
   * @param preload null for a body with no stress
   */
  List<Mode> vibrations(
      int turn, SetUp setUp, List<CarriedMass> masses, int count, @Nullable Preload preload) {
    Discretisation model = setUp.model();
    double tolerance = Math.max(FINEST_MODE, Math.min(ROUGHEST_MODE, solverTolerance));
    Mass mass = new Mass(model, masses, setUp.workers());
    OrthonormalBasis rigid = rigidBodyModes(setUp, mass);
    SetUp stiffness =
        preload == null ? setUp : setUp.plus(rigid.deflate(preload.inVibration(false, () -> mass)));
    List<Davidson.EigenPair> pairs =
        new Davidson(
                rigid.deflate(mass::times),
                stiffness::stiffnessTimes,
                stiffness.flexibility(POINTING))
            .largest(
                count,
                guesses(vibrationStarts.getOrDefault(turn, List.of()), model),
                arbitrary(model),
                tolerance,
                0);
    vibrationStarts.put(turn, starts(pairs, model));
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

  /** Rayleigh's quotients of what a preload adds, for modes of unit mass. */
  double[] shifts(Preload preload, List<Mode> modes) {
    SetUp setUp = preload.setUp();
    UnaryOperator<double[]> added =
        preload.inVibration(
            true, () -> new Mass(setUp.model(), preload.problem().masses(), setUp.workers()));
    return modes.stream()
        .map(mode -> ((SplineSolution) mode.shape()).coefficients())
        .mapToDouble(field -> Vectors.dot(field, added.apply(field)))
        .toArray();
  }

  List<Mode> buckling(int turn, Preload preload, int count, double largest) {
    SetUp setUp = preload.setUp();
    Elasticity material = preload.problem().material();
    Discretisation model = setUp.model();
    UnaryOperator<double[]> geometric = preload.geometric(Double.isFinite(largest));
    UnaryOperator<double[]> softening = field -> Vectors.times(-1, geometric.apply(field));
    if (setUp.pieces().stream()
        .flatMap(piece -> piece.free().stream())
        .anyMatch(motion -> Vectors.norm(motion.turn()) > 0)) {
      softening =
          rigidBodyModes(setUp, new Mass(model, List.of(), setUp.workers())).deflate(softening);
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
                    / (material.young() * setUp.problem().surface().volume()));
    double crushingFactor =
        Math.min(CRUSHING_STRAIN / strain, CRUSHING_PRESSURE * material.young() / pressure);
    List<Davidson.EigenPair> pairs =
        new Davidson(softening, setUp::stiffnessTimes, setUp.flexibility(POINTING))
            .largest(
                count,
                guesses(bucklingStarts.getOrDefault(turn, List.of()), model),
                arbitrary(model),
                Math.max(FINEST_SHAPE, Math.min(ROUGHEST_SHAPE, SHAPE_TOLERANCE * solverTolerance)),
                1 / Math.min(largest, crushingFactor));
    bucklingStarts.put(turn, starts(pairs, model));
    return pairs.stream().map(pair -> mode(pair, pair.vector(), model)).toList();
  }

  private static Mode mode(Davidson.EigenPair pair, double[] shape, Discretisation model) {
    double eigenvalue = 1 / pair.value();
    return new Mode(eigenvalue, new SplineSolution(model, shape, eigenvalue, pair.converged()));
  }

  private static List<Start> starts(List<Davidson.EigenPair> pairs, Discretisation model) {
    return pairs.stream().map(pair -> new Start(model.space(), pair.vector())).toList();
  }

  private static List<double[]> guesses(List<Start> starts, Discretisation model) {
    return starts.stream().map(start -> extended(model, start.in(model.space()))).toList();
  }

  private static Supplier<double[]> arbitrary(Discretisation model) {
    Random random = new Random(1);
    return () -> extended(model, random.doubles(model.space().newVector().length, -1, 1).toArray());
  }

  private static double[] extended(Discretisation model, double[] field) {
    model.extension().extend(field);
    return field;
  }

  /** Each separate lump of the body moves by itself. */
  private static OrthonormalBasis rigidBodyModes(SetUp setUp, Mass mass) {
    OrthonormalBasis modes = new OrthonormalBasis(mass::times);
    CutCells cells = setUp.model().cells();
    SplineSpace space = cells.space();
    if (setUp.pieces().stream().allMatch(piece -> piece.free().isEmpty())) {
      return modes;
    }
    List<int[]> lumps = space.graph().components(cells.activeCells());

    for (RigidMotions piece : setUp.pieces()) {
      int seed = NearestCell.find(cells, piece.piece().centroid(0));
      BitSet nodes = new BitSet();
      lumps.stream()
          .filter(
              lump ->
                  setUp.pieces().size() == 1 || Arrays.stream(lump).anyMatch(cell -> cell == seed))
          .flatMapToInt(Arrays::stream)
          .forEach(
              cell ->
                  Arrays.stream(space.cellNodes(cell))
                      .forEach(offset -> nodes.set(space.firstNode(cell) + offset)));
      for (RigidMotion motion : piece.free()) {
        double[] field = space.newVector();
        nodes.stream()
            .forEach(
                node -> {
                  double[] shift = motion.at(space.grevillePoint(node));
                  IntStream.range(0, shift.length)
                      .forEach(c -> field[space.index(c, node)] = shift[c]);
                });
        modes.add(extended(setUp.model(), field), 0);
      }
    }
    return modes;
  }
}
