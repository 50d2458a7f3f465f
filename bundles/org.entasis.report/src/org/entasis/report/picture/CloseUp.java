package org.entasis.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/** A picture of what lies in a small box round a point. */
final class CloseUp {
  /** The share of the way from a face's normal to the usual view. It keeps the sense of depth. */
  private static final double SLANT = 0.35;

  /** How often the box is halved to leave out a wall that hides the point, as in a bore. */
  private static final int MAX_HALVINGS = 3;

  private CloseUp() {}

  static ShapePicture of(SolvedDesign solved, double[] point, double reach) {
    Surface body = solved.problem().surface();
    Box box = new Box(point, point).grown(reach);
    if (body.dimension() == 2) {
      return new ShapePicture(solved, clippedOutline(body, box), Camera.around(box, false), null);
    }
    FacetTree.Hit nearest = body.tree().nearest(point);
    double[] normal = body.normal(nearest.facet());
    double[] usual = Camera.around(box, false).axes()[2];
    double[] toward =
        Vectors.plus(
            Vectors.times(1 - SLANT, normal),
            Math.copySign(SLANT, Vectors.dot(normal, usual)),
            usual);
    double[] eye = Vectors.plus(nearest.point(), reach / 100, normal);
    FacetTree.Hit cover =
        body.tree().firstHit(eye, Vectors.unit(toward), Double.MAX_VALUE, facet -> true);
    for (int i = 1; i <= MAX_HALVINGS && cover != null && box.contains(cover.point()); i++) {
      box = new Box(point, point).grown(Math.scalb(reach, -i));
    }
    // Under a load the peak may lie deeper than the box reaches.
    Surface patch = Patch.inside(body, box.grown(nearest.distance())).surface();
    return new ShapePicture(solved, patch, Camera.around(patch.bounds(), toward), null);
  }

  /** Each loop clipped by Sutherland and Hodgman's method, which closes it along the box. */
  private static Surface clippedOutline(Surface body, Box box) {
    List<double[]> points = new ArrayList<>();
    IntStream.Builder facets = IntStream.builder();
    for (int[] loop : body.ridges().loops()) {
      Fragment polygon =
          new Fragment(
              3,
              Vectors.flatten(Arrays.stream(loop).mapToObj(v -> Arrays.copyOf(body.point(v), 3))));
      for (int side = 0; side < 4 && polygon != null; side++) {
        int axis = side / 2;
        polygon =
            side % 2 == 0
                ? polygon.clip(axis, box.min()[axis], 1)
                : polygon.clip(axis, box.max()[axis], -1);
      }
      int first = points.size();
      for (int c = 0; polygon != null && c < polygon.size(); c++) {
        points.add(Arrays.copyOf(polygon.corner(c), 2));
        facets.add(first + c).add(first + (c + 1) % polygon.size());
      }
    }
    return new Surface(2, Vectors.flatten(points.stream()), facets.build().toArray());
  }
}
