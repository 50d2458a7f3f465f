package org.entasis.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.entasis.geometry.ConeQuadrature;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Pieces;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/** The ways in which one lump of material can move in spite of its supports. */
public final class RigidMotions {
  /** Loads balance if what is left over is less than this share of them. */
  private static final double BALANCE = 1e-6;

  /** The same where a pin's axis or a bearing's spread is only as true as the facets. */
  private static final double FITTED_BALANCE = 1e-4;

  /** A unit motion is free if the mean square of what it moves the supports by is below this. */
  private static final double FREEDOM = 1e-13;

  private static final double FITTED_FREEDOM = 1e-9;

  /** Of the way from a facet's corner to its middle. */
  private static final double INWARD = 0.01;

  private final Problem problem;
  private final Surface piece;
  private final Predicate<double[]> contains;
  private final List<RigidMotion> free = new ArrayList<>();

  /** The most that a free motion moves the supports. A hinge's strip has some width. */
  private double play;

  private RigidMotions(Problem problem, Surface piece, Predicate<double[]> contains) {
    this.problem = problem;
    this.piece = piece;
    this.contains = contains;
    findFreeMotions();
  }

  /** Returns an entry for each separate piece of the body. */
  public static List<RigidMotions> of(Problem problem) {
    List<Surface> pieces = Pieces.of(problem.surface());
    if (pieces.size() == 1) {
      return List.of(new RigidMotions(problem, pieces.get(0), point -> true));
    }
    double reach = problem.surface().bounds().tolerance(1e-9);
    List<RigidMotions> all = new ArrayList<>();
    for (Surface piece : pieces) {
      FacetTree tree = piece.tree();
      all.add(new RigidMotions(problem, piece, point -> tree.nearestWithin(point, reach) != null));
    }
    return all;
  }

  /**
   * Why a problem has no buckling factors, and what to do. Empty if it has. Any compression would
   * topple a body that is free to turn.
   */
  public static Optional<String> objectionToBuckling(Problem problem) {
    return of(problem).stream()
        .flatMap(each -> each.free.stream())
        .filter(motion -> Vectors.norm(motion.turn()) > 0)
        .findFirst()
        .map(
            motion ->
                "the body is free to "
                    + motion.describe(problem.dimension())
                    + ", so it has no buckling load. Add a support that stops this");
  }

  public Surface piece() {
    return piece;
  }

  /** Independent free motions, each of which moves the piece by about one unit. */
  public List<RigidMotion> free() {
    return List.copyOf(free);
  }

  /** The free motions on which the loads do work. The problem has no solution if there is one. */
  public List<RigidMotion> driven() {
    return free.stream().filter(this::isDriven).toList();
  }

  /**
   * A row of numbers, whose product with a motion's shift and turn is how far it strains a support.
   */
  private record Hold(double[] row) {
    double strain(RigidMotion motion) {
      return Vectors.dot(Arrays.copyOf(row, 3), motion.shift())
          + Vectors.dot(Arrays.copyOfRange(row, 3, 6), motion.turn());
    }
  }

  /**
   * The slides that nothing holds, and then the turns that nothing holds once each has its best
   * shift.
   */
  private void findFreeMotions() {
    int d = piece.dimension();
    double[] centre = Arrays.copyOf(piece.bounds().centre(), 3);
    List<Hold> holds = holds(centre);
    List<RigidMotion> slides =
        IntStream.range(0, d)
            .mapToObj(a -> new RigidMotion(centre, Vectors.axis(3, a), new double[3]))
            .toList();
    List<RigidMotion> held = new ArrayList<>();
    for (RigidMotion slide : slides) {
      (holds.stream().allMatch(hold -> hold.strain(slide) == 0) ? free : held).add(slide);
    }
    held = addFree(held, holds);
    List<RigidMotion> turns = new ArrayList<>();
    for (int axis = d == 2 ? 2 : 0; axis < 3; axis++) {
      RigidMotion turn =
          new RigidMotion(
              centre,
              new double[3],
              Vectors.times(2 / piece.bounds().diagonal(), Vectors.axis(3, axis)));
      for (RigidMotion slide : held) {
        turn =
            RigidMotion.blend(
                List.of(turn, slide),
                new double[] {
                  1, -resistance(turn, slide, holds) / resistance(slide, slide, holds)
                });
      }
      turns.add(turn);
    }
    addFree(turns, holds);
  }

