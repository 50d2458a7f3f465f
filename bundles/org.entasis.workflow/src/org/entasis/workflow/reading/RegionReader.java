package org.entasis.workflow.reading;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.entasis.analysis.region.FacePartition;
import org.entasis.analysis.region.FaceSignature;
import org.entasis.analysis.region.PickCheck;
import org.entasis.analysis.region.PickedRegion;
import org.entasis.analysis.region.Region;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.io.Dimension;
import org.entasis.io.Origin;
import org.entasis.io.Spelling;
import org.entasis.model.check.Cases;
import org.entasis.model.check.PickPoints;
import org.entasis.model.study.Around;
import org.entasis.model.study.BoundaryRegion;
import org.entasis.model.study.BoxRegion;
import org.entasis.model.study.EdgesRegion;
import org.entasis.model.study.FaceRegion;
import org.entasis.model.study.FacesRegion;
import org.entasis.model.study.GroupRegion;
import org.entasis.model.study.Held;
import org.entasis.model.study.KeptMaterial;
import org.entasis.model.study.Load;
import org.entasis.model.study.LoadCase;
import org.entasis.model.study.PickedFace;
import org.entasis.model.study.Study;
import org.entasis.model.study.Support;
import org.entasis.model.value.Point;
import org.entasis.model.yaml.UnitConverter;
import org.jspecify.annotations.Nullable;

/** Turns a study's regions into plain values, and checks what they pick. */
public final class RegionReader {
  private RegionReader() {}

  /** Its faults begin with the name of its support or load, if that has one. */
  public static Region read(org.entasis.model.study.Region region) {
    String name = givenName(region);
    Origin origin =
        name == null ? new ModelOrigin(region) : new NamedOrigin(new ModelOrigin(region), name);
    if (region instanceof BoxRegion box) {
      return new Region.InBox(AnalysisReader.box(box.getBounds()), origin);
    }
    if (region instanceof FaceRegion face) {
      return new Region.SmoothFace(face.getPoint().toArray(), origin);
    }
    if (region instanceof FacesRegion faces) {
      return new Region.Faces(
          faces.getPoints().stream()
              .map(
                  point ->
                      new Region.Pick(
                          point.toArray(),
                          PickPoints.storedSignature(region, point)
                              .map(RegionReader::signature)
                              .orElse(null)))
              .toList(),
          isSeat(region),
          origin);
    }
    if (region instanceof EdgesRegion edges) {
      return new Region.Edges(edges.getPoints().stream().map(Point::toArray).toList(), origin);
    }
    return region instanceof BoundaryRegion boundary
        ? new Region.OfBoundary(boundary.getName(), origin)
        : new Region.Group(((GroupRegion) region).getName(), origin);
  }

  /** Whether a region is that of a pin or a bearing. */
  public static boolean isSeat(org.entasis.model.study.Region region) {
    return region.eContainer() instanceof Load load && load.getBearing() != null
        || region.eContainer() instanceof Support support
            && support.getFix().stream().anyMatch(held -> held.getValue() > Held.NORMAL_VALUE);
  }

  private static @Nullable String givenName(org.entasis.model.study.Region region) {
    EObject owner = region.eContainer();
    return owner instanceof Support support
        ? support.getName()
        : owner instanceof Load load
            ? load.getName()
            : owner != null && owner.eContainer() instanceof KeptMaterial kept
                ? kept.getName()
                : null;
  }

  private static FaceSignature signature(PickedFace face) {
    double[] centre = face.getCenter().toArray();
    return new FaceSignature(
        FacePartition.Kind.valueOf(face.getKind().name()),
        centre,
        face.getDirection() == null ? new double[centre.length] : face.getDirection().toArray(),
        face.getSize(),
        requireNonNullElse(face.getAlike(), 1),
        requireNonNullElse(face.getSpacing(), Double.POSITIVE_INFINITY),
        requireNonNullElse(face.getPatternCenter(), face.getCenter()).toArray());
  }

  /**
   * What each support, load and kept region takes of a design. Throws {@link BadInput} for all the
   * points of any region that leave their face in doubt.
   *
   * @param notes hears of each pick that has followed its face
   */
  public static List<PickedRegion> picks(Study study, Design design, Consumer<String> notes) {
    PickCheck check = new PickCheck(design);
    List<PickedRegion> picks = new ArrayList<>();
    List<BadInput> faults = new ArrayList<>();
    for (org.entasis.model.study.Region given : PickPoints.regions(study)) {
      EObject owner =
          given.eContainer() instanceof Around around ? around.eContainer() : given.eContainer();
      try {
        Region region = read(given);
        double moved = check.check(region);
        if (owner instanceof Support || owner instanceof Load || owner instanceof KeptMaterial) {
          String name =
              requireNonNullElse(
                  givenName(given),
                  (owner instanceof Support
                          ? "support "
                          : owner instanceof Load ? "load " : "keep ")
                      + ((List<?>) owner.eContainer().eGet(owner.eContainingFeature()))
                          .indexOf(owner)
                      + (owner.eContainer() instanceof LoadCase own
                          ? " of " + Cases.of(study).get(study.getCases().indexOf(own)).name()
                          : ""));
          picks.add(check.describe(name, region));
          if (moved > 0) {
            notes.accept(
                "The part has changed since "
                    + Spelling.quote(name)
                    + " was picked. It has followed its faces, by up to "
                    + Vectors.describe(moved, 3)
                    + UnitConverter.unitsOf(study).after(Dimension.LENGTH)
                    + ".");
          }
        }
      } catch (BadInput e) {
        faults.add(e);
      }
    }
    BadInput.throwAll(faults);
    return picks;
  }
}
