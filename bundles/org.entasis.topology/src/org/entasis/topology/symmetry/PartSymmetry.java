package org.entasis.topology.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.entasis.cage.symmetry.CyclicAxis;
import org.entasis.cage.symmetry.Frame;
import org.entasis.cage.symmetry.Isometry;
import org.entasis.cage.symmetry.MirrorPlane;
import org.entasis.cage.symmetry.Symmetry;
import org.entasis.geometry.Box;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/** Checks a step's symmetry against the part, and builds a voxel grid that is aligned with it. */
public final class PartSymmetry {
  /**
   * The fraction of a part that must turn onto the part. It leaves room for a keyway or a valve
   * hole.
   */
  private static final double MIN_OVERLAP = 0.95;

  /** Along the part's diagonal. They find that share within a percent. */
  private static final int SAMPLES = 40;

  private PartSymmetry() {}

  /**
   * A half model needs no mirroring. Throws {@link BadInput} if a plane or the axis misses the
   * part.
   */
  public static Symmetry of(Symmetry symmetry, Surface part) {
    Box bounds = part.bounds();
    List<MirrorPlane> planes = new ArrayList<>();
    for (MirrorPlane plane : symmetry.mirrors()) {
      if (!plane.ends(bounds)
          && planes.stream()
              .noneMatch(other -> other.axis() == plane.axis() && other.place() == plane.place())) {
        if (!plane.divides(bounds)
            || planes.stream().anyMatch(other -> other.axis() == plane.axis())) {
          throw plane
              .origin()
              .fault(
                  "no body can be symmetric about this plane. Give planes that pass through the body, one to an axis.");
        }
        planes.add(plane);
      }
    }
    CyclicAxis axis = symmetry.cyclic();
    if (axis != null) {
      double[] polar = axis.polar(bounds.centre());
      if (!bounds.contains(axis.cartesian(0, 0, polar[2]))) {
        throw axis.origin()
            .fault(
                "this axis misses the part, so no sector of it turns on to another. Give the part's own axis.");
      }
    }
    return symmetry.withMirrors(planes);
  }

  /** Refuses equal sectors for a part that has none itself. */
  public static void checkSectors(Symmetry symmetry, Surface part) {
    CyclicAxis axis = symmetry.cyclic();
    if (axis == null) {
      return;
    }
    Isometry turn = axis.turn(1);
    double width =
        Math.min(
            part.bounds().diagonal() / SAMPLES,
            Math.max(part.bounds().diagonal() / SAMPLES / 4, part.volume() / part.measure()));
    CellFields cells = new CellFields(around(part, new Symmetry(List.of(), axis, null), width, 1));
    double[] own = cells.fill(part);
    double[] turned =
        cells.fill(new Surface(part.dimension(), turn.points(part.points()), part.facets()));
    double overlap =
        Arrays.stream(cells.of(cell -> Math.min(own[cell], turned[cell]))).sum()
            / Arrays.stream(own).sum();
    if (overlap < MIN_OVERLAP) {
      throw axis.origin()
          .fault(
              "the part itself has no "
                  + axis.count()
                  + " equal sectors about this axis: only "
                  + Math.round(100 * overlap)
                  + "% of it turns on to itself. Check the axis and the number, or start from a round blank.");
    }
  }

  /**
   * Cells that are centred on a body, its images and their extrusion, with a margin of so many
   * more.
   */
  public static Grid around(Surface body, Symmetry symmetry, double width, int margin) {
    int d = body.dimension();
    double[] points = body.points();
    if (symmetry.extrusion() != null) {
      Frame frame = Frame.across(symmetry.extrusion());
      Box slab = frame.bounds(points);
      points =
          Vectors.flatten(
              Vectors.listed(points, 3).stream()
                  .map(frame::flat)
                  .flatMap(
                      flat ->
                          Stream.of(
                              frame.lifted(flat, slab.min()[2]),
                              frame.lifted(flat, slab.max()[2]))));
    }
    Box bounds = body.bounds().union(Box.around(symmetry.images(points, d), d));
    IntUnaryOperator counts = a -> (int) Math.ceil(bounds.extent(a) / width - 1e-6);
    double[] origin = new double[d];
    Arrays.setAll(origin, a -> bounds.centre()[a] - counts.applyAsInt(a) * width / 2);
    return Grid.even(origin, -margin, width, a -> counts.applyAsInt(a) + 2 * margin);
  }
}
