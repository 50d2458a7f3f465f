package org.entasis.report.picture;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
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
import org.entasis.report.markup.Markup;
import org.entasis.solver.Mode;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.jspecify.annotations.Nullable;

/** A design with its supports and loads, or with its stresses. */
final class ShapePicture {
  private static final int MATERIAL = 0xD9E0E7;
  private static final int SECTION = 0xB9C4D0;

  private final SolvedDesign solved;
  private final Camera camera;
  private final Raster raster;
  private final Surface surface;

  /** The surface is the body's, or that of one cavity turned inside out. */
  ShapePicture(SolvedDesign solved, Surface surface, Camera camera, double @Nullable [] cutAt) {
    this.solved = solved;
    this.camera = camera;
    this.surface = surface;
    raster = new Raster(surface, camera, cutAt);
  }

  /** Shows the level 0 control polygons of some boundaries too. */
  String shape(List<SubdivisionShape> caged) {
    StringBuilder svg =
        new StringBuilder(
            surface.dimension() == 2 ? outline(Markup.format("#%06X", MATERIAL)) : solid());
    for (Restraint restraint :
        surface.dimension() == 2
            ? problems().flatMap(problem -> problem.restraints().stream()).distinct().toList()
            : List.<Restraint>of()) {
      Surface part = restraint.surface();
      svg.append(
          Markup.path(
              IntStream.range(0, part.facetCount())
                  .mapToObj(
                      f ->
                          Markup.line(
                              Stream.of(part.corner(f, 0), part.corner(f, 1)).map(camera::project)))
                  .collect(Collectors.joining()),
              "none",
              Markup.SUPPORT,
              6));
    }
    svg.append(SvgSymbols.of(solved, surface.bounds(), camera, raster));
    caged.forEach(shape -> svg.append(cage(shape)));
    return Markup.svg(camera.width(), camera.height(), svg.append(triad()));
  }

  private Stream<Problem> problems() {
    return solved.cases().stream().map(SolvedCase::problem);
  }

  /** The largest von Mises stress that counts at each pixel, or NaN. */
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

  /** The size of a mode's displacement, as a share of its largest on show. */
  String mode(Mode mode, Workers workers) {
    double[] values = pixels(point -> Vectors.norm(mode.shape().at(point).displacement()), workers);
    return stress(
        Vectors.times(1 / Arrays.stream(values).filter(Double::isFinite).max().orElse(1), values),
        1,
        false,
        null);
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

  /** The peak is marked, if there is one. */
  String stress(double[] values, double top, boolean isCapped, @Nullable Peak peak) {
    StringBuilder svg =
        new StringBuilder(
            image(
                pixel ->
                    raster.shade(
                        pixel,
                        Double.isNaN(values[pixel]) ? SECTION : ColourScale.at(values[pixel] / top),
                        0.3)));
    svg.append(surface.dimension() == 2 ? outline("none") : "").append(triad());
    svg.append(
        peak == null
                || peak.value() == 0
                || !surface.bounds().grown(1 / camera.scale()).contains(peak.place())
            ? ""
            : ring(peak));
    double left = camera.width() / 2.0 - 170;
    for (int i = 0; i < 85; i++) {
      svg.append(
          Markup.format(
              "<rect x=\"%.0f\" y=\"%d\" width=\"5\" height=\"12\" fill=\"#%06X\"/>",
              left + 4 * i, camera.height() - 20, ColourScale.at(i / 84.0)));
    }
    for (int i = 0; i <= 4; i++) {
      svg.append(
          Markup.text(
              left + 85 * i,
              camera.height() + 8,
              "middle",
              (i == 4 && isCapped ? "≥ " : "") + Vectors.describe(top * i / 4, 3)));
    }
    return Markup.svg(camera.width(), camera.height() + 14, svg);
  }

  /** It is dashed where the place is hidden. */
  private String ring(Peak peak) {
    double[] at = camera.project(peak.place());
    return Markup.format(
        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"8\" fill=\"none\" stroke=\"%s\" stroke-width=\"2\"%s/><text class=\"peak\" x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\">%s</text>",
        at[0],
        at[1],
        Markup.LOAD,
        raster.shows(peak.place()) ? "" : " stroke-dasharray=\"3 3\"",
        at[0],
        at[1] - 13,
        Vectors.describe(peak.value(), 4));
  }

  /** The design that is drawn. */
  SolvedDesign solved() {
    return solved;
  }

  private String image(IntUnaryOperator colours) {
    return Markup.image(
        IntStream.range(0, raster.size())
            .map(pixel -> raster.isBody(pixel) ? colours.applyAsInt(pixel) : 0)
            .toArray(),
        raster.columns,
        raster.columns / Raster.DENSITY,
        raster.rows / Raster.DENSITY);
  }

  private String outline(String fill) {
    return Markup.path(
        surface.ridges().loops().stream()
            .map(
                loop ->
                    Markup.line(Arrays.stream(loop).mapToObj(surface::point).map(camera::project))
                        + "Z")
            .collect(Collectors.joining()),
        fill,
        "#26323e",
        1.2);
  }

  private String solid() {
    List<FacetTree> supported =
        problems()
            .flatMap(problem -> problem.restraints().stream())
            .distinct()
            .map(restraint -> restraint.surface().tree())
            .toList();
    List<FacetTree> loaded =
        problems()
            .flatMap(problem -> problem.loads().stream())
            .map(load -> load.surface().tree())
            .toList();
    double reach = 0.01 / camera.scale();
    return image(
        pixel -> {
          double[] point = raster.point(pixel);
          Predicate<FacetTree> holds = tree -> tree.nearestWithin(point, reach) != null;
          return raster.shade(
              pixel,
              raster.isSection(pixel)
                  ? SECTION
                  : supported.stream().anyMatch(holds)
                      ? 0x6FA8DC
                      : loaded.stream().anyMatch(holds) ? 0xF2B8BF : MATERIAL,
              0.55);
        });
  }

  private String cage(SubdivisionShape shape) {
    double[] points = shape.mesh().points(0);
    IntFunction<double[]> at = v -> camera.project(Vectors.at(points, v, surface.dimension()));
    String edges =
        Arrays.stream(shape.mesh().hierarchy().topology(0).faces())
            .map(face -> Markup.line(Arrays.stream(face).mapToObj(at)) + "Z")
            .collect(Collectors.joining());
    return Markup.path(edges, "none", Markup.CAGE, 0.7)
        + IntStream.range(0, shape.controlPointCount())
            .mapToObj(at)
            .map(
                point ->
                    Markup.format(
                        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.3\" fill=\"%s\"/>",
                        point[0], point[1], Markup.CAGE))
            .collect(Collectors.joining());
  }

  private String triad() {
    StringBuilder svg = new StringBuilder();
    double[] origin = {
      surface.dimension() == 2 ? 6 : 28, camera.height() - (surface.dimension() == 2 ? 6 : 28), 0
    };
    for (int a = 0; a < surface.dimension(); a++) {
      double[] along = camera.turn(Vectors.axis(surface.dimension(), a));
      double[] label = Vectors.plus(origin, 26, along);
      svg.append(
              Markup.path(
                  Markup.line(Stream.of(origin, Vectors.plus(origin, 18, along))),
                  "none",
                  "#5c6875",
                  1))
          .append(Markup.text(label[0], label[1] + 4, "middle", "xyz".substring(a, a + 1)));
    }
    return svg.toString();
  }
}
