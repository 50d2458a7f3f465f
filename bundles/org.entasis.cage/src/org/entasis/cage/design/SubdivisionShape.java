package org.entasis.cage.design;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.entasis.formats.ExactSolid;
import org.entasis.geometry.Surface;
import org.entasis.io.Origin;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.multiresolution.Multiresolution;
import org.jspecify.annotations.Nullable;

/** A boundary that a multiresolution control mesh defines, and that can therefore be moved. */
public sealed interface SubdivisionShape extends Shape permits CageShape, PrismShape {
  static SubdivisionShape of(
      BoundarySettings settings,
      Origin origin,
      Multiresolution mesh,
      int level,
      List<List<String>> groups) {
    return of(
        settings,
        origin,
        Tessellation.of(
            mesh,
            level,
            requireNonNullElse(settings.followsLimit(), settings.analysisLevel() == null)),
        groups,
        null);
  }

  private static SubdivisionShape of(
      BoundarySettings settings,
      Origin origin,
      Tessellation facets,
      List<List<String>> groups,
      @Nullable ExactSolid exact) {
    return Prisms.isPrism(facets.mesh())
        ? new PrismShape(settings, origin, facets, groups, exact)
        : new CageShape(settings, origin, facets, groups, exact);
  }

  Tessellation tessellation();

  /** How many facets a face of level 0 has at the analysis level. */
  int facetCountOf(int face);

  /** So many of the first facets are on a prism's ends, and are no part of its smooth surface. */
  default int endFacets() {
    return 0;
  }

  default Multiresolution mesh() {
    return tessellation().mesh();
  }

  /** The analysis level. */
  default int level() {
    return tessellation().level();
  }

  /** The connectivity at the analysis level. */
  default Topology topology() {
    return mesh().hierarchy().topology(level());
  }

  /** See {@link Tessellation}. */
  default boolean followsLimit() {
    return tessellation().followsLimit();
  }

  @Override
  default Surface surface() {
    return tessellation().surface();
  }

  @Override
  default int controlPointCount() {
    return mesh().hierarchy().topology(0).vertexCount();
  }

  @Override
  default BitSet facetsIn(String group) {
    BitSet facets = new BitSet();
    int next = 0;
    for (int face = 0; face < groups().size(); face++) {
      int count = facetCountOf(face);
      facets.set(next, next + count, groups().get(face).contains(group));
      next += count;
    }
    return facets;
  }

  @Override
  default SubdivisionShape as(BoundarySettings other) {
    return of(other, origin(), tessellation(), groups(), exact());
  }

  @Override
  default boolean isSmooth() {
    return topology().creases().isEmpty()
        && Arrays.stream(topology().corners()).allMatch(corner -> corner == 0);
  }

  @Override
  default SubdivisionShape atRest() {
    Surface round =
        followsLimit() && !tessellation().isPrimitive()
            ? RoundFacets.of(exact(), tessellation())
            : null;
    return round == null
        ? this
        : with(new Tessellation(mesh(), level(), true, true, round), exact());
  }

  /** The shape with facets that follow its control points. It undoes {@link #atRest}. */
  default SubdivisionShape movable() {
    return tessellation().isPrimitive() ? with(mesh()) : this;
  }

  /** The shape with other facets, and the primitive that it is or null. */
  default SubdivisionShape with(Tessellation facets, @Nullable ExactSolid exact) {
    return of(settings(), origin(), facets, groups(), exact);
  }

  /** The shape with another mesh of the same connectivity. Its facets keep their numbers. */
  default SubdivisionShape with(Multiresolution edited) {
    boolean isUnedited = edited.depth() == 0 && Arrays.equals(edited.points(0), mesh().points(0));
    return with(tessellation().on(edited), isUnedited ? exact() : null);
  }

  /** The shape with other control points at one level. Finer details follow. */
  default SubdivisionShape moved(int level, double[] points) {
    return with(mesh().edited(level, points));
  }

  default SubdivisionShape atLevel(int other) {
    if (other == level()) {
      return this;
    }
    SubdivisionShape spline = with(Tessellation.of(mesh(), other, followsLimit()), exact());
    return tessellation().isPrimitive() ? spline.atRest() : spline;
  }

  /** The shape with facets that follow its limit shape closely, however it is analysed. */
  default SubdivisionShape followingLimit() {
    return with(
        Tessellation.of(mesh(), Math.max(level(), AnalysisLevels.faithful(mesh())), true), exact());
  }

  /** The shape with a mesh of any connectivity, at a level that shows all of it. */
  default SubdivisionShape remade(Multiresolution other, List<List<String>> otherGroups) {
    Integer given = settings().analysisLevel();
    int level = given != null ? Math.max(given, other.depth()) : AnalysisLevels.faithful(other);
    return of(
        settings(), origin(), Tessellation.of(other, level, followsLimit()), otherGroups, null);
  }
}
