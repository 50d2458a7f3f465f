package org.entasis.topology.symmetry;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.entasis.cage.symmetry.CyclicAxis;
import org.entasis.cage.symmetry.Frame;
import org.entasis.cage.symmetry.Symmetry;
import org.entasis.geometry.Box;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Stencils;

/**
 * Imposes cyclic symmetry or extrusion on a voxel field. It averages the field into the bins of one
 * sector or of the profile, and maps that back. Bins are as large as voxels.
 */
public final class SymmetryAverage {
  /** In cells: a place this near to the middle of a bin is at it. */
  private static final double ROUNDING = 1e-6;

  /** The cells that it acts on. */
  private final int[] members;

  private final double[] fill;
  private final int[] nearest;

  /** From bins to members. */
  private final Stencils spread;

  private final Stencils gather;

  /** By bin: one over how much of the body it holds, or 0. */
  private final double[] lightness;

  /** By member: how much of its weights goes to bins that hold any. */
  private final double[] coverage;

  /** The fill is the fraction of each cell that is in the body. */
  public SymmetryAverage(CellFields cells, double[] fill, Symmetry symmetry) {
    this.fill = fill;
    CyclicAxis axis = symmetry.cyclic();
    Frame frame =
        Frame.across(axis != null ? axis.direction() : requireNonNull(symmetry.extrusion()));
    IntFunction<double[]> centre = cell -> Arrays.copyOf(cells.centre(cell), 3);
    Box slab =
        frame.bounds(
            Vectors.flatten(cells.where(cell -> fill[cell] > 0).stream().mapToObj(centre)));
    double width = cells.width();
    members =
        cells
            .where(
                cell ->
                    Math.abs(frame.height(centre.apply(cell)) - slab.centre()[2])
                        < slab.extent(2) / 2 + width / 2)
            .stream()
            .toArray();
    double[] origin = axis != null ? frame.flat(Arrays.copyOf(axis.point(), 3)) : slab.min();
    Bins bins = new Bins(axis == null ? 0 : axis.pitch(), symmetry.extrusion() != null);
    Function<Integer, double[]> place =
        cell -> {
          double[] flat = frame.flat(centre.apply(cell));
          return new double[] {
            (flat[0] - origin[0]) / width,
            (flat[1] - origin[1]) / width,
            (frame.height(centre.apply(cell)) - slab.min()[2]) / width
          };
        };
    Arrays.stream(members).forEach(cell -> bins.around(place.apply(cell), (bin, weight) -> {}));
    Stencils.Builder rows = new Stencils.Builder(bins.numbers.size());
    nearest = new int[members.length];
    for (int m = 0; m < members.length; m++) {
      int member = m;
      double[] most = {0};
      bins.around(
          place.apply(members[m]),
          (bin, weight) -> {
            rows.add(bin, weight);
            nearest[member] = weight > most[0] ? bin : nearest[member];
            most[0] = Math.max(most[0], weight);
          });
      rows.endRow();
    }
    spread = rows.build();
    gather = spread.transposed();
    lightness =
        Arrays.stream(gather.apply(byMember(m -> fill[members[m]]), 1))
            .map(mass -> mass > 0 ? 1 / mass : 0)
            .toArray();
    coverage = spread.apply(Arrays.stream(lightness).map(Math::signum).toArray(), 1);
  }

  /** A square lattice across an extrusion, or else rings of one sector. */
  private static final class Bins {
    private final Map<Long, Integer> numbers = new HashMap<>();
    private final double pitch;
    private final boolean isFlat;

    Bins(double pitch, boolean isFlat) {
      this.pitch = pitch;
      this.isFlat = isFlat;
    }

    /** Visits the bins that a place lies between. It is in cells. */
    void around(double[] place, Stencils.EntrySink sink) {
      between(
          isFlat ? 0 : place[2],
          (layer, first) ->
              between(
                  pitch > 0 ? Math.hypot(place[0], place[1]) : place[0],
                  (ring, second) -> {
                    int count = Math.max(1, (int) Math.round(ring * pitch));
                    between(
                        pitch > 0 ? count * Math.atan2(place[1], place[0]) / pitch : place[1],
                        (step, third) -> {
                          long key =
                              (((long) layer << 20) + ring << 20)
                                  + (pitch > 0 ? Math.floorMod(step, count) : step);
                          sink.accept(
                              numbers.computeIfAbsent(
                                  key * 0x9E3779B97F4A7C15L, known -> numbers.size()),
                              first * second * third);
                        });
                  }));
    }

    private static void between(double place, Stencils.EntrySink sink) {
      int below = (int) Math.floor(place + ROUNDING);
      double fraction = place - below < ROUNDING ? 0 : place - below;
      sink.accept(below, 1 - fraction);
      if (fraction > 0) {
        sink.accept(below + 1, fraction);
      }
    }
  }

  private double[] byMember(IntToDoubleFunction value) {
    double[] values = new double[members.length];
    Arrays.setAll(values, value);
    return values;
  }

  private double[] throughBins(IntToDoubleFunction value) {
    double[] sums = gather.apply(byMember(value), 1);
    Arrays.setAll(sums, bin -> sums[bin] * lightness[bin]);
    return spread.apply(sums, 1);
  }

  /** Each cell gets the mean of its images in the body. One that has none keeps its value. */
  public double[] mean(double[] values) {
    double[] sums =
        throughBins(m -> fill[members[m]] > 0 ? fill[members[m]] * values[members[m]] : 0);
    double[] mean = values.clone();
    for (int m = 0; m < members.length; m++) {
      mean[members[m]] = coverage[m] > 0 ? sums[m] / coverage[m] : values[members[m]];
    }
    return mean;
  }

  /** The chain rule through {@link #mean}, for the cells of the body. */
  public double[] pullBack(double[] slopes) {
    double[] sums = throughBins(m -> coverage[m] > 0 ? slopes[members[m]] / coverage[m] : 0);
    double[] pulled = new double[slopes.length];
    for (int m = 0; m < members.length; m++) {
      pulled[members[m]] = fill[members[m]] * sums[m];
    }
    return pulled;
  }

  /** Each cell gets the largest of its images. No value is negative. */
  public double[] largest(double[] values) {
    double[] most = new double[lightness.length];
    for (int m = 0; m < members.length; m++) {
      most[nearest[m]] = Math.max(most[nearest[m]], values[members[m]]);
    }
    double[] smooth = spread.apply(most, 1);
    double[] largest = values.clone();
    for (int m = 0; m < members.length; m++) {
      largest[members[m]] = Math.max(values[members[m]], smooth[m]);
    }
    return largest;
  }
}
