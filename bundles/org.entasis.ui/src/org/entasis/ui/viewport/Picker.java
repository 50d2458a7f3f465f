package org.entasis.ui.viewport;

import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.entasis.analysis.region.FacePartition;
import org.entasis.analysis.region.RoundFace;
import org.entasis.cage.edit.ControlMesh;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Vectors;
import org.entasis.ui.viewer.Viewpoint;
import org.entasis.workflow.interactive.BodyPreview;
import org.entasis.workflow.interactive.DisplaySurface;
import org.jspecify.annotations.Nullable;

/** Finds the point of the body or the element of the cage at a screen position. */
record Picker(ViewState state, Viewpoint view) {
  /** In points: how near a click must be. */
  static final double PICK_RADIUS = 9;

  /**
   * A point of the body.
   *
   * @param face null if it is inside the body, or on its section
   */
  record BodyHit(double[] point, FacePartition.@Nullable Face face) {}

  double[] onPlane(double x, double y) {
    return Arrays.copyOf(view.unproject(x, y, 0), 2);
  }

  private static BodyHit bodyHit(BodyPreview body, FacetTree.Hit hit) {
    FacePartition faces = body.faces();
    return new BodyHit(hit.point(), faces == null ? null : faces.of(hit.facet()));
  }

  @Nullable BodyHit hitAt(double x, double y) {
    BodyPreview body = state.content().body();
    if (body == null) {
      return null;
    }
    FacetTree tree = body.tree();
    Box bounds = body.displaySurface().bounds();
    if (bounds.dimension() == 2) {
      FacetTree.Hit near = tree.nearestWithin(onPlane(x, y), PICK_RADIUS / view.scale());
      return near != null
          ? bodyHit(body, near)
          : tree.encloses(onPlane(x, y)) ? new BodyHit(onPlane(x, y), null) : null;
    }
    double[] away = Vectors.times(-1, view.axis(2));
    double[] eye =
        view.unproject(x, y, view.project(bounds.centre())[2] + view.scale() * bounds.diagonal());
    int axis = state.sectionAxis();
    if (state.isCutAway(eye)) {
      if (away[axis] * state.keptSide() <= 0) {
        return null;
      }
      eye = Vectors.plus(eye, (state.section(bounds) - eye[axis]) / away[axis], away);
      if (tree.encloses(eye)) {
        return new BodyHit(eye, null);
      }
    }
    FacetTree.Hit hit = tree.firstHit(eye, away, Double.MAX_VALUE, facet -> true);
    return hit == null || state.isCutAway(hit.point()) ? null : bodyHit(body, hit);
  }

  boolean isOnBody(double x, double y) {
    BodyPreview body = state.content().body();
    return body != null && body.displaySurface().bounds().dimension() == 2
        ? body.tree().encloses(onPlane(x, y))
        : hitAt(x, y) != null;
  }

  /**
   * Snaps a hit for measuring: to the centre of a bore, or to a nearby vertex of a feature edge.
   */
  double[] snapped(BodyHit bodyHit) {
    FacePartition.Face face = bodyHit.face();
    RoundFace round = face == null || !face.isBore() ? null : face.round();
    DisplaySurface display = state.displaySurface();
    if (face != null && round != null && display != null) {
      double[] middle = display.surface().subset(face.facets()).bounds().centre();
      return Vectors.minus(middle, round.arm(middle));
    }
    int d = bodyHit.point().length;
    double[] corners =
        display == null ? new double[0] : d == 2 ? display.surface().points() : display.edges();
    ToDoubleFunction<double[]> distance = corner -> Vectors.distance(corner, bodyHit.point());
    return Vectors.listed(corners, d).stream()
        .filter(corner -> distance.applyAsDouble(corner) * view.scale() < 1.5 * PICK_RADIUS)
        .min(Comparator.comparingDouble(distance))
        .orElse(bodyHit.point());
  }

  /** Whether a point is unoccluded, ignoring material within a tolerance in front of it. */
  boolean isVisible(double[] point, double tolerance) {
    BodyPreview body = state.content().body();
    if (body == null || point.length == 2) {
      return true;
    }
    double[] start = Vectors.plus(point, tolerance, view.axis(2));
    FacetTree.Hit hit = body.tree().firstHit(start, view.axis(2), Double.MAX_VALUE, facet -> true);
    return hit == null || state.isCutAway(hit.point());
  }

  /** The element under the cursor. Of several, it is the one nearest to the viewer. */
  @Nullable Set<Integer> elementAt(
      ControlMesh controlMesh, ControlMesh.Element kind, double x, double y) {
    Set<Integer> best = null;
    double least = Double.POSITIVE_INFINITY;
    List<Set<Integer>> elements = controlMesh.all(kind);
    boolean isFace = kind == ControlMesh.Element.FACE;
    for (int i = 0; i < elements.size(); i++) {
      List<double[]> corners =
          (isFace ? controlMesh.faces().get(i) : elements.get(i))
              .stream().map(v -> view.project(controlMesh.point(v))).toList();
      double distance =
          isFace
              ? surrounds(corners, x, y) ? 0 : Double.NaN
              : distance(corners.get(0), corners.get(corners.size() - 1), x, y);
      double score =
          Math.floor(distance / 3) * 1e6
              - corners.stream().mapToDouble(corner -> corner[2]).average().orElseThrow();
      if (distance <= PICK_RADIUS && score < least) {
        least = score;
        best = elements.get(i);
      }
    }
    return best;
  }

  /** The distance on the screen from (x, y) to the segment from a to b. */
  static double distance(double[] a, double[] b, double x, double y) {
    return Line2D.ptSegDist(a[0], a[1], b[0], b[1], x, y);
  }

  private static boolean surrounds(List<double[]> corners, double x, double y) {
    boolean isInside = false;
    for (int i = 0; i < corners.size(); i++) {
      double[] a = corners.get(i);
      double[] b = corners.get((i + 1) % corners.size());
      isInside ^= a[1] > y != b[1] > y && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]);
    }
    return isInside;
  }

  /** The elements that are wholly in a rectangle, hidden ones too. */
  List<Set<Integer>> elementsIn(ControlMesh controlMesh, ControlMesh.Element kind, Box rectangle) {
    Predicate<Integer> isInside = v -> rectangle.contains(view.project(controlMesh.point(v)));
    return controlMesh.all(kind).stream().filter(each -> each.stream().allMatch(isInside)).toList();
  }

  /** A rectangle as a box right through the body. Null unless the view is along an axis. */
  @Nullable Box boxThrough(Box rectangle) {
    Box bounds = state.bounds();
    if (bounds == null
        || Vectors.largestMagnitude(view.axis(2)) < 1 - 1e-9
        || Vectors.largestMagnitude(view.axis(0)) < 1 - 1e-9) {
      return null;
    }
    double depth = view.project(bounds.centre())[2];
    double reach = bounds.diagonal() * view.scale();
    double[] far = view.unproject(rectangle.min()[0], rectangle.min()[1], depth - reach);
    double[] near = view.unproject(rectangle.max()[0], rectangle.max()[1], depth + reach);
    int d = bounds.dimension();
    return Box.around(Vectors.flatten(Stream.of(Arrays.copyOf(far, d), Arrays.copyOf(near, d))), d);
  }
}
