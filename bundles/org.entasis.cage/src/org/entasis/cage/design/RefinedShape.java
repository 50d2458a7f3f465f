package org.entasis.cage.design;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.cage.facets.Refinement;
import org.entasis.formats.CadPart;
import org.entasis.formats.ExactSolid;
import org.entasis.geometry.Surface;
import org.entasis.io.Origin;
import org.jspecify.annotations.Nullable;

/**
 * A boundary with some of its facets split, for analysis alone. See {@link Design#faceted}.
 *
 * @param coarse the boundary as the design has it
 */
public record RefinedShape(Shape coarse, Refinement refinement, @Nullable ExactSolid exact)
    implements Shape {
  static RefinedShape of(Shape coarse, Refinement refinement) {
    return new RefinedShape(
        coarse,
        refinement,
        coarse.exact() instanceof CadPart part
            ? new CadPart(
                refinement.surface(),
                Arrays.stream(refinement.parents()).map(f -> part.faceOfFacet()[f]).toArray(),
                part.faces(),
                part.repairs(),
                part.step())
            : coarse.exact());
  }

  /** The coarse facet that a facet lies in. On a flat face it may be another of that face. */
  public int parent(int facet) {
    return refinement.parents()[facet];
  }

  @Override
  public BoundarySettings settings() {
    return coarse.settings();
  }

  @Override
  public Origin origin() {
    return coarse.origin();
  }

  @Override
  public Surface surface() {
    return refinement.surface();
  }

  @Override
  public List<List<String>> groups() {
    return coarse.groups();
  }

  @Override
  public Shape as(BoundarySettings other) {
    return new RefinedShape(coarse.as(other), refinement, exact);
  }

  @Override
  public BitSet facetsIn(String group) {
    BitSet parents = coarse.facetsIn(group);
    BitSet facets = new BitSet();
    IntStream.range(0, surface().facetCount())
        .filter(f -> parents.get(parent(f)))
        .forEach(facets::set);
    return facets;
  }

  @Override
  public int controlPointCount() {
    return coarse.controlPointCount();
  }

  @Override
  public boolean isSmooth() {
    return coarse.isSmooth();
  }
}
