package org.entasis.analysis.loading;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.entasis.algebra.OrthonormalBasis;
import org.entasis.analysis.region.Region;
import org.entasis.analysis.region.RoundFace;
import org.entasis.analysis.region.TrueFaces;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Directions;
import org.entasis.solver.Restraint;

/**
 * A support as a user gives it, before its region has been found on a design.
 *
 * @param held the directions that cannot move freely
 * @param displacement how far the held axes move
 * @param isKept whether optimisation must leave all of its surface
 */
public record Support(
    String name, Region region, List<Along> held, double[] displacement, boolean isKept) {
  /** Directions that differ by less than this count once. */
  private static final double PARALLEL = 1e-3;

  /** A direction whose other components are smaller than this is an axis. */
  private static final double ON_AXIS = 1e-9;

  /** What can be held. The axes come first, in their order. */
  public enum Along {
    X,
    Y,
    Z,
    NORMAL,
    RADIAL,
    AXIAL,
    TANGENTIAL;

    /** As a study has it. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    public boolean isAxis() {
      return compareTo(Z) <= 0;
    }
  }

  /**
   * On what is left of its region. Directions that come to whole axes are given as those, which any
   * solver takes.
   */
  public Restraint on(Surface patch, Design design) {
    int d = design.dimension();
    Directions directions = directions(design);
    Restraint slanted = new Restraint(patch, new boolean[d], directions, displacement);
    boolean[] fixed = new boolean[d];
    for (int f = 0; f < patch.facetCount(); f++) {
      for (int a = 0; a < d; a++) {
        double[] part = slanted.heldPart(patch.centroid(f), Vectors.axis(d, a));
        fixed[a] |= f == 0 && part[a] > 0.5;
        if (Vectors.distance(part, Vectors.times(fixed[a] ? 1 : 0, Vectors.axis(d, a))) > ON_AXIS) {
          return slanted;
        }
      }
    }
    return new Restraint(patch, fixed, null, displacement);
  }

  private Directions directions(Design design) {
    int d = design.dimension();
    List<UnaryOperator<double[]>> fields = new ArrayList<>();
    Function<double[], RoundFace> round = null;
    for (Along along : held) {
      if (along.isAxis()) {
        fields.add(point -> Vectors.axis(d, along.ordinal()));
      } else if (along == Along.NORMAL) {
        fields.add(TrueFaces.of(region, design).normals());
      } else {
        round = round != null ? round : TrueFaces.of(region, design).cylinders(along.key());
        Function<double[], RoundFace> faces = round;
        fields.add(
            point ->
                along == Along.RADIAL
                    ? faces.apply(point).radial(point)
                    : along == Along.AXIAL
                        ? faces.apply(point).axis()
                        : faces.apply(point).tangential(point));
      }
    }
    return point -> {
      OrthonormalBasis held = new OrthonormalBasis();
      fields.forEach(field -> held.add(field.apply(point), PARALLEL));
      return held.vectors();
    };
  }
}
