package org.entasis.shape.variables;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.PrismShape;
import org.entasis.cage.symmetry.CyclicAxis;
import org.entasis.cage.symmetry.Isometry;
import org.entasis.cage.symmetry.MirrorPlane;
import org.entasis.cage.symmetry.Orbits;
import org.entasis.cage.symmetry.Symmetry;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.io.Spelling;

/**
 * Groups the control points of moving boundaries into the orbits of the step's symmetry and of
 * their extrusion.
 */
final class TiedPoints {
  private TiedPoints() {}

  /** A control point, and what turns the motion of the first in its orbit into its own. */
  record Image(ControlPoints owner, int vertex, Isometry turn) {
    double[] point() {
      return owner.point(vertex);
    }

    VertexFreedom freedom() {
      return owner.freedom(vertex);
    }
  }

  /** The first point of each orbit takes on what holds any of them. */
  static List<List<Image>> orbits(
      List<ControlPoints> boundaries, Symmetry symmetry, Design design) {
    Isometry identity = Isometry.identity(design.dimension());
    List<Image> all =
        boundaries.stream()
            .flatMap(
                owner ->
                    IntStream.range(0, owner.count()).mapToObj(v -> new Image(owner, v, identity)))
            .toList();
    Box bounds = design.part().surface().bounds();
    Orbits orbits =
        new Orbits(all.stream().map(Image::point).toList(), bounds.tolerance(Orbits.SAME_POINT));
    for (MirrorPlane plane : symmetry.mirrors()) {
      // A half model has no images. Its points in the plane just stay there.
      OptionalInt lone = orbits.tie(plane.reflection(design.dimension()));
      if (lone.isPresent() && !plane.ends(bounds)) {
        throw plane
            .origin()
            .fault(
                name(all.get(lone.getAsInt()), design)
                    + " has no mirror image in this plane. Start from a symmetric shape, or remove the plane.");
      }
    }
    CyclicAxis axis = symmetry.cyclic();
    OptionalInt lone = axis == null ? OptionalInt.empty() : orbits.tie(axis.turn(1));
    if (axis != null && lone.isPresent()) {
      throw axis.origin()
          .fault(
              name(all.get(lone.getAsInt()), design)
                  + " has no image in the next sector. Start from a shape with equal sectors, or use a topology step.");
    }
    int first = 0;
    for (ControlPoints owner : boundaries) {

      double[] direction =
          design.cage(owner.shape) instanceof PrismShape prism
              ? prism.frame().direction()
              : symmetry.extrusion();
      if (direction != null) {
        orbits.tieAlong(direction, first, first + owner.count());
      }
      first += owner.count();
    }
    return orbits.all().stream().map(orbit -> images(orbit, all)).toList();
  }

  private static List<Image> images(Orbits.Orbit orbit, List<Image> all) {
    List<Image> images = new ArrayList<>();
    for (Orbits.Member member : orbit.members()) {
      Image point = all.get(member.point());
      images.add(new Image(point.owner, point.vertex, member.turn()));
    }
    VertexFreedom freedom = images.get(0).freedom();
    orbit.barred().vectors().forEach(freedom::bar);
    images.stream().skip(1).forEach(image -> freedom.barLike(image.freedom(), image.turn));
    return images;
  }

  private static String name(Image image, Design design) {
    return "the control point of "
        + Spelling.quote(design.shapes().get(image.owner.shape).name())
        + " at "
        + Vectors.describe(image.point());
  }
}
