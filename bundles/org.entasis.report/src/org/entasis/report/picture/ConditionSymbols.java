package org.entasis.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.entasis.analysis.loading.Load;
import org.entasis.analysis.loading.Support;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Vectors;
import org.entasis.report.picture.SymbolPen.Ink;
import org.jspecify.annotations.Nullable;

/**
 * Draws each kind of support and load with a symbol of its own, and with its name. Sizes are in
 * pixels.
 */
public final class ConditionSymbols {
  private static final double ARROW = 28;
  private static final double ARC = 17;

  /** One or two arrows stand for a whole load, and are this many times as long. */
  private static final double LONE_ARROW = 1.8;

  private static final double[][] WEIGHT = {{-5, -6, 0}, {5, -6, 0}, {8, 7, 0}, {-8, 7, 0}};
  private static final double[][] THERMOMETER = {{-3, 0, 0}, {-3, -21, 0}, {3, -21, 0}, {3, 0, 0}};

  private final SymbolPen pen;
  private final Box shown;
  private final Callouts callouts;

  /** The box is around the body. */
  public ConditionSymbols(SymbolPen pen, Callouts callouts, Box shown) {
    this.callouts = callouts;
    this.pen = pen;
    this.shown = shown;
  }

  private List<FacetTree.Hit> seen(SymbolPlaces places) {
    return places.spread().stream().filter(hit -> pen.shows(hit.point())).toList();
  }

  /**
   * Where each piece is in the picture. A bore whose middle is hidden is marked at the mouth that
   * shows.
   */
  private List<double[]> anchors(SymbolPlaces places) {
    return places.pieces().stream().map(this::visiblePoint).map(pen::project).toList();
  }

  private double[] visiblePoint(Box piece) {
    double[] middle = piece.centre();
    List<double[]> candidates = new ArrayList<>(List.of(middle));
    for (int side = 0; side < 2 * middle.length; side++) {
      double offset = (side % 2 - 0.5) * piece.extent(side / 2);
      candidates.add(Vectors.plus(middle, offset, Vectors.axis(middle.length, side / 2)));
    }
    return candidates.stream().filter(pen::shows).findFirst().orElse(middle);
  }

  /** Returns the box around its name. */
  public Box draw(Support support, SymbolPlaces places) {
    List<double[]> anchors = anchors(places);
    double[] centre = anchors.get(0);
    boolean isPin =
        support.held().stream().anyMatch(along -> !along.isAxis() && along != Support.Along.NORMAL);
    List<FacetTree.Hit> seen = seen(places);
    if (isPin) {
      for (double[] at : anchors) {
        pen.circle(at, 7, Ink.PAPER, Ink.SUPPORT);
        pen.circle(at, 2, Ink.SUPPORT, Ink.SUPPORT);
      }
    } else if (seen.size() < anchors.size()) {
      anchors.forEach(
          at -> foot(support, at, new double[] {0, shown.dimension() == 2 ? 1 : -1, 0}));
    } else {
      seen.forEach(
          hit ->
              foot(
                  support,
                  pen.project(hit.point()),
                  flat(pen.turn(places.patch().normal(hit.facet())))));
    }
    if (Vectors.norm(support.displacement()) > 0) {
      arrow(
          centre,
          Vectors.times(1.5 * ARROW, pen.turn(Vectors.unit(support.displacement()))),
          Ink.SUPPORT);
    }
    return callouts.draw(centre, support.name(), Ink.SUPPORT);
  }

  /** A roller, or a wedge if the support holds every way. */
  private void foot(Support support, double[] at, double[] out) {
    callouts.avoid(at, Vectors.plus(at, 11, out));
    if (support.held().stream().distinct().count() < shown.dimension()) {
      pen.circle(Vectors.plus(at, 6, out), 4, Ink.PAPER, Ink.SUPPORT);
    } else {
      double[] foot = Vectors.plus(at, 11, out);
      pen.path(
          List.of(at, Vectors.plus(foot, 5, across(out)), Vectors.plus(foot, -5, across(out))),
          Ink.SUPPORT,
          Ink.SUPPORT);
    }
  }

  /**
   * Returns the box around its name.
   *
   * @param caseName goes before the name of a load that has only its number, unless it is empty
   * @param places null for a load on the whole body
   */
  public Box draw(Load load, String caseName, @Nullable SymbolPlaces places) {
    return callouts.draw(
        places == null ? drawOnBody(load) : drawOnSurface(load, places),
        (!caseName.isEmpty() && load.name().matches("load \\d+") ? caseName + ", " : "")
            + load.name(),
        Ink.LOAD);
  }

