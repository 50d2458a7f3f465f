package org.entasis.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.analysis.loading.Load;
import org.entasis.analysis.loading.Support;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.report.markup.Markup;
import org.entasis.solver.SurfaceLoad;
import org.jspecify.annotations.Nullable;

/**
 * Draws each kind of support and load with a symbol of its own, and with its name. Sizes are in
 * pixels.
 */
final class ConditionSymbols {
  private static final double ARROW = 28;
  private static final double ARC = 17;

  /** In 2D and 3D: between the symbols on one patch. */
  private static final double[] SPACING = {30, 70};

  /** About the size of a letter. */
  private static final double LETTER_WIDTH = 6.5;

  private static final double LINE_HEIGHT = 14;

  private final SolvedDesign solved;
  private final Box shown;
  private final Camera camera;
  private final Raster raster;
  private final StringBuilder svg = new StringBuilder();
  private final List<Box> labels = new ArrayList<>();

  ConditionSymbols(SolvedDesign solved, Box shown, Camera camera, Raster raster) {
    this.solved = solved;
    this.shown = shown;
    this.camera = camera;
    this.raster = raster;
  }

  String svg() {
    BoundaryConditions conditions = solved.conditions();
    for (Support support : conditions.setup().supports()) {
      Surface patch = conditions.patchOf(support);
      if (patch.facetCount() > 0 && patch.bounds().meets(shown)) {
        draw(support, patch);
      }
    }
    for (int c = 0; c < solved.cases().size(); c++) {
      SolvedCase each = solved.cases().get(c);
      Iterator<SurfaceLoad> applied = each.problem().loads().iterator();
      for (Load load : conditions.setup().cases().get(c).loads()) {
        SurfaceLoad own = load instanceof Load.OnSurface ? applied.next() : null;
        if (own == null || own.surface().bounds().meets(shown)) {
          label(
              own == null ? drawOnBody(load) : draw(load, own),
              (solved.cases().size() > 1 && load.name().matches("load \\d+")
                      ? each.name() + ", "
                      : "")
                  + load.name(),
              Markup.LOAD);
        }
      }
    }
    return svg.toString();
  }

  private List<FacetTree.Hit> places(Surface patch) {
    return GlyphPlaces.on(patch, SPACING[patch.dimension() - 2] / camera.scale()).stream()
        .filter(hit -> raster.shows(hit.point()))
        .toList();
  }

  private void draw(Support support, Surface patch) {
    double[] centre = camera.project(patch.bounds().centre());
    boolean isPin =
        support.held().stream().anyMatch(along -> !along.isAxis() && along != Support.Along.NORMAL);
    if (isPin) {
      circle(centre, 7, "#fff", Markup.SUPPORT);
      circle(centre, 2, Markup.SUPPORT, Markup.SUPPORT);
    }
    for (FacetTree.Hit hit : isPin ? List.<FacetTree.Hit>of() : places(patch)) {
      double[] at = camera.project(hit.point());
      double[] out = flat(camera.turn(patch.normal(hit.facet())));
      if (support.held().stream().distinct().count() < patch.dimension()) {
        circle(Vectors.plus(at, 6, out), 4, "#fff", Markup.SUPPORT);
      } else {
        double[] foot = Vectors.plus(at, 11, out);
        svg.append(
            Markup.path(
                Markup.line(
                        Stream.of(
                            at,
                            Vectors.plus(foot, 5, across(out)),
                            Vectors.plus(foot, -5, across(out))))
                    + "Z",
                Markup.SUPPORT,
                Markup.SUPPORT,
                1));
      }
    }
    if (Vectors.norm(support.displacement()) > 0) {
      arrow(
          centre,
          Vectors.times(1.5 * ARROW, camera.turn(Vectors.unit(support.displacement()))),
          Markup.SUPPORT);
    }
    label(centre, support.name(), Markup.SUPPORT);
  }

  /** Returns where its name goes. */
  private double[] draw(Load load, SurfaceLoad applied) {
    double[] centre = camera.project(applied.surface().bounds().centre());
    if (load instanceof Load.Moment moment) {
      turn(centre, moment.moment());
      return centre;
    }
    if (load instanceof Load.Mass mass) {
      double[] at = tied(centre, mass.at());
      svg.append(
          Markup.path(
              Markup.format("M%.1f %.1fh10l3 13h-16Z", at[0] - 5, at[1] - 6),
              Markup.LOAD,
              Markup.LOAD,
              1));
      return at;
    }
    if (load instanceof Load.Force force && force.at() != null) {
      double[] at = tied(centre, force.at());
      circle(at, 3, Markup.LOAD, Markup.LOAD);
      double[] along = Vectors.times(1.4 * ARROW, camera.turn(Vectors.unit(force.total())));
      // It ends at a point that it would otherwise leave the picture from.
      arrow(
          Vectors.dot(along, Vectors.minus(at, centre)) > 0 ? Vectors.minus(at, along) : at,
          along,
          Markup.LOAD);
      return at;
    }
    if (load instanceof Load.Bearing bearing) {
      // A pin, and a fan for its cosine.
      double[] along = camera.turn(Vectors.unit(bearing.total()));
      for (double angle : new double[] {-0.8, 0, 0.8}) {
        arrow(
            centre,
            Vectors.times(
                1.4 * ARROW * Math.cos(angle),
                Vectors.plus(
                    Vectors.times(Math.cos(angle), along), Math.sin(angle), across(along))),
            Markup.LOAD);
      }
      circle(centre, 6, "#fff", Markup.LOAD);
      return centre;
    }
    for (FacetTree.Hit hit : places(applied.surface())) {
      double[] along = Vectors.times(ARROW, camera.turn(Vectors.unit(applied.on(hit.facet()))));
      double[] tail =
          Vectors.plus(
              camera.project(hit.point()),
              Vectors.dot(applied.on(hit.facet()), applied.surface().normal(hit.facet())) < 0
                  ? -1
                  : 0,
              along);
      arrow(tail, along, Markup.LOAD);
      if (load instanceof Load.Pressure) {
        line(
            Vectors.plus(tail, 5, across(flat(along))),
            Vectors.plus(tail, -5, across(flat(along))));
      }
    }
    return centre;
  }

