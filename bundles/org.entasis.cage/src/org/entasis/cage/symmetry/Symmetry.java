package org.entasis.cage.symmetry;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * What a shape is to have: mirror planes, equal sectors, and one section all along a direction.
 *
 * @param extrusion of unit length
 */
public record Symmetry(
    List<MirrorPlane> mirrors, @Nullable CyclicAxis cyclic, double @Nullable [] extrusion) {
  public static final Symmetry NONE = new Symmetry(List.of(), null, null);

  public Symmetry withMirrors(List<MirrorPlane> others) {
    return new Symmetry(others, cyclic, extrusion);
  }

  /** The mirrors' reflections, and then the turn by one sector. */
  public List<Isometry> generators(int dimension) {
    return Stream.concat(
            mirrors.stream().map(each -> each.reflection(dimension)),
            Stream.ofNullable(cyclic).map(axis -> axis.turn(1)))
        .toList();
  }

  /** All that the generators make together, with the identity first. They must share a point. */
  public List<Isometry> group(int dimension) {
    List<Isometry> group = new ArrayList<>(List.of(Isometry.identity(dimension)));
    List<Isometry> generators = generators(dimension);
    for (int i = 0; i < group.size(); i++) {
      for (Isometry generator : generators) {
        Isometry next = generator.after(group.get(i));
        if (group.stream().noneMatch(next::turnsLike)) {
          group.add(next);
        }
      }
    }
    return group;
  }

  /** All images of some points that lie one after another. */
  public double[] images(double[] points, int dimension) {
    return Vectors.flatten(group(dimension).stream().map(image -> image.points(points)));
  }

  /** The symmetry of an extrusion's profile, in a frame perpendicular to the extrusion. */
  public Symmetry ofProfile(Frame frame) {
    List<MirrorPlane> upright = new ArrayList<>();
    for (MirrorPlane mirror : mirrors) {
      double[] normal = frame.flat(Vectors.axis(3, mirror.axis()));
      IntStream.range(0, 2)
          .filter(a -> Math.round(normal[a]) != 0)
          .forEach(
              a -> upright.add(new MirrorPlane(a, normal[a] * mirror.place(), mirror.origin())));
    }
    return new Symmetry(
        upright,
        cyclic == null
            ? null
            : new CyclicAxis(
                cyclic.count(), frame.flat(cyclic.point()), Vectors.axis(3, 2), cyclic.origin()),
        null);
  }
}
