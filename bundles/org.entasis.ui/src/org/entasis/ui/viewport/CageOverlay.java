package org.entasis.ui.viewport;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.cage.edit.ControlMesh;
import org.entasis.geometry.Box;
import org.entasis.ui.session.CageEditing;

/** Draws a cage's edges and control points over the body, and highlights the selected ones. */
record CageOverlay(CageEditing editing, Picker picker, Pen pen) {
  private static final int CAGE = 0x4A5866;
  private static final int CREASE = 0xA035C9;

  /**
   * Above the first count, hidden edges are not drawn. Above the second, neither are the points.
   */
  private static final int DENSE_CAGE_POINTS = 300;

  private static final int MAX_DOTS = 2000;

  void draw(ControlMesh controlMesh) {
    List<Set<Integer>> edges = controlMesh.all(ControlMesh.Element.EDGE);
    double[][] at =
        IntStream.range(0, controlMesh.corners().length)
            .mapToObj(controlMesh::point)
            .map(picker.view()::project)
            .toArray(double[][]::new);
    double size = Box.around(controlMesh.points(), controlMesh.dimension()).diagonal();
    double slack = 0.3 * size / Math.sqrt(at.length);
    BitSet visible = new BitSet();
    IntStream.range(0, at.length)
        .filter(v -> picker.isVisible(controlMesh.point(v), slack))
        .forEach(visible::set);
    Function<Stream<Set<Integer>>, List<double[]>> ends =
        chosen -> chosen.flatMap(Set::stream).map(v -> at[v]).toList();
    if (picker.state().field() != null && at.length < DENSE_CAGE_POINTS) {
      // A light rim keeps the cage in sight on the dark end of the colour scale.
      pen.style(0xFFFFFF, 2.2f);
      pen.gc().setAlpha(150);
      pen.lines(ends.apply(edges.stream().filter(edge -> edge.stream().allMatch(visible::get))));
      visible.stream().forEach(v -> pen.dot(at[v], 5.5));
    }
    boolean omitsHidden = at.length > DENSE_CAGE_POINTS && !visible.isEmpty();
    for (boolean isVisible : omitsHidden ? List.of(true) : List.of(false, true)) {
      pen.gc().setAlpha(isVisible ? 255 : 55);
      for (boolean isSharp : new boolean[] {false, true}) {
        pen.style(isSharp ? CREASE : CAGE, isSharp ? 1.8f : 0.8f);
        Stream<Set<Integer>> alike =
            edges.stream().filter(edge -> controlMesh.creases().containsKey(edge) == isSharp);
        pen.lines(
            ends.apply(alike.filter(edge -> edge.stream().allMatch(visible::get) == isVisible)));
      }
    }
    boolean hasLargeDots =
        editing.element == ControlMesh.Element.VERTEX && at.length < DENSE_CAGE_POINTS;
    for (int v : at.length <= MAX_DOTS ? visible.stream().toArray() : new int[0]) {
      pen.style(controlMesh.corners()[v] > 0 ? CREASE : CAGE, 1);
      pen.dot(at[v], hasLargeDots ? 4 : 2.5);
    }
    Set<Set<Integer>> selected = editing.selected();
    pen.style(Colours.SELECTED, 3);
    pen.lines(ends.apply(selected.stream().filter(element -> element.size() == 2)));
    selected.stream()
        .filter(element -> element.size() == 1)
        .flatMap(Set::stream)
        .forEach(v -> pen.dot(at[v], 5));
    pen.gc().setAlpha(110);
    controlMesh.faces().stream()
        .filter(face -> !selected.isEmpty() && selected.contains(Set.copyOf(face)))
        .forEach(face -> pen.fill(face.stream().map(v -> at[v]).toList()));
    pen.gc().setAlpha(255);
  }
}
