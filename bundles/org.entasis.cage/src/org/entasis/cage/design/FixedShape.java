package org.entasis.cage.design;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.formats.ExactSolid;
import org.entasis.geometry.Surface;
import org.entasis.io.Origin;
import org.jspecify.annotations.Nullable;

/** A boundary that has only facets and no control mesh, such as a part from a file. */
public record FixedShape(
    BoundarySettings settings,
    Origin origin,
    Surface surface,
    List<List<String>> groups,
    @Nullable ExactSolid exact)
    implements Shape {
  /** One with no groups, and no CAD faces. */
  public static FixedShape of(BoundarySettings settings, Origin origin, Surface surface) {
    return new FixedShape(settings, origin, surface, List.of(), null);
  }

  @Override
  public Shape as(BoundarySettings other) {
    return new FixedShape(other, origin, surface, groups, exact);
  }

  @Override
  public Shape forRun() {
    return this;
  }

  @Override
  public BitSet facetsIn(String group) {
    BitSet facets = new BitSet();
    IntStream.range(0, groups.size())
        .filter(f -> groups.get(f).contains(group))
        .forEach(facets::set);
    return facets;
  }

  @Override
  public int controlPointCount() {
    return 0;
  }
}
