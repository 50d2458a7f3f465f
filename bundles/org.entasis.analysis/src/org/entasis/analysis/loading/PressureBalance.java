package org.entasis.analysis.loading;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.entasis.algebra.LeastSquares;
import org.entasis.analysis.region.OpeningWalls;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Problem;
import org.entasis.solver.RigidMotion;
import org.entasis.solver.RigidMotions;
import org.entasis.solver.SurfaceLoad;

/**
 * The resultant of a pressure depends only on the rim of its face. A polygon encloses a little less
 * than the curve that it stands for, and each rim has its own polygon. So a pressure that balances
 * on the true faces may leave a small force on their facets. Where what is left over is no more
 * than the rims can explain, the least traction on those faces takes it away.
 */
final class PressureBalance {

  private PressureBalance() {}

  /** The very same problem, unless its pressures need that traction and can be given it. */
  static Problem of(Problem problem, List<RigidMotions> pieces) {
    List<SurfaceLoad> loads = problem.loads();
    for (RigidMotions piece : pieces) {
      if (problem.dimension() == 3 && !piece.driven().isEmpty()) {
        loads = balanced(loads, piece);
      }
    }
    return loads == problem.loads() ? problem : problem.withLoads(loads);
  }

  private static List<SurfaceLoad> balanced(List<SurfaceLoad> loads, RigidMotions piece) {
    List<RigidMotion> free = piece.free();
    RealMatrix gram = MatrixUtils.createRealMatrix(free.size(), free.size());
    double doubt = 0;
    for (SurfaceLoad load : loads.stream().filter(each -> each.pressure() != 0).toList()) {
      Surface all = load.surface();
      Surface face =
          all.subset(
              IntStream.range(0, all.facetCount())
                  .filter(f -> piece.has(all.centroid(f)))
                  .toArray());
      doubt += Math.abs(load.pressure()) * areaBeyondChords(face);
      for (int f = 0; f < face.facetCount(); f++) {
        Fragment.of(face, f)
            .integrate(
                2,
                (point, weight) -> {
                  for (int i = 0; i < free.size() * free.size(); i++) {
                    gram.addToEntry(
                        i / free.size(),
                        i % free.size(),
                        weight
                            * Vectors.dot(
                                free.get(i / free.size()).at(point),
                                free.get(i % free.size()).at(point)));
                  }
                });
      }
    }
    double[] work = free.stream().mapToDouble(piece::work).toArray();
    if (Vectors.largestMagnitude(work) > doubt) {
      return loads;
    }
    RigidMotion traction =
        RigidMotion.blend(free, Vectors.times(-1, LeastSquares.solve(gram, work)));
    return loads.stream()
        .map(
            load -> {
              UnaryOperator<double[]> earlier =
                  requireNonNullElse(load.varying(), point -> new double[3]);
              return load.pressure() == 0
                  ? load
                  : new SurfaceLoad(
                      load.surface(),
                      load.traction(),
                      load.pressure(),
                      point -> piece.has(point) ? traction.at(point) : earlier.apply(point));
            })
        .toList();
  }

  /** About how much lies between the chords of a face's rims and the curves through their ends. */
  private static double areaBeyondChords(Surface face) {
    // A box leaves facets that share places, and not points.
    Set<List<Integer>> rim = new LinkedHashSet<>();
    Map<List<Double>, Integer> first = new HashMap<>();
    int[] same =
        IntStream.range(0, face.pointCount())
            .map(
                v -> first.computeIfAbsent(Arrays.stream(face.point(v)).boxed().toList(), key -> v))
            .toArray();
    for (int i = 0; i < face.facets().length; i++) {
      int from = same[face.facets()[i]];
      int to = same[face.vertex(i / 3, (i + 1) % 3)];
      if (!rim.remove(List.of(to, from))) {
        rim.add(List.of(from, to));
      }
    }
    Map<Integer, Integer> next = new HashMap<>();
    rim.forEach(chord -> next.put(chord.get(0), chord.get(1)));
    double area = 0;
    for (List<Integer> chord : rim) {
      double[] middle = face.point(chord.get(1));
      double[] before = Vectors.minus(middle, face.point(chord.get(0)));
      double[] after =
          Vectors.minus(face.point(next.getOrDefault(chord.get(1), chord.get(1))), middle);
      double turn =
          Math.atan2(Vectors.norm(Vectors.cross(before, after)), Vectors.dot(before, after));
      // A chord of length c that stands for an arc of angle θ misses c² θ / 12.
      area +=
          turn < OpeningWalls.KINK
              ? Math.min(Vectors.dot(before, before), Vectors.dot(after, after)) * turn / 12
              : 0;
    }
    return area;
  }
}
