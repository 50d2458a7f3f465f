package org.entasis.ui.session;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.cage.edit.ControlMesh;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/** What the user has picked, and how the next pick and drag will act. */
public final class Selection {
  /** The outline's entry. */
  public String path = "";

  public int boundary;
  public int level;
  public ControlMesh.Element element = ControlMesh.Element.VERTEX;
  public Set<Set<Integer>> elements = new LinkedHashSet<>();

  /** The last click on the body, or a box that was drawn. They place supports, loads and shapes. */
  public double @Nullable [] point;

  public @Nullable Box box;
  public Motion motion = Motion.MOVE;

  /** The axis across which edits are mirrored, or -1. */
  public int mirror = -1;

  /** The points of a curve that is being drawn, or null. */
  public @Nullable List<double[]> sketch;

  /** What the gizmo and the typed values do. */
  public enum Motion {
    MOVE,
    ROTATE,
    SCALE;

    /** The amounts are lengths, degrees about each axis, or factors. */
    public UnaryOperator<double[]> by(double[] amounts, double[] centre) {
      return point -> {
        double[] arm = Arrays.copyOf(Vectors.minus(point, centre), 3);
        double[] moved = this == ROTATE ? turned(arm, amounts) : arm;
        return IntStream.range(0, point.length)
            .mapToDouble(
                a ->
                    this == MOVE
                        ? point[a] + amounts[a]
                        : centre[a] + moved[a] * (this == SCALE ? amounts[a] : 1))
            .toArray();
      };
    }

    private static double[] turned(double[] arm, double[] degrees) {
      double[] axis = Vectors.unit(degrees);
      double angle = Math.toRadians(Vectors.norm(degrees));
      return Vectors.plus(
          Vectors.plus(
              Vectors.times(Math.cos(angle), arm), Math.sin(angle), Vectors.cross(axis, arm)),
          (1 - Math.cos(angle)) * Vectors.dot(axis, arm),
          axis);
    }
  }

  public Set<Integer> vertices() {
    return elements.stream().flatMap(Set::stream).collect(Collectors.toCollection(TreeSet::new));
  }

  public void clear() {
    elements = new LinkedHashSet<>();
    point = null;
    box = null;
  }
}
