package org.entasis.cage.edit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.entasis.cage.fit.BoundaryEdges;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.graph.Graph;
import org.entasis.subdivision.Topology;

/**
 * The modelling commands that change a control mesh's connectivity or tags. Each keeps it closed.
 */
public final class ControlMeshEdits {

  /** The cosine above which neighbouring faces are raised as one. It is that of 60°. */
  private static final double SAME_WAY = 0.5;

  /** The fraction of the way to the faces' middle that an inset goes. */
  private static final double INSET = 0.4;

  private final ControlMesh net;
  private final Set<Set<Integer>> selection;
  private final ControlMeshDraft draft;

  /** A changed control mesh, and what is selected in it. */
  public record Edited(ControlMesh net, Set<Set<Integer>> selection) {}

  /**
   * The selection's mirror image across an axis is taken too, unless the axis is -1. One use only.
   */
  public ControlMeshEdits(ControlMesh net, Set<Set<Integer>> selected, int mirror) {
    this.net = net;
    selection = new LinkedHashSet<>(selected);
    if (mirror >= 0) {
      int[] images = net.mirrorImages(mirror);
      for (Set<Integer> element : selected) {
        List<Integer> image = element.stream().map(v -> images[v]).toList();
        if (!image.contains(-1)) {
          selection.add(Set.copyOf(image));
        }
      }
    }
    draft = new ControlMeshDraft(net);
  }

  public Edited extrude() {
    return net.dimension() == 2 ? extrudeEdges() : raise(false);
  }

  public Edited inset() {
    return raise(true);
  }

  private List<Integer> selectedFaces() {
    return IntStream.range(0, net.faces().size())
        .filter(f -> selection.contains(Set.copyOf(net.faces().get(f))))
        .boxed()
        .toList();
  }

  private List<Set<Integer>> selectedEdges() {
    Set<Set<Integer>> edges = new LinkedHashSet<>();
    for (Set<Integer> element : selection) {
      switch (element.size()) {
        case 1 ->
            net.all(ControlMesh.Element.EDGE).stream()
                .filter(edge -> edge.containsAll(element))
                .filter(edge -> edge.stream().allMatch(v -> selection.contains(Set.of(v))))
                .forEach(edges::add);
        case 2 -> edges.add(element);
        default ->
            edges.addAll(ControlMesh.edgesOf(draft.faces.get(draft.facesWith(element).get(0))));
      }
    }
    return List.copyOf(edges);
  }

  private Edited extrudeEdges() {
    List<Integer> loop = draft.faces.get(0);
    double side = 0;
    for (int i = 0; i < loop.size(); i++) {
      double[] a = net.point(loop.get(i));
      double[] b = net.point(loop.get((i + 1) % loop.size()));
      side += a[0] * b[1] - a[1] * b[0];
    }
    List<Set<Integer>> raised = new ArrayList<>();
    for (Set<Integer> edge : require(selectedEdges(), "Select an edge to extrude.")) {
      int at = ControlMesh.edgesOf(loop).indexOf(edge);
      List<Integer> ends = List.of(loop.get(at), loop.get((at + 1) % loop.size()));
      double[] along = Vectors.minus(net.point(ends.get(1)), net.point(ends.get(0)));
      double[] lift = Vectors.times(Math.copySign(0.5, side), new double[] {along[1], -along[0]});
      List<Integer> copies =
          ends.stream()
              .map(v -> draft.addVertex(Vectors.plus(net.point(v), 1, lift), net.corners()[v]))
              .toList();
      loop.addAll(at + 1, copies);
      raised.add(Set.copyOf(copies));
    }
    return draft.finish(raised);
  }

  /** Faces that share an edge and face much the same way are raised as one. */
  private Edited raise(boolean insets) {
    List<Integer> chosen =
        require(
            net.dimension() == 3 ? selectedFaces() : List.of(), "Select a face of a solid's cage.");
    Graph alike =
        (face, visitor) ->
            chosen.stream().filter(other -> areAlike(face, other)).forEach(visitor::accept);
    BitSet faces = new BitSet();
    chosen.forEach(faces::set);
    alike
        .components(faces)
        .forEach(region -> raise(Arrays.stream(region).boxed().toList(), insets));
    return draft.finish(chosen.stream().map(f -> Set.copyOf(draft.faces.get(f))).toList());
  }

  private boolean areAlike(int face, int other) {
    List<Set<Integer>> edges = ControlMesh.edgesOf(net.faces().get(face));
    return !Collections.disjoint(edges, ControlMesh.edgesOf(net.faces().get(other)))
        && Vectors.cosine(areaNormal(face), areaNormal(other)) > SAME_WAY;
  }

