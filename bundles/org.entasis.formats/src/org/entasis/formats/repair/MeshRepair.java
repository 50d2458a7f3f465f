package org.entasis.formats.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.MeshFile;
import org.entasis.formats.reading.Notes;
import org.entasis.geometry.Body;
import org.entasis.geometry.Box;
import org.entasis.geometry.EarClipping;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/** Welds, cleans and orients a file's polygons. A closed mesh skips the costly repairs. */
final class MeshRepair {
  /** As a fraction of the diagonal. It covers the rounding of single-precision files. */
  private static final double WELD_TOLERANCE = 1e-6;

  private final MeshFile file;
  private final boolean fillsHoles;
  private Notes repairs = new Notes();
  private final List<List<String>> groups = new ArrayList<>();

  MeshRepair(MeshFile file, boolean fillsHoles) {
    this.file = file;
    this.fillsHoles = fillsHoles;
  }

  Solid solid() {
    int[] exact = VertexWelding.representatives(file.points(), 0);
    Surface given = triangulate(exact, false);
    if (!FacetOrientation.isClosedAndConsistent(given)) {
      given = triangulate(exact, true);
    }
    if (!isClosed(given)) {
      int[] near =
          VertexWelding.representatives(
              file.points(), WELD_TOLERANCE * Box.around(file.points(), 3).diagonal());
      given = triangulate(near, true);
      repairs.add(
          "welded vertices that nearly coincide",
          IntStream.range(0, near.length).filter(v -> exact[v] == v && near[v] != v).count());
      given = fillsHoles && !isClosed(given) ? patched(given) : given;
    }
    int[] before = given.facets();
    boolean[] overlaps = {false};
    Surface surface = FacetOrientation.outward(given, () -> overlaps[0] = true);
    repairs.add(
        "turned triangles that faced inward",
        IntStream.range(0, surface.facetCount())
            .filter(f -> surface.vertex(f, 0) != before[3 * f])
            .count());
    if (surface.facetCount() == 0
        || !(surface.volume() > 1e-12 * Math.pow(surface.bounds().diagonal(), 3))) {
      throw new GeometryException("encloses no volume", Vectors.at(file.points(), 0, 3));
    }
    return overlaps[0] ? united(surface) : new Solid(surface, List.copyOf(groups), repairs.list());
  }

  /** A patch inherits the groups of an adjacent facet, so that a load on a group covers it. */
  private Surface patched(Surface open) {
    List<HoleFilling.Patch> patches = HoleFilling.patches(open);
    patches.forEach(
        patch ->
            groups.addAll(
                Collections.nCopies(patch.triangles().size(), groups.get(patch.adjacentFacet()))));
    repairs.add("closed small gaps", patches.size());
    return HoleFilling.with(open, patches);
  }

  /** Larger shells go first, so that each cavity is cut from what surrounds it. */
  private Solid united(Surface surface) {
    List<int[]> shells =
        surface.shells().stream()
            .sorted(Comparator.comparingDouble(shell -> -Math.abs(surface.subset(shell).volume())))
            .toList();
    Body body =
        Body.ofOverlapping(
            shells.stream()
                .map(surface::subset)
                .map(
                    shell ->
                        shell.volume() > 0
                            ? new Body.Operand(shell, Body.Operation.ADD)
                            : new Body.Operand(shell.reversed(), Body.Operation.CUT))
                .toList());
    repairs.add("united shells, some of which touch or overlap", shells.size());
    return new Solid(
        body.surface(),
        IntStream.range(0, body.operands().length)
            .mapToObj(f -> groups.get(shells.get(body.operands()[f])[body.sourceFacets()[f]]))
            .toList(),
        repairs.list());
  }

  private Surface triangulate(int[] welded, boolean dropsDuplicates) {
    IntStream.Builder triangles = IntStream.builder();
    groups.clear();
    repairs = new Notes(file.notes());
    Map<List<Integer>, Integer> seen = new HashMap<>();
    int dropped = 0;
    for (int f = 0; f < file.faces().length; f++) {
      for (int[] triangle : EarClipping.of(file.points(), file.faces()[f])) {
        int a = welded[triangle[0]];
        int b = welded[triangle[1]];
        int c = welded[triangle[2]];
        boolean isProper = a != b && b != c && c != a;
        Integer duplicate =
            isProper && dropsDuplicates
                ? seen.putIfAbsent(
                    a < b && a < c ? List.of(a, b, c) : b < c ? List.of(b, c, a) : List.of(c, a, b),
                    groups.size())
                : null;
        if (duplicate != null) {
          groups.set(
              duplicate,
              Stream.concat(groups.get(duplicate).stream(), file.groups().get(f).stream())
                  .distinct()
                  .toList());
        }
        if (isProper && duplicate == null) {
          triangles.add(a).add(b).add(c);
          groups.add(file.groups().get(f));
        } else {
          dropped++;
        }
      }
    }
    repairs.add("dropped triangles that were collapsed or repeated", dropped);
    return new Surface(3, file.points(), triangles.build().toArray())
        .subset(IntStream.range(0, groups.size()).toArray());
  }

  /** Whether each edge is used an even number of times. */
  private static boolean isClosed(Surface surface) {
    if (FacetOrientation.isClosedAndConsistent(surface)) {
      return true;
    }
    long[] edges = FacetOrientation.edges(surface);
    Arrays.sort(edges);
    return edges.length % 2 == 0
        && IntStream.range(0, edges.length / 2).allMatch(i -> edges[2 * i] == edges[2 * i + 1]);
  }
}
