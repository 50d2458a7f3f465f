package org.entasis.cage.facets;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Halves the segments of an outline until they are short enough.
 *
 * <p>The given corners may lie off the true curve, so as to enclose its area. That offset shrinks
 * with the sag of the segments, so the fine ones run into the coarse ones without a step.
 */
public final class CurveBisection {
  private final Surface coarse;
  private final IntFunction<double[][]> samples;
  private final Sizing sizing;
  private final List<Piece> pieces = new ArrayList<>();

  /** The stretch of a given segment between two fractions of it. */
  private record Piece(int parent, double[][] samples, double from, double to) {
    /** Lagrange's polynomial through the samples. */
    double[] at(double fraction) {
      double x = fraction * (samples.length - 1);
      double[] point = samples[0].clone();
      for (int i = 1; i < samples.length; i++) {
        double weight = 1;
        for (int j = 0; j < samples.length; j++) {
          weight *= j == i ? 1 : (x - j) / (i - j);
        }
        Vectors.addAt(point, 0, weight, Vectors.minus(samples[i], samples[0]));
      }
      return point;
    }

    Piece half(int which) {
      double middle = (from + to) / 2;
      return new Piece(parent, samples, which == 0 ? from : middle, which == 0 ? middle : to);
    }

    double sag() {
      double[] along = Vectors.direction(at(from), at(to));
      return Vectors.norm(
          Vectors.perpendicularPart(Vectors.minus(at((from + to) / 2), at(from)), along));
    }

    /** By its halves, since a piece that is shaped like an S has no sag in its middle. */
    double largestSag() {
      return 4 * Math.max(half(0).sag(), half(1).sag());
    }
  }

  private CurveBisection(Surface coarse, IntFunction<double[][]> samples, Sizing sizing) {
    this.coarse = coarse;
    this.samples = samples;
    this.sizing = sizing;
  }

  /**
   * Null if no segment is split.
   *
   * @param samples for a segment, points of the true curve at even steps from its start to its end
   */
  public static @Nullable Refinement of(
      Surface coarse, IntFunction<double[][]> samples, Sizing sizing) {
    CurveBisection bisection = new CurveBisection(coarse, samples, sizing);
    bisection.split();
    return bisection.pieces.size() == coarse.facetCount() ? null : bisection.joined();
  }

  /** Breadth first, so that a budget is spent evenly. */
  private void split() {
    Deque<Piece> waiting = new ArrayDeque<>();
    for (int f = 0; f < coarse.facetCount(); f++) {
      waiting.add(new Piece(f, samples.apply(f), 0, 1));
    }
    int added = 0;
    while (!waiting.isEmpty()) {
      Piece piece = waiting.remove();
      if (added < sizing.budget() && isTooWide(piece)) {
        waiting.addAll(List.of(piece.half(0), piece.half(1)));
        added++;
      } else {
        pieces.add(piece);
      }
    }
    pieces.sort(Comparator.comparingInt(Piece::parent).thenComparingDouble(Piece::from));
  }

  private boolean isTooWide(Piece piece) {
    double[][] ends = {piece.at(piece.from), piece.at(piece.to)};
    double width = Vectors.distance(ends[0], ends[1]);
    double turn = 8 * piece.largestSag() / width;
    return turn > Sizing.FLAT_TURN && sizing.isTooWide(piece.parent, ends, width, turn / width);
  }

  private Refinement joined() {
    int given = coarse.pointCount();
    int[] facets = new int[2 * pieces.size()];
    int count = given;
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      facets[2 * i] = piece.from == 0 ? coarse.vertex(piece.parent, 0) : count - 1;
      facets[2 * i + 1] = piece.to == 1 ? coarse.vertex(piece.parent, 1) : count++;
    }
    double[] coarseSags = new double[given];
    double[] fineSags = new double[count];
    for (int i = 0; i < facets.length; i++) {
      Piece piece = pieces.get(i / 2);
      int v = facets[i];
      fineSags[v] = Math.max(fineSags[v], piece.largestSag());
      if (v < given) {
        coarseSags[v] =
            Math.max(coarseSags[v], new Piece(piece.parent, piece.samples, 0, 1).largestSag());
      }
    }
    double[] points = Arrays.copyOf(coarse.points(), 2 * count);
    for (int i = 0; i < facets.length; i++) {
      Piece piece = pieces.get(i / 2);
      if (piece.to - piece.from < 1) {
        double fraction = i % 2 == 0 ? piece.from : piece.to;
        double[] offset =
            Vectors.lerp(
                offsetPerSag(piece, 0, coarseSags), offsetPerSag(piece, 1, coarseSags), fraction);
        double[] point = Vectors.plus(piece.at(fraction), fineSags[facets[i]], offset);
        System.arraycopy(point, 0, points, 2 * facets[i], 2);
      }
    }
    return new Refinement(
        new Surface(2, points, facets), pieces.stream().mapToInt(Piece::parent).toArray());
  }

  private double[] offsetPerSag(Piece piece, int end, double[] coarseSags) {
    int vertex = coarse.vertex(piece.parent, end);
    return Vectors.times(
        1 / coarseSags[vertex], Vectors.minus(coarse.point(vertex), piece.at(end)));
  }
}
