package org.entasis.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.peak.Peak;
import org.entasis.analysis.peak.SingularEdges;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.report.chart.Chart;
import org.entasis.report.html.Svg;
import org.entasis.solver.Mode;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.jspecify.annotations.Nullable;

/** A design with its supports and loads, or with its stresses. */
record ShapePicture(Raster raster, SolvedDesign solved, Surface surface, Camera camera) {
  private static final int MATERIAL = 0xD9E0E7;
  private static final int SECTION = 0xB9C4D0;
  private static final int CAGE = 0xE08A00;

  /** The surface is the body's, or that of one cavity with its normals reversed. */
  ShapePicture(SolvedDesign solved, Surface surface, Camera camera, double @Nullable [] cutAt) {
    this(new Raster(surface, camera, cutAt), solved, surface, camera);
  }

  /** Draws the design with its supports and loads, and some shapes' coarsest control meshes. */
  Svg shape(List<SubdivisionShape> caged) {
    Svg svg = Svg.blank(camera.width(), camera.height());
    if (surface.dimension() == 2) {
      drawOutline(svg, Svg.colour(MATERIAL));
      for (Restraint restraint : restraints()) {
        Surface part = restraint.surface();
        List<List<double[]>> edges = new ArrayList<>();
        for (int f = 0; f < part.facetCount(); f++) {
          edges.add(List.of(camera.project(part.corner(f, 0)), camera.project(part.corner(f, 1))));
        }
        svg.path(edges, false, Svg.NONE, Svg.Stroke.solid(SvgSymbols.SUPPORT, 6));
      }
    } else {
      drawSolid(svg);
    }
    new SvgSymbols(camera, raster, svg).draw(solved, surface.bounds());
    caged.forEach(shape -> drawCage(svg, shape));
    drawTriad(svg);
    return svg;
  }

  private List<Restraint> restraints() {
    return problems().flatMap(problem -> problem.restraints().stream()).distinct().toList();
  }

  private Stream<Problem> problems() {
    return solved.cases().stream().map(SolvedCase::problem);
  }

  /**
   * At each pixel, the largest von Mises stress of any case. It is NaN off the body and in the
   * margin of a singularity.
   */
  double[] stresses(Workers workers) {
    List<SingularEdges> singular =
        solved.cases().stream().map(each -> SingularEdges.of(solved, each)).toList();
    return pixels(
        point ->
            IntStream.range(0, singular.size())
                .filter(i -> singular.get(i).fade(point) == 1)
                .mapToDouble(i -> solved.cases().get(i).stress(point))
                .max()
                .orElse(Double.NaN),
        workers);
  }

  /** Draws the magnitude of a mode's displacement, relative to its largest visible value. */
  Svg mode(Mode mode, Workers workers) {
    double[] values = pixels(point -> Vectors.norm(mode.shape().at(point).displacement()), workers);
    double largest = Arrays.stream(values).filter(Double::isFinite).max().orElse(1);
    return stress(Vectors.times(1 / largest, values), 1, false, null);
  }

  private double[] pixels(ToDoubleFunction<double[]> field, Workers workers) {
    double[] values = new double[raster.size()];
    workers.forRanges(
        values.length,
        8192,
        (from, to) -> {
          for (int pixel = from; pixel < to; pixel++) {
            values[pixel] =
                raster.isBody(pixel) ? field.applyAsDouble(raster.point(pixel)) : Double.NaN;
          }
        });
    return values;
  }

