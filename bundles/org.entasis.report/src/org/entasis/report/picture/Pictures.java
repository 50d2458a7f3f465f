package org.entasis.report.picture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.analysis.peak.SettledStress;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Shape;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.geometry.Box;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.report.RunRecord;
import org.entasis.report.markup.Markup;
import org.entasis.solver.Mode;
import org.jspecify.annotations.Nullable;

/** Chooses the report's views, and draws them to one scale. */
public final class Pictures {
  /** A cage with more would hide the shape. */
  private static final int MOST_CAGE_POINTS = 300;

  /** The colour scale ends at this many times the typical high stress, unless the peak is lower. */
  private static final double HEADROOM = 1.5;

  /** The share of the pixels that lie below the typical high stress. */
  private static final double TYPICAL_HIGH = 0.99;

  /** Every so many pixels are enough to find it. */
  private static final int PIXEL_STRIDE = 7;

  private final RunRecord run;
  private final boolean hasChanged;
  private final List<View> views = new ArrayList<>();

  private record View(
      ShapePicture picture, Camera camera, String caption, List<SubdivisionShape> caged) {}

  public Pictures(RunRecord run) {
    this.run = run;
    hasChanged = run.start() != run.end();

    Box bounds =
        run.start().problem().surface().bounds().union(run.end().problem().surface().bounds());
    Surface cavity = cavity(run.end().problem().surface());
    double[] cutAt = cavity == null ? null : cavity.bounds().centre();
    List<Integer> caged = cavity == null ? movedCages(run) : List.of();
    String section =
        cutAt == null
            ? ""
            : ", cut open at y = "
                + Vectors.describe(Math.abs(cutAt[1]) < bounds.tolerance(1e-6) ? 0 : cutAt[1], 4);
    if (hasChanged) {
      add(run.start(), Camera.around(bounds, false), cutAt, "Before" + section, caged);
    }
    add(
        run.end(),
        Camera.around(bounds, false),
        cutAt,
        (hasChanged ? "After" : "As analysed") + section,
        caged);
    Surface before = cavity(run.start().problem().surface());
    if (hasChanged && cavity != null && before != null) {
      Camera close = Camera.around(cavity.bounds().union(before.bounds()), false);
      views.add(
          new View(
              new ShapePicture(run.start(), before, close, null),
              close,
              "The largest cavity before",
              List.of()));
      views.add(
          new View(
              new ShapePicture(run.end(), cavity, close, null),
              close,
              "The largest cavity after",
              List.of()));
    }
    if (bounds.dimension() == 3) {
      if (hasChanged) {
        add(
            run.start(),
            Camera.around(bounds, true),
            null,
            "Before, from behind and below",
            List.of());
      }
      add(
          run.end(),
          Camera.around(bounds, true),
          null,
          (hasChanged ? "After, from" : "From") + " behind and below",
          List.of());
    }
  }

  /** A kept solid may be new to the design, but it has not moved. */
  private static List<Integer> movedCages(RunRecord run) {
    List<Shape> before = run.start().design().shapes();
    List<Shape> after = run.end().design().shapes();
    return IntStream.range(0, after.size())
        .filter(i -> after.get(i) instanceof SubdivisionShape)
        .filter(i -> after.get(i).controlPointCount() <= MOST_CAGE_POINTS)
        .filter(i -> i < before.size() ? before.get(i) != after.get(i) : !after.get(i).isKept())
        .boxed()
        .toList();
  }

  private void add(
      SolvedDesign solved,
      Camera camera,
      double @Nullable [] cutAt,
      String caption,
      List<Integer> caged) {
    views.add(
        new View(
            new ShapePicture(solved, solved.problem().surface(), camera, cutAt),
            camera,
            caption,
            caged.stream()
                .filter(i -> i < solved.design().shapes().size())
                .map(solved.design()::cage)
                .toList()));
  }

  /** A solid's largest cavity, facing outward, or null. */
  static @Nullable Surface cavity(Surface surface) {
    return surface.dimension() == 2
        ? null
        : surface.shells().stream()
            .map(surface::subset)
            .filter(shell -> shell.volume() < 0)
            .min(Comparator.comparingDouble(Surface::volume))
            .map(Surface::reversed)
            .orElse(null);
  }

  public String shapes() {
    return row(i -> views.get(i).picture.shape(views.get(i).caged))
        + "<p class=\"quiet\">Supports are blue: a triangle is fixed, a ball slides, and a ring is a pin. Loads are red."
        + (views.stream().anyMatch(view -> !view.caged.isEmpty())
            ? " The coarsest control points are orange."
            : "")
        + "</p>\n";
  }

  /**
   * A few singular pixels at a support's rim would otherwise leave the rest of the part one colour.
   */
  public String stresses() {
    List<double[]> values =
        views.stream().map(view -> view.picture.stresses(run.analyser().workers())).toList();
    double[] sorted =
        values.stream()
            .flatMapToDouble(
                pixels ->
                    IntStream.range(0, pixels.length / PIXEL_STRIDE)
                        .mapToDouble(i -> pixels[PIXEL_STRIDE * i]))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double peak = Math.max(run.initial().maxStress(), run.figures().maxStress());
    double typical =
        sorted.length == 0 ? peak : HEADROOM * sorted[(int) (TYPICAL_HIGH * sorted.length)];
    double top = Math.min(peak, typical);
    return row(
        i ->
            views
                .get(i)
                .picture
                .stress(
                    values.get(i),
                    top,
                    top < peak,
                    SettledStress.of(views.get(i).picture.solved()).peak()));
  }

  /** Those on the first case's supports. */
  public String modes() {
    SolvedDesign end = run.end();
    List<Mode> modes = end.modes(end.cases().get(0));
    return modes(
        modes,
        i ->
            "Mode "
                + (i + 1)
                + ", at "
                + Markup.number(end.frequency(modes.get(i)))
                + run.units().after(Dimension.FREQUENCY));
  }

  /** Those of every case. */
  public String buckling() {
    return run.end().cases().stream()
        .map(
            each -> {
              List<Mode> modes = run.end().buckling(each);
              return modes(
                  modes,
                  i ->
                      (each.name().isEmpty() ? "" : each.name() + ": ")
                          + "Shape "
                          + (i + 1)
                          + ", at "
                          + Markup.number(modes.get(i).eigenvalue())
                          + " times the load");
            })
        .collect(Collectors.joining());
  }

  private String modes(List<Mode> modes, IntFunction<String> captions) {
    return modes.isEmpty()
        ? ""
        : IntStream.range(0, modes.size())
            .mapToObj(
                i ->
                    "<figure>"
                        + views
                            .get(hasChanged ? 1 : 0)
                            .picture
                            .mode(modes.get(i), run.analyser().workers())
                        + "<figcaption>"
                        + Markup.escape(captions.apply(i))
                        + "</figcaption></figure>\n")
            .collect(Collectors.joining("", "<div class=\"row\">\n", "</div>\n"));
  }

  private String row(IntFunction<String> pictures) {
    return IntStream.range(0, views.size())
        .mapToObj(
            i ->
                "<figure"
                    + (views.get(i).camera.isWide() ? " class=\"wide\">" : ">")
                    + pictures.apply(i)
                    + "<figcaption>"
                    + views.get(i).caption
                    + "</figcaption></figure>\n")
        .collect(Collectors.joining("", "<div class=\"row\">\n", "</div>\n"));
  }
}
