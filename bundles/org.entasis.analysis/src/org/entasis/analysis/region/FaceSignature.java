package org.entasis.analysis.region;

import java.util.List;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A geometric description of a picked face, by which it is found again after the CAD part is
 * revised. This is the persistent naming problem.
 *
 * @param direction a plane's normal, a wall's axis, or else zero
 * @param size the diameter or the width where it has one, or else its diagonal
 * @param alike how many faces of the part had this kind, direction and size
 * @param spacing how far the nearest other one of those was. It is infinite if there was none.
 * @param patternCentre the mean of all their centres
 */
public record FaceSignature(
    FacePartition.Kind kind,
    double[] centre,
    double[] direction,
    double size,
    int alike,
    double spacing,
    double[] patternCentre) {
  /** The cosine of 10°. A revision may add draft to a face. */
  private static final double PARALLEL = 0.985;

  /** Diameters that differ by a smaller factor are the same, on any facets. */
  private static final double SAME_WIDTH = 1.02;

  /** Any other face may grow or shrink by this factor. */
  private static final double SAME_EXTENT = 2;

  public static FaceSignature of(FacePartition.Face face, FacePartition faces) {
    double[] centre = face.bounds().centre();
    FaceSignature alone =
        new FaceSignature(
            face.kind(),
            centre,
            face.direction(),
            sizeOf(face),
            1,
            Double.POSITIVE_INFINITY,
            centre);
    List<FacePartition.Face> like = faces.all().stream().filter(alone::isLike).toList();
    return new FaceSignature(
        face.kind(),
        centre,
        face.direction(),
        alone.size,
        Math.max(1, like.size()),
        like.stream()
            .filter(other -> other != face)
            .mapToDouble(other -> Vectors.distance(other.bounds().centre(), centre))
            .min()
            .orElse(Double.POSITIVE_INFINITY),
        like.isEmpty() ? centre : centreOf(like));
  }

  private static double sizeOf(FacePartition.Face face) {
    return face.width() > 0 ? face.width() : face.bounds().diagonal();
  }

  private static double[] centreOf(List<FacePartition.Face> faces) {
    return Vectors.mean(faces.stream().map(face -> face.bounds().centre()).toList());
  }

  private boolean isParallel(FacePartition.Face face) {
    double cosine = Vectors.dot(Vectors.unit(direction), face.direction());
    return face.kind() == kind
        && (Vectors.norm(direction) == 0
            || (kind == FacePartition.Kind.PLANE ? cosine : Math.abs(cosine)) > PARALLEL);
  }

  /** Whether a face has this kind, direction and size. */
  boolean isLike(FacePartition.Face face) {
    return isParallel(face)
        && Math.abs(Math.log(sizeOf(face) / size))
            < Math.log(face.width() > 0 ? SAME_WIDTH : SAME_EXTENT);
  }

  /**
   * The face that this one has become, or null unless that is beyond doubt. It is the like face
   * that is nearer to the old place than any other like face can have been, whether the pattern of
   * them has stayed or has moved as one. Failing that, it is a bore or a slot that was resized in
   * place.
   */
  FacePartition.@Nullable Face successorAmong(List<FacePartition.Face> faces) {
    List<FacePartition.Face> like = faces.stream().filter(this::isLike).toList();
    List<FacePartition.Face> successors = List.of();
    if (like.size() == alike) {
      double[] carried = Vectors.plus(centre, 1, Vectors.minus(centreOf(like), patternCentre));
      successors =
          like.stream()
              .filter(face -> isNear(face, centre, spacing) || isNear(face, carried, spacing))
              .toList();
    } else if (!like.isEmpty()) {
      // Like faces have come or gone, so one that has moved by more than its size may be any of
      // them.
      successors =
          like.stream().filter(face -> isNear(face, centre, Math.min(spacing, 2 * size))).toList();
    }
    if (successors.isEmpty()) {
      successors =
          faces.stream()
              .filter(
                  face ->
                      face.width() > 0
                          && isParallel(face)
                          && isNear(face, centre, Math.min(size, face.width()) / 2))
              .toList();
    }
    return successors.size() == 1 ? successors.get(0) : null;
  }

  private static boolean isNear(FacePartition.Face face, double[] place, double diameter) {
    return Vectors.distance(face.bounds().centre(), place) < diameter / 2;
  }
}
