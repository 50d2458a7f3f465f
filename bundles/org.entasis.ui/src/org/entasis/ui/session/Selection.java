package org.entasis.ui.session;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.entasis.analysis.region.FacePartition;
import org.entasis.analysis.region.PickedRegion;
import org.entasis.analysis.region.RoundFace;
import org.entasis.cage.design.Design;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.geometry.Box;
import org.entasis.io.Units;
import org.entasis.model.check.PickPoints;
import org.entasis.model.edit.changes.StudyParts;
import org.entasis.model.study.Region;
import org.entasis.model.study.Study;
import org.entasis.workflow.interactive.BodyPreview;
import org.entasis.workflow.interactive.PickedFaceSignatures;
import org.jspecify.annotations.Nullable;

/**
 * What the user has selected: an object of the study, and faces or a box for the next support or
 * load.
 */
public final class Selection {
  /** Relative. A cylinder fitted to facets gives its radius to about this accuracy. */
  private static final double RADIUS_TOLERANCE = 0.01;

  private final Set<FacePartition.Face> faces = new LinkedHashSet<>();

  /** Where each face was clicked. */
  private final Map<FacePartition.Face, double[]> clickedPoints = new HashMap<>();

  private @Nullable EObject object;
  private double @Nullable [] point;
  private @Nullable Box box;

  public @Nullable EObject object() {
    return object;
  }

  void setObject(@Nullable EObject chosen) {
    object = chosen;
  }

  public List<FacePartition.Face> faces() {
    return List.copyOf(faces);
  }

  /** The last click on the body. */
  public double @Nullable [] point() {
    return point;
  }

  public @Nullable Box box() {
    return box;
  }

  /** An adding click, as with Shift, toggles the face. Any other replaces the selection. */
  public void click(FacePartition.@Nullable Face face, double @Nullable [] place, boolean adds) {
    if (!adds) {
      clear();
    }
    if (face != null && !faces.remove(face)) {
      faces.add(face);
      clickedPoints.put(face, requireNonNullElse(place, face.point()));
    }
    box = null;
    point = place;
  }

  void addEqualBores(List<FacePartition.Face> all) {
    for (FacePartition.Face given : faces()) {
      double radius = requireNonNull(given.round()).radius();
      all.stream()
          .filter(face -> face.isBore() == given.isBore() && face.round() != null)
          .filter(
              face ->
                  Math.abs(requireNonNull(face.round()).radius() / radius - 1) < RADIUS_TOLERANCE)
          .forEach(faces::add);
    }
  }

  public void selectBox(@Nullable Box drawn) {
    clear();
    box = drawn;
  }

  public void clear() {
    faces.clear();
    clickedPoints.clear();
    point = null;
    box = null;
  }

  public boolean hasRegion() {
    return box != null || !faces.isEmpty();
  }

  /** Whether there are faces, and each is a cylinder or a circle. */
  public boolean areRound() {
    return !faces.isEmpty() && faces.stream().allMatch(face -> face.round() != null);
  }

  /** The first face's cylinder, if all the faces are round. */
  @Nullable RoundFace cylinder() {
    return areRound() ? faces().get(0).round() : null;
  }

  /**
   * The contact surfaces for a pin or a bearing: each round face, or the clicked portion of a slot
   * or a pocket.
   */
  List<FacePartition.Face> seats(BodyPreview body) {
    FacePartition partition = body.faces();
    List<FacePartition.Face> seats = new ArrayList<>();
    for (FacePartition.Face face : faces) {
      double[] clicked = clickedPoints.getOrDefault(face, face.point());
      seats.add(
          face.round() != null || partition == null
              ? face
              : partition.seatOf(body.tree().nearest(clicked).facet()));
    }
    return seats;
  }

  /** Makes a region of the selection, and stores its faces' signatures in the study. */
  Region region(Study study, BodyPreview body, boolean isSeat) {
    String noun = body.displaySurface().surface().dimension() == 2 ? "an edge" : "a face";
    Design design = body.design();
    if (!hasRegion() || design == null) {
      throw new RefusedEdit("First click " + noun + " of the part in the view.");
    }
    if (faces.stream().anyMatch(face -> design.shapes().get(face.boundary()).isFree())) {
      String advice = "Click " + noun + " of the original part.";
      throw new RefusedEdit("An optimised surface takes no support or load. " + advice);
    }
    if (box != null) {
      return StudyParts.boxRegion(box);
    }
    Region region =
        StudyParts.facesRegion(
            (isSeat ? seats(body) : faces()).stream().map(FacePartition.Face::point).toList(),
            body.displaySurface().bounds().diagonal());
    Iterator<FacePartition.Face> wholes = faces.iterator();
    PickPoints.of(region)
        .forEach(point -> PickedFaceSignatures.store(study, point, wholes.next(), body));
    return region;
  }

  /** As in "2 bores of 1.5 mm". */
  public String describe(Units units) {
    List<PickedRegion.Taken> taken =
        faces.stream().map(face -> PickedRegion.Taken.of(face, face.area(), face.point())).toList();
    return box != null ? "The surface in a box" : PickedRegion.describe(taken, units);
  }
}