  private void raise(List<Integer> region, boolean insets) {
    List<Integer> vertices =
        region.stream().flatMap(f -> draft.faces.get(f).stream()).distinct().toList();
    double[] area =
        region.stream().map(this::areaNormal).reduce((a, b) -> Vectors.plus(a, 1, b)).orElseThrow();
    double volume =
        IntStream.range(0, net.faces().size())
            .mapToDouble(
                f ->
                    Vectors.height(
                        net.point(net.faces().get(f).get(0)), net.point(0), areaNormal(f)))
            .sum();
    double[] lift =
        Vectors.times(
            Math.copySign(Math.sqrt(Vectors.norm(area) / region.size()), volume),
            Vectors.unit(area));
    double[] centre = net.centre(vertices);
    List<List<Integer>> rim = draft.rim(region);
    Map<Integer, Integer> copies = new HashMap<>();
    for (int v : vertices) {
      double[] point =
          insets ? Vectors.lerp(net.point(v), centre, INSET) : Vectors.plus(net.point(v), 1, lift);
      copies.put(v, draft.addVertex(point, insets ? 0 : net.corners()[v]));
    }
    UnaryOperator<Integer> copy = v -> requireNonNull(copies.get(v));
    for (int f : region) {
      List<Integer> face = draft.faces.get(f);
      for (int i = 0; i < face.size() && !insets; i++) {
        int from = face.get(i);
        int to = face.get((i + 1) % face.size());
        draft.crease(copy.apply(from), copy.apply(to), draft.sharpness(from, to));
      }
      face.replaceAll(copy);
    }
    for (List<Integer> edge : rim) {
      int from = edge.get(0);
      int to = edge.get(1);
      draft.faces.add(new ArrayList<>(List.of(from, to, copy.apply(to), copy.apply(from))));
      draft.crease(from, copy.apply(from), insets ? 0 : net.corners()[from]);
      // A smooth shape's sharp rim goes along with its face.
      if (!insets && net.corners()[from] == 0 && net.corners()[to] == 0) {
        draft.crease(from, to, 0);
      }
    }
  }

  private double[] areaNormal(int face) {
    List<double[]> corners = net.faces().get(face).stream().map(net::point).toList();
    return Vectors.times(0.5, Vectors.polygonNormal(corners));
  }

  /** Splits each selected edge, and in 3D the whole ring of quads that it is a rung of. */
  public Edited insertLoop() {
    List<Set<Integer>> added = new ArrayList<>();
    for (Set<Integer> start :
        require(
            selection.stream().filter(element -> element.size() == 2).toList(),
            "Select an edge that the new loop should cross.")) {
      if (draft.faces.stream().noneMatch(face -> ControlMesh.edgesOf(face).contains(start))) {
        continue;
      }
      List<Set<Integer>> rungs = new ArrayList<>(List.of(start));
      Map<Integer, List<Set<Integer>>> quads = new TreeMap<>();
      for (int i = 0; i < rungs.size() && net.dimension() == 3; i++) {
        for (int f : draft.facesWith(rungs.get(i))) {
          List<Set<Integer>> edges = ControlMesh.edgesOf(draft.faces.get(f));
          if (edges.size() == 4 && edges.contains(rungs.get(i)) && !quads.containsKey(f)) {
            Set<Integer> opposite = edges.get((edges.indexOf(rungs.get(i)) + 2) % 4);
            quads.put(f, List.of(rungs.get(i), opposite));
            if (!rungs.contains(opposite)) {
              rungs.add(opposite);
            }
          }
        }
      }
      List<Integer> middles =
          rungs.stream()
              .map(rung -> draft.split(Collections.min(rung), Collections.max(rung)))
              .toList();
      quads.forEach(
          (f, pair) ->
              added.add(
                  cut(
                      f,
                      middles.get(rungs.indexOf(pair.get(0))),
                      middles.get(rungs.indexOf(pair.get(1))))));
    }
    return draft.finish(added);
  }

  private Set<Integer> cut(int f, int first, int second) {
    List<Integer> face = draft.faces.get(f);
    Collections.rotate(face, -face.indexOf(first));
    int at = face.indexOf(second);
    List<Integer> other = new ArrayList<>(face.subList(at, face.size()));
    other.add(first);
    face.subList(at + 1, face.size()).clear();
    draft.faces.add(other);
    return Set.of(first, second);
  }

