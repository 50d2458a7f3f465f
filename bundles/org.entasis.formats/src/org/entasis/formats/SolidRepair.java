package org.entasis.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Triangulation;

/** Welds, cleans and orients a file's polygons. */
final class SolidRepair {
  private static final double WELD = 1e-6;

  private final MeshFile file;
  private final List<String> repairs = new ArrayList<>();
  private final List<int[]> triangles = new ArrayList<>();
  private final List<List<String>> groups = new ArrayList<>();

  SolidRepair(MeshFile file) {
    this.file = file;
  }

  Solid solid() {
    int[] exact = Welding.representatives(file.points(), 0);
    collect(exact);
    if (!isClosed()) {
      int[] near =
          Welding.representatives(file.points(), WELD * Box.around(file.points(), 3).diagonal());
      repairs.clear();
      report(
          Arrays.stream(exact).distinct().count() - Arrays.stream(near).distinct().count(),
          "welded vertices that nearly coincide");
      collect(near);
    }
    int[] before = triangles.stream().flatMapToInt(Arrays::stream).toArray();
    Surface surface = Orienting.outward(new Surface(3, file.points(), before));
    report(
        IntStream.range(0, triangles.size())
            .filter(f -> surface.vertex(f, 0) != before[3 * f])
            .count(),
        "turned triangles that faced inward");
    if (!(surface.volume() > 1e-12 * Math.pow(surface.bounds().diagonal(), 3))) {
      throw new GeometryException("encloses no volume", surface.point(0));
    }
    return new Solid(
        surface.subset(IntStream.range(0, triangles.size()).toArray()),
        List.copyOf(groups),
        List.copyOf(repairs));
  }

  private void collect(int[] welded) {
    triangles.clear();
    groups.clear();
    Set<List<Integer>> seen = new HashSet<>();
    int dropped = 0;
    for (int f = 0; f < file.faces().length; f++) {
      for (int[] triangle : Triangulation.of(file.points(), file.faces()[f])) {
        int a = welded[triangle[0]];
        int b = welded[triangle[1]];
        int c = welded[triangle[2]];
        if (a != b
            && b != c
            && c != a
            && seen.add(
                a < b && a < c ? List.of(a, b, c) : b < c ? List.of(b, c, a) : List.of(c, a, b))) {
          triangles.add(new int[] {a, b, c});
          groups.add(file.groups().get(f));
        } else {
          dropped++;
        }
      }
    }
    report(dropped, "dropped triangles that were collapsed or repeated");
  }

  private boolean isClosed() {
    Set<Long> open = new HashSet<>();
    for (int[] triangle : triangles) {
      for (int c = 0; c < 3; c++) {
        long edge = Orienting.edge(triangle[c], triangle[(c + 1) % 3]);
        if (!open.remove(edge)) {
          open.add(edge);
        }
      }
    }
    return open.isEmpty();
  }

  private void report(long count, String repair) {
    if (count > 0) {
      repairs.add(repair + ": " + count);
    }
  }
}
