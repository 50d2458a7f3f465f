package org.entasis.cage.design;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.entasis.formats.ExactSolid;
import org.entasis.geometry.Body;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.Origin;
import org.entasis.subdivision.Stencils;
import org.entasis.subdivision.multiresolution.Multiresolution;
import org.jspecify.annotations.Nullable;

/**
 * One boundary as the analysis sees it.
 *
 * <p>A level's control mesh P lies outside the limit shape, and the mesh through its limit points
 * LP lies as far inside. So the facets through (P + LP) / 2 hold the limit shape's volume, to the
 * fourth order in their size. Those are what {@code analysis-mesh: limit} analyses.
 *
 * @param origin what in the study stands for this shape in a message
 * @param mesh null if the boundary is finished geometry from a file
 * @param level the analysis level, whose vertices are the surface's points
 * @param groups the names of each face's groups, at level 0. It is empty if there are none.
 * @param exact the CAD part or the unedited primitive that this is, or null
 * @param followsLimit whether the facets stand for a cage's limit shape, and not its control mesh
 */
public record Shape(
    BoundarySettings settings,
    Origin origin,
    @Nullable Multiresolution mesh,
    int level,
    FacetTree tree,
    List<List<String>> groups,
    @Nullable ExactSolid exact,
    boolean followsLimit) {
  public static Shape of(
      BoundarySettings settings,
      Origin origin,
      Multiresolution mesh,
      int level,
      List<List<String>> groups) {
    return of(settings, origin, mesh, level, groups, Boolean.TRUE.equals(settings.followsLimit()));
  }

  private static Shape of(
      BoundarySettings settings,
      Origin origin,
      Multiresolution mesh,
      int level,
      List<List<String>> groups,
      boolean followsLimit) {
    Surface surface = mesh.hierarchy().surface(level, facetPoints(mesh, level, followsLimit));
    return new Shape(
        settings,
        origin,
        mesh,
        level,
        (surface.volume() < 0 ? surface.reversed() : surface).tree(),
        groups,
        null,
        followsLimit);
  }

  /** Finished geometry, which has no control mesh. */
  public static Shape of(
      BoundarySettings settings, Origin origin, Surface surface, List<List<String>> groups) {
    return new Shape(settings, origin, null, 0, surface.tree(), groups, null, false);
  }

  private static double[] facetPoints(Multiresolution mesh, int level, boolean followsLimit) {
    double[] points = mesh.points(level);
    return followsLimit ? halfway(points, mesh.hierarchy().limit(level, points)) : points;
  }

  private static double[] halfway(double[] from, double[] to) {
    return Vectors.plus(from, 0.5, Vectors.minus(to, from));
  }

  /** Turns a derivative by the surface's points into one by the control points of a level. */
  public double[] pullBack(int coarse, double[] gradient) {
    Multiresolution cage = controlMesh();
    return cage.pullBack(
        coarse,
        cage.points(coarse),
        level,
        followsLimit
            ? halfway(gradient, cage.hierarchy().pullBackLimit(level, gradient))
            : gradient);
  }

  /** The control points of a level that can move any of some points of the surface. */
  public BitSet influencing(int coarse, BitSet points) {
    BitSet fine = (BitSet) points.clone();
    if (followsLimit) {
      Stencils limit = controlMesh().hierarchy().limit(level);
      points.stream().forEach(v -> limit.forEach(v, (source, weight) -> fine.set(source)));
    }
    return controlMesh().influencing(coarse, level, fine);
  }

  /** This shape with facets that follow its limit shape closely, however it is analysed. */
  public Shape followingLimit() {
    return followingLimit(Math.max(level, AnalysisLevels.faithful(controlMesh())));
  }

  private Shape followingLimit(int atLevel) {
    return of(settings, origin, controlMesh(), atLevel, groups, true).standingFor(exact);
  }

  /** A run analyses the solid that it will export, unless the study says what to analyse. */
  public Shape forRun() {
    return mesh == null
            || surface().dimension() == 2
            || settings.followsLimit() != null
            || settings.analysisLevel() != null
        ? this
        : followingLimit(level);
  }

  public Shape standingFor(@Nullable ExactSolid solid) {
    return new Shape(settings, origin, mesh, level, tree, groups, solid, followsLimit);
  }

  public Surface surface() {
    return tree.surface();
  }

  /** The same geometry under another name or operation. */
  public Shape as(BoundarySettings other) {
    return new Shape(other, origin, mesh, level, tree, groups, exact, followsLimit);
  }

  public Shape atLevel(int other) {
    return other == level
        ? this
        : of(settings, origin, controlMesh(), other, groups, followsLimit).standingFor(exact);
  }

  /** Whether the shape trims the part, and takes no supports or loads. */
  public boolean isFree() {
    return settings.isFree();
  }

  /** Whether the shape only shields the part from free boundaries. See {@link Combination}. */
  public boolean isKept() {
    return settings.isKept();
  }

  /** Whether it is free, and takes material away. */
  public boolean trims() {
    return isFree() && operation() != Body.Operation.ADD;
  }

  /** What this shape shares with a body. The shape is operand 0. */
  public Body within(Surface body) {
    return Body.ofOverlapping(
        List.of(
            new Body.Operand(surface(), Body.Operation.ADD),
            new Body.Operand(body, Body.Operation.INTERSECT)));
  }

  public Body.Operand operand() {
    return new Body.Operand(surface(), operation());
  }

  public Body.Operation operation() {
    return settings.operation();
  }

  public String name() {
    return settings.name();
  }

  /** The mesh of a shape that is known to have one. */
  public Multiresolution controlMesh() {
    return requireNonNull(mesh);
  }

  /**
   * The shape with other control points at one level. Its facets keep their numbers and winding.
   */
  public Shape moved(int atLevel, double[] points) {
    return with(controlMesh().edited(atLevel, points));
  }

  /** The shape with another mesh of the same connectivity. */
  public Shape with(Multiresolution edited) {
    return new Shape(
        settings,
        origin,
        edited,
        level,
        new Surface(
                surface().dimension(), facetPoints(edited, level, followsLimit), surface().facets())
            .tree(),
        groups,
        edited.depth() == 0 && Arrays.equals(edited.points(0), controlMesh().points(0))
            ? exact
            : null,
        followsLimit);
  }

  /** So many of the first facets are on a prism's ends. They change as its profile does. */
  public int endFacets() {
    return Prisms.isPrism(mesh) ? surface().pointCount() - 4 : 0;
  }

  /** A prism that has moved, with its ends filled afresh. */
  Shape withEnds() {
    return endFacets() == 0
        ? this
        : of(settings, origin, controlMesh(), level, groups, followsLimit);
  }

  /**
   * The facets in a named group. A scheme lists each face's children together, in the faces' order.
   */
  public BitSet facetsIn(String group) {
    BitSet facets = new BitSet();
    int next = 0;
    for (int face = 0; face < groups.size(); face++) {
      int sides = mesh == null ? 3 : mesh.hierarchy().topology(0).faces()[face].length;
      int count =
          endFacets() > 0
              ? face < 2 ? endFacets() / 2 : 2 << level
              : level == 0
                  ? sides - 2
                  : (mesh != null && mesh.hierarchy().topology(1).faces()[0].length == 3
                          ? 4
                          : 2 * sides)
                      << 2 * (level - 1);
      facets.set(next, next + count, groups.get(face).contains(group));
      next += count;
    }
    return facets;
  }

  /** At level 0. Finished geometry has none. */
  public int controlPointCount() {
    return mesh == null ? 0 : mesh.hierarchy().topology(0).vertexCount();
  }

  /** The shape with another mesh, at a level that shows all of it. */
  public Shape remade(Multiresolution other, List<List<String>> otherGroups) {
    Integer given = settings.analysisLevel();
    return of(
        settings,
        origin,
        other,
        given != null ? Math.max(given, other.depth()) : AnalysisLevels.faithful(other),
        otherGroups,
        followsLimit);
  }

  /** This shape with the points of one level moved. Finer details follow. */
  public Shape edited(int editedLevel, double[] points) {
    return remade(controlMesh().edited(editedLevel, points), groups());
  }
}
