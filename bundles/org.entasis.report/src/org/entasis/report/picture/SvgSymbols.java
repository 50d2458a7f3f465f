package org.entasis.report.picture;

import java.util.List;
import java.util.stream.Stream;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.analysis.loading.Load;
import org.entasis.analysis.loading.LoadCase;
import org.entasis.analysis.loading.Support;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Box;
import org.entasis.geometry.Surface;
import org.entasis.report.markup.Markup;

/** The symbols of a design's supports and loads, as SVG. */
record SvgSymbols(Camera camera, Raster raster, StringBuilder svg) implements SymbolPen {
  /** In 2D and 3D, in pixels: between the symbols on one patch. */
  private static final double[] SPACING = {30, 70};

  static String of(SolvedDesign solved, Box shown, Camera camera, Raster raster) {
    SvgSymbols pen = new SvgSymbols(camera, raster, new StringBuilder());
    ConditionSymbols symbols = new ConditionSymbols(pen, new Callouts(pen), shown);
    BoundaryConditions conditions = solved.conditions();
    double spacing = SPACING[shown.dimension() - 2] / camera.scale();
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
          symbols.draw(
              load,
              solved.cases().size() > 1 ? each.name() : "",
              patch == null ? null : SymbolPlaces.on(patch, spacing));
        }
      }
    }
    return pen.svg.toString();
  }

  private static String colour(Ink ink) {
    return switch (ink) {
      case SUPPORT -> Markup.SUPPORT;
      case LOAD -> Markup.LOAD;
      case PEAK, INK -> "#000";
      case PAPER -> "#fff";
      case NONE -> "none";
    };
  }

  @Override
  public double[] project(double[] point) {
    return camera.project(point);
  }

  @Override
  public double[] turn(double[] direction) {
    return camera.turn(direction);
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
    svg.append(
        Markup.path(
            Markup.line(points.stream()) + (fill == Ink.NONE ? "" : "Z"),
            colour(fill),
            colour(stroke),
            1.3));
  }

  @Override
  public void dashes(double[] from, double[] to, Ink stroke) {
    svg.append(
        Markup.format(
            "<path d=\"%s\" stroke=\"%s\" stroke-dasharray=\"4 3\"/>",
            Markup.line(Stream.of(from, to)), colour(stroke)));
  }

  @Override
  public void circle(double[] at, double radius, Ink fill, Ink stroke) {
    svg.append(
        Markup.format(
            "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\" stroke=\"%s\" stroke-width=\"1.4\"/>",
            at[0], at[1], radius, colour(fill), colour(stroke)));
  }

  @Override
  public void text(String text, double x, double y, Ink ink) {
    svg.append(
        Markup.format(
            "<text class=\"name\" x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\" style=\"fill:%s\">%s</text>",
            x, y, colour(ink), Markup.escape(text)));
  }
}
