package org.entasis.ui.viewport;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.entasis.cage.symmetry.Frame;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.model.edit.changes.ManufacturingProcess;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.SymmetryElement;
import org.entasis.model.value.Direction;
import org.entasis.model.value.Point;
import org.entasis.ui.viewer.Viewpoint;

/** Draws the direction in which a part is made, and the axis of its sectors. */
record ProcessSymbols(Viewpoint view, Pen pen, Box bounds) {
  /** As fractions of the part's diagonal. */
  private static final double GAP = 0.03;

  private static final double ARROW = 0.12;

  /** In points: from an arrow's tip to its label. */
  private static final double LABEL_OFFSET = 10;

  void draw(ShapeStep goal) {
    Direction direction = ManufacturingProcess.directionOf(goal);
    int d = bounds.dimension();
    if (direction != null && Vectors.norm(direction.unit(d)) > 0) {
      ManufacturingProcess process = ManufacturingProcess.of(goal);
      arrow(direction.unit(d), process.label());
      if (process != ManufacturingProcess.PRINTED
          && (goal.getDraw() == null || !Objects.equals(goal.getDraw().getSides(), 1))) {
        arrow(Vectors.times(-1, direction.unit(d)), "");
      }
    }
    for (SymmetryElement axis : goal.getSymmetry()) {
      Point through = d == 2 ? axis.getCenter() : axis.getTo() == null ? null : axis.getFrom();
      if (axis.getCyclic() != null && through != null && through.size() == d) {
        sectors(
            axis.getCyclic(),
            through.toArray(),
            d == 2
                ? Vectors.axis(3, 2)
                : Vectors.minus(Arrays.copyOf(axis.getTo().toArray(), 3), through.toArray()));
      }
    }
  }

  /** How far the part's box reaches from its middle along a unit direction. */
  private double halfExtent(double[] direction) {
    return IntStream.range(0, bounds.dimension())
        .mapToDouble(a -> Math.abs(direction[a]) * bounds.extent(a) / 2)
        .sum();
  }

  private void arrow(double[] direction, String name) {
    double start = halfExtent(direction) + GAP * bounds.diagonal();
    double[] tail = view.project(Vectors.plus(bounds.centre(), start, direction));
    double[] tip =
        view.project(Vectors.plus(bounds.centre(), start + ARROW * bounds.diagonal(), direction));
    pen.style(Colours.SYMMETRY, 2.5f);
    pen.arrow(tail, tip);
    if (!name.isEmpty()) {
      pen.tag(name, tip[0] + LABEL_OFFSET, Math.max(LABEL_OFFSET, tip[1]), 0, Colours.SYMMETRY);
    }
  }

  private void sectors(int count, double[] through, double[] along) {
    if (!(Vectors.norm(along) > 0)) {
      return;
    }
    Frame frame = Frame.across(Vectors.unit(along));
    double[] axis = frame.direction();
    double height = Vectors.height(bounds.centre(), through, axis) + halfExtent(axis);
    double[] middle = Vectors.plus(through, height, axis);
    pen.style(Colours.SYMMETRY, 1.2f);
    double radius = (1 + GAP) * halfExtent(frame.first());
    for (int i = 0; i < Math.min(count, 360); i++) {
      double angle = 2 * Math.PI * i / count;
      double[] spoke = frame.lifted(new double[] {Math.cos(angle), Math.sin(angle)}, 0);
      pen.dashes(view.project(middle), view.project(Vectors.plus(middle, radius, spoke)));
    }
  }
}
