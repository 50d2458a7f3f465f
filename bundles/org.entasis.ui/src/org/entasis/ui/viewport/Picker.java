package org.entasis.ui.viewport;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.entasis.cage.edit.ControlMesh;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Vectors;
import org.entasis.ui.session.Session;
import org.entasis.ui.viewer.Viewpoint;
import org.entasis.workflow.interactive.Preview;
import org.jspecify.annotations.Nullable;

/** Finds what is at a place on the screen. */
record Picker(Session session, Viewpoint view, Layers layers) {
  static final double REACH = 9;

  /**
   * A point of the body.
   *
   * @param facet -1 if it is inside the body, or on its section
   */
  record Spot(double[] point, int facet) {}

  private @Nullable FacetTree body() {
    Preview preview = session.shown();
    return preview == null || preview.tree().surface().facetCount() == 0 ? null : preview.tree();
  }

  double[] onPlane(double x, double y) {
    return Arrays.copyOf(view.unproject(x, y, 0), 2);
  }

  @Nullable Spot spotAt(double x, double y) {
    FacetTree body = body();
    if (body == null) {
      return null;
    }
    if (session.dimension() == 2) {
      FacetTree.Hit near = body.nearestWithin(onPlane(x, y), REACH / view.scale());
      return near != null
          ? new Spot(near.point(), near.facet())
          : body.encloses(onPlane(x, y)) ? new Spot(onPlane(x, y), -1) : null;
    }
    Box bounds = body.surface().bounds();
    double[] away = Vectors.times(-1, view.axis(2));
    double[] eye =
        view.unproject(x, y, view.project(bounds.centre())[2] + view.scale() * bounds.diagonal());
    int axis = layers.sectionAxis();
    if (axis >= 0 && isCutAway(eye, bounds)) {
      if (away[axis] * layers.keptSide() <= 0) {
        return null;
      }
      eye = Vectors.plus(eye, (layers.sectionPlace(bounds) - eye[axis]) / away[axis], away);
      if (body.encloses(eye)) {
        return new Spot(eye, -1);
      }
    }
    FacetTree.Hit hit = body.firstHit(eye, away, Double.MAX_VALUE, facet -> true);
    return hit == null || axis >= 0 && isCutAway(hit.point(), bounds)
        ? null
        : new Spot(hit.point(), hit.facet());
  }

  private boolean isCutAway(double[] point, Box bounds) {
    return layers.keptSide() * (point[layers.sectionAxis()] - layers.sectionPlace(bounds)) < 0;
  }

  /** Whether no material hides a point, but for some just in front of it. */
  boolean sees(double[] point, double slack, boolean throughSection) {
    FacetTree body = body();
    if (body == null || point.length == 2) {
      return true;
    }
    FacetTree.Hit hit =
        body.firstHit(
            Vectors.plus(point, slack, view.axis(2)),
            view.axis(2),
            Double.MAX_VALUE,
            facet -> true);
    return hit == null || throughSection && isCutAway(hit.point());
  }

  /** Whether a point is on the side of the section that is not drawn. */
  boolean isCutAway(double[] point) {
    return layers.sectionAxis() >= 0 && isCutAway(point, layers.bounds());
  }

  /** The element under the cursor. Of several, it is the one nearest to the viewer. */
  @Nullable Set<Integer> elementAt(ControlMesh net, double x, double y) {
    Set<Integer> best = null;
    double least = Double.POSITIVE_INFINITY;
    List<Set<Integer>> elements = net.all(session.selection.element);
    for (int i = 0; i < elements.size(); i++) {
      boolean isFace = session.selection.element == ControlMesh.Element.FACE;
      List<double[]> corners =
          (isFace ? net.faces().get(i) : elements.get(i))
              .stream().map(v -> view.project(net.point(v))).toList();
      double distance =
          isFace
              ? surrounds(corners, x, y) ? 0 : Double.NaN
              : Pen.distance(corners.get(0), corners.get(corners.size() - 1), x, y);
      double score =
          Math.floor(distance / 3) * 1e6
              - corners.stream().mapToDouble(corner -> corner[2]).average().orElseThrow();
      if (distance <= REACH && score < least) {
        least = score;
        best = elements.get(i);
      }
    }
    return best;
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
  List<Set<Integer>> elementsIn(ControlMesh net, Box rectangle) {
    return net.all(session.selection.element).stream()
        .filter(
            element ->
                element.stream()
                    .allMatch(
                        v -> rectangle.contains(Arrays.copyOf(view.project(net.point(v)), 2))))
        .toList();
  }

  /** A rectangle as a box right through the body. Null unless the view is along an axis. */
  @Nullable Box boxThrough(Box rectangle) {
    FacetTree body = body();
    if (body == null
        || Vectors.largestMagnitude(view.axis(2)) < 1 - 1e-9
        || Vectors.largestMagnitude(view.axis(0)) < 1 - 1e-9) {
      return null;
    }
    Box bounds = body.surface().bounds();
    double depth = view.project(bounds.centre())[2];
    double reach = bounds.diagonal() * view.scale();
    return Box.around(
        Stream.of(
                view.unproject(rectangle.min()[0], rectangle.min()[1], depth - reach),
                view.unproject(rectangle.max()[0], rectangle.max()[1], depth + reach))
            .flatMapToDouble(point -> Arrays.stream(point, 0, bounds.dimension()))
            .toArray(),
        bounds.dimension());
  }
}
