package org.entasis.workflow.internal.shapes;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.entasis.geometry.Body;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.model.study.Boundary;
import org.entasis.subdivision.Multiresolution;
import org.jspecify.annotations.Nullable;

/**
 * One boundary as the analysis sees it.
 *
 * @param origin what in the study stands for this shape in a message
 * @param mesh null if the boundary is finished geometry from a file
 * @param level the analysis level, whose vertices are the surface's points
 * @param groups the names of each face's groups, at level 0. It is empty if there are none.
 */
public record Shape(
    Boundary boundary,
    EObject origin,
    @Nullable Multiresolution mesh,
    int level,
    FacetTree tree,
    List<List<String>> groups) {
  public static Shape of(
      Boundary boundary,
      EObject origin,
      Multiresolution mesh,
      int level,
      List<List<String>> groups) {
    Surface surface = mesh.hierarchy().surface(level, mesh.points(level));
    return new Shape(
        boundary,
        origin,
        mesh,
        level,
        new FacetTree(surface.volume() < 0 ? surface.reversed() : surface),
        groups);
  }

  public Surface surface() {
    return tree.surface();
  }

  /** The same geometry under another name or operation. */
  public Shape as(Boundary other) {
    return new Shape(other, origin, mesh, level, tree, groups);
  }

  public Shape atLevel(int other) {
    return other == level ? this : of(boundary, origin, controlMesh(), other, groups);
  }

  /** Whether the shape trims the part, and takes no supports or loads. */
  public boolean isFree() {
    return boundary.isFree();
  }

  /** What this shape shares with a body. The shape is operand 0. */
  public Body within(Surface body) {
    return Body.ofOverlapping(
        List.of(
            new Body.Operand(tree, Body.Operation.ADD),
            new Body.Operand(new FacetTree(body), Body.Operation.INTERSECT)));
  }

  public Body.Operand operand() {
    return new Body.Operand(tree, Body.Operation.valueOf(boundary.getCombine().name()));
  }

  public String name() {
    return boundary.getName();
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
        boundary,
        origin,
        edited,
        level,
        new FacetTree(new Surface(surface().dimension(), edited.points(level), surface().facets())),
        groups);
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
          level == 0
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
    Integer given = boundary.getAnalysisLevel();
    return of(
        boundary,
        origin,
        other,
        given != null ? Math.max(given, other.depth()) : Levels.faithful(other),
        otherGroups);
  }

  /** This shape with the points of one level moved. Finer details follow. */
  public Shape edited(int editedLevel, double[] points) {
    return remade(controlMesh().edited(editedLevel, points), groups());
  }
}