  private double[] drawOnBody(Load load) {
    double[] centre = camera.project(shown.centre());
    if (load instanceof Load.Spin spin) {
      double[] at =
          camera.project(
              Vectors.plus(
                  spin.centre(),
                  Vectors.dot(Vectors.minus(shown.centre(), spin.centre()), spin.axis()),
                  spin.axis()));
      double[] axis = spin.axis().length == 2 ? Vectors.axis(3, 2) : spin.axis();
      turn(at, Vectors.times(spin.rpm(), axis));
      circle(at, ARC + 5, "none", Markup.LOAD);
      return at;
    }
    if (load instanceof Load.Temperature) {
      svg.append(
          Markup.path(
              Markup.format("M%.1f %.1fv-20a3 3 0 0 1 6 0v20Z", centre[0] - 3, centre[1]),
              "#fff",
              Markup.LOAD,
              1.3));
      circle(centre, 5, Markup.LOAD, Markup.LOAD);
      return centre;
    }
    double[] along =
        Vectors.times(
            ARROW,
            camera.turn(
                Vectors.unit(
                    load instanceof Load.Gravity gravity
                        ? gravity.acceleration()
                        : ((Load.BodyForce) load).perVolume())));
    arrow(centre, along, Markup.LOAD);
    arrow(centre, Vectors.times(0.75, along), Markup.LOAD);
    return centre;
  }

  /** An arc in the plane across an axis, which turns by the right hand. */
  private void turn(double[] centre, double[] axis) {
    double[] unit = Vectors.unit(axis);
    double[] first =
        Vectors.unit(Vectors.cross(unit, Vectors.axis(3, Math.abs(unit[0]) < 0.6 ? 0 : 1)));
    double[] second = Vectors.cross(unit, first);
    List<double[]> arc =
        IntStream.rangeClosed(0, 20)
            .mapToObj(
                i ->
                    Vectors.plus(
                        centre,
                        ARC,
                        camera.turn(
                            Arrays.copyOf(
                                Vectors.plus(
                                    Vectors.times(Math.cos(i / 4.0), first),
                                    Math.sin(i / 4.0),
                                    second),
                                shown.dimension()))))
            .toList();
    svg.append(Markup.path(Markup.line(arc.stream()), "none", Markup.LOAD, 1.6));
    arrow(
        arc.get(20), Vectors.times(8, flat(Vectors.minus(arc.get(20), arc.get(19)))), Markup.LOAD);
  }

  /** Joins a patch to a remote point, if there is one, and returns where that is. */
  private double[] tied(double[] centre, double @Nullable [] remote) {
    if (remote == null) {
      return centre;
    }
    double[] far = camera.project(remote);
    // A point beyond the picture is drawn at its edge.
    double[] at = {
      Math.max(ARROW, Math.min(camera.width() - ARROW, far[0])),
      Math.max(ARROW, Math.min(camera.height() - ARROW, far[1])),
      0
    };
    svg.append(
        Markup.format(
            "<path d=\"%s\" stroke=\"%s\" stroke-dasharray=\"4 3\"/>",
            Markup.line(Stream.of(centre, at)), Markup.LOAD));
    return at;
  }

  private static double[] flat(double[] direction) {
    return Vectors.unit(new double[] {direction[0], direction[1] + 1e-9, 0});
  }

  private static double[] across(double[] direction) {
    return new double[] {-direction[1], direction[0], 0};
  }

  private void line(double[] from, double[] to) {
    svg.append(Markup.path(Markup.line(Stream.of(from, to)), "none", Markup.LOAD, 1.3));
  }

  private void circle(double[] at, double radius, String fill, String stroke) {
    svg.append(
        Markup.format(
            "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\" stroke=\"%s\" stroke-width=\"1.4\"/>",
            at[0], at[1], radius, fill, stroke));
  }

  private void arrow(double[] tail, double[] along, String colour) {
    double[] tip = Vectors.plus(tail, 1, along);
    double[] neck = Vectors.plus(tip, -7, flat(along));
    svg.append(
        Markup.path(
            Markup.line(Stream.of(tail, neck))
                + Markup.line(
                    Stream.of(
                        tip,
                        Vectors.plus(neck, 2.5, across(flat(along))),
                        Vectors.plus(neck, -2.5, across(flat(along)))))
                + "Z",
            colour,
            colour,
            1.3));
  }

  /** It stays within the picture, and moves on by lines until it is clear of the others. */
  private void label(double[] at, String text, String colour) {
    double half = LETTER_WIDTH * text.length() / 2;
    double x = Math.max(half, Math.min(camera.width() - half, at[0]));
    double y = Math.max(LINE_HEIGHT, at[1] - ARC - 6);
    DoubleFunction<Box> place =
        line ->
            new Box(new double[] {x - half, line - LINE_HEIGHT + 1}, new double[] {x + half, line});
    while (labels.stream().anyMatch(place.apply(y)::meets)) {
      y += LINE_HEIGHT;
    }
    labels.add(place.apply(y));
    svg.append(
        Markup.format(
            "<text class=\"name\" x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\" style=\"fill:%s\">%s</text>",
            x, y, colour, Markup.escape(text)));
  }
}
