package org.entasis.workflow.interactive;

import static java.util.Objects.requireNonNull;

import org.entasis.analysis.region.FacePartition;
import org.entasis.analysis.region.FaceSignature;
import org.entasis.geometry.Vectors;
import org.entasis.model.study.FaceKind;
import org.entasis.model.study.PickedFace;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.value.Point;

/**
 * Stores a picked face's kind, centre and size in the study, so that the face can be found again in
 * a revised part.
 */
public final class PickedFaceSignatures {
  /** Decimal places relative to the part's size: ample for matching, and short in the file. */
  private static final int DIGITS = 4;

  private PickedFaceSignatures() {}

  /**
   * @param point the one that a region picks the face by
   */
  public static void store(Study study, Point point, FacePartition.Face face, BodyPreview body) {
    FaceSignature signature = FaceSignature.of(face, requireNonNull(body.faces()));
    double size = body.displaySurface().bounds().diagonal();
    PickedFace entry = StudyFactory.eINSTANCE.createPickedFace();
    entry.setAt(point);
    entry.setKind(FaceKind.valueOf(signature.kind().name()));
    entry.setCenter(Point.of(signature.centre()).rounded(size, DIGITS));
    entry.setSize(Point.of(signature.size()).rounded(size, DIGITS).get(0));
    if (Vectors.norm(signature.direction()) > 0) {
      entry.setDirection(Point.of(signature.direction()).rounded(1, DIGITS));
    }
    if (signature.alike() > 1) {
      entry.setAlike(signature.alike());
      entry.setSpacing(Point.of(signature.spacing()).rounded(size, DIGITS).get(0));
      entry.setPatternCenter(Point.of(signature.patternCentre()).rounded(size, DIGITS));
    }
    study.getPickedFaces().removeIf(known -> point.equals(known.getAt()));
    study.getPickedFaces().add(entry);
  }
}
