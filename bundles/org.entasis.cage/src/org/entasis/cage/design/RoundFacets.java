package org.entasis.cage.design;

import org.entasis.cage.symmetry.Frame;
import org.entasis.formats.ExactSolid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/** Facets of a true circle, cylinder or sphere, which enclose its area or volume. */
final class RoundFacets {
  private RoundFacets() {}

  /** As many as a level of its cage has. Null if the primitive is not round. */
  static @Nullable Surface of(@Nullable ExactSolid primitive, Tessellation spline) {
    if (primitive instanceof ExactSolid.Cylinder rod) {
      Frame frame = frame(rod);
      double from = frame.height(rod.from());
      double to = frame.height(rod.to());
      return Prisms.extruded(
          polygon(section(rod), sides(spline.level())),
          frame,
          Math.min(from, to),
          Math.max(from, to));
    }
    if (!(primitive instanceof ExactSolid.Sphere ball)) {
      return null;
    }
    Surface surface = spline.surface();
    if (surface.dimension() == 2) {
      return polygon(ball, surface.facetCount());
    }
    double volume = 4 * Math.PI / 3 * Math.pow(ball.radius(), 3);
    double scale = Math.cbrt(volume / projected(surface, ball).volume());
    return projected(surface, new ExactSolid.Sphere(ball.centre(), scale * ball.radius()));
  }

  static int sides(int level) {
    return Primitives.CIRCLE_POINTS << level;
  }

  static Frame frame(ExactSolid.Cylinder rod) {
    return Frame.across(Vectors.direction(rod.from(), rod.to()));
  }

  /** In the coordinates of its {@link #frame}. */
  static ExactSolid.Sphere section(ExactSolid.Cylinder rod) {
    return new ExactSolid.Sphere(frame(rod).flat(rod.from()), rod.radius());
  }

  static Surface polygon(ExactSolid.Sphere circle, int sides) {
    double step = 2 * Math.PI / sides;
    double radius = circle.radius() * Math.sqrt(step / StrictMath.sin(step));
    SurfaceBuilder builder = new SurfaceBuilder(2);
    builder.addLoop(Vectors.listed(Primitives.ring(circle.centre(), radius, sides), 2));
    return builder.build();
  }

  static double[] projected(double[] point, ExactSolid.Sphere ball) {
    return Vectors.plus(ball.centre(), ball.radius(), Vectors.direction(ball.centre(), point));
  }

  private static Surface projected(Surface surface, ExactSolid.Sphere ball) {
    return surface.withPoints(
        Vectors.flatten(
            Vectors.listed(surface.points(), 3).stream().map(point -> projected(point, ball))));
  }
}
