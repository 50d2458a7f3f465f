package org.entasis.subdivision;

import java.util.List;
import java.util.Optional;

/**
 * A subdivision scheme, contributed to {@code org.entasis.subdivision.schemes}. It sees only
 * connectivity and answers with weights. One instance serves all threads.
 */
public interface Scheme {
  /**
   * One step of subdivision.
   *
   * @param stencils the matrix S that gives the fine vertices from the coarse ones. Each row sums
   *     to one. The first fine vertices are the children of the coarse ones, in the same order.
   */
  record Refinement(Topology fine, Stencils stencils) {}

  /** Why this scheme cannot subdivide a mesh, as in "it needs triangles". Empty if it can. */
  Optional<String> objection(Topology topology);

  Refinement refine(Topology coarse);

  /** Gives each vertex's place on the limit shape. */
  Stencils limit(Topology topology);

  /**
   * Gives tangents of the limit shape at each vertex. A curve has one, along its loop. A surface
   * has two, whose cross product points to the side from which its faces run anticlockwise.
   */
  List<Stencils> tangents(Topology topology);

  /**
   * A mesh that subdivides into a given one.
   *
   * @param children for each vertex of its {@link #refine refinement}, the given mesh's vertex
   */
  record Ancestor(Topology coarse, int[] children) {}

  /** Every mesh that a connected one may have come from, by its connectivity alone. */
  default List<Ancestor> ancestors(Topology fine) {
    return List.of();
  }
}