  /**
   * Notes the blends of some motions that are free, and returns the others. No two of those resist
   * each other.
   */
  private List<RigidMotion> addFree(List<RigidMotion> motions, List<Hold> holds) {
    List<RigidMotion> held = new ArrayList<>();
    int size = motions.size();
    if (size == 0) {
      return held;
    }
    RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        matrix.setEntry(i, j, resistance(motions.get(i), motions.get(j), holds));
        matrix.setEntry(j, i, matrix.getEntry(i, j));
      }
    }
    SingularValueDecomposition modes = new SingularValueDecomposition(matrix);
    double least = isFitted() ? FITTED_FREEDOM : FREEDOM;
    if (Vectors.norm(motions.get(0).turn()) > 0 && !problem.restraints().isEmpty()) {
      // A unit turn about an edge moves the strips beside it by less than this.
      double strip = 2 * Restraint.edgeWidth(problem.surface()) / piece.bounds().diagonal();
      least = Math.max(least, problem.restraints().size() * piece.dimension() * strip * strip);
    }
    for (int mode = 0; mode < size; mode++) {
      double resistance = modes.getSingularValues()[mode];
      (resistance < least ? free : held)
          .add(RigidMotion.blend(motions, modes.getV().getColumn(mode)));
      play = resistance < least ? Math.max(play, Math.sqrt(resistance)) : play;
    }
    return held;
  }

  private static double resistance(RigidMotion first, RigidMotion second, List<Hold> holds) {
    return holds.stream().mapToDouble(hold -> hold.strain(first) * hold.strain(second)).sum();
  }

  /** Whether axes or spreads were found from facets. */
  private boolean isFitted() {
    return problem.restraints().stream().anyMatch(each -> each.directions() != null)
        || problem.loads().stream().anyMatch(each -> each.varying() != null);
  }

  /**
   * Six holds that resist any motion as all points of the supports do. The directions are scaled so
   * that each restraint counts alike, however many facets it has.
   */
  private List<Hold> holds(double[] centre) {
    double[][] triangle = new double[6][6];
    for (Restraint restraint : problem.restraints()) {
      Surface part = restraint.surface();
      double scale = 1 / Math.sqrt(part.facets().length);
      for (int f = 0; f < part.facetCount(); f++) {
        double[] middle = part.centroid(f);
        for (int c = contains.test(middle) ? 0 : part.dimension(); c < part.dimension(); c++) {
          // A corner itself may belong to two faces.
          double[] point =
              Vectors.plus(part.corner(f, c), INWARD, Vectors.minus(middle, part.corner(f, c)));
          double[] arm = Vectors.minus(Arrays.copyOf(point, 3), centre);
          for (double[] direction : restraint.heldAt(point)) {
            double[] row = Arrays.copyOf(Vectors.times(scale, direction), 6);
            System.arraycopy(Vectors.cross(arm, Arrays.copyOf(row, 3)), 0, row, 3, 3);
            rotateInto(triangle, row);
          }
        }
      }
    }
    return Arrays.stream(triangle).map(Hold::new).toList();
  }

  /**
   * Givens rotations. A sum of squares would lose the digits that tell a free motion from a held
   * one.
   */
  private static void rotateInto(double[][] triangle, double[] row) {
    for (int i = 0; i < row.length; i++) {
      double length = Math.sqrt(triangle[i][i] * triangle[i][i] + row[i] * row[i]);
      if (row[i] != 0 && length > 0) {
        double cosine = triangle[i][i] / length;
        double sine = row[i] / length;
        for (int j = i; j < row.length; j++) {
          double upper = triangle[i][j];
          triangle[i][j] = cosine * upper + sine * row[j];
          row[j] = cosine * row[j] - sine * upper;
        }
      }
    }
  }

  /** Whether a point of the body's surface is on this piece. */
  public boolean has(double[] point) {
    return contains.test(point);
  }

  /** What the loads do on a motion. */
  public double work(RigidMotion motion) {
    return workAndLoad(motion)[0];
  }

  private boolean isDriven(RigidMotion motion) {
    double[] sums = workAndLoad(motion);
    return Math.abs(sums[0]) > Math.max(play, isFitted() ? FITTED_BALANCE : BALANCE) * sums[1];
  }

  /** The loads' work on a motion, and the sum of their sizes. */
  private double[] workAndLoad(RigidMotion motion) {
    double[] work = {0};
    double[] total = {0};
    BiConsumer<double[], double[]> add =
        (place, force) -> {
          work[0] += Vectors.dot(force, motion.at(place));
          total[0] += Vectors.norm(force);
        };
    problem
        .loads()
        .forEach(
            load ->
                load.forEachForce(
                    (place, force) -> {
                      if (contains.test(place)) {
                        add.accept(place, force);
                      }
                    }));
    if (problem.hasBodyForce()) {
      ConeQuadrature.integrate(
          piece,
          (place, weight) -> add.accept(place, Vectors.times(weight, problem.bodyForceAt(place))));
    }
    return new double[] {work[0], total[0]};
  }
}
