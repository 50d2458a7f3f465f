package org.entasis.model.mesh;

import java.util.List;
import org.entasis.model.study.ControlFace;
import org.entasis.model.study.ControlMesh;
import org.entasis.model.study.ControlVertex;
import org.entasis.model.study.CurveSource;
import org.entasis.model.study.MeshSource;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.value.Indices;
import org.entasis.model.value.Point;

/** The control vertices of curves and of meshes, alike. */
public final class ControlMeshes {
  private ControlMeshes() {}

  /** The live list of a curve's points or of a mesh's vertices. */
  public static List<ControlVertex> verticesOf(ControlMesh mesh) {
    return mesh instanceof CurveSource curve
        ? curve.getPoints()
        : ((MeshSource) mesh).getVertices();
  }

  /** New vertices, which belong to no mesh yet. */
  public static List<ControlVertex> vertices(List<Point> positions) {
    return positions.stream()
        .map(
            position -> {
              ControlVertex vertex = StudyFactory.eINSTANCE.createControlVertex();
              vertex.setPosition(position);
              return vertex;
            })
        .toList();
  }

  /** A new face, through the vertices that have some positions in their mesh's list. */
  public static ControlFace face(int... vertices) {
    ControlFace face = StudyFactory.eINSTANCE.createControlFace();
    face.setVertices(Indices.of(vertices));
    return face;
  }
}
