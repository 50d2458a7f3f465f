package org.entasis.analysis.region;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Surface;
import org.entasis.solver.Restraint;

/**
 * Checks that each point of a region picks one face or edge unambiguously, and describes what was
 * picked. It runs before any step, since optimisation may move a face away from its point.
 */
public final class PickCheck {
  private final Design design;
  private final FacePicker picker;
  private final EdgeStrips strips;

  public PickCheck(Design design) {
    this.design = design;
    picker = FacePicker.of(design.part());
    strips = new EdgeStrips(design.part().surface());
  }

  /**
   * Throws {@link BadInput}.
   *
   * @return the most that any of its faces has moved from its point since it was picked
   */
  public double check(Region region) {
    if (region instanceof Region.Edges picked) {
      edges(picked);
    }
    return region instanceof Region.OfFaces faces
        ? faces.picks().stream().mapToDouble(pick -> picker.check(faces, pick)).max().orElse(0)
        : 0;
  }

  private List<List<Integer>> edges(Region.Edges region) {
    List<List<Integer>> edges = strips.edges(picker.faces());
    return region.points().stream()
        .map(point -> strips.nearest(edges, point, region.origin(), true))
        .distinct()
        .toList();
  }

  /** A point well within the face that a pick takes. */
  public double[] pointWithin(Region.Pick pick) {
    return picker.faces().seatOf(picker.facetOf(pick)).point();
  }

  public PickedRegion describe(String name, Region region) {
    if (Regions.isEdge(region, design)) {
      return new PickedRegion(
          name,
          (region instanceof Region.Edges picked
                  ? edges(picked).stream().map(edge -> strips.of(List.of(edge)))
                  : Stream.of(Regions.pick(region, design.part())))
              .map(strip -> edge(strip.surface()))
              .toList());
    }
    boolean isOnPart =
        design.untrimmed() == null
            || !(region instanceof Region.OfBoundary || region instanceof Region.Group);
    FacePartition faces = isOnPart ? picker.faces() : FacePartition.of(design);
    Patch patch =
        region instanceof Region.OfFaces picked
            ? Patch.of(design.part().surface(), picker.facets(picked))
            : Regions.pick(region, isOnPart ? design.part() : design);
    boolean isSeat = region instanceof Region.Faces picked && picked.isSeat();
    Map<FacePartition.Face, List<Integer>> byFace = new LinkedHashMap<>();
    for (int f = 0; f < patch.parents().length; f++) {
      int parent = patch.parents()[f];
      byFace
          .computeIfAbsent(
              isSeat ? faces.seatOf(parent) : faces.of(parent), key -> new ArrayList<>())
          .add(f);
    }
    List<PickedRegion.Taken> taken = new ArrayList<>();
    byFace.forEach(
        (face, facets) -> {
          Surface part =
              patch.surface().subset(facets.stream().mapToInt(Integer::intValue).toArray());
          taken.add(PickedRegion.Taken.of(face, part.measure(), part.bounds().centre()));
        });
    return new PickedRegion(name, taken);
  }

  private PickedRegion.Taken edge(Surface strip) {
    return new PickedRegion.Taken(
        PickedRegion.Taken.EDGE,
        strip.dimension() == 2 ? "corner" : "edge",
        strip.measure() / (2 * Restraint.edgeWidth(design.part().surface())),
        0,
        strip.bounds().centre());
  }
}
