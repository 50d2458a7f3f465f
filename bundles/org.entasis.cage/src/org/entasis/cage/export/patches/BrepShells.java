package org.entasis.cage.export.patches;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.Brep;
import org.entasis.formats.Operand;
import org.entasis.formats.Spline;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;

/** Groups a boundary's B-rep faces into closed shells, largest first, and marks the cavities. */
public final class BrepShells {
  private BrepShells() {}

  /** Gives the faces that go with a facet, turned over if asked. */
  interface Faces {
    Stream<Brep.Face> of(int facet, boolean isTurned);
  }

  static List<Operand.Shell> of(String name, Surface surface, Faces faces) {
    List<int[]> parts = surface.shells();
    double[] volumes = parts.stream().mapToDouble(part -> surface.subset(part).volume()).toArray();
    boolean isInsideOut = surface.volume() < 0;
    List<Operand.Shell> shells = new ArrayList<>();
    for (int s : Scalars.argSort(IntStream.range(0, volumes.length), i -> -Math.abs(volumes[i]))) {
      boolean isTurned = volumes[s] < 0;
      boolean isCavity = isTurned != isInsideOut;
      String suffix =
          (volumes.length > 1 ? " " + (shells.size() + 1) : "") + (isCavity ? " cavity" : "");
      List<Brep.Face> own =
          Arrays.stream(parts.get(s)).boxed().flatMap(f -> faces.of(f, isTurned)).toList();
      shells.add(new Operand.Shell(new Brep(name + suffix, own), isCavity));
    }
    return shells;
  }

  /** A flat face for each triangle. */
  public static List<Operand.Shell> faceted(String name, Surface surface) {
    return of(name, surface, (facet, isTurned) -> Stream.of(flat(surface, facet, isTurned)));
  }

  private static Brep.Face flat(Surface surface, int facet, boolean isTurned) {
    List<Brep.Edge> loop = new ArrayList<>();
    for (int c = 0; c < 3; c++) {
      int from = surface.vertex(facet, (isTurned ? 3 - c : c) % 3);
      int to = surface.vertex(facet, (isTurned ? 2 - c : c + 1) % 3);
      loop.add(new Brep.Edge(from, to, Spline.line(surface.point(from), surface.point(to))));
    }
    return Brep.Face.flat(List.of(loop));
  }
}
