package org.entasis.topology.trim;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.entasis.cage.symmetry.Frame;
import org.entasis.cage.symmetry.Symmetry;
import org.entasis.geometry.Box;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.entasis.topology.domain.VoxelDomain;
import org.jspecify.annotations.Nullable;

/**
 * The grid on which a layout's contour is extracted: the layout's own, or a 2D section
 * perpendicular to its extrusion.
 *
 * @param section takes a field of the layout to these cells
 * @param place takes a point of these cells to the layout's space
 * @param frame of the section, or null
 */
record ContourGrid(
    CellFields cells,
    UnaryOperator<double[]> section,
    UnaryOperator<double[]> place,
    Symmetry symmetry,
    @Nullable Frame frame) {
  static ContourGrid of(VoxelDomain domain) {
    Symmetry symmetry = domain.symmetry();
    CellFields solid = domain.cells();
    if (symmetry.extrusion() == null) {
      return new ContourGrid(
          solid, UnaryOperator.identity(), UnaryOperator.identity(), symmetry, null);
    }
    Frame frame = Frame.across(symmetry.extrusion());
    Box bounds = frame.bounds(Vectors.flatten(domain.body().stream().mapToObj(solid::centre)));
    double width = solid.width();
    int margin = VoxelDomain.MARGIN;
    IntUnaryOperator counts = a -> (int) Math.round(bounds.extent(a) / width) + 1 + 2 * margin;
    CellFields cells =
        new CellFields(Grid.even(Arrays.copyOf(bounds.min(), 2), -margin - 0.5, width, counts));
    UnaryOperator<double[]> place = flat -> frame.lifted(flat, bounds.centre()[2]);
    return new ContourGrid(
        cells,
        values -> cells.of(cell -> interpolated(solid, values, place.apply(cells.centre(cell)))),
        place,
        symmetry.ofProfile(frame),
        frame);
  }

  private static double interpolated(CellFields solid, double[] values, double[] point) {
    double sum = 0;
    double[] first = solid.centre(0);
    for (int corner = 0; corner < 8; corner++) {
      double weight = 1;
      int cell = 0;
      for (int a = 0; a < 3; a++) {
        double at =
            Scalars.clamp((point[a] - first[a]) / solid.width(), 0, solid.grid().cells(a) - 1.001);
        int side = corner >> a & 1;
        weight *= side == 1 ? at % 1 : 1 - at % 1;
        cell += ((int) at + side) * solid.stride(a);
      }
      sum += weight * values[cell];
    }
    return sum;
  }

  int dimension() {
    return cells.grid().dimension();
  }
}
