package org.example.calculix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;

/** Straight-sided elements, with a node at each corner and in the middle of each edge. */
final class Mesh {
  /** The corners between which each further node lies, in CalculiX's order. */
  private static final int[][] EDGES = {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}};

  final List<double[]> nodes = new ArrayList<>();
  final List<Element> elements = new ArrayList<>();
  final double size;
  private final int dimension;
  private final Map<List<Long>, List<Element>> buckets = new HashMap<>();
  private final Map<List<Double>, Integer> numbers = new HashMap<>();

  /** The slopes are those of each corner's barycentric weight. */
  record Element(int[] nodes, double[] origin, double[][] slopes, double volume) {
    double[] weights(double[] point) {
      double[] arm = Vectors.minus(point, origin);
      return IntStream.range(0, slopes.length)
          .mapToDouble(c -> (c == 0 ? 1 : 0) + Vectors.dot(slopes[c], arm))
          .toArray();
    }

    double shape(int node, double[] weights) {
      int[] ends = EDGES[Math.max(0, node - weights.length)];
      return node < weights.length
          ? weights[node] * (2 * weights[node] - 1)
          : 4 * weights[ends[0]] * weights[ends[1]];
    }

    /** The integral of a node's shape function times a corner's weight. */
    double moment(int node, int corner) {
      int corners = slopes.length;
      int[] ends = EDGES[Math.max(0, node - corners)];
      double unit = volume / (corners * (corners + 1) * (corners + 2));
      return node < corners
          ? unit * (node == corner ? 8 - 2 * corners : 2 - corners)
          : unit * (corner == ends[0] || corner == ends[1] ? 8 : 4);
    }

    double[] slope(int node, double[] weights) {
      int[] ends = EDGES[Math.max(0, node - weights.length)];
      return node < weights.length
          ? Vectors.times(4 * weights[node] - 1, slopes[node])
          : Vectors.plus(
              Vectors.times(4 * weights[ends[0]], slopes[ends[1]]),
              4 * weights[ends[1]],
              slopes[ends[0]]);
    }
  }

  Mesh(int dimension, double size, List<double[][]> simplices) {
    this.dimension = dimension;
    this.size = size;
    simplices.forEach(this::add);
  }

  private void add(double[][] corners) {
    double[][] arms =
        IntStream.range(0, 3)
            .mapToObj(
                c ->
                    c < dimension
                        ? Arrays.copyOf(Vectors.minus(corners[c + 1], corners[0]), 3)
                        : Vectors.axis(3, 2))
            .toArray(double[][]::new);
    double determinant = Vectors.dot(arms[0], Vectors.cross(arms[1], arms[2]));
    if (determinant < 0) {
      Collections.swap(Arrays.asList(corners), 0, 1);
      add(corners);
      return;
    }
    double[][] slopes = new double[dimension + 1][dimension];
    for (int c = 0; c < dimension; c++) {
      slopes[c + 1] =
          Arrays.copyOf(
              Vectors.times(1 / determinant, Vectors.cross(arms[(c + 1) % 3], arms[(c + 2) % 3])),
              dimension);
      slopes[0] = Vectors.minus(slopes[0], slopes[c + 1]);
    }
    int[] own =
        Stream.concat(
                Arrays.stream(corners),
                Arrays.stream(EDGES, 0, 3 * dimension - 3)
                    .map(
                        ends ->
                            Vectors.times(
                                0.5, Vectors.plus(corners[ends[0]], 1, corners[ends[1]]))))
            .mapToInt(this::number)
            .toArray();
    Element element = new Element(own, corners[0], slopes, determinant / (dimension == 2 ? 2 : 6));
    elements.add(element);
    bucketsOf(
            Box.around(Arrays.stream(corners).flatMapToDouble(Arrays::stream).toArray(), dimension))
        .forEach(key -> buckets.computeIfAbsent(key, unused -> new ArrayList<>()).add(element));
  }

  private int number(double[] point) {
    return numbers.computeIfAbsent(
        Arrays.stream(point).boxed().toList(),
        key -> {
          nodes.add(point);
          return nodes.size() - 1;
        });
  }

  private Stream<List<Long>> bucketsOf(Box box) {
    Stream<List<Long>> keys = Stream.of(List.of());
    for (int a = 0; a < dimension; a++) {
      long low = (long) Math.floor(box.min()[a] / size);
      long high = (long) Math.floor(box.max()[a] / size);
      keys =
          keys.flatMap(
              key ->
                  LongStream.rangeClosed(low, high)
                      .mapToObj(at -> Stream.concat(key.stream(), Stream.of(at)).toList()));
    }
    return keys;
  }

  /** Takes a quadrature point. */
  interface Sink {
    void accept(Element element, double[] point, double weight);
  }

  double integral(ToDoubleFunction<double[]> function) {
    double[] sum = {0};
    integrate((element, point, weight) -> sum[0] += weight * function.applyAsDouble(point));
    return sum[0];
  }

  /** Exact for a quadratic on each element. */
  void integrate(Sink sink) {
    double pull = 1 / Math.sqrt(dimension + 2);
    for (Element element : elements) {
      double[] centroid = new double[dimension];
      IntStream.rangeClosed(0, dimension)
          .forEach(
              c -> Vectors.addAt(centroid, 0, 1.0 / (dimension + 1), nodes.get(element.nodes[c])));
      for (int c = 0; c <= dimension; c++) {
        sink.accept(
            element,
            Vectors.plus(centroid, pull, Vectors.minus(nodes.get(element.nodes[c]), centroid)),
            element.volume / (dimension + 1));
      }
    }
  }

  /** The element that holds a point, or else the one that it is least far outside. */
  Element around(double[] point) {
    Element best = elements.get(0);
    double deepest = Double.NEGATIVE_INFINITY;
    for (double reach = 0; deepest == Double.NEGATIVE_INFINITY; reach += size) {
      for (Element element :
          bucketsOf(new Box(point, point).grown(reach))
              .flatMap(key -> buckets.getOrDefault(key, List.of()).stream())
              .toList()) {
        double depth = Arrays.stream(element.weights(point)).min().orElseThrow();
        best = depth > deepest ? element : best;
        deepest = Math.max(deepest, depth);
      }
    }
    return best;
  }
}
