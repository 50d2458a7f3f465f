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

/** The points by which regions pick faces and edges, and what a study remembers of those faces. */
public final class PickPoints {
  private PickPoints() {}

  /** Wherever they stand in a study, in its order. */
  public static List<Region> regions(Study study) {
    return Containment.find(study, Region.class);
  }

  /** Empty for a region that has none. */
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

  /** What is remembered of the face that a region picks by one of its points. */
  public static Optional<PickedFace> remembered(Region region, Point point) {
    return EcoreUtil.getRootContainer(region) instanceof Study study
        ? study.getPickedFaces().stream().filter(face -> point.equals(face.getAt())).findFirst()
        : Optional.empty();
  }

  /** Forgets the faces that no region picks any more. */
  public static void prune(Study study) {
    Set<Point> used =
        regions(study).stream().flatMap(region -> of(region).stream()).collect(Collectors.toSet());
    study.getPickedFaces().removeIf(face -> !used.contains(face.getAt()));
  }
}