  /** Returns where its name goes. */
  private double[] drawOnSurface(Load load, SymbolPlaces places) {
    double[] centre = pen.project(places.patch().bounds().centre());
    if (load instanceof Load.Moment moment) {
      turn(centre, moment.moment());
      return centre;
    }
    if (load instanceof Load.Mass mass) {
      double[] at = tied(centre, mass.at());
      polygon(at, WEIGHT, Ink.LOAD);
      return at;
    }
    if (load instanceof Load.Force force && force.at() != null) {
      double[] at = tied(centre, force.at());
      pen.circle(at, 3, Ink.LOAD, Ink.LOAD);
      double[] along = Vectors.times(1.4 * ARROW, pen.turn(Vectors.unit(force.total())));
      // It ends at a point that it would otherwise leave the picture from.
      arrow(
          Vectors.dot(along, Vectors.minus(at, centre)) > 0 ? Vectors.minus(at, along) : at,
          along,
          Ink.LOAD);
      return at;
    }
    if (load instanceof Load.Bearing bearing) {
      List<double[]> anchors = anchors(places);
      anchors.forEach(at -> fan(at, pen.turn(Vectors.unit(bearing.total()))));
      return anchors.get(0);
    }
    List<FacetTree.Hit> seen = seen(places);
    for (FacetTree.Hit hit : seen.isEmpty() ? places.spread().subList(0, 1) : seen) {
      double[] normal = places.patch().normal(hit.facet());
      double[] traction =
          load instanceof Load.Pressure pressure
              ? Vectors.times(-pressure.pressure(), normal)
              : load instanceof Load.Force force ? force.total() : ((Load.Traction) load).perArea();
      double[] along =
          Vectors.times(
              (seen.size() > 2 ? 1 : LONE_ARROW) * ARROW, pen.turn(Vectors.unit(traction)));
      double[] tail =
          Vectors.plus(pen.project(hit.point()), Vectors.dot(traction, normal) < 0 ? -1 : 0, along);
      arrow(tail, along, Ink.LOAD);
      if (load instanceof Load.Pressure) {
        pen.path(
            List.of(
                Vectors.plus(tail, 5, across(flat(along))),
                Vectors.plus(tail, -5, across(flat(along)))),
            Ink.NONE,
            Ink.LOAD);
      }
    }
    return anchors(places).get(0);
  }

  /** A pin, and arrows for its cosine. */
  private void fan(double[] centre, double[] along) {
    for (double angle : new double[] {-0.8, 0, 0.8}) {
      arrow(
          centre,
          Vectors.times(
              1.8 * ARROW * Math.cos(angle),
              Vectors.plus(Vectors.times(Math.cos(angle), along), Math.sin(angle), across(along))),
          Ink.LOAD);
    }
    pen.circle(centre, 6, Ink.PAPER, Ink.LOAD);
  }

  private double[] drawOnBody(Load load) {
    double[] centre = pen.project(shown.centre());
    if (load instanceof Load.Spin spin) {
      double[] at =
          pen.project(
              Vectors.plus(
                  spin.centre(),
                  Vectors.dot(Vectors.minus(shown.centre(), spin.centre()), spin.axis()),
                  spin.axis()));
      double[] axis = spin.axis().length == 2 ? Vectors.axis(3, 2) : spin.axis();
      turn(at, Vectors.times(spin.rpm(), axis));
      pen.circle(at, ARC + 5, Ink.NONE, Ink.LOAD);
      return at;
    }
    if (load instanceof Load.Temperature) {
      polygon(centre, THERMOMETER, Ink.PAPER);
      pen.circle(centre, 5, Ink.LOAD, Ink.LOAD);
      return centre;
    }
    double[] along =
        Vectors.times(
            ARROW,
            pen.turn(
                Vectors.unit(
                    load instanceof Load.Gravity gravity
                        ? gravity.acceleration()
                        : ((Load.BodyForce) load).perVolume())));
    arrow(centre, along, Ink.LOAD);
    arrow(centre, Vectors.times(0.75, along), Ink.LOAD);
    return centre;
  }

  /** An arc in the plane across an axis, which turns by the right hand. */
  private void turn(double[] centre, double[] axis) {
    double[] unit = Vectors.unit(axis);
    double[] first =
        Vectors.unit(Vectors.cross(unit, Vectors.axis(3, Math.abs(unit[0]) < 0.6 ? 0 : 1)));
    double[] second = Vectors.cross(unit, first);
    List<double[]> arc = new ArrayList<>();
    for (int i = 0; i <= 20; i++) {
      double[] radial =
          Vectors.plus(Vectors.times(Math.cos(i / 4.0), first), Math.sin(i / 4.0), second);
      arc.add(Vectors.plus(centre, ARC, pen.turn(Arrays.copyOf(radial, shown.dimension()))));
    }
    pen.path(arc, Ink.NONE, Ink.LOAD);
    arrow(arc.get(20), Vectors.times(8, flat(Vectors.minus(arc.get(20), arc.get(19)))), Ink.LOAD);
  }

  /** Joins a patch to a remote point, if there is one, and returns where that is. */
  private double[] tied(double[] centre, double @Nullable [] remote) {
    if (remote == null) {
      return centre;
    }
    double[] far = pen.project(remote);
    // A point beyond the picture is drawn at its edge.
    double[] at = {
      Math.max(ARROW, Math.min(pen.width() - ARROW, far[0])),
      Math.max(ARROW, Math.min(pen.height() - ARROW, far[1])),
      0
    };
    pen.dashes(centre, at, Ink.LOAD);
    return at;
  }

  private void polygon(double[] at, double[][] offsets, Ink fill) {
    pen.path(Stream.of(offsets).map(each -> Vectors.plus(at, 1, each)).toList(), fill, Ink.LOAD);
  }

  private static double[] flat(double[] direction) {
    return Vectors.unit(new double[] {direction[0], direction[1] + 1e-9, 0});
  }

  private static double[] across(double[] direction) {
    return new double[] {-direction[1], direction[0], 0};
  }

  private void arrow(double[] tail, double[] along, Ink ink) {
    double[] tip = Vectors.plus(tail, 1, along);
    callouts.avoid(tail, tip);
    double[] neck = Vectors.plus(tip, -7, flat(along));
    pen.path(List.of(tail, neck), Ink.NONE, ink);
    pen.path(
        List.of(
            tip,
            Vectors.plus(neck, 2.5, across(flat(along))),
            Vectors.plus(neck, -2.5, across(flat(along)))),
        ink,
        ink);
  }
}
