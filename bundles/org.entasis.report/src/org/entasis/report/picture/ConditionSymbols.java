package org.entasis.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.entasis.analysis.loading.Load;
import org.entasis.analysis.loading.Support;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.entasis.report.picture.SymbolPen.Ink;
import org.jspecify.annotations.Nullable;

/** Draws each kind of support and load with its own symbol and name. Sizes are in pixels. */
public record ConditionSymbols(SymbolPen pen, Callouts callouts, Box bodyBounds) {
  private static final double ARROW_LENGTH = 28;
  private static final double ARC_RADIUS = 17;

  /** Arrows are this many times as long where only one or two stand for a load. */
  private static final double SINGLE_ARROW_SCALE = 1.8;

  private static final double[][] WEIGHT = {{-5, -6, 0}, {5, -6, 0}, {8, 7, 0}, {-8, 7, 0}};
  private static final double[][] THERMOMETER = {{-3, 0, 0}, {-3, -21, 0}, {3, -21, 0}, {3, 0, 0}};

  private List<FacetTree.Hit> visible(SymbolPlaces places) {
    return places.spread().stream().filter(hit -> pen.shows(hit.point())).toList();
  }

  /**
   * The pixel position of each connected piece of a patch. A bore whose centre is hidden is marked
   * at a visible end.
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
    List<FacetTree.Hit> visible = visible(places);
    if (isPin) {
      for (double[] at : anchors) {
        pen.circle(at, 7, Ink.PAPER, Ink.SUPPORT);
        pen.circle(at, 2, Ink.SUPPORT, Ink.SUPPORT);
      }
    } else if (visible.size() < anchors.size()) {
      double[] out = {0, bodyBounds.dimension() == 2 ? 1 : -1, 0};
      anchors.forEach(at -> drawFixture(support, at, out));
    } else {
      for (FacetTree.Hit hit : visible) {
        double[] out = unitInPlane(pen.turn(places.patch().normal(hit.facet())));
        drawFixture(support, pen.project(hit.point()), out);
      }
    }
    if (Vectors.norm(support.displacement()) > 0) {
      arrow(centre, shaft(1.5, support.displacement()), Ink.SUPPORT);
    }
    return callouts.draw(centre, support.name(), Ink.SUPPORT);
  }

  /** Draws a roller, or a triangle if the support is fixed in all directions. */
  private void drawFixture(Support support, double[] at, double[] out) {
    callouts.avoid(at, Vectors.plus(at, 11, out));
    if (support.held().stream().distinct().count() < bodyBounds.dimension()) {
      pen.circle(Vectors.plus(at, 6, out), 4, Ink.PAPER, Ink.SUPPORT);
    } else {
      triangle(at, Vectors.plus(at, 11, out), 5, out, Ink.SUPPORT);
    }
  }

  /**
   * Returns the box around its name.
   *
   * @param caseName prefixes a default name such as "load 1", unless it is empty
   * @param places null for a load on the whole body
   */
  public Box draw(Load load, String caseName, @Nullable SymbolPlaces places) {
    double[] at = places == null ? drawOnBody(load) : drawOnSurface(load, places);
    String prefix = !caseName.isEmpty() && load.name().matches("load \\d+") ? caseName + ", " : "";
    return callouts.draw(at, prefix + load.name(), Ink.LOAD);
  }

  /** Returns where its name goes. */
  private double[] drawOnSurface(Load load, SymbolPlaces places) {
    double[] centre = pen.project(places.patch().bounds().centre());
    if (load instanceof Load.Moment moment) {
      drawCurvedArrow(centre, moment.moment());
      return centre;
    }
    if (load instanceof Load.Mass mass) {
      double[] at = linkToRemote(centre, mass.at());
      polygon(at, WEIGHT, Ink.LOAD);
      return at;
    }
    if (load instanceof Load.Force force && force.at() != null) {
      double[] at = linkToRemote(centre, force.at());
      pen.circle(at, 3, Ink.LOAD, Ink.LOAD);
      double[] along = shaft(1.4, force.total());
      // An arrow that points away from the patch ends at the remote point, so that it stays in the
      // picture.
      arrow(Vectors.height(at, centre, along) > 0 ? Vectors.minus(at, along) : at, along, Ink.LOAD);
      return at;
    }
    if (load instanceof Load.Bearing bearing) {
      List<double[]> anchors = anchors(places);
      anchors.forEach(at -> drawBearing(at, pen.turn(Vectors.unit(bearing.total()))));
      return anchors.get(0);
    }
    List<FacetTree.Hit> visible = visible(places);
    for (FacetTree.Hit hit : visible.isEmpty() ? places.spread().subList(0, 1) : visible) {
      double[] normal = places.patch().normal(hit.facet());
      double[] traction =
          load instanceof Load.Pressure pressure
              ? Vectors.times(-pressure.pressure(), normal)
              : load instanceof Load.Force force ? force.total() : ((Load.Traction) load).perArea();
      double[] along = shaft(visible.size() > 2 ? 1 : SINGLE_ARROW_SCALE, traction);
      double[] tail =
          Vectors.plus(pen.project(hit.point()), Vectors.dot(traction, normal) < 0 ? -1 : 0, along);
      arrow(tail, along, Ink.LOAD);
      if (load instanceof Load.Pressure) {
        double[] across = perpendicular(unitInPlane(along));
        List<double[]> bar = List.of(Vectors.plus(tail, 5, across), Vectors.plus(tail, -5, across));
        pen.path(bar, Ink.NONE, Ink.LOAD);
      }
    }
    return anchors(places).get(0);
  }

