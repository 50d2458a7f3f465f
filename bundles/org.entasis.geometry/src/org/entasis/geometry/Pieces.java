package org.entasis.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Splits a body into its connected components. */
public final class Pieces {
  private Pieces() {}

  /** Returns each lump's surface: an outer shell with the cavities in it. */
  public static List<Surface> of(Surface surface) {
    List<Surface> shells = surface.shells().stream().map(surface::subset).toList();
    List<Surface> outer =
        shells.stream()
            .filter(shell -> shell.volume() > 0)
            .sorted(Comparator.comparingDouble(Surface::volume))
            .toList();
    if (outer.size() == 1) {
      return List.of(surface);
    }

    List<SurfaceBuilder> lumps = new ArrayList<>();
    for (Surface shell : outer) {
      SurfaceBuilder lump = new SurfaceBuilder(surface.dimension());
      lump.addAll(shell);
      lumps.add(lump);
    }
    for (Surface cavity : shells) {
      if (cavity.volume() <= 0) {
        IntStream.range(0, outer.size())
            .filter(i -> outer.get(i).tree().encloses(cavity.centroid(0)))
            .findFirst()
            .ifPresent(smallest -> lumps.get(smallest).addAll(cavity));
      }
    }
    return lumps.stream().map(SurfaceBuilder::build).toList();
  }
}
