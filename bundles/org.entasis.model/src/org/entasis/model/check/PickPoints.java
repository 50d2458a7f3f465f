package org.entasis.model.check;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.model.study.EdgesRegion;
import org.entasis.model.study.FaceRegion;
import org.entasis.model.study.FacesRegion;
import org.entasis.model.study.PickedFace;
import org.entasis.model.study.Region;
import org.entasis.model.study.Study;
import org.entasis.model.value.Point;
import org.entasis.model.yaml.Containment;

/**
 * A region selects faces or edges by points that lie on them. This reads and replaces those pick
 * points, and the stored signatures by which the faces are found again in a revised part.
 */
public final class PickPoints {
  private PickPoints() {}

  /** All regions of a study, in the file's order. */
  public static List<Region> regions(Study study) {
    return Containment.find(study, Region.class);
  }

  /** A region's pick points. Empty for a box, a boundary or a group. */
  public static List<Point> of(Region region) {
    if (region instanceof FaceRegion face) {
      return Stream.ofNullable(face.getPoint()).toList();
    }
    return region instanceof FacesRegion faces
        ? List.copyOf(faces.getPoints())
        : region instanceof EdgesRegion edges ? List.copyOf(edges.getPoints()) : List.of();
  }

  public static void replace(Region region, UnaryOperator<Point> change) {
    if (region instanceof FaceRegion face) {
      face.setPoint(change.apply(face.getPoint()));
    } else if (region instanceof FacesRegion faces) {
      faces.getPoints().replaceAll(change);
    } else if (region instanceof EdgesRegion edges) {
      edges.getPoints().replaceAll(change);
    }
  }

  /** The stored signature of the face that a pick point selects. */
  public static Optional<PickedFace> storedSignature(Region region, Point point) {
    return EcoreUtil.getRootContainer(region) instanceof Study study
        ? study.getPickedFaces().stream().filter(face -> point.equals(face.getAt())).findFirst()
        : Optional.empty();
  }

  /** Removes the signatures whose pick point no region uses. */
  public static void removeUnusedSignatures(Study study) {
    Set<Point> used =
        regions(study).stream().flatMap(region -> of(region).stream()).collect(Collectors.toSet());
    study.getPickedFaces().removeIf(face -> !used.contains(face.getAt()));
  }
}