  /** Draws a pin, with three arrows for the cosine distribution of its pressure. */
  private void drawBearing(double[] centre, double[] along) {
    for (double angle : new double[] {-0.8, 0, 0.8}) {
      double[] turned =
          Vectors.plus(
              Vectors.times(Math.cos(angle), along), Math.sin(angle), perpendicular(along));
      arrow(centre, Vectors.times(1.8 * ARROW_LENGTH * Math.cos(angle), turned), Ink.LOAD);
    }
    pen.circle(centre, 6, Ink.PAPER, Ink.LOAD);
  }

  private double[] drawOnBody(Load load) {
    double[] centre = pen.project(bodyBounds.centre());
    if (load instanceof Load.Spin spin) {
      double height = Vectors.height(bodyBounds.centre(), spin.centre(), spin.axis());
      double[] at = pen.project(Vectors.plus(spin.centre(), height, spin.axis()));
      double[] axis = spin.axis().length == 2 ? Vectors.axis(3, 2) : spin.axis();
      drawCurvedArrow(at, Vectors.times(spin.rpm(), axis));
      pen.circle(at, ARC_RADIUS + 5, Ink.NONE, Ink.LOAD);
      return at;
    }
    if (load instanceof Load.Temperature) {
      polygon(centre, THERMOMETER, Ink.PAPER);
      pen.circle(centre, 5, Ink.LOAD, Ink.LOAD);
      return centre;
    }
    double[] force =
        load instanceof Load.Gravity gravity
            ? gravity.acceleration()
            : ((Load.BodyForce) load).perVolume();
    double[] along = shaft(1, force);
    arrow(centre, along, Ink.LOAD);
    arrow(centre, Vectors.times(0.75, along), Ink.LOAD);
    return centre;
  }

  /** Draws a curved arrow around an axis, by the right-hand rule. */
  private void drawCurvedArrow(double[] centre, double[] axis) {
    double[] unit = Vectors.unit(axis);
    double[] first =
        Vectors.unit(Vectors.cross(unit, Vectors.axis(3, Math.abs(unit[0]) < 0.6 ? 0 : 1)));
    double[] second = Vectors.cross(unit, first);
    List<double[]> arc = new ArrayList<>();
    for (int i = 0; i <= 20; i++) {
      double[] radial =
          Vectors.plus(Vectors.times(Math.cos(i / 4.0), first), Math.sin(i / 4.0), second);
      double[] shown = pen.turn(Arrays.copyOf(radial, bodyBounds.dimension()));
      arc.add(Vectors.plus(centre, ARC_RADIUS, shown));
    }
    pen.path(arc, Ink.NONE, Ink.LOAD);
    double[] tangent = unitInPlane(Vectors.minus(arc.get(20), arc.get(19)));
    arrow(arc.get(20), Vectors.times(8, tangent), Ink.LOAD);
  }

  /** Draws a dashed link to a load's remote point, if any, and returns where the load acts. */
  private double[] linkToRemote(double[] centre, double @Nullable [] remote) {
    if (remote == null) {
      return centre;
    }
    double[] far = pen.project(remote);
    // A point beyond the picture is drawn at its edge.
    double[] at = {
      Scalars.clamp(far[0], ARROW_LENGTH, pen.width() - ARROW_LENGTH),
      Scalars.clamp(far[1], ARROW_LENGTH, pen.height() - ARROW_LENGTH),
      0
    };
    pen.dashes(centre, at, Ink.LOAD);
    return at;
  }

  private void polygon(double[] at, double[][] offsets, Ink fill) {
    pen.path(Stream.of(offsets).map(each -> Vectors.plus(at, 1, each)).toList(), fill, Ink.LOAD);
  }

  private static double[] unitInPlane(double[] direction) {
    return Vectors.unit(new double[] {direction[0], direction[1] + 1e-9, 0});
  }

  private static double[] perpendicular(double[] direction) {
    return new double[] {-direction[1], direction[0], 0};
  }

  private void arrow(double[] tail, double[] along, Ink ink) {
    double[] tip = Vectors.plus(tail, 1, along);
    callouts.avoid(tail, tip);
    double[] neck = Vectors.plus(tip, -7, unitInPlane(along));
    pen.path(List.of(tail, neck), Ink.NONE, ink);
    triangle(tip, neck, 2.5, unitInPlane(along), ink);
  }

  private void triangle(double[] apex, double[] foot, double halfWidth, double[] axis, Ink ink) {
    double[] side = Vectors.times(halfWidth, perpendicular(axis));
    pen.path(List.of(apex, Vectors.plus(foot, 1, side), Vectors.minus(foot, side)), ink, ink);
  }

  /** An arrow's vector in the picture. Its length is in units of the usual one. */
  private double[] shaft(double length, double[] direction) {
    return Vectors.times(length * ARROW_LENGTH, pen.turn(Vectors.unit(direction)));
  }
}
