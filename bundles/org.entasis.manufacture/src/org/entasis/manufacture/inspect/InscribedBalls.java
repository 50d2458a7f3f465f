package org.entasis.manufacture.inspect;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.Box;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * Measures the thickest sections of a body, as its largest inscribed balls. Kept material does not
 * count.
 */
record InscribedBalls(Workpiece body) {
  /** So many starts lie along a diameter of interest, so that no large ball is between them. */
  private static final double STARTS_ACROSS = 4;

  /** In the body's box. Where the diameter is tiny, the largest ball is found from far fewer. */
  private static final double MAX_STARTS = 2e5;

  /** Each halves the step or gains. They end within a percent of the middle of a wall. */
  private static final int STEPS = 14;

  /**
   * Away from a single face, the radius grows by more than this fraction of a move along some axis.
   */
  private static final double STEEP = 0.5;

  /** Each ball's centre and diameter. They are sought closely enough for a given diameter. */
  static List<Flaw> of(Workpiece body, double diameter) {
    Surface surface = body.surface();
    Box bounds = surface.bounds();
    int d = surface.dimension();
    double box = bounds.volume();
    double wall = surface.meanThickness();
    double spacing =
        Math.max(Math.min(diameter, 2 * wall) / STARTS_ACROSS, Math.pow(box / MAX_STARTS, 1.0 / d));
    IntUnaryOperator counts = a -> (int) (bounds.extent(a) / spacing) + 3;
    CellFields cells = new CellFields(Grid.even(bounds.min(), -1.5, spacing, counts));
    double[] fill = cells.fill(surface);
    InscribedBalls balls = new InscribedBalls(body);
    double[] sizes = cells.of(cell -> fill[cell] == 1 ? balls.at(cells.centre(cell)).size() : 0);
    double growth = Math.sqrt(d) * spacing;
    double largest = Vectors.largestMagnitude(sizes);
    double worthwhile = Math.max(0, Math.min(diameter, largest) - growth);
    // A ball that is too large already, and cannot become the largest, need not grow.
    Predicate<Flaw> isSettled =
        ball -> ball.size() > diameter + growth && ball.size() < largest - growth;
    return cells
        .where(cell -> sizes[cell] > worthwhile && isNearMiddle(cells, sizes, cell))
        .stream()
        .mapToObj(cell -> new Flaw(cells.centre(cell), sizes[cell]))
        .map(start -> isSettled.test(start) ? start : balls.grown(start, spacing / 2))
        .toList();
  }

  /** Any other ball would only grow into that of a neighbour. In a thick body that is most. */
  private static boolean isNearMiddle(CellFields cells, double[] sizes, int cell) {
    boolean[] isNear = {true};
    cells.forNeighbours(
        cell,
        other ->
            isNear[0] &=
                (sizes[other] - sizes[cell]) / 2
                    < STEEP * Vectors.distance(cells.centre(other), cells.centre(cell)));
    return isNear[0];
  }

  private Flaw at(double[] centre) {
    return new Flaw(
        centre, 2 * body.kept().applyAsDouble(centre, body.tree().nearest(centre).distance()));
  }

  /** Moves a ball away from the surface that it touches, for as long as it grows. */
  private Flaw grown(Flaw start, double firstStep) {
    Flaw ball = start;
    double step = Math.min(firstStep, start.size() / 4);
    double[] away = away(ball);
    for (int i = 0; i < STEPS; i++) {
      Flaw next = at(Vectors.plus(ball.place(), step, away));
      if (next.size() > ball.size()) {
        ball = next;
        away = away(ball);
      } else {
        // It has met a second face, and may still slide between the two.
        double[] between = Vectors.plus(away, 1, away(next));
        away = i % 2 == 0 && Vectors.norm(between) > 0 ? Vectors.unit(between) : away(ball);
        step *= i % 2 == 0 ? 1 : 0.4;
      }
    }
    return ball;
  }

  private double[] away(Flaw ball) {
    return Vectors.direction(body.tree().nearest(ball.place()).point(), ball.place());
  }
}
