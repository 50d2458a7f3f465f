package org.entasis.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.peak.Peak;
import org.entasis.analysis.peak.Peaks;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Shape;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.geometry.Box;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.report.RunRecord;
import org.entasis.report.html.Svg;
import org.entasis.solver.Mode;
import org.jspecify.annotations.Nullable;

/** Chooses the report's views, and draws them to one scale. */
public final class Pictures {
  /** A cage with more would hide the shape. */
  private static final int MAX_CAGE_POINTS = 300;

  /** A pixel with this share of the peak shows it. */
  private static final double NEAR_PEAK = 0.95;

  /** The eye misses a peak that fewer pixels show. */
  private static final int VISIBLE_PIXELS = 12;

  /** How far a close-up reaches from the peak, in the cells there. */
  private static final double CLOSE_UP_CELLS = 10;

  private final RunRecord run;
  private final boolean hasChanged;
  private final List<View> views = new ArrayList<>();

  private record View(ShapePicture picture, String caption, List<SubdivisionShape> caged) {}

  /** A picture with its caption. A wide one takes a whole line. */
  public record Figure(Svg svg, String caption, boolean isWide) {}

  /** Figures that stand side by side. */
  public record Row(List<Figure> figures) {}

  /** All of a report's pictures. A kind that the run does not have has no rows. */
  public record Sheet(
      Row shapes, boolean showsCages, List<Row> stresses, List<Row> modes, List<Row> buckling) {}

  /** This takes most of a report's time, and can be done while the solid is exported. */
  public static Sheet of(RunRecord run) {
    Pictures pictures = new Pictures(run);
    return new Sheet(
        pictures.row(i -> pictures.views.get(i).picture.shape(pictures.views.get(i).caged)),
        pictures.views.stream().anyMatch(view -> !view.caged.isEmpty()),
        run.figures().maxStress() > 0 ? List.of(pictures.stresses()) : List.of(),
        run.figures().frequencies().isEmpty() ? List.of() : List.of(pictures.vibrationModes()),
        run.end().cases().stream()
            .map(pictures::bucklingModes)
            .filter(row -> !row.figures.isEmpty())
            .toList());
  }

  private Pictures(RunRecord run) {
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
    Camera front = Camera.around(bounds, false);
    if (hasChanged) {
      add(run.start(), front, cutAt, "Before" + section, caged);
    }
    add(run.end(), front, cutAt, (hasChanged ? "After" : "As analysed") + section, caged);
    Surface before = cavity(run.start().problem().surface());
    if (hasChanged && cavity != null && before != null) {
      Camera close = Camera.around(cavity.bounds().union(before.bounds()), false);
      addCavity(run.start(), before, close, "The largest cavity before");
      addCavity(run.end(), cavity, close, "The largest cavity after");
    }
    if (bounds.dimension() == 3) {
      Camera back = Camera.around(bounds, true);
      if (hasChanged) {
        add(run.start(), back, null, "Before, from behind and below", List.of());
      }
      String caption = hasChanged ? "After, from behind and below" : "From behind and below";
      add(run.end(), back, null, caption, List.of());
    }
  }

  private void addCavity(SolvedDesign solved, Surface cavity, Camera camera, String caption) {
    views.add(new View(new ShapePicture(solved, cavity, camera, null), caption, List.of()));
  }

  /**
   * The indices of the cages that the run changed or created. A solid that is kept may be new to
   * the design, but has not changed.
   */
  private static List<Integer> movedCages(RunRecord run) {
    List<Shape> before = run.start().design().shapes();
    List<Shape> after = run.end().design().shapes();
    return IntStream.range(0, after.size())
        .filter(i -> after.get(i) instanceof SubdivisionShape)
        .filter(i -> after.get(i).controlPointCount() <= MAX_CAGE_POINTS)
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
    List<SubdivisionShape> cages =
        caged.stream()
            .filter(i -> i < solved.design().shapes().size())
            .map(solved.design()::cage)
            .toList();
    ShapePicture picture = new ShapePicture(solved, solved.problem().surface(), camera, cutAt);
    views.add(new View(picture, caption, cages));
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

  /** The views share a scale. If they do not show the peak, a close-up of it follows. */
  private Row stresses() {
    List<double[]> values =
        views.stream().map(view -> view.picture.stresses(run.analyser().workers())).toList();

    double peak = Math.max(run.initial().maxStress(), run.figures().maxStress());
    double top =
        ColourScale.top(
            peak,
            values.stream().flatMapToDouble(Arrays::stream).filter(Double::isFinite).toArray());
    Row whole =
        row(
            i -> {
              ShapePicture picture = views.get(i).picture;
              return picture.stress(values.get(i), top, top < peak, Peaks.stress(picture.solved()));
            });
    double near = NEAR_PEAK * run.figures().maxStress();
    long showing =
        IntStream.range(0, views.size())
            .filter(i -> views.get(i).picture.solved() == run.end())
            .mapToLong(i -> Arrays.stream(values.get(i)).filter(value -> value > near).count())
            .sum();
    return top > near && showing >= VISIBLE_PIXELS
        ? whole
        : new Row(Stream.concat(whole.figures.stream(), Stream.of(closeUp())).toList());
  }

  private Figure closeUp() {
    SolvedDesign end = run.end();
    Peak peak = Peaks.stress(end);
    double reach =
        Math.min(
            CLOSE_UP_CELLS * end.problem().cells().widthAt(peak.place()),
            end.problem().surface().bounds().diagonal() / 8);
    ShapePicture picture = CloseUp.of(end, peak.place(), reach);
    return new Figure(
        picture.stress(picture.stresses(run.analyser().workers()), peak.value(), false, peak),
        "Close-up of the largest stress"
            + (hasChanged ? " after, " : ", ")
            + run.describe(picture.surface().bounds().diagonal(), 2, Dimension.LENGTH)
            + " from corner to corner",
        picture.camera().isWide());
  }

  /** The modes are those under the first case's supports. */
  private Row vibrationModes() {
    List<Mode> modes = run.end().modes(run.end().cases().get(0));
    return modes(
        "Mode ", modes, mode -> run.describe(run.end().frequency(mode), Dimension.FREQUENCY));
  }

  private Row bucklingModes(SolvedCase loadCase) {
    List<Mode> modes = run.end().buckling(loadCase);
    String prefix = loadCase.name().isEmpty() ? "Shape " : loadCase.name() + ": Shape ";
    return modes(prefix, modes, mode -> Vectors.describe(mode.eigenvalue(), 5) + " times the load");
  }

  private Row modes(String prefix, List<Mode> modes, Function<Mode, String> value) {
    ShapePicture picture = views.get(hasChanged ? 1 : 0).picture;
    List<Figure> figures = new ArrayList<>();
    for (Mode mode : modes) {
      String caption = prefix + (figures.size() + 1) + ", at " + value.apply(mode);
      figures.add(new Figure(picture.mode(mode, run.analyser().workers()), caption, false));
    }
    return new Row(figures);
  }

  private Row row(IntFunction<Svg> pictures) {
    List<Figure> figures = new ArrayList<>();
    for (View view : views) {
      figures.add(
          new Figure(pictures.apply(figures.size()), view.caption, view.picture.camera().isWide()));
    }
    return new Row(figures);
  }
}
