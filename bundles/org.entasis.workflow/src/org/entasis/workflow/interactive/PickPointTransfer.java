package org.entasis.workflow.interactive;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.cage.edit.ControlMesh;
import org.entasis.cage.edit.SubdivisionCage;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.model.check.PickPoints;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.Combine;
import org.entasis.model.study.FileSource;
import org.entasis.model.study.Region;
import org.entasis.model.study.Study;
import org.entasis.model.value.Point;
import org.entasis.model.yaml.StudyResource;
import org.entasis.subdivision.multiresolution.Multiresolution;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.reading.BoundaryReader;

/**
 * A region selects the face nearest to its pick point. When a cage or a primitive is edited, this
 * moves the pick points with their faces.
 */
public final class PickPointTransfer {
  /** Points are placed on the facets of this level, which lie close to the limit shape. */
  private static final int LEVEL = 2;

  /** As a fraction of the diagonal: a point within this distance lies on the boundary. */
  private static final double SURFACE_TOLERANCE = 0.005;

  /** A point that has to move less than this fraction of the diagonal keeps its digits. */
  private static final double MIN_MOVEMENT = 1e-4;

  private final ControlMesh controlMesh;
  private final FacetTree tree;
  private final double size;

  /** The index of each control face's first facet. In 2D the faces are the polygon's edges. */
  private final int[] firstFacets;

  private PickPointTransfer(Boundary boundary, Extensions extensions) {
    SubdivisionCage cage = BoundaryReader.cageOf(boundary, extensions);
    Multiresolution mesh = cage.mesh();
    controlMesh = cage.net(0);
    tree =
        mesh.hierarchy().surface(LEVEL, mesh.hierarchy().limit(LEVEL, mesh.points(LEVEL))).tree();
    size = tree.surface().bounds().diagonal();
    List<List<Integer>> faces = faces();
    int corners = faces.stream().mapToInt(List::size).sum();
    firstFacets = new int[faces.size() + 1];
    IntStream.range(0, faces.size())
        .forEach(
            f ->
                firstFacets[f + 1] =
                    firstFacets[f] + faces.get(f).size() * tree.surface().facetCount() / corners);
  }

  private List<List<Integer>> faces() {
    List<Integer> loop = controlMesh.faces().get(0);
    return controlMesh.dimension() == 3
        ? controlMesh.faces()
        : IntStream.range(0, loop.size())
            .mapToObj(i -> List.of(loop.get(i), loop.get((i + 1) % loop.size())))
            .toList();
  }

  /** The map gives each object's copy from before the edit. */
  public static void transferAfterEdit(
      Study study, Map<EObject, EObject> before, Extensions extensions) {
    Study old = (Study) requireNonNull(before.get(study));
    List<Boundary> caged =
        study.getBoundaries().stream()
            .filter(
                each ->
                    !each.isFree()
                        && each.getCombine() != Combine.KEEP
                        && before.get(each) instanceof Boundary was
                        && !(was.getSource() instanceof FileSource)
                        && !(each.getSource() instanceof FileSource))
            .toList();
    List<Boundary> earlier =
        caged.stream().map(each -> (Boundary) requireNonNull(before.get(each))).toList();
    List<Boolean> areChanged =
        IntStream.range(0, caged.size())
            .mapToObj(i -> differ(caged.get(i), earlier.get(i)))
            .toList();
    List<Region> regions =
        PickPoints.regions(study).stream()
            .filter(
                each -> !PickPoints.of(each).isEmpty() && EcoreUtil.equals(each, before.get(each)))
            .toList();
    if (!areChanged.contains(true) || regions.isEmpty() || old.getUnits() != study.getUnits()) {
      return;
    }
    StudyResource.wrapping(old, StudyResource.of(study).file());
    BodyPreview.nullIfInvalid(
        () -> {
          StudyChecker.checkShape(old);
          StudyChecker.checkShape(study);
          List<PickPointTransfer> from =
              earlier.stream().map(each -> new PickPointTransfer(each, extensions)).toList();
          List<PickPointTransfer> to =
              IntStream.range(0, caged.size())
                  .mapToObj(
                      i ->
                          areChanged.get(i)
                              ? new PickPointTransfer(caged.get(i), extensions)
                              : from.get(i))
                  .toList();
          boolean hasPart =
              old.getBoundaries().stream().anyMatch(each -> each.getSource() instanceof FileSource);
          UnaryOperator<Point> transfer =
              point -> {
                if (point.size() != StudyChecker.dimension(study)) {
                  return point;
                }
                int owner =
                    Scalars.argMin(
                        IntStream.range(0, from.size()),
                        i -> from.get(i).tree.nearest(point.toArray()).distance());
                if (!areChanged.get(owner) || hasPart && !from.get(owner).isOnSurface(point)) {
                  return point;
                }
                // The stored signature is now stale, and the cage tracks the face exactly.
                study.getPickedFaces().removeIf(face -> point.equals(face.getAt()));
                return from.get(owner).transfer(point, to.get(owner));
              };
          regions.forEach(region -> PickPoints.replace(region, transfer));
          return regions;
        });
  }

