package org.entasis.cage.export;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.cage.symmetry.Frame;
import org.entasis.formats.Brep;
import org.entasis.formats.Spline;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;

/**
 * Builds B-rep solids by extruding a spline outline between two heights, one solid for each
 * connected region.
 */
final class Extrusions {
  private static final int MAX_PIECES = 3;

  private final Frame frame;
  private final double base;
  private final double height;
  private final List<Brep.Face> faces = new ArrayList<>();
  private final List<List<Brep.Edge>> bottom = new ArrayList<>();
  private final List<List<Brep.Edge>> top = new ArrayList<>();
  private int vertices;

  private Extrusions(Frame frame, double base, double height) {
    this.frame = frame;
    this.base = base;
    this.height = height;
  }

  static List<Brep> of(
      String name, List<List<Spline>> loops, Frame frame, double base, double height) {
    List<Surface> polygons = loops.stream().map(Extrusions::polygon).toList();
    IntPredicate isOuter = i -> polygons.get(i).volume() > 0;
    int[] outer =
        Scalars.argSort(
            IntStream.range(0, loops.size()).filter(isOuter), i -> polygons.get(i).volume());
    List<Integer> holes =
        new ArrayList<>(IntStream.range(0, loops.size()).filter(isOuter.negate()).boxed().toList());
    List<Brep> solids = new ArrayList<>();
    for (int piece : outer) {
      FacetTree rim = polygons.get(piece).tree();
      List<Integer> own =
          holes.stream().filter(hole -> rim.encloses(polygons.get(hole).centroid(0))).toList();
      holes.removeAll(own);
      Extrusions solid = new Extrusions(frame, base, height);
      Stream.concat(Stream.of(piece), own.stream()).map(loops::get).forEach(solid::addWall);
      solid.faces.addAll(List.of(Brep.Face.flat(solid.bottom), Brep.Face.flat(solid.top)));
      solids.add(
          new Brep(outer.length == 1 ? name : name + " " + (solids.size() + 1), solid.faces));
    }
    return solids;
  }

  /** Splits a loop into short curves, since the CAD kernel mismeasures walls of many spans. */
  static List<Spline> inShortCurves(List<Spline> loop) {
    List<Spline> curves = new ArrayList<>();
    for (Spline curve : loop) {
      int last = curve.points().size() - 1;
      for (int first = 0; first < last; first += 3 * MAX_PIECES) {
        List<double[]> part =
            curve.points().subList(first, Math.min(last, first + 3 * MAX_PIECES) + 1);
        curves.add(curve.degree() < 3 ? curve : Spline.ofPieces(part));
      }
    }
    return curves;
  }

  private static Surface polygon(List<Spline> loop) {
    SurfaceBuilder polygon = new SurfaceBuilder(2);
    polygon.addLoop(loop.stream().flatMap(curve -> curve.points().stream().skip(1)).toList());
    return polygon.build();
  }

  private void addWall(List<Spline> loop) {
    List<Brep.Edge> under = new ArrayList<>();
    List<Brep.Edge> over = new ArrayList<>();
    for (int i = 0; i < loop.size(); i++) {
      int from = vertices + 2 * i;
      int to = vertices + 2 * ((i + 1) % loop.size());
      Spline low = loop.get(i).mapped(point -> frame.lifted(point, base));
      Spline high = loop.get(i).mapped(point -> frame.lifted(point, height));
      int last = low.points().size() - 1;
      List<List<Brep.Edge>> rim =
          List.of(
              List.of(
                  new Brep.Edge(from, to, low),
                  new Brep.Edge(
                      to, to + 1, Spline.line(low.points().get(last), high.points().get(last))),
                  new Brep.Edge(to + 1, from + 1, high.reversed()),
                  new Brep.Edge(
                      from + 1, from, Spline.line(high.points().get(0), low.points().get(0)))));
      faces.add(
          last == 1
              ? Brep.Face.flat(rim)
              : new Brep.Face(rim, List.of(low, high), new double[] {0, 0, 1, 1}));
      under.add(0, new Brep.Edge(to, from, low.reversed()));
      over.add(new Brep.Edge(from + 1, to + 1, high));
    }
    vertices += 2 * loop.size();
    bottom.add(under);
    top.add(over);
  }
}
