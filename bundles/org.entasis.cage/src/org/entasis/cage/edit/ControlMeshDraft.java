package org.entasis.cage.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.cage.fit.BoundaryEdges;
import org.entasis.geometry.Vectors;

/** A control mesh while its connectivity is being changed. */
final class ControlMeshDraft {
  final int dimension;
  final List<double[]> points = new ArrayList<>();
  final List<Double> corners = new ArrayList<>();

  /** A face that has gone is left empty, so that the others keep their numbers. */
  final List<List<Integer>> faces = new ArrayList<>();

  final Map<Set<Integer>, Double> creases;
  private final List<List<String>> groups;

  ControlMeshDraft(ControlMesh net) {
    dimension = net.dimension();
    IntStream.range(0, net.corners().length)
        .forEach(v -> addVertex(net.point(v), net.corners()[v]));
    net.faces().forEach(face -> faces.add(new ArrayList<>(face)));
    creases = new LinkedHashMap<>(net.creases());
    groups = net.groups();
  }

  int addVertex(double[] point, double corner) {
    points.add(point);
    corners.add(corner);
    return points.size() - 1;
  }

  double sharpness(int from, int to) {
    return creases.getOrDefault(Set.of(from, to), 0.0);
  }

  void crease(int from, int to, double sharpness) {
    if (sharpness > 0) {
      creases.put(Set.of(from, to), sharpness);
    } else {
      creases.remove(Set.of(from, to));
    }
  }

  /** The faces that have all of some vertices. */
  List<Integer> facesWith(Set<Integer> vertices) {
    return IntStream.range(0, faces.size())
        .filter(f -> faces.get(f).containsAll(vertices))
        .boxed()
        .toList();
  }

  /** The edges that only one of some faces has, each from a vertex to the next. */
  List<List<Integer>> rim(Collection<Integer> region) {
    return BoundaryEdges.of(region.stream().map(faces::get).map(ControlMesh::toArray).toList());
  }

  /** Puts a new vertex in the middle of an edge, in every face that has it. */
  int split(int from, int to) {
    int middle = addVertex(Vectors.midpoint(points.get(from), points.get(to)), 0);
    for (List<Integer> face : faces) {
      int at = face.isEmpty() ? -1 : ControlMesh.edgesOf(face).indexOf(Set.of(from, to));
      if (at >= 0) {
        face.add(at + 1, middle);
      }
    }
    crease(from, middle, sharpness(from, to));
    crease(middle, to, sharpness(from, to));
    return middle;
  }

  /** The mesh without what is no longer used, and a selection in its numbers. */
  ControlMeshEdits.Edited finish(Collection<Set<Integer>> selection) {
    int[] kept = IntStream.range(0, faces.size()).filter(f -> !faces.get(f).isEmpty()).toArray();
    List<List<Integer>> polygons = Arrays.stream(kept).mapToObj(faces::get).toList();
    // A curve's points are stored in the order of its loop.
    IntStream vertices =
        faces.stream().flatMap(List::stream).mapToInt(Integer::intValue).distinct();
    int[] used = (dimension == 2 ? vertices : vertices.sorted()).toArray();
    int[] numbers = new int[points.size()];
    IntStream.range(0, used.length).forEach(v -> numbers[used[v]] = v);
    if (kept.length == 0
        || polygons.stream()
            .anyMatch(face -> face.size() < 3 || new HashSet<>(face).size() < face.size())) {
      throw new RefusedEdit("That would leave a face with fewer than three corners. Select less.");
    }
    Function<Collection<Integer>, List<Integer>> renumbered =
        old -> old.stream().map(v -> numbers[v]).toList();
    Set<Set<Integer>> edges =
        polygons.stream()
            .flatMap(face -> ControlMesh.edgesOf(face).stream())
            .collect(Collectors.toSet());
    Map<Set<Integer>, Double> sharp = new LinkedHashMap<>();
    creases.entrySet().stream()
        .filter(crease -> dimension == 3 && edges.contains(crease.getKey()))
        .forEach(
            crease -> sharp.put(Set.copyOf(renumbered.apply(crease.getKey())), crease.getValue()));
    ControlMesh net =
        new ControlMesh(
            dimension,
            Vectors.flatten(Arrays.stream(used).mapToObj(points::get)),
            polygons.stream().map(renumbered).toList(),
            Arrays.stream(used).mapToDouble(corners::get).toArray(),
            sharp,
            groups.isEmpty()
                ? groups
                : Arrays.stream(kept)
                    .mapToObj(f -> f < groups.size() ? groups.get(f) : List.<String>of())
                    .toList());
    return new ControlMeshEdits.Edited(
        net,
        selection.stream()
            .map(element -> Set.copyOf(renumbered.apply(element)))
            .collect(Collectors.toCollection(LinkedHashSet::new)));
  }
}
