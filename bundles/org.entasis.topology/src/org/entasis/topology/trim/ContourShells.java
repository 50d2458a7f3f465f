package org.entasis.topology.trim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.entasis.geometry.Body;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Surface;
import org.entasis.topology.domain.VoxelDomain;

/**
 * Extracts the closed contours of a density field, as enclosing forms and as holes. They extend
 * beyond the part's surface, so that they cut it cleanly.
 */
final class ContourShells {
  /**
   * Passes of blur on the contour outside the body, where any detail would only cost control
   * points.
   */
  private static final int OUTER_BLUR_PASSES = 8;

  /** As a fraction of the material: forms that hold less cannot be the body. */
  private static final double SPECK = 0.1;

  private ContourShells() {}

  /**
   * The forms, and then the holes with the largest first.
   *
   * @param wraps whether to draw around the material, and not around each hole
   * @param smallest the least volume of a hole, in cells
   */
  static List<TrimmingCages.Shell> of(
      VoxelDomain domain, ContourGrid contourGrid, double[] whole, boolean wraps, double smallest) {
    CellFields cells = contourGrid.cells();
    UnaryOperator<double[]> section = contourGrid.section();
    double[] material = section.apply(whole);
    double[] inBody = section.apply(domain.cells().of(cell -> domain.body().get(cell) ? 1 : 0));
    double[] fill =
        contourGrid.frame() == null
            ? domain.fill()
            : section.apply(domain.symmetric(domain.fill()));
    double[] remoteness = section.apply(domain.cells().of(domain::remoteness));
    double[] envelope = cells.blurred(section.apply(domain.envelope()), 1);
    int[] body = cells.where(cell -> inBody[cell] > 0.5).stream().toArray();
    // The product rounds the edges where the contour turns back outside the body.
    double[] field =
        cells.of(
            cell ->
                (wraps ? material[cell] : 1 - material[cell])
                    * (inBody[cell] > 0.5 ? 1 : envelope[cell]));
    double[] calm = cells.blurred(field, OUTER_BLUR_PASSES);
    Surface contour =
        cells.contour(
            cells.of(cell -> field[cell] + remoteness[cell] * (calm[cell] - field[cell])));
    List<Surface> forms = new ArrayList<>();
    List<Surface> holes = new ArrayList<>();
    for (int[] facets : contour.facetCount() == 0 ? List.<int[]>of() : contour.shells()) {
      Surface shell = contour.subset(facets);
      Surface outward = shell.volume() > 0 ? shell : shell.reversed();
      boolean holdsMaterial = shell.volume() > 0 == wraps;
      double[] within = cells.fill(outward);
      if (Arrays.stream(body).mapToDouble(cell -> within[cell] * fill[cell]).sum()
          >= (holdsMaterial ? 1 : smallest)) {
        (holdsMaterial ? forms : holes).add(outward);
      }
    }
    // Where the holes are drawn, a form that is not most of the material is a speck that kept
    // solids have cut off.
    double left =
        Arrays.stream(body).mapToDouble(cell -> material[cell] * fill[cell]).sum()
            * cells.cellVolume();
    if (!wraps && forms.stream().mapToDouble(Surface::volume).sum() < SPECK * left) {
      forms.clear();
    }
    // A form within a hole makes that hole needless, and with it all that lies outside the forms.
    holes.removeIf(
        hole ->
            !forms.isEmpty()
                && forms.stream().noneMatch(form -> form.tree().encloses(hole.point(0))));
    holes.sort(Comparator.comparingDouble(hole -> -hole.volume()));
    return Stream.concat(
            forms.stream().map(form -> new TrimmingCages.Shell(form, Body.Operation.INTERSECT)),
            holes.stream().map(hole -> new TrimmingCages.Shell(hole, Body.Operation.CUT)))
        .toList();
  }
}