  /** Colours the pixels from 0 to a top value, adds a colour bar, and marks any peak. */
  Svg stress(double[] values, double top, boolean isCapped, @Nullable Peak peak) {
    Svg svg = Svg.blank(camera.width(), camera.height() + 14);
    IntUnaryOperator colour =
        pixel -> Double.isNaN(values[pixel]) ? SECTION : ColourScale.at(values[pixel] / top);
    drawPixels(svg, colour, 0.3);
    if (surface.dimension() == 2) {
      drawOutline(svg, Svg.NONE);
    }
    drawTriad(svg);
    if (peak != null
        && peak.value() != 0
        && surface.bounds().grown(1 / camera.scale()).contains(peak.place())) {
      double[] at = camera.project(peak.place());
      String dashes = raster.shows(peak.place()) ? Svg.NONE : "3 3";
      svg.circle(at, 8, Svg.NONE, new Svg.Stroke(SvgSymbols.LOAD, 2, dashes));
      svg.label(Vectors.describe(peak.value(), 4), at[0], at[1] - 13, "peak", "#b02a3d");
    }
    double left = camera.width() / 2.0 - 170;
    for (int i = 0; i < 85; i++) {
      svg.rectangle(left + 4 * i, camera.height() - 20, 5, 12, ColourScale.at(i / 84.0));
    }
    for (int i = 0; i <= 4; i++) {
      String label = (i == 4 && isCapped ? "≥ " : "") + Vectors.describe(top * i / 4, 3);
      svg.text(label, left + 85 * i, camera.height() + 8, Chart.Anchor.MIDDLE);
    }
    return svg;
  }

  private void drawPixels(Svg svg, IntUnaryOperator colours, double contrast) {
    int[] argb = new int[raster.size()];
    Arrays.setAll(
        argb, i -> raster.isBody(i) ? raster.shade(i, colours.applyAsInt(i), contrast) : 0);
    byte[] png = Raster.png(argb, raster.columns);
    svg.image(png, raster.columns / Raster.DENSITY, raster.rows / Raster.DENSITY);
  }

  private void drawOutline(Svg svg, String fill) {
    List<List<double[]>> loops =
        surface.ridges().loops().stream()
            .map(loop -> Arrays.stream(loop).mapToObj(surface::point).map(camera::project).toList())
            .toList();
    svg.path(loops, true, fill, Svg.Stroke.solid("#26323e", 1.2));
  }

  private void drawSolid(Svg svg) {
    List<FacetTree> supported =
        restraints().stream().map(restraint -> restraint.surface().tree()).toList();
    List<FacetTree> loaded =
        problems()
            .flatMap(problem -> problem.loads().stream())
            .map(load -> load.surface().tree())
            .toList();
    double tolerance = 0.01 / camera.scale();
    IntUnaryOperator colour =
        pixel -> {
          double[] point = raster.point(pixel);
          Predicate<FacetTree> touches = tree -> tree.nearestWithin(point, tolerance) != null;
          return raster.isSection(pixel)
              ? SECTION
              : supported.stream().anyMatch(touches)
                  ? 0x6FA8DC
                  : loaded.stream().anyMatch(touches) ? 0xF2B8BF : MATERIAL;
        };
    drawPixels(svg, colour, 0.55);
  }

  private void drawCage(Svg svg, SubdivisionShape shape) {
    double[] points = shape.mesh().points(0);
    IntFunction<double[]> at = v -> camera.project(Vectors.at(points, v, surface.dimension()));
    List<List<double[]>> faces =
        Arrays.stream(shape.mesh().hierarchy().topology(0).faces())
            .map(face -> Arrays.stream(face).mapToObj(at).toList())
            .toList();
    svg.path(faces, true, Svg.NONE, Svg.Stroke.solid(Svg.colour(CAGE), 0.7));
    IntStream.range(0, shape.controlPointCount()).forEach(v -> svg.dot(at.apply(v), 2.3, CAGE));
  }

  private void drawTriad(Svg svg) {
    int inset = surface.dimension() == 2 ? 6 : 28;
    double[] origin = {inset, camera.height() - inset, 0};
    for (int a = 0; a < surface.dimension(); a++) {
      double[] along = camera.projectDirection(Vectors.axis(surface.dimension(), a));
      double[] label = Vectors.plus(origin, 26, along);
      svg.line(List.of(origin, Vectors.plus(origin, 18, along)), 0x5C6875, 1);
      svg.text("xyz".substring(a, a + 1), label[0], label[1] + 4, Chart.Anchor.MIDDLE);
    }
  }
}
