package org.entasis.cage.edit;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.cage.design.Prisms;
import org.entasis.cage.fit.Mirroring;
import org.entasis.cage.symmetry.Isometry;
import org.entasis.cage.symmetry.Orbits;
import org.entasis.cage.symmetry.Symmetry;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.mesh.Cage;

/**
 * Control meshes that share a symmetry, so that an edit to one sector is repeated in all. The two
 * end faces of an extruded cage move together too.
 *
 * @param cages the one that is edited comes first
 */
public record TiedCages(List<SubdivisionCage> cages, Symmetry symmetry) {
  private int dimension() {
    return cages.get(0).mesh().hierarchy().dimension();
  }

  private List<double[]> points(SubdivisionCage cage, int level) {
    return Vectors.listed(cage.mesh().points(level), dimension());
  }

  private double tolerance() {
    return Box.around(cages.get(0).mesh().points(0), dimension()).tolerance(10 * Orbits.SAME_POINT);
  }

  /** Moves the first cage's points at a level, and returns the points of every cage. */
  public List<double[]> pointsAfterMove(int level, double[] moved) {
    List<double[]> all = cages.stream().flatMap(cage -> points(cage, level).stream()).toList();
    Orbits orbits = new Orbits(all, tolerance());
    symmetry.generators(dimension()).forEach(orbits::tie);
    int[] firsts = new int[cages.size() + 1];
    for (int i = 0; i < cages.size(); i++) {
      firsts[i + 1] = firsts[i] + points(cages.get(i), level).size();
      if (Prisms.isPrism(cages.get(i).mesh())) {
        orbits.tieAlong(Prisms.frame(cages.get(i).mesh()).direction(), firsts[i], firsts[i + 1]);
      }
    }
    List<double[]> wanted = Vectors.listed(moved, dimension());
    List<double[]> after =
        orbits.following(
            wanted, v -> v < wanted.size() && !Arrays.equals(wanted.get(v), all.get(v)));
    return IntStream.range(0, cages.size())
        .mapToObj(i -> Vectors.flatten(after.subList(firsts[i], firsts[i + 1]).stream()))
        .toList();
  }

  /** Adds to a selection of vertices, edges or faces of the first cage their symmetric images. */
  public Set<Set<Integer>> withImages(Set<Set<Integer>> elements) {
    List<double[]> points = points(cages.get(0), 0);
    Set<Set<Integer>> all = new LinkedHashSet<>(elements);
    for (Isometry image : symmetry.group(dimension())) {
      elements.stream()
          .map(
              element ->
                  element.stream()
                      .map(v -> indexOf(points, image.point(points.get(v))))
                      .collect(Collectors.toSet()))
          .filter(element -> !element.contains(-1))
          .forEach(all::add);
    }
    return all;
  }

  private int indexOf(List<double[]> points, double[] place) {
    double tolerance = tolerance();
    return IntStream.range(0, points.size())
        .filter(v -> Vectors.distance(points.get(v), place) <= tolerance)
        .findFirst()
        .orElse(-1);
  }

  /** Replaces the first cage's base mesh, and gives its counterparts transformed copies. */
  public List<SubdivisionCage> withBaseMesh(ControlMesh net, Scheme scheme) {
    return cages.stream().map(cage -> edited(cage, net, scheme)).toList();
  }

  private SubdivisionCage edited(SubdivisionCage cage, ControlMesh net, Scheme scheme) {
    if (cage == cages.get(0)) {
      return cage.with(net, scheme);
    }
    List<double[]> first = points(cages.get(0), 0);
    List<double[]> own = points(cage, 0);
    for (Isometry isometry : symmetry.group(dimension())) {
      if (own.size() == first.size()
          && first.stream().allMatch(point -> indexOf(own, isometry.point(point)) >= 0)) {
        Cage image = Mirroring.image(new Cage(net.topology(), net.points()), isometry);
        return cage.with(ControlMesh.of(image.topology(), image.points(), net.groups()), scheme);
      }
    }
    return cage;
  }
}
