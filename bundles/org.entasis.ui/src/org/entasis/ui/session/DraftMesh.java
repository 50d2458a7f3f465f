package org.entasis.ui.session;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.cage.edit.SubdivisionCage;
import org.entasis.model.mesh.ControlMeshes;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.ControlMesh;
import org.entasis.model.study.ControlVertex;
import org.entasis.model.study.MeshSource;
import org.entasis.model.study.StudyFactory;
import org.entasis.workflow.writing.BoundaryWriter;
import org.jspecify.annotations.Nullable;

/**
 * A boundary's control vertices and faces as model objects. A primitive or a cage file has none, so
 * it gets a detached mesh, which replaces its source when a command first changes that mesh.
 */
final class DraftMesh {
  private final Boundary boundary;
  private final ControlMesh mesh;
  private final @Nullable ControlMesh original;

  /** Indexed as in the cage, which omits vertices that no face uses. */
  private final List<ControlVertex> vertices;

  private final List<List<Integer>> faces;

  DraftMesh(Boundary boundary, SubdivisionCage cage) {
    this.boundary = boundary;
    if (boundary.getSource() instanceof ControlMesh own) {
      mesh = own;
      original = null;
    } else {
      Boundary written = StudyFactory.eINSTANCE.createBoundary();
      BoundaryWriter.store(cage, written);
      mesh = (ControlMesh) written.getSource();
      original = EcoreUtil.copy(mesh);
    }
    vertices =
        mesh instanceof MeshSource solid
            ? solid.getFaces().stream()
                .flatMap(face -> face.getVertices().numbers().stream())
                .distinct()
                .sorted()
                .map(solid.getVertices()::get)
                .toList()
            : ControlMeshes.verticesOf(mesh);
    faces = cage.net(0).faces();
  }

  List<EObject> vertices(Collection<Set<Integer>> elements) {
    return elements.stream().flatMap(Set::stream).distinct().<EObject>map(vertices::get).toList();
  }

  List<EObject> faces(Collection<Set<Integer>> elements) {
    return mesh instanceof MeshSource solid
        ? IntStream.range(0, faces.size())
            .filter(f -> elements.contains(Set.copyOf(faces.get(f))))
            .<EObject>mapToObj(solid.getFaces()::get)
            .toList()
        : List.of();
  }

  void adoptIfChanged() {
    if (original != null && !EcoreUtil.equals(mesh, original)) {
      boundary.setSource(mesh);
    }
  }
}
