package org.entasis.formats.cad.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.FormatException;
import org.entasis.formats.Spline;
import org.entasis.geometry.Vectors;

/** Flattens each kind of DXF curve entity. The numbers are DXF group codes. */
final class DxfCurves {
  private static final int MAX_DEGREE = 25;

  private DxfCurves() {}

  /** A POLYLINE's vertices are the entities that follow it. */
  static void draw(DxfEntity entity, List<DxfEntity> following, CurveFlattener flattener) {
    switch (entity.type()) {
      case "LINE" -> Stream.of(entity.point(10), entity.point(11)).forEach(flattener::lineTo);
      case "ARC", "CIRCLE", "ELLIPSE" -> arc(entity, flattener);
      case "SPLINE" ->
          flattener.spline(entity.codes().contains(10) ? spline(entity) : interpolating(entity));
      case "LWPOLYLINE" -> {
        List<double[]> vertices =
            new ArrayList<>(
                entity.points(10).stream().map(point -> Arrays.copyOf(point, 3)).toList());
        for (int i = 0, vertex = -1; i < entity.codes().size(); i++) {
          vertex += entity.codes().get(i) == 10 ? 1 : 0;
          if (entity.codes().get(i) == 42 && vertex >= 0 && vertex < vertices.size()) {
            vertices.get(vertex)[2] = entity.numberAt(i);
          }
        }
        polyline(vertices, entity.hasFlag(1), flattener);
      }
      // On a vertex, flag 16 marks a spline's control point. On the polyline, flag 8 marks it as
      // 3D.
      case "POLYLINE" -> {
        List<DxfEntity> vertices =
            following.stream()
                .takeWhile(vertex -> vertex.type().equals("VERTEX"))
                .filter(vertex -> !vertex.hasFlag(16))
                .toList();
        if (entity.hasFlag(8)) {
          Stream.concat(vertices.stream(), vertices.stream().limit(entity.hasFlag(1) ? 1 : 0))
              .forEach(vertex -> flattener.lineTo(vertex.point(10)));
        } else {
          Stream<double[]> bulged =
              vertices.stream()
                  .map(v -> new double[] {v.number(10, 0), v.number(20, 0), v.number(42, 0)});
          polyline(bulged.toList(), entity.hasFlag(1), flattener);
        }
      }
      default -> throw new IllegalArgumentException(entity.type());
    }
  }

  private static void arc(DxfEntity entity, CurveFlattener flattener) {
    boolean isCircular = !entity.type().equals("ELLIPSE");
    double[] major = isCircular ? new double[] {entity.number(40, 0), 0, 0} : entity.point(11);
    double[] normal = isCircular ? Vectors.axis(3, 2) : DxfCoordinates.normal(entity);
    double ratio = isCircular ? 1 : entity.number(40, 1);
    double[] minor = Vectors.times(ratio, Vectors.cross(Vectors.unit(normal), major));
    double start = isCircular ? Math.toRadians(entity.number(50, 0)) : entity.number(41, 0);
    double end =
        isCircular ? Math.toRadians(entity.number(51, 360)) : entity.number(42, 2 * Math.PI);
    double sweep = (end - start) - 2 * Math.PI * Math.floor((end - start) / (2 * Math.PI));
    boolean isWhole = sweep < 1e-6 && Math.abs(end - start) > 1;
    flattener.arc(entity.point(10), major, minor, start, isWhole ? 2 * Math.PI : sweep);
  }

  /** A vertex's third number is its bulge: the tangent of a quarter of the arc that follows it. */
  private static void polyline(
      List<double[]> vertices, boolean isClosed, CurveFlattener flattener) {
    for (int i = 0; i + (isClosed ? 0 : 1) < vertices.size(); i++) {
      double[] from = Arrays.copyOf(vertices.get(i), 2);
      double[] to = Arrays.copyOf(vertices.get((i + 1) % vertices.size()), 2);
      double bulge = vertices.get(i)[2];
      if (Math.abs(bulge) < 1e-6) {
        Stream.of(from, to).forEach(flattener::lineTo);
      } else {
        double[] chord = Vectors.minus(to, from);
        double[] arm =
            Vectors.plus(
                Vectors.times(-0.5, chord),
                (bulge - 1 / bulge) / 4,
                new double[] {-chord[1], chord[0]});
        flattener.arc(
            Vectors.minus(from, arm), arm, new double[] {-arm[1], arm[0]}, 0, 4 * Math.atan(bulge));
      }
      flattener.endPolyline();
    }
  }

  private static Spline spline(DxfEntity entity) {
    int degree = (int) entity.number(71, 3);
    double[] knots = entity.numbers(40);
    double[] weights = entity.numbers(41);
    List<double[]> points = entity.points(10);
    if (degree < 1
        || degree > MAX_DEGREE
        || knots.length != points.size() + degree + 1
        || IntStream.range(1, knots.length).anyMatch(i -> !(knots[i] >= knots[i - 1]))) {
      throw new FormatException(
          entity.line(),
          "this spline's degree, knots and points do not agree. Export the drawing again.");
    }
    List<double[]> homogeneous = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      double[] point = {points.get(i)[0], points.get(i)[1], points.get(i)[2], 1};
      homogeneous.add(Vectors.times(i < weights.length ? weights[i] : 1, point));
    }
    return new Spline(degree, knots, homogeneous);
  }

  /**
   * Interpolates a SPLINE's fit points by a cubic with chord-length parameters. The slopes come
   * from Gauss-Seidel sweeps. An end with no given tangent is natural.
   */
  private static Spline interpolating(DxfEntity entity) {
    List<double[]> points = new ArrayList<>(entity.points(11));
    if (entity.hasFlag(1)
        && points.size() > 2
        && !Arrays.equals(points.get(0), points.get(points.size() - 1))) {
      points.add(points.get(0));
    }
    int last = points.size() - 1;
    double[] chords =
        IntStream.range(0, last)
            .mapToDouble(i -> Vectors.distance(points.get(i), points.get(i + 1)))
            .toArray();
    if (last < 1 || Arrays.stream(chords).anyMatch(chord -> !(chord > 0))) {
      throw new FormatException(
          entity.line(),
          "this spline has too few points, or repeats one. Export the drawing again.");
    }
    double[][] slopes = new double[last + 1][3];
    for (int step = 0; step < 40 * (last + 1); step++) {
      int at = step % (last + 1);
      double[] sum = new double[3];
      double weight = 0;
      for (int side : new int[] {at - 1, at}) {
        int chord = entity.hasFlag(1) ? Math.floorMod(side, last) : side;
        if (chord >= 0 && chord < last) {
          double[] span = Vectors.minus(points.get(chord + 1), points.get(chord));
          double[] beyond = slopes[side < at ? chord : chord + 1];
          Vectors.addAt(
              sum,
              0,
              1 / chords[chord],
              Vectors.minus(Vectors.times(3 / chords[chord], span), beyond));
          weight += 2 / chords[chord];
        }
      }
      int given = at == 0 ? 12 : at == last ? 13 : -1;
      slopes[at] =
          entity.codes().contains(given) && Vectors.norm(entity.point(given)) > 0
              ? Vectors.unit(entity.point(given))
              : Vectors.times(1 / weight, sum);
    }
    List<double[]> controls = new ArrayList<>(points.subList(0, 1));
    for (int i = 0; i < last; i++) {
      controls.add(Vectors.plus(points.get(i), chords[i] / 3, slopes[i]));
      controls.add(Vectors.plus(points.get(i + 1), -chords[i] / 3, slopes[i + 1]));
      controls.add(points.get(i + 1));
    }
    return Spline.ofPieces(controls);
  }
}
