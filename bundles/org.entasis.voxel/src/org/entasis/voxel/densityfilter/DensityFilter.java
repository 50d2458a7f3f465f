package org.entasis.voxel.densityfilter;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.entasis.geometry.CellFields;
import org.entasis.voxel.VoxelMesh;

/**
 * The density filter of topology optimisation (Bourdin, 2001). It convolves with the binomial
 * kernel ¼, ½, ¼ along each axis, several times, and then averages over the mirror symmetries. A
 * missing neighbour is replaced by the element itself (a Neumann boundary), so no density leaks out
 * or across a gap.
 */
public final class DensityFilter {
  private final VoxelMesh mesh;
  private final int passes;

  /** For each axis and element, its neighbour, or the element itself if there is none. */
  private final int[][] below;

  private final int[][] above;
  private final List<int[]> mirrorImages;

  /**
   * @param mirrors the axes normal to the planes of symmetry, which pass through the grid's centre
   * @param passes the number of convolutions, each of which adds a variance of h²/2
   */
  public DensityFilter(VoxelMesh mesh, List<Integer> mirrors, int passes) {
    this.mesh = mesh;
    this.passes = passes;
    CellFields cells = mesh.cells();
    int[] elements = new int[cells.grid().cellCount()];
    Arrays.fill(elements, -1);
    IntStream.range(0, mesh.size()).forEach(e -> elements[mesh.cell(e)] = e);
    int d = cells.grid().dimension();
    below =
        IntStream.range(0, d)
            .mapToObj(a -> partners(elements, a, at -> at - 1))
            .toArray(int[][]::new);
    above =
        IntStream.range(0, d)
            .mapToObj(a -> partners(elements, a, at -> at + 1))
            .toArray(int[][]::new);
    mirrorImages =
        mirrors.stream()
            .map(a -> partners(elements, a, at -> cells.grid().cells(a) - 1 - at))
            .toList();
  }

  private int[] partners(int[] elements, int axis, IntUnaryOperator position) {
    int stride = mesh.cells().stride(axis);
    int count = mesh.cells().grid().cells(axis);
    int[] partners = new int[mesh.size()];
    for (int e = 0; e < partners.length; e++) {
      int from = mesh.cell(e) / stride % count;
      int to = position.applyAsInt(from);
      int partner = to < 0 || to >= count ? -1 : elements[mesh.cell(e) + (to - from) * stride];
      partners[e] = partner < 0 ? e : partner;
    }
    return partners;
  }

  public double[] apply(double[] values) {
    return mirrored(blurred(values, false));
  }

  /** The transpose of {@link #apply}, for the chain rule of sensitivities. */
  public double[] pullBack(double[] sensitivities) {
    return blurred(mirrored(sensitivities), true);
  }

  private double[] mirrored(double[] values) {
    double[] mean = values;
    for (int[] image : mirrorImages) {
      double[] known = mean;
      mean = mesh.byElement(e -> (known[e] + known[image[e]]) / 2);
    }
    return mean;
  }

  private double[] blurred(double[] values, boolean isReversed) {
    double[][] fields = {values.clone(), new double[values.length]};
    int steps = passes * below.length;
    for (int step = 0; step < steps; step++) {
      int axis = (isReversed ? steps - 1 - step : step) % below.length;
      double[] source = fields[step % 2];
      double[] target = fields[1 - step % 2];
      mesh.forElements((from, to) -> blur(source, below[axis], above[axis], target, from, to));
    }
    return fields[steps % 2];
  }

  private static void blur(
      double[] source, int[] below, int[] above, double[] target, int from, int to) {
    for (int e = from; e < to; e++) {
      target[e] = 0.5 * source[e] + 0.25 * (source[below[e]] + source[above[e]]);
    }
  }
}
