package org.entasis.workflow.internal.analysis;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.model.study.GridSettings;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.value.Point;
import org.entasis.model.yaml.StudyResource;

/** Turns a study's grid settings into a lattice. */
public final class Grids {
  private Grids() {}

  public static GridSettings settings(Study study) {
    return requireNonNullElse(study.getGrid(), StudyFactory.eINSTANCE.createGridSettings());
  }

  public static int degree(Study study) {
    return requireNonNullElse(settings(study).getDegree(), 2);
  }

  /** The study's, or else three cells, unless those are a large part of the body. */
  public static double stressMargin(Study study, double cell, Box bounds) {
    return requireNonNullElse(
        study.getStressMargin(),
        rounded(Math.min(3 * cell, 0.05 * bounds.diagonal()), RoundingMode.HALF_UP));
  }

  public static boolean isChosenByUs(Study study) {
    GridSettings grid = settings(study);
    return grid.getCell() == null && grid.getCells() == null && grid.getLines().isEmpty();
  }

  public static GridLattice lattice(Study study, Surface body) {
    GridSettings grid = settings(study);
    Box bounds = body.bounds();
    if (!grid.getLines().isEmpty()) {
      return GridLattice.through(
          grid.getLines().stream().map(Point::toArray).toArray(double[][]::new));
    }
    double[] cell = new double[body.dimension()];
    double chosen = isChosenByUs(study) ? defaultCell(body) : 0;
    Arrays.setAll(
        cell,
        a ->
            grid.getCell() != null
                ? grid.getCell().along(a)
                : grid.getCells() != null ? bounds.extent(a) / grid.getCells().get(a) : chosen);
    return GridLattice.even(
        grid.getOrigin() != null ? grid.getOrigin().toArray() : bounds.min(), cell);
  }

  /** Every nth line of a grid, so that it has about so many nodes at most. */
  public static Grid thinned(Grid grid, int mostNodes) {
    int stride =
        (int) Math.ceil(Math.pow((double) grid.nodeCount() / mostNodes, 1.0 / grid.dimension()));
    return new Grid(
        Arrays.stream(grid.lines())
            .map(
                lines ->
                    IntStream.range(0, lines.length)
                        .filter(i -> i % stride == 0 || i == lines.length - 1)
                        .mapToDouble(i -> lines[i])
                        .toArray())
            .toArray(double[][]::new));
  }

  /** Refuses given lines that stop short of the body. */
  public static void checkCover(Study study, Box bounds) {
    List<Point> lines = settings(study).getLines();
    for (int a = 0; a < lines.size(); a++) {
      double slack = bounds.tolerance(1e-3);
      if (lines.get(a).get(0) > bounds.min()[a] + slack
          || lines.get(a).get(lines.get(a).size() - 1) < bounds.max()[a] - slack) {
        throw new BadInput(
            StudyResource.placeOf(study.getGrid(), "lines", a),
            "these lines do not cover the body, which runs from "
                + Vectors.describe(bounds.min()[a], 6)
                + " to "
                + Vectors.describe(bounds.max()[a], 6)
                + ". Add lines at the ends.");
      }
    }
  }

  /** A fixed number of cells in the material, or more if its walls are thin, within a limit. */
  private static double defaultCell(Surface body) {
    int d = body.dimension();
    Box bounds = body.bounds();
    double box = IntStream.range(0, d).mapToDouble(bounds::extent).reduce(1, (a, b) -> a * b);
    double usual = Math.pow(body.volume() / (d == 2 ? 10_000 : 40_000), 1.0 / d);
    double wall = 2 * body.volume() / body.measure();
    double finest =
        Math.max(
            Math.pow(box / (d == 2 ? 400_000 : 1_000_000), 1.0 / d), usual / (d == 2 ? 4 : 1.5));
    return rounded(Math.max(finest, Math.min(usual, wall / 3)), RoundingMode.HALF_UP);
  }

  static double rounded(double length, RoundingMode mode) {
    return new BigDecimal(length * (1 + 1e-9)).round(new MathContext(2, mode)).doubleValue();
  }
}
