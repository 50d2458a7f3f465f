package org.entasis.cage.export.patches;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.Brep;
import org.entasis.formats.Operand;
import org.entasis.formats.Spline;
import org.entasis.geometry.Surface;

/** Groups a boundary's B-rep faces into closed shells, largest first, and marks the cavities. */
public final class BrepShells {
  private BrepShells() {}

  /** Gives the faces that go with a facet, turned over if asked. */
  interface Faces {
    Stream<Brep.Face> of(int facet, boolean isTurned);
  }

  static List<Operand.Shell> of(String name, Surface surface, Faces faces) {
    Map<int[], Double> volumes = new LinkedHashMap<>();
    surface.shells().forEach(shell -> volumes.put(shell, surface.subset(shell).volume()));
    boolean isInsideOut = surface.volume() < 0;
    List<Operand.Shell> shells = new ArrayList<>();
    for (Map.Entry<int[], Double> shell :
        volumes.entrySet().stream()
            .sorted(Comparator.comparingDouble(each -> -Math.abs(each.getValue())))
            .toList()) {
      boolean isTurned = shell.getValue() < 0;
      boolean isCavity = isTurned != isInsideOut;
      shells.add(
          new Operand.Shell(
              new Brep(
                  name
                      + (volumes.size() > 1 ? " " + (shells.size() + 1) : "")
                      + (isCavity ? " cavity" : ""),
                  Arrays.stream(shell.getKey())
                      .boxed()
                      .flatMap(facet -> faces.of(facet, isTurned))
                      .toList()),
              isCavity));
    }
    return shells;
  }

  /** A flat face for each triangle. */
  public static List<Operand.Shell> faceted(String name, Surface surface) {
    return of(name, surface, (facet, isTurned) -> Stream.of(flat(surface, facet, isTurned)));
  }

  private static Brep.Face flat(Surface surface, int facet, boolean isTurned) {
    IntUnaryOperator corner = c -> surface.vertex(facet, (isTurned ? 3 - c : c) % 3);
    return Brep.Face.flat(
        List.of(
            IntStream.range(0, 3)
                .mapToObj(
                    c ->
                        new Brep.Edge(
                            corner.applyAsInt(c),
                            corner.applyAsInt(c + 1),
                            Spline.line(
                                surface.point(corner.applyAsInt(c)),
                                surface.point(corner.applyAsInt(c + 1)))))
                .toList()));
  }
}
