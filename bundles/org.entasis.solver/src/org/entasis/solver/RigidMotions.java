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

/**
 * The rigid-body motions of one connected part of the body that its supports leave free. They are
 * the null space of the constraints, found by QR and singular value decompositions.
 */
public final class RigidMotions {
  /** Loads balance if their work on a free motion is below this fraction of their magnitude. */
  private static final double EQUILIBRIUM_TOLERANCE = 1e-6;

  /** The same where a pin's axis or a bearing's pressure is only fitted to facets. */
  private static final double FITTED_EQUILIBRIUM_TOLERANCE = 1e-4;

  /** A unit motion is free if its mean square displacement at the supports is below this. */
  private static final double NULL_SPACE_TOLERANCE = 1e-13;

  private static final double FITTED_NULL_SPACE_TOLERANCE = 1e-9;

  /** Supports are sampled this fraction of the way from each facet's vertices to its centroid. */
  private static final double SAMPLE_INSET = 0.01;

  private final Problem problem;
  private final Surface piece;
  private final Predicate<double[]> contains;
  private final List<RigidMotion> free = new ArrayList<>();

  /**
   * The largest RMS displacement of the supports in a free motion. It is not zero, since a hinge is
   * a strip of some width.
   */
  private double freeResidual;

  private RigidMotions(Problem problem, Surface piece, Predicate<double[]> contains) {
    this.problem = problem;
    this.piece = piece;
    this.contains = contains;
    findFreeMotions();
  }

  /** Returns an entry for each connected part of the body. */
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
   * Why a problem has no buckling factors, with advice, or empty if it has. Any compression would
   * topple a body that is free to rotate.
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

  /** A basis of the free motions, each scaled to displace the part by about one unit. */
  public List<RigidMotion> free() {
    return List.copyOf(free);
  }

  /** The free motions on which the loads do work. The problem has no solution if there is one. */
  public List<RigidMotion> driven() {
    return free.stream().filter(this::isDriven).toList();
  }

  /** A linear constraint on the six rigid-body degrees of freedom: translations, then rotations. */
  private record Constraint(double[] row) {
    double violation(RigidMotion motion) {
      return Vectors.dot(Arrays.copyOf(row, 3), motion.shift())
          + Vectors.dot(Arrays.copyOfRange(row, 3, 6), motion.turn());
    }
  }

  /**
   * Finds the free translations. Then it makes the rotations orthogonal to the constrained
   * translations, and finds the free ones among them.
   */
  private void findFreeMotions() {
    int d = piece.dimension();
    double[] centre = Arrays.copyOf(piece.bounds().centre(), 3);
    List<Constraint> constraints = constraints(centre);
    List<RigidMotion> translations =
        IntStream.range(0, d)
            .mapToObj(a -> new RigidMotion(centre, Vectors.axis(3, a), new double[3]))
            .toList();
    List<RigidMotion> constrained = new ArrayList<>();
    for (RigidMotion translation : translations) {
      (constraints.stream().allMatch(constraint -> constraint.violation(translation) == 0)
              ? free
              : constrained)
          .add(translation);
    }
    constrained = addFree(constrained, constraints);
    List<RigidMotion> rotations = new ArrayList<>();
    for (int axis = d == 2 ? 2 : 0; axis < 3; axis++) {
      RigidMotion turn =
          new RigidMotion(
              centre,
              new double[3],
              Vectors.times(2 / piece.bounds().diagonal(), Vectors.axis(3, axis)));
      for (RigidMotion translation : constrained) {
        turn =
            RigidMotion.blend(
                List.of(turn, translation),
                new double[] {
                  1,
                  -constraintProduct(turn, translation, constraints)
                      / constraintProduct(translation, translation, constraints)
                });
      }
      rotations.add(turn);
    }
    addFree(rotations, constraints);
  }

