package org.entasis.formats.step.reading;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.formats.CadFace;
import org.entasis.formats.repair.FaceTriangles;
import org.entasis.formats.step.kernel.FaceMesh;

/**
 * Makes gmsh's facets follow their faces. It leaves some that span much of a fillet, mostly beside
 * a long straight edge, and slivers that lean far from the face.
 */
final class FacetMending {
  /** How far a face's normal may turn along an edge. gmsh is asked for half of this. */
  private static final double MAX_TURN = Math.toRadians(20);

  /** A well-shaped facet with that turn leans by under 12° at its corners. */
  private static final double MAX_LEAN = Math.toRadians(15);

  /** Each halves the edges that turn too far. It ends the splitting at a crease within a face. */
  private static final int ROUNDS = 6;

  /** A part may gain this share of its facets. Countless tiny fillets then stay coarser. */
  private static final double GROWTH = 0.25;

  /** So many facets cost little, and any part may gain them. */
  private static final int MIN_BUDGET = 10_000;

  private FacetMending() {}

  /** The mesh numbers the faces from 1. */
  static FaceMesh of(FaceMesh mesh, List<CadFace> faces) {
    FaceTriangles triangles =
        new FaceTriangles(
            mesh.surface(), Arrays.stream(mesh.faces()).map(number -> number - 1).toArray(), faces);
    int limit = triangles.count() + Math.max(MIN_BUDGET, (int) (GROWTH * triangles.count()));
    int round = 0;
    do {
      triangles.flip(IntStream.range(0, triangles.count()), turn -> MAX_LEAN);
    } while (round++ < ROUNDS && triangles.count() < limit && triangles.split(MAX_TURN, limit));
    return new FaceMesh(
        triangles.surface(),
        Arrays.stream(triangles.faceOfFacet()).map(index -> index + 1).toArray());
  }
}
