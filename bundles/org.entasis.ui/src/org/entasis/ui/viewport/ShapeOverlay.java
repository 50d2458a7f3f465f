package org.entasis.ui.viewport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.cage.edit.ControlMesh;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Ridges;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.report.picture.GlyphPlaces;
import org.entasis.ui.session.Session;
import org.entasis.ui.viewer.Viewpoint;
import org.entasis.workflow.interactive.Preview;
import org.jspecify.annotations.Nullable;

/** The lines over the body: its outline, the grid, the cage, supports and loads. */
record ShapeOverlay(Session session, Picker picker, Viewpoint view, Pen pen) {
  private static final int CAGE = 0x4A5866;
  private static final int CREASE = 0xA035C9;
  private static final int MOST_DOTS = 2000;

  void draw(Preview preview) {
    Surface surface = preview.tree().surface();
    Grid grid = session.analysis.grid();
    if (grid != null && session.look.showsGrid) {
      grid(grid);
    }
    if (surface.dimension() == 2) {
      pen.style(0x26323E, 1.3f);
      outline(surface);
      Optional.ofNullable(session.guide.proposal()).ifPresent(this::proposal);
      pen.style(Layers.SELECTED, 4);
      Optional.ofNullable(picker.layers().picked()).ifPresent(this::outline);
    }
    preview.marks().forEach(this::glyphs);
    ControlMesh net = session.net();
    if (net != null && session.look.showsCage) {
      cage(net);
    }
  }

  private void proposal(Surface holes) {
    pen.style(0xFFFFFF, 1);
    pen.gc().setAlpha(110);
    new Ridges(holes)
        .loops()
        .forEach(
            loop ->
                pen.fill(Arrays.stream(loop).mapToObj(holes::point).map(view::project).toList()));
    pen.gc().setAlpha(255);
    pen.style(Layers.SELECTED, 2);
    outline(holes);
  }

  private void outline(Surface surface) {
    pen.lines(Arrays.stream(surface.facets()).mapToObj(surface::point).map(view::project).toList());
  }

  /** A solid's grid is drawn on the three far walls of its box. */
  private void grid(Grid grid) {
    Box box = grid.bounds();
    List<double[]> ends = new ArrayList<>();
    for (int pair = 0; pair < grid.dimension() * grid.dimension(); pair++) {
      int across = pair / grid.dimension();
      int along = pair % grid.dimension();
      for (double line : across == along ? new double[0] : grid.lines()[across]) {
        for (double[] end : List.of(box.min(), box.max())) {
          ends.add(
              view.project(
                  IntStream.range(0, grid.dimension())
                      .mapToDouble(
                          a ->
                              a == across
                                  ? line
                                  : a == along
                                      ? end[a]
                                      : (view.axis(2)[a] > 0 ? box.min() : box.max())[a])
                      .toArray()));
        }
      }
    }
    pen.style(0x5C6875, 0.5f);
    pen.gc().setAlpha(90);
    pen.lines(ends);
    pen.gc().setAlpha(255);
  }

  private void glyphs(Preview.Mark mark) {

    Box bounds = mark.patch().bounds();
    double spacing =
        Math.max(
            (bounds.dimension() == 2 ? 22 : 45) / view.scale(),
            bounds.diagonal() / (bounds.dimension() == 2 ? 30 : 8));
    pen.style(
        mark.forces().isEmpty() ? Layers.SUPPORT : Layers.LOAD,
        mark.path().equals(session.selection.path) ? 2.6f : 1.4f);
    for (FacetTree.Hit hit : GlyphPlaces.on(mark.patch(), spacing)) {
      if (!picker.isCutAway(hit.point())) {
        pen.gc().setAlpha(picker.sees(hit.point(), 2 / view.scale(), false) ? 255 : 60);
        glyph(
            view.project(hit.point()),
            mark.patch().normal(hit.facet()),
            mark.forces().isEmpty() ? null : Vectors.unit(mark.forces().get(hit.facet())));
      }
    }
    pen.gc().setAlpha(255);
  }

  private void glyph(double[] at, double[] normal, double @Nullable [] force) {
    double[] out = view.turn(Arrays.copyOf(normal, 3));
    if (force == null) {
      double[] across = Vectors.unit(new double[] {-out[1], out[0] + 1e-9, 0});
      double[] foot = Vectors.plus(at, 11, out);
      pen.polyline(List.of(at, Vectors.plus(foot, 6, across), Vectors.plus(foot, -6, across), at));
    } else if (Vectors.norm(force) == 0) {
      pen.dot(at, 2);
    } else {
      double[] along = view.turn(Arrays.copyOf(force, 3));
      double[] tail =
          Vectors.plus(
              Vectors.plus(at, 3, out), Vectors.dot(force, normal) < -0.01 ? -26 : 0, along);
      pen.arrow(tail, Vectors.plus(tail, 26, along));
    }
  }

  private void cage(ControlMesh net) {
    List<Set<Integer>> edges = net.all(ControlMesh.Element.EDGE);
    double[][] at =
        IntStream.range(0, net.corners().length)
            .mapToObj(net::point)
            .map(view::project)
            .toArray(double[][]::new);
    double slack =
        0.3 * Box.around(net.points(), net.dimension()).diagonal() / Math.sqrt(at.length);
    BitSet seen = new BitSet();
    IntStream.range(0, at.length)
        .filter(v -> picker.sees(net.point(v), slack, true))
        .forEach(seen::set);
    Function<Stream<Set<Integer>>, List<double[]>> ends =
        chosen -> chosen.flatMap(Set::stream).map(v -> at[v]).toList();
    if (picker.layers().field() != null) {
      // A light rim keeps the cage in sight on the dark end of the colour scale.
      pen.style(0xFFFFFF, 2.2f);
      pen.gc().setAlpha(at.length < 300 ? 150 : 50);
      pen.lines(ends.apply(edges.stream().filter(edge -> edge.stream().allMatch(seen::get))));
      seen.stream().filter(v -> at.length < 300).forEach(v -> pen.dot(at[v], 5.5));
    }
    for (boolean isSeen : new boolean[] {false, true}) {
      pen.gc().setAlpha(isSeen ? 255 : at.length > 300 && seen.cardinality() > 0 ? 0 : 55);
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
      pen.dot(
          at[v],
          session.selection.element == ControlMesh.Element.VERTEX && at.length < 300 ? 4 : 2);
    }
    Set<Set<Integer>> selected = session.selection.elements;
    pen.style(Layers.SELECTED, 3);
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
