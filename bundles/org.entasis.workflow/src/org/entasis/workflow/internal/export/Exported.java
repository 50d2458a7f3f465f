package org.entasis.workflow.internal.export;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.Brep;
import org.entasis.formats.Export;
import org.entasis.formats.Spline;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Ridges;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.model.io.Spelling;
import org.entasis.model.study.Combine;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.subdivision.Multiresolution;
import org.entasis.workflow.internal.analysis.Conditions;
import org.entasis.workflow.internal.shapes.Design;
import org.entasis.workflow.internal.shapes.GeometryFiles;
import org.entasis.workflow.internal.shapes.Limits;
import org.entasis.workflow.internal.shapes.Shape;

/** A design's limit shape, which is what a cage stands for whatever its analysis level. */
public record Exported(Study study, Design design, double tolerance) implements Export {
  private static final int MOST_FACETS = 2_000_000;

  @Override
  public String title() {
    return requireNonNullElse(
        study.getTitle(), String.valueOf(StudyResource.of(study).file().getFileName()));
  }

  @Override
  public double millimetres() {
    return GeometryFiles.millimetres(study);
  }

  private double size() {
    return design.surface().bounds().diagonal();
  }

  /** The design with each cage replaced by facets whose corners are on its limit shape. */
  private Design onLimit(double chord, ToIntFunction<Multiresolution> leastLevel) {
    return Design.of(
        design.shapes().stream()
            .map(
                shape ->
                    shape.mesh() == null
                        ? shape
                        : onLimit(shape, chord, leastLevel.applyAsInt(shape.controlMesh())))
            .toList());
  }

  private Shape onLimit(Shape shape, double chord, int leastLevel) {
    Box shown = design.surface().bounds().grown(0.02 * size());
    Multiresolution mesh = shape.controlMesh();
    for (int level = leastLevel; ; level++) {
      Surface here = Limits.surface(mesh, level);
      FacetTree tree = new FacetTree(here.volume() < 0 ? here.reversed() : here);
      Surface next = Limits.surface(mesh, level + 1);
      if (IntStream.range(0, next.pointCount())
          .allMatch(
              v ->
                  !shown.contains(next.point(v))
                      || tree.nearestWithin(next.point(v), 0.9 * chord) != null)) {
        return new Shape(shape.boundary(), shape.origin(), mesh, level, tree, shape.groups());
      }
      if (next.facetCount() > MOST_FACETS) {
        throw StudyResource.fault(
            shape.origin(),
            "this would need more than "
                + MOST_FACETS
                + " facets to be within "
                + Vectors.describe(chord, 3)
                + ". Give a larger tolerance.");
      }
    }
  }

  @Override
  public Surface triangles() {
    Surface surface = onLimit(tolerance, Multiresolution::depth).surface();
    // Readers keep seven digits, and slivers would not survive that.
    double thinnest =
        Math.min(0.1 * tolerance, 2e-5 * size())
            + 4e-7 * Vectors.largestMagnitude(surface.points());
    return (surface.dimension() == 2 ? surface.extruded(Conditions.thickness(study)) : surface)
        .withoutSlivers(thinnest);
  }

  @Override
  public List<List<Spline>> outline() {
    return new Outlines(onLimit(1e-7 * size(), Outlines::pieceLevel)).loops();
  }

  @Override
  public List<Brep> solids() {
    if (design.dimension() == 2) {
      return Extrusions.of(title(), outline(), Conditions.thickness(study));
    }
    return design.shapes().stream().flatMap(shape -> Patches.of(shape).stream()).toList();
  }

  @Override
  public List<String> booleans() {
    List<Shape> shapes = design.shapes();
    boolean hasCavities =
        design.dimension() == 3
            && shapes.stream()
                .anyMatch(
                    shape ->
                        new Ridges(shape.surface())
                            .shells().stream()
                                .anyMatch(shell -> shape.surface().subset(shell).volume() < 0));
    boolean areApart =
        design.meetings().isEmpty()
            && shapes.stream().allMatch(shape -> shape.boundary().getCombine() == Combine.ADD);
    String steps =
        shapes.stream()
            .skip(1)
            .map(
                shape ->
                    switch (shape.boundary().getCombine()) {
                          case ADD -> "join ";
                          case CUT -> "subtract ";
                          case INTERSECT -> "intersect with ";
                        }
                        + Spelling.quote(shape.name()))
            .collect(Collectors.joining(", then "));
    return Stream.of(
            design.dimension() == 2 || areApart
                ? ""
                : "Each boundary is a solid of its own. In your CAD system, take "
                    + Spelling.quote(shapes.get(0).name())
                    + ", then "
                    + steps
                    + ".",
            hasCavities
                ? "Each cavity is a solid whose name ends in 'cavity'. Subtract it from the one around it first."
                : "")
        .filter(note -> !note.isEmpty())
        .toList();
  }
}