  private static boolean differ(Boundary now, Boundary was) {
    return !EcoreUtil.equals(now.getSource(), was.getSource())
        || !EcoreUtil.equals(now.getDetails(), was.getDetails());
  }

  private boolean isOnSurface(Point point) {
    return tree.nearest(point.toArray()).distance() <= SURFACE_TOLERANCE * size;
  }

  private Point transfer(Point point, PickPointTransfer next) {
    FacetTree.Hit hit = tree.nearest(point.toArray());
    double[] moved;
    if (controlMesh.faces().equals(next.controlMesh.faces())) {
      moved =
          next.tree
              .surface()
              .pointAt(hit.facet(), tree.surface().weightsAt(hit.facet(), hit.point()));
    } else {
      moved = next.tree.nearest(hit.point()).point();
      if (Vectors.distance(moved, hit.point()) > MIN_MOVEMENT * size) {
        int found = Arrays.binarySearch(firstFacets, hit.facet());
        moved = next.centreOfMatchingFace(this, found >= 0 ? found : -found - 2).orElse(moved);
      }
    }

    return Vectors.distance(moved, hit.point()) < MIN_MOVEMENT * size
        ? point
        : Point.of(moved).rounded(size, 5);
  }

  private double[] normal(List<Integer> face) {
    double[] first = controlMesh.point(face.get(0));
    double[] along = Vectors.minus(controlMesh.point(face.get(1)), first);
    return Vectors.unit(
        face.size() == 2
            ? new double[] {along[1], -along[0]}
            : Vectors.cross(
                Vectors.minus(controlMesh.point(face.get(2)), first),
                Vectors.minus(
                    controlMesh.point(face.get(face.size() - 1)), controlMesh.point(face.get(1)))));
  }

  /**
   * After a change of topology: the centre of the face that has a similar normal and lies most
   * nearly in front of an earlier face, as an extruded face does.
   */
  private Optional<double[]> centreOfMatchingFace(PickPointTransfer earlier, int face) {
    List<Integer> old = earlier.faces().get(face);
    double[] normal = earlier.normal(old);
    double[] centre = earlier.controlMesh.centre(old);
    List<List<Integer>> faces = faces();
    return IntStream.range(0, faces.size())
        .filter(f -> Vectors.dot(normal(faces.get(f)), normal) > 0.5)
        .boxed()
        .min(
            Comparator.comparingDouble(
                f -> {
                  double[] way = Vectors.minus(controlMesh.centre(faces.get(f)), centre);
                  return Vectors.norm(Vectors.plus(way, -0.9 * Vectors.dot(way, normal), normal));
                }))
        .map(
            f -> {
              Surface patch =
                  tree.surface()
                      .subset(IntStream.range(firstFacets[f], firstFacets[f + 1]).toArray());
              return patch.tree().nearest(controlMesh.centre(faces.get(f))).point();
            });
  }
}