  /**
   * Records the free linear combinations of some motions. Returns the constrained ones, which are
   * mutually orthogonal.
   */
  private List<RigidMotion> addFree(List<RigidMotion> motions, List<Constraint> constraints) {
    List<RigidMotion> constrained = new ArrayList<>();
    int size = motions.size();
    if (size == 0) {
      return constrained;
    }
    RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        matrix.setEntry(i, j, constraintProduct(motions.get(i), motions.get(j), constraints));
        matrix.setEntry(j, i, matrix.getEntry(i, j));
      }
    }
    SingularValueDecomposition modes = new SingularValueDecomposition(matrix);
    double threshold = isFitted() ? FITTED_NULL_SPACE_TOLERANCE : NULL_SPACE_TOLERANCE;
    if (Vectors.norm(motions.get(0).turn()) > 0 && !problem.restraints().isEmpty()) {
      // A unit rotation about an edge displaces the strips beside it by less than this.
      double strip = 2 * Restraint.edgeWidth(problem.surface()) / piece.bounds().diagonal();
      threshold =
          Math.max(threshold, problem.restraints().size() * piece.dimension() * strip * strip);
    }
    for (int mode = 0; mode < size; mode++) {
      double constraintProduct = modes.getSingularValues()[mode];
      (constraintProduct < threshold ? free : constrained)
          .add(RigidMotion.blend(motions, modes.getV().getColumn(mode)));
      freeResidual =
          constraintProduct < threshold
              ? Math.max(freeResidual, Math.sqrt(constraintProduct))
              : freeResidual;
    }
    return constrained;
  }

  private static double constraintProduct(
      RigidMotion first, RigidMotion second, List<Constraint> constraints) {
    return constraints.stream()
        .mapToDouble(constraint -> constraint.violation(first) * constraint.violation(second))
        .sum();
  }

  /** Whether any support direction or load distribution was fitted to facets. */
  private boolean isFitted() {
    return problem.restraints().stream().anyMatch(each -> each.directions() != null)
        || problem.loads().stream().anyMatch(each -> each.varying() != null);
  }

  /**
   * Six constraints that are equivalent to those of all support points: the R of their QR
   * decomposition. Rows are scaled so that each restraint counts equally, whatever its number of
   * facets.
   */
  private List<Constraint> constraints(double[] centre) {
    double[][] upperTriangle = new double[6][6];
    for (Restraint restraint : problem.restraints()) {
      Surface part = restraint.surface();
      double scale = 1 / Math.sqrt(part.facets().length);
      for (int f = 0; f < part.facetCount(); f++) {
        double[] middle = part.centroid(f);
        for (int c = contains.test(middle) ? 0 : part.dimension(); c < part.dimension(); c++) {
          // A vertex itself may belong to two faces with different directions.
          double[] point = Vectors.lerp(part.corner(f, c), middle, SAMPLE_INSET);
          double[] arm = Vectors.minus(Arrays.copyOf(point, 3), centre);
          for (double[] direction : restraint.heldAt(point)) {
            double[] row = Arrays.copyOf(Vectors.times(scale, direction), 6);
            System.arraycopy(Vectors.cross(arm, Arrays.copyOf(row, 3)), 0, row, 3, 3);
            rotateInto(upperTriangle, row);
          }
        }
      }
    }
    return Arrays.stream(upperTriangle).map(Constraint::new).toList();
  }

  /**
   * Updates R with a row, by Givens rotations. The normal equations would lose the digits that
   * distinguish a free motion.
   */
  private static void rotateInto(double[][] upperTriangle, double[] row) {
    for (int i = 0; i < row.length; i++) {
      double length = Math.sqrt(upperTriangle[i][i] * upperTriangle[i][i] + row[i] * row[i]);
      if (row[i] != 0 && length > 0) {
        double cosine = upperTriangle[i][i] / length;
        double sine = row[i] / length;
        for (int j = i; j < row.length; j++) {
          double upper = upperTriangle[i][j];
          upperTriangle[i][j] = cosine * upper + sine * row[j];
          row[j] = cosine * row[j] - sine * upper;
        }
      }
    }
  }

  /** Whether a point of the body's surface is on this piece. */
  public boolean has(double[] point) {
    return contains.test(point);
  }

  /** The work of the loads on a motion. */
  public double work(RigidMotion motion) {
    return workAndLoad(motion)[0];
  }

  private boolean isDriven(RigidMotion motion) {
    double[] sums = workAndLoad(motion);
    return Math.abs(sums[0])
        > Math.max(freeResidual, isFitted() ? FITTED_EQUILIBRIUM_TOLERANCE : EQUILIBRIUM_TOLERANCE)
            * sums[1];
  }

  /** The loads' work on a motion, and the sum of their magnitudes. */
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
