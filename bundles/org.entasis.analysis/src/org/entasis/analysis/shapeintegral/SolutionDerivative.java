package org.entasis.analysis.shapeintegral;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.entasis.analysis.grid.LevelSet;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.criterion.ShapeDerivative;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * The shape derivative of a quantity that depends on the solution. The outward motion v is linear
 * on each facet, v = Σ Nᵢ vᵢ, so the derivative by corner i is ∫ g Nᵢ dΓ + ∫ h Nᵢ δ(dΓ). Facets are
 * cut at the grid's lines first, since the fields are smooth only within a cell.
 */
public final class SolutionDerivative implements ShapeDerivative {
  /** Enough work to be worth handing to another thread. */
  private static final int FACETS_PER_TASK = 64;

  private final SolvedDesign solved;
  private final Surface surface;
  private final int[] facets;

  /** For each of the facets, the derivative by the outward motion of each corner. */
  private final double[][] byCorner;

  /** Only the surface of the boundaries at some positions is integrated. */
  public SolutionDerivative(SolvedDesign solved, Collection<Integer> moving) {
    this.solved = solved;
    surface = solved.problem().surface();
    facets =
        IntStream.range(0, surface.facetCount())
            .filter(
                f ->
                    solved.levelSet() != null
                        || moving.contains(solved.analysed().body().operands()[f]))
            .toArray();
    byCorner = new double[facets.length][surface.dimension()];
  }

  private void forEachFacet(IntConsumer action) {
    solved
        .workers()
        .forRanges(
            facets.length,
            FACETS_PER_TASK,
            (from, to) -> IntStream.range(from, to).forEach(action));
  }

  @Override
  public void addSwept(Rate rate) {
    RefinedGrid cells = solved.problem().cells();
    int degree = solved.surfaceQuadratureDegree();
    forEachFacet(
        i -> {
          double[] normal = surface.normal(facets[i]);
          Fragment.PointSink sink =
              (point, weight) ->
                  Vectors.addAt(
                      byCorner[i],
                      0,
                      weight * rate.at(point, normal),
                      surface.weightsAt(facets[i], point));
          cells.cut(
              surface, facets[i], (level, cell, fragment) -> fragment.integrate(degree, sink));
        });
  }

  @Override
  public void addGained(Rate rate) {

    forEachFacet(
        i -> {
          double[] normal = surface.normal(facets[i]);
          AreaDerivative.integrate(
              surface,
              facets[i],
              (weights, gain) ->
                  Vectors.addAt(
                      byCorner[i],
                      0,
                      gain * rate.at(surface.pointAt(facets[i], weights), normal),
                      weights));
        });
  }

  @Override
  public void scale(double factor) {
    Arrays.setAll(byCorner, i -> Vectors.times(factor, byCorner[i]));
  }

  /** Finer facets move as the nearest of their boundary's own do. */
  private Gradient.Push onCoarseFacets(Gradient gradient) {
    return (facet, point, derivative) -> {
      int shape = solved.analysed().body().operands()[facet];
      FacetTree.Hit hit = solved.design().shapes().get(shape).tree().nearest(point);
      gradient.on(shape).accept(hit.facet(), hit.point(), derivative);
    };
  }

  /** The chain rule from the analysed surface to the boundaries' points. */
  public Gradient gradient() {
    int d = surface.dimension();
    LevelSet levelSet = solved.levelSet();
    Gradient gradient = new Gradient(solved.design());
    Gradient.Push push =
        solved.analysed() == solved.design() ? gradient.on(Design.BODY) : onCoarseFacets(gradient);
    double[] byContour = new double[surface.points().length];
    for (int i = 0; i < facets.length; i++) {
      for (int c = 0; c < d; c++) {
        double[] derivative = Vectors.times(byCorner[i][c], surface.normal(facets[i]));
        if (levelSet == null) {
          push.accept(facets[i], surface.corner(facets[i], c), derivative);
        } else {
          Vectors.addAt(byContour, surface.vertex(facets[i], c), 1, derivative);
        }
      }
    }
    for (int v = 0; levelSet != null && v < surface.pointCount(); v++) {
      levelSet.pullBack(v, Vectors.at(byContour, v, d), push);
    }
    return gradient;
  }
}
