package org.entasis.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Pieces;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/** The ways in which one lump of material can move in spite of its supports. */
public final class RigidMotions {
  /** Loads balance if what is left over is less than this share of them. */
  private static final double BALANCE = 1e-6;

  private final Problem problem;
  private final Surface piece;
  private final Predicate<double[]> holds;
  private final List<RigidMotion> free = new ArrayList<>();

  private RigidMotions(Problem problem, Surface piece, Predicate<double[]> holds) {
    this.problem = problem;
    this.piece = piece;
    this.holds = holds;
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
      FacetTree tree = new FacetTree(piece);
      all.add(new RigidMotions(problem, piece, point -> tree.nearestWithin(point, reach) != null));
    }
    return all;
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

  private void findFreeMotions() {
    int d = piece.dimension();
    double[] centre = Arrays.copyOf(piece.bounds().centre(), 3);
    // Supports fix whole axes, so each axis's best shift is minus the mean motion of its held
    // points.
    List<RigidMotion> turns = new ArrayList<>();
    List<List<double[]>> held = IntStream.range(0, d).mapToObj(this::heldPoints).toList();
    for (int axis = d == 2 ? 2 : 0; axis < 3; axis++) {
      RigidMotion pure =
          new RigidMotion(
              centre,
              new double[3],
              Vectors.times(2 / piece.bounds().diagonal(), Vectors.axis(3, axis)));
      double[] shift = new double[3];
      for (int a = 0; a < d; a++) {
        int component = a;
        shift[a] =
            -held.get(a).stream()
                .mapToDouble(point -> pure.at(point)[component])
                .average()
                .orElse(0);
      }
      turns.add(new RigidMotion(centre, shift, pure.turn()));
    }
    RealMatrix resistance = MatrixUtils.createRealMatrix(turns.size(), turns.size());
    for (int a = 0; a < d; a++) {
      int component = a;
      if (held.get(a).isEmpty()) {
        free.add(new RigidMotion(centre, Vectors.axis(3, a), new double[3]));
      }
      for (double[] point : held.get(a)) {
        double[] row = new double[turns.size()];
        Arrays.setAll(row, turn -> turns.get(turn).at(point)[component]);
        for (int i = 0; i < row.length * row.length; i++) {
          resistance.addToEntry(
              i / row.length,
              i % row.length,
              row[i / row.length] * row[i % row.length] / held.get(a).size());
        }
      }
    }
    SingularValueDecomposition modes = new SingularValueDecomposition(resistance);
    for (int mode = 0; mode < turns.size(); mode++) {
      if (modes.getSingularValues()[mode] < 1e-13) {
        free.add(RigidMotion.blend(turns, modes.getV().getColumn(mode)));
      }
    }
  }

  private List<double[]> heldPoints(int axis) {
    List<double[]> points = new ArrayList<>();
    for (Restraint restraint : problem.restraints()) {
      Surface part = restraint.surface();
      for (int f = 0; restraint.fixed()[axis] && f < part.facetCount(); f++) {
        if (holds.test(part.centroid(f))) {
          for (int c = 0; c < part.dimension(); c++) {
            points.add(part.corner(f, c));
          }
        }
      }
    }
    return points;
  }

  private boolean isDriven(RigidMotion motion) {
    double work = 0;
    double total = 0;
    for (SurfaceLoad load : problem.loads()) {
      for (int f = 0; f < load.surface().facetCount(); f++) {
        double[] place = load.surface().centroid(f);
        if (holds.test(place)) {
          double[] force = Vectors.times(load.surface().measure(f), load.on(f));
          work += Vectors.dot(force, motion.at(place));
          total += Vectors.norm(force);
        }
      }
    }
    int d = piece.dimension();
    double[] apex = piece.bounds().centre();
    for (int f = 0; f < piece.facetCount(); f++) {
      double[] arm = Vectors.minus(piece.centroid(f), apex);
      double cone = Vectors.dot(arm, piece.areaNormal(f)) / d;
      work +=
          cone
              * Vectors.dot(problem.bodyForce(), motion.at(Vectors.plus(apex, d / (d + 1.0), arm)));
    }
    return Math.abs(work) > BALANCE * (total + piece.volume() * Vectors.norm(problem.bodyForce()));
  }
}
