package org.entasis.ui.viewport;

import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Point;
import org.entasis.geometry.Vectors;

/**
 * Draws antialiased lines, shapes and text on an SWT graphics context, at fractional coordinates.
 */
public record Pen(GC gc) {
  public Pen {
    gc.setAntialias(SWT.ON);
    gc.setLineCap(SWT.CAP_ROUND);
  }

  public static Color colour(int rgb) {
    return new Color(rgb >> 16 & 255, rgb >> 8 & 255, rgb & 255);
  }

  public void style(int rgb, float width) {
    gc.setForeground(colour(rgb));
    gc.setBackground(colour(rgb));
    gc.setLineAttributes(new LineAttributes(width, SWT.CAP_ROUND, SWT.JOIN_ROUND));
  }

  /** Separate lines, from each even point to the next. */
  public void lines(List<double[]> ends) {
    Path path = new Path(gc.getDevice());
    for (int i = 0; i < ends.size(); i += 2) {
      path.moveTo((float) ends.get(i)[0], (float) ends.get(i)[1]);
      path.lineTo((float) ends.get(i + 1)[0], (float) ends.get(i + 1)[1]);
    }
    gc.drawPath(path);
    path.dispose();
  }

  public void polyline(List<double[]> points) {
    lines(IntStream.range(1, 2 * points.size() - 1).mapToObj(i -> points.get(i / 2)).toList());
  }

  void fill(List<double[]> corners) {
    gc.fillPolygon(
        corners.stream()
            .flatMapToInt(corner -> IntStream.of(round(corner[0]), round(corner[1])))
            .toArray());
  }

  /** Fills polygons by the even-odd rule. */
  void fillLoops(List<List<double[]>> loops) {
    Path path = new Path(gc.getDevice());
    for (List<double[]> loop : loops) {
      path.moveTo((float) loop.get(0)[0], (float) loop.get(0)[1]);
      loop.forEach(point -> path.lineTo((float) point[0], (float) point[1]));
      path.close();
    }
    gc.fillPath(path);
    path.dispose();
  }

  void dashes(double[] from, double[] to) {
    gc.setLineDash(new int[] {6, 5});
    lines(List.of(from, to));
    gc.setLineDash(null);
  }

  void dot(double[] at, double radius) {
    gc.fillOval(round(at[0] - radius), round(at[1] - radius), round(2 * radius), round(2 * radius));
  }

  void ring(double[] at, double radius) {
    gc.drawOval(round(at[0] - radius), round(at[1] - radius), round(2 * radius), round(2 * radius));
  }

  void arrow(double[] from, double[] tip) {
    double[] back = Vectors.unit(new double[] {from[0] - tip[0], from[1] - tip[1]});
    double[] left = {tip[0] + 7 * back[0] - 3 * back[1], tip[1] + 7 * back[1] + 3 * back[0]};
    double[] right = {tip[0] + 7 * back[0] + 3 * back[1], tip[1] + 7 * back[1] - 3 * back[0]};
    lines(List.of(from, tip, tip, left, tip, right));
  }

  /** The anchor is the fraction of the text's width that lies left of x. */
  public void text(String text, double x, double y, double anchor) {
    Point size = gc.stringExtent(text);
    gc.drawString(text, round(x - anchor * size.x), round(y - size.y / 2.0), true);
  }

  /** Text on a pale patch, which keeps it readable over the body. */
  void tag(String text, double x, double y, double anchor, int ink) {
    tag(text, x, y, anchor, ink, 0xFFFFFF);
  }

  void tag(String text, double x, double y, double anchor, int ink, int paper) {
    Point size = gc.stringExtent(text);
    int alpha = gc.getAlpha();
    gc.setBackground(colour(paper));
    gc.setAlpha(215);
    gc.fillRoundRectangle(
        round(x - anchor * size.x) - 3, round(y - size.y / 2.0), size.x + 6, size.y, 6, 6);
    gc.setAlpha(alpha);
    gc.setForeground(colour(ink));
    text(text, x, y, anchor);
  }

  private static int round(double x) {
    return (int) Math.round(x);
  }
}
