package org.entasis.report.picture;

import java.util.List;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.analysis.loading.Load;
import org.entasis.analysis.loading.LoadCase;
import org.entasis.analysis.loading.Support;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Box;
import org.entasis.geometry.Surface;
import org.entasis.report.html.Svg;

/** The symbols of a design's supports and loads, as SVG. */
record SvgSymbols(Camera camera, Raster raster, Svg svg) implements SymbolPen {
  static final String SUPPORT = "#1f6fb5";
  static final String LOAD = "#d1495b";

  /** The distance between the symbols on one patch, in pixels. */
  private static final double SPACING_2D = 30;

  private static final double SPACING_3D = 70;

  void draw(SolvedDesign solved, Box shown) {
    ConditionSymbols symbols = new ConditionSymbols(this, new Callouts(this), shown);
    BoundaryConditions conditions = solved.conditions();
    double spacing = (shown.dimension() == 2 ? SPACING_2D : SPACING_3D) / camera.scale();
    for (Support support : conditions.setup().supports()) {
      Surface patch = conditions.patchOf(support);
      if (patch.facetCount() > 0 && patch.bounds().meets(shown)) {
        symbols.draw(support, SymbolPlaces.on(patch, spacing));
      }
    }
    for (LoadCase each : conditions.setup().cases()) {
      for (Load load : each.loads()) {
        Surface patch = load instanceof Load.OnSurface applied ? conditions.patchOf(applied) : null;
        if (patch == null || patch.bounds().meets(shown)) {
          String caseName = solved.cases().size() > 1 ? each.name() : "";
          symbols.draw(load, caseName, patch == null ? null : SymbolPlaces.on(patch, spacing));
        }
      }
    }
  }

  private static String colour(Ink ink) {
    return switch (ink) {
      case SUPPORT -> SUPPORT;
      case LOAD -> LOAD;
      case PEAK, INK -> "#000";
      case PAPER -> "#fff";
      case NONE -> Svg.NONE;
    };
  }

  @Override
  public double[] project(double[] point) {
    return camera.project(point);
  }

  @Override
  public double[] turn(double[] direction) {
    return camera.projectDirection(direction);
  }

  @Override
  public int width() {
    return camera.width();
  }

  @Override
  public int height() {
    return camera.height();
  }

  @Override
  public boolean shows(double[] point) {
    return raster.shows(point);
  }

  @Override
  public boolean isBackground(double x, double y) {
    return !raster.isBodyAt(x, y);
  }

  @Override
  public void path(List<double[]> points, Ink fill, Ink stroke) {
    svg.path(
        List.of(points), fill != Ink.NONE, colour(fill), Svg.Stroke.solid(colour(stroke), 1.3));
  }

  @Override
  public void dashes(double[] from, double[] to, Ink stroke) {
    svg.path(List.of(List.of(from, to)), false, Svg.NONE, new Svg.Stroke(colour(stroke), 1, "4 3"));
  }

  @Override
  public void circle(double[] at, double radius, Ink fill, Ink stroke) {
    svg.circle(at, radius, colour(fill), Svg.Stroke.solid(colour(stroke), 1.4));
  }

  @Override
  public void text(String text, double x, double y, Ink ink) {
    svg.label(text, x, y, "name", colour(ink));
  }
}
