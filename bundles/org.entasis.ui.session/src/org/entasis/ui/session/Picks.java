package org.entasis.ui.session;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.entasis.analysis.region.FacePartition;
import org.entasis.cage.design.Design;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.interactive.BodyPreview;
import org.entasis.io.Dimension;
import org.entasis.io.Units;
import org.entasis.model.edit.changes.PartChanges;
import org.entasis.model.study.Region;
import org.jspecify.annotations.Nullable;

/**
 * What the user has selected: an object of the study, and faces or a box for the next support or
 * load.
 */
public final class Picks {
  /** Of the radius: a fit to facets gives it to about this. */
  private static final double ALIKE = 0.01;

  private final Set<FacePartition.Face> faces = new LinkedHashSet<>();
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

  /** A face that is selected already is let go, if the click adds. */
  public void click(FacePartition.@Nullable Face face, double @Nullable [] place, boolean adds) {
    if (!adds) {
      clear();
    }
    if (face != null && !faces.remove(face)) {
      faces.add(face);
    }
    box = null;
    point = place;
  }

  void addAlike(List<FacePartition.Face> all) {
    for (FacePartition.Face given : faces()) {
      double radius = requireNonNull(given.round()).radius();
      all.stream()
          .filter(
              face ->
                  face.isBore() == given.isBore()
                      && face.round() != null
                      && Math.abs(face.round().radius() / radius - 1) < ALIKE)
          .forEach(faces::add);
    }
  }

  public void enclose(@Nullable Box drawn) {
    clear();
    box = drawn;
  }

  public void clear() {
    faces.clear();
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

  Region region(BodyPreview body) {
    String noun = body.skin().surface().dimension() == 2 ? "an edge" : "a face";
    Design design = body.design();
    if (!hasRegion() || design == null) {
      throw new RefusedEdit("First click " + noun + " of the part in the view.");
    }
    if (faces.stream().anyMatch(face -> design.shapes().get(face.boundary()).isFree())) {
      throw new RefusedEdit(
          "An optimised surface takes no support or load. Click "
              + noun
              + " of the original part.");
    }
    return box != null
        ? PartChanges.inside(box)
        : PartChanges.faces(
            faces.stream().map(FacePartition.Face::point).toList(),
            body.skin().bounds().diagonal());
  }

  /** As in "2 bores, ⌀ 1.5 mm". */
  public String describe(Units units) {
    if (faces.isEmpty()) {
      return box != null ? "The surface in a box" : "";
    }
    List<String> kinds = faces.stream().map(Picks::noun).distinct().toList();
    List<String> diameters =
        faces.stream()
            .map(face -> face.round() == null ? "" : Vectors.describe(2 * face.round().radius(), 3))
            .distinct()
            .toList();
    return faces.size()
        + " "
        + (kinds.size() == 1
            ? kinds.get(0)
            : faces.iterator().next().point().length == 2 ? "edge" : "face")
        + (faces.size() > 1 ? "s" : "")
        + (areRound() && diameters.size() <= 2
            ? ", Ø " + String.join(" and ", diameters) + units.after(Dimension.LENGTH)
            : "");
  }

  public static String noun(FacePartition.Face face) {
    return face.point().length == 2
        ? face.isBore() ? "hole" : "edge"
        : face.isBore() ? "bore" : face.round() != null ? "cylinder" : "face";
  }
}