  /** Replaces two faces by a tube between them: a strut outside the body, or a bore through it. */
  public Edited bridge() {
    List<List<Integer>> ends = selectedFaces().stream().map(draft.faces::get).toList();
    if (ends.size() != 2
        || ends.get(0).size() != ends.get(1).size()
        || !Collections.disjoint(ends.get(0), ends.get(1))) {
      throw new RefusedEdit(
          "Select two faces that do not touch, and that have the same number of corners.");
    }
    List<Integer> near = ends.get(0);
    int n = near.size();
    BiFunction<Integer, Integer, Integer> facing =
        (turn, i) -> ends.get(1).get(Math.floorMod(turn - i, n));
    ToDoubleBiFunction<Integer, Integer> rung =
        (turn, i) -> Vectors.distance(net.point(near.get(i)), net.point(facing.apply(turn, i)));
    int turn =
        Scalars.argMin(
            IntStream.range(0, n),
            t -> IntStream.range(0, n).mapToDouble(i -> rung.applyAsDouble(t, i)).sum());
    for (int i = 0; i < n; i++) {
      int far = facing.apply(turn, i);
      if (draft.facesWith(Set.of(near.get(i), far)).stream()
          .anyMatch(f -> f < net.faces().size())) {
        throw new RefusedEdit("These faces' corners are already joined. Inset them first.");
      }
      draft.faces.add(List.of(near.get(i), near.get((i + 1) % n), facing.apply(turn, i + 1), far));
    }
    ends.forEach(List::clear);
    return draft.finish(List.of());
  }

  /** Takes out vertices, edges or faces, and makes one face of those that were around each. */
  public Edited delete() {
    for (Set<Integer> element : require(List.copyOf(selection), "Select what to delete.")) {
      if (net.dimension() == 2) {
        draft.faces.get(0).removeAll(element);
      } else {
        merge(
            element.size() == 2
                ? draft.facesWith(element)
                : element.stream()
                    .flatMap(v -> draft.facesWith(Set.of(v)).stream())
                    .distinct()
                    .sorted()
                    .toList());
      }
    }
    for (int v :
        net.dimension() == 2
            ? List.<Integer>of()
            : selection.stream().flatMap(Set::stream).distinct().sorted().toList()) {
      List<List<Integer>> around =
          draft.facesWith(Set.of(v)).stream().map(draft.faces::get).toList();
      if (around.size() == 2 && around.stream().allMatch(face -> face.size() > 3)) {
        List<Integer> face = around.get(0);
        int before = face.get((face.indexOf(v) + face.size() - 1) % face.size());
        draft.crease(
            before, face.get((face.indexOf(v) + 1) % face.size()), draft.sharpness(before, v));
        around.forEach(each -> each.remove((Integer) v));
      }
    }
    return draft.finish(List.of());
  }

  private void merge(List<Integer> region) {
    if (region.size() < 2) {
      return;
    }
    List<List<Integer>> rim = draft.rim(region);
    List<Integer> loop = rim.isEmpty() ? List.of() : BoundaryEdges.chains(rim).get(0);
    if (loop.size() <= rim.size()) {
      throw new RefusedEdit(
          "The faces around this do not make one patch, so the cage would not stay closed. Select less.");
    }
    region.forEach(f -> draft.faces.get(f).clear());
    draft.faces.get(region.get(0)).addAll(loop.subList(0, rim.size()));
  }

  /**
   * Makes the selected edges sharp, or smooth if they all are sharp. Smoothing frees their ends.
   */
  public Edited toggleCrease() {
    List<Set<Integer>> edges =
        require(
            net.dimension() == 3 ? selectedEdges() : List.of(),
            "Select edges or faces of a solid's cage.");
    boolean areSharp = net.creases().keySet().containsAll(edges);
    for (Set<Integer> edge : edges) {
      draft.crease(Collections.min(edge), Collections.max(edge), areSharp ? 0 : Topology.SHARP);
      if (areSharp) {
        edge.forEach(v -> draft.corners.set(v, 0.0));
      }
    }
    return draft.finish(selection);
  }

  public Edited toggleCorner() {
    List<Integer> vertices =
        require(selection.stream().flatMap(Set::stream).toList(), "Select vertices.");
    boolean areSharp = vertices.stream().allMatch(v -> net.corners()[v] > 0);
    vertices.forEach(v -> draft.corners.set(v, areSharp ? 0 : Topology.SHARP));
    return draft.finish(selection);
  }

  private static <T> List<T> require(List<T> items, String cure) {
    if (items.isEmpty()) {
      throw new RefusedEdit(cure);
    }
    return items;
  }
}
