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

/** A cage's edges and points over the body, and what is selected of them. */
record CageOverlay(CageEditing editing, Picker picker, Pen pen) {
  private static final int CAGE = 0x4A5866;
  private static final int CREASE = 0xA035C9;

  /** With more points than these, the far side is left out, and then the dots too. */
  private static final int FEW = 300;

  private static final int MOST_DOTS = 2000;

  void draw(ControlMesh net) {
    List<Set<Integer>> edges = net.all(ControlMesh.Element.EDGE);
    double[][] at =
        IntStream.range(0, net.corners().length)
            .mapToObj(net::point)
            .map(picker.view()::project)
            .toArray(double[][]::new);
    double slack =
        0.3 * Box.around(net.points(), net.dimension()).diagonal() / Math.sqrt(at.length);
    BitSet seen = new BitSet();
    IntStream.range(0, at.length).filter(v -> picker.sees(net.point(v), slack)).forEach(seen::set);
    Function<Stream<Set<Integer>>, List<double[]>> ends =
        chosen -> chosen.flatMap(Set::stream).map(v -> at[v]).toList();
    if (picker.picture().field() != null && at.length < FEW) {
      // A light rim keeps the cage in sight on the dark end of the colour scale.
      pen.style(0xFFFFFF, 2.2f);
      pen.gc().setAlpha(150);
      pen.lines(ends.apply(edges.stream().filter(edge -> edge.stream().allMatch(seen::get))));
      seen.stream().forEach(v -> pen.dot(at[v], 5.5));
    }
    for (boolean isSeen :
        at.length > FEW && !seen.isEmpty() ? List.of(true) : List.of(false, true)) {
      pen.gc().setAlpha(isSeen ? 255 : 55);
      for (boolean isSharp : new boolean[] {false, true}) {
        pen.style(isSharp ? CREASE : CAGE, isSharp ? 1.8f : 0.8f);
        pen.lines(
            ends.apply(
                edges.stream()
                    .filter(
                        edge ->
                            net.creases().containsKey(edge) == isSharp
                                && edge.stream().allMatch(seen::get) == isSeen)));
      }
    }
    for (int v = seen.nextSetBit(0); v >= 0 && at.length <= MOST_DOTS; v = seen.nextSetBit(v + 1)) {
      pen.style(net.corners()[v] > 0 ? CREASE : CAGE, 1);
      pen.dot(at[v], editing.element == ControlMesh.Element.VERTEX && at.length < FEW ? 4 : 2.5);
    }
    Set<Set<Integer>> selected = editing.selected();
    pen.style(Colours.SELECTED, 3);
    pen.lines(ends.apply(selected.stream().filter(element -> element.size() == 2)));
    selected.stream()
        .filter(element -> element.size() == 1)
        .flatMap(Set::stream)
        .forEach(v -> pen.dot(at[v], 5));
    pen.gc().setAlpha(110);
    net.faces().stream()
        .filter(face -> !selected.isEmpty() && selected.contains(Set.copyOf(face)))
        .forEach(face -> pen.fill(face.stream().map(v -> at[v]).toList()));
    pen.gc().setAlpha(255);
  }
}
