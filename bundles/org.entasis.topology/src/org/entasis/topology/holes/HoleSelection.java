package org.entasis.topology.holes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.cage.symmetry.Isometry;
import org.entasis.cage.symmetry.Orbits;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Problem;
import org.entasis.topology.domain.Connectivity;
import org.entasis.topology.domain.VoxelDomain;
import org.entasis.topology.trim.TrimmingCages;

/**
 * Chooses holes from a seeder's sensitivity field, by threshold, by volume or at its minima. Each
 * method returns a field that is above 0.5 where material stays.
 */
public final class HoleSelection {
  private final VoxelDomain domain;
  private final CellFields cells;
  private final double[] rates;

  /** In cells: the radius of the smallest hole that the analysis can see. */
  private final double radius;

  public HoleSelection(VoxelDomain domain, double[] rates, double analysisCell) {
    this.domain = domain;
    cells = domain.cells();
    this.rates = cells.blurred(domain.rating(rates), 1);
    Problem problem = domain.start().problem();
    radius =
        Math.max(
            2,
            Math.sqrt(problem.dimension()) * (problem.degree() + 1) * analysisCell / cells.width());
  }

  public double smallestDiameter() {
    return 2 * radius * cells.width();
  }

  /** The mean rating of the body. */
  public double mean() {
    return Vectors.dot(rates, domain.fill()) / Arrays.stream(domain.fill()).sum();
  }

  /** Takes what is rated below a level, wherever the smallest hole fits into that. */
  public double[] below(double level, Connectivity connectivity) {
    double[] above = cells.above(rates, level);
    double[] room =
        cells.distances(
            cells.where(
                cell ->
                    domain.envelope()[cell] > 0
                        && (above[cell] > 0.5 || domain.cover()[cell] > 0.5)),
            radius + 1);
    double[] apart =
        cells.distances(
            cells.where(cell -> domain.envelope()[cell] > 0.5 && room[cell] >= radius), radius + 3);
    return connectivity.of(
        domain.extended(
            cells.of(cell -> Math.max(above[cell], VoxelDomain.ramp(apart[cell] - radius - 0.7)))));
  }

  public double[] leaving(double volume, Connectivity connectivity) {
    return domain.leaving(volume, rates, level -> below(level, connectivity));
  }

  /** Holes of about the smallest size within the body, at the lowest minima. Fewer may fit. */
  public double[] lowest(int count) {
    double[] depth =
        cells.distances(
            cells.where(cell -> domain.fill()[cell] < 0.5 || domain.cover()[cell] > 0.5),
            radius + 4);
    double[] mean = cells.blurred(rates, (int) (radius * radius / 2));
    BitSet slopes =
        cells.where(cell -> cells.anyNeighbour(cell, other -> mean[other] < mean[cell]));
    List<double[]> centres = new ArrayList<>();
    double[] holes = new double[rates.length];
    double spacing = (2.8 * radius + 3) * cells.width();
    int[] byRating =
        Scalars.argSort(
            domain.body().stream().filter(cell -> depth[cell] >= radius + 3), cell -> mean[cell]);
    for (int cell : Scalars.argSort(Arrays.stream(byRating), each -> slopes.get(each) ? 1 : 0)) {
      List<double[]> images = images(cells.centre(cell), spacing);
      if (centres.size() + images.size() <= count
          && centres.stream()
              .allMatch(other -> Vectors.distance(other, images.get(0)) >= spacing)) {
        centres.addAll(images);
        open(images.get(0), mean[cell], depth, holes);
      }
    }
    double[] smooth = cells.blurred(domain.symmetric(holes), 3);
    return cells.of(cell -> 1 - smooth[cell]);
  }

  /** A centre that is too near some of its own images goes into their middle. */
  private List<double[]> images(double[] centre, double spacing) {
    List<Isometry> group = domain.symmetry().group(centre.length);
    double[] middle = centre;
    for (List<double[]> near = near(group, middle, spacing);
        near.size() > 1;
        near = near(group, middle, spacing)) {
      middle = Vectors.mean(near);
    }
    return near(group, middle, Double.MAX_VALUE);
  }

  /** The different images of a point within a distance of it. It is the first itself. */
  private List<double[]> near(List<Isometry> group, double[] point, double distance) {
    List<double[]> images = new ArrayList<>();
    double same = Orbits.SAME_POINT * cells.width();
    for (Isometry isometry : group) {
      double[] image = isometry.point(point);
      if (Vectors.distance(image, point) < distance
          && images.stream().allMatch(other -> Vectors.distance(other, image) > same)) {
        images.add(image);
      }
    }
    return images;
  }

  /** A ball, drawn out where the ratings beside it are no higher than its own. */
  private void open(double[] centre, double level, double[] depth, double[] holes) {
    double least = radius + 0.5;
    for (int cell : domain.body().stream().toArray()) {
      double distance = Vectors.distance(cells.centre(cell), centre) / cells.width();
      double reach = rates[cell] <= 1.5 * level && depth[cell] > 3 ? 1.3 * least : least;
      holes[cell] =
          Scalars.clamp(VoxelDomain.ramp(reach - distance), holes[cell], 1 - domain.cover()[cell]);
    }
  }

  /** The holes in some material, less any that are too small to see. */
  public TrimmingCages cages(double[] material) {
    return TrimmingCages.ofHoles(
        domain,
        material,
        Math.pow(radius, cells.grid().dimension()) / 2,
        hole ->
            IntStream.range(0, hole.dimension())
                .anyMatch(a -> hole.bounds().extent(a) >= 0.9 * smallestDiameter()));
  }
}
