package org.entasis.topology.trim;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.entasis.cage.symmetry.CyclicAxis;
import org.entasis.cage.symmetry.Isometry;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One closed contour that represents all its images under a symmetry group, so that it is fitted
 * only once.
 *
 * @param fixing what takes the shell to itself
 * @param placing what takes it to each of its images, with the identity first
 */
record ShellOrbit(TrimmingCages.Shell shell, List<Isometry> fixing, List<Isometry> placing) {
  /**
   * As a fraction of a shell's size: images are traced on different cells, and their centres differ
   * by less.
   */
  private static final double SAME_CENTRE = 0.25;

  /** In the order of the shells. */
  static List<ShellOrbit> allOf(List<TrimmingCages.Shell> shells, List<Isometry> group) {
    List<ShellOrbit> orbits = new ArrayList<>();
    for (TrimmingCages.Shell shell : shells) {
      Surface surface = shell.surface();
      double[] centre = centre(surface);
      double tolerance = SAME_CENTRE * Math.pow(surface.volume(), 1.0 / surface.dimension());
      BiPredicate<double[], double[]> isSame =
          (one, other) -> Vectors.distance(one, other) < tolerance;
      List<Isometry> placing = new ArrayList<>();
      for (Isometry image : group) {
        if (placing.stream()
            .noneMatch(known -> isSame.test(known.point(centre), image.point(centre)))) {
          placing.add(image);
        }
      }
      if (orbits.stream()
          .filter(known -> known.shell.operation() == shell.operation())
          .flatMap(ShellOrbit::otherCentres)
          .noneMatch(other -> isSame.test(other, centre))) {
        List<Isometry> fixing =
            group.stream().filter(image -> isSame.test(image.point(centre), centre)).toList();
        orbits.add(new ShellOrbit(shell, fixing, placing));
      }
    }
    return orbits;
  }

  private Stream<double[]> otherCentres() {
    return placing.stream().skip(1).map(image -> image.point(centre(shell.surface())));
  }

  /** The centroid of the volume within a closed surface. */
  private static double[] centre(Surface surface) {
    int d = surface.dimension();
    double[] origin = surface.point(0);
    double[] moment = new double[d];
    double sum = 0;
    for (int f = 0; f < surface.facetCount(); f++) {
      double[] arm = Vectors.minus(surface.centroid(f), origin);
      double cone = Vectors.dot(arm, surface.areaNormal(f));
      Vectors.addAt(moment, 0, cone * d / (d + 1), arm);
      sum += cone;
    }
    return Vectors.plus(origin, 1 / sum, moment);
  }

  List<Isometry> mirrors() {
    return fixing.stream().filter(Isometry::isReflection).toList();
  }

  /** The axis, if the shell goes right round it. */
  @Nullable CyclicAxis cyclic(@Nullable CyclicAxis axis) {
    return axis != null && fixing.stream().anyMatch(axis.turn(1)::turnsLike) ? axis : null;
  }
}
