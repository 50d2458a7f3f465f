package org.entasis.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Scalars;

/**
 * Places the labels of one picture greedily, so that they cover neither the body, nor a symbol, nor
 * each other. Sizes are in pixels.
 */
public final class Callouts {
  /** About the size of a letter. */
  private static final double LETTER_WIDTH = 7;

  private static final double LINE_HEIGHT = 16;

  /** The spacing of the candidate positions, and of the points at which each is tested. */
  private static final double STEP = 14;

  /** A longer leader is hard to follow. */
  private static final double MAX_LEADER = 170;

  private static final int DIRECTIONS = 12;

  private final SymbolPen pen;
  private final List<Box> occupied = new ArrayList<>();

  public Callouts(SymbolPen pen) {
    this.pen = pen;
  }

  /** Keeps later labels off the box that two points span. */
  void avoid(double[] from, double[] to) {
    occupied.add(Box.around(new double[] {from[0], from[1], to[0], to[1]}, 2).grown(STEP / 4));
  }

  /**
   * Draws a label with a leader line to a point, and returns its box. A point outside the picture
   * gets no label.
   */
  public Box draw(double[] at, String text, SymbolPen.Ink ink) {
    if (at[0] < 0 || at[1] < 0 || at[0] > pen.width() || at[1] > pen.height()) {
      return Box.around(Arrays.copyOf(at, 2), 2);
    }
    double halfWidth = LETTER_WIDTH * text.length() / 2;
    Box box =
        candidates(at, halfWidth)
            .filter(each -> isFree(each) && isOnBackground(each))
            .findFirst()
            .or(() -> candidates(at, halfWidth).filter(this::isFree).findFirst())
            .orElseGet(() -> box(at[0], at[1], halfWidth));
    occupied.add(box);
    double[] end = {
      Scalars.clamp(at[0], box.min()[0], box.max()[0]),
      Scalars.clamp(at[1], box.min()[1], box.max()[1]),
      0
    };
    pen.dashes(at, end, ink);
    pen.text(text, box.centre()[0], box.max()[1] - 1, ink);
    return box;
  }

  /** Candidate boxes on rings around a point, from the nearest, and clockwise from the top. */
  private Stream<Box> candidates(double[] at, double halfWidth) {
    List<Box> boxes = new ArrayList<>();
    for (int i = 0; i < DIRECTIONS * (int) (MAX_LEADER / STEP); i++) {
      int ring = i / DIRECTIONS;
      double reach = STEP * (1 + ring);
      double angle = 2 * Math.PI * i / DIRECTIONS;
      double x = at[0] + (reach + halfWidth) * Math.sin(angle);
      boxes.add(box(x, at[1] - (reach + LINE_HEIGHT / 2) * Math.cos(angle), halfWidth));
    }
    return boxes.stream();
  }

  /** A label's box around a centre, clamped to the picture. */
  private Box box(double x, double y, double halfWidth) {
    double middle = Scalars.clamp(x, halfWidth, pen.width() - halfWidth);
    double top = Scalars.clamp(y - LINE_HEIGHT / 2, 0, pen.height() - LINE_HEIGHT);
    return new Box(
        new double[] {middle - halfWidth, top},
        new double[] {middle + halfWidth, top + LINE_HEIGHT});
  }

  private boolean isFree(Box box) {
    return occupied.stream().noneMatch(box::meets);
  }

  private boolean isOnBackground(Box box) {
    int columns = 1 + (int) (box.extent(0) / STEP);
    return IntStream.rangeClosed(0, columns)
        .mapToDouble(column -> box.min()[0] + box.extent(0) * column / columns)
        .allMatch(x -> pen.isBackground(x, box.min()[1]) && pen.isBackground(x, box.max()[1]));
  }
}
