package org.entasis.analysis.region;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Body;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.io.Spelling;
import org.entasis.solver.Restraint;
import org.jspecify.annotations.Nullable;

/** Finds the part of the body's surface that a region picks. */
public final class Regions {

  /**
   * As a fraction of the body's diagonal: a Boolean leaves a trimmed facet this near to its face.
   */
  private static final double ON_FACE = 1e-6;

  private Regions() {}

  /** Throws {@link BadInput} if the region picks nothing. */
  public static Patch pick(Region region, Design design) {
    Patch left = remains(region, design);
    if (left.isEmpty()) {
      throw region
          .origin()
          .fault(
              "free boundaries have cut away all of this region's surface. Move them, or move the region.");
    }
    return left;
  }

  /** A box or faces are picked on the part. Free boundaries may leave some of that, or none. */
  public static Patch remains(Region region, Design design) {
    if (design.untrimmed() == null
        || region instanceof Region.OfBoundary
        || region instanceof Region.Group) {
      return onBody(region, design);
    }
    Surface surface = design.surface();
    int[] own =
        IntStream.range(0, surface.facetCount())
            .filter(f -> !design.shapes().get(design.body().operands()[f]).isFree())
            .toArray();
    if (region instanceof Region.InBox box && own.length > 0) {
      Patch patch = Patch.inside(surface.subset(own), box.box());
      // Only a box that takes nothing may be one that holds an edge, or that misses the part.
      if (patch.isEmpty()) {
        inBox(box, design.part().surface());
        patch =
            Patch.inside(
                surface.subset(own),
                requireNonNullElse(stripOf(box, design.part().surface()), box.box()));
      }
      return new Patch(patch.surface(), Arrays.stream(patch.parents()).map(f -> own[f]).toArray());
    }
    Patch onPart = onBody(region, design.part());
    if (region instanceof Region.Edges) {
      return stillOn(onPart.surface(), design, own);
    }
    FacetTree face = onPart.surface().tree();
    double reach = surface.bounds().tolerance(ON_FACE);
    return Patch.of(
        surface,
        Arrays.stream(own)
            .filter(f -> face.nearestWithin(surface.centroid(f), reach) != null)
            .toArray());
  }

  /** The pieces of a strip that some facets of a trimmed design still have. */
  private static Patch stillOn(Surface strip, Design design, int[] facets) {
    FacetTree tree = design.surface().tree();
    double reach = Restraint.edgeWidth(design.part().surface());
    Map<Integer, Integer> parents = new LinkedHashMap<>();
    for (int f = 0; f < strip.facetCount(); f++) {
      FacetTree.Hit hit =
          tree.nearestWithin(
              strip.centroid(f), reach, each -> Arrays.binarySearch(facets, each) >= 0);
      if (hit != null) {
        parents.put(f, hit.facet());
      }
    }
    return new Patch(
        strip.subset(parents.keySet().stream().mapToInt(Integer::intValue).toArray()),
        parents.values().stream().mapToInt(Integer::intValue).toArray());
  }

  /** Whether a region is a line, or in 2D a point, for which narrow strips stand. */
  public static boolean isEdge(Region region, Design design) {
    return region instanceof Region.Edges
        || region instanceof Region.InBox box && stripOf(box, design.part().surface()) != null;
  }

  /** The box widened to take in an edge's strips, or null unless it holds only an edge. */
  private static @Nullable Box stripOf(Region.InBox region, Surface surface) {
    return Patch.inside(surface, region.box()).isEmpty()
        ? new EdgeStrips(surface).around(region.box())
        : null;
  }

  private static Patch onBody(Region region, Design design) {
    Surface surface = design.surface();
    Body body = design.body();
    if (region instanceof Region.InBox box) {
      return inBox(box, surface);
    }
    if (region instanceof Region.OfFaces faces) {
      Design coarse = design.unrefined();
      return Patch.of(
          surface,
          coarse == null
              ? FacePicker.of(design).facets(faces)
              : RefinedPick.of(FacePicker.of(coarse).facets(faces), coarse, design));
    }
    if (region instanceof Region.Edges picked) {
      EdgeStrips strips = new EdgeStrips(surface);
      FacePartition faces = FacePartition.of(design);
      List<List<Integer>> edges = strips.edges(faces);
      return strips.of(
          picked.points().stream()
              .map(point -> strips.nearest(edges, point, region.origin(), false))
              .toList());
    }
    IntStream facets = IntStream.range(0, surface.facetCount());
    if (region instanceof Region.OfBoundary named) {
      int index = design.indexOf(named.name());
      return nonEmpty(
          Patch.of(surface, facets.filter(f -> body.operands()[f] == index).toArray()),
          region,
          surface,
          design.shapes().get(index).surface().bounds());
    }
    String name = ((Region.Group) region).name();
    List<String> known =
        design.shapes().stream()
            .flatMap(shape -> shape.groups().stream())
            .flatMap(List::stream)
            .distinct()
            .toList();
    if (!known.contains(name)) {
      throw region
          .origin()
          .fault(
              "no boundary has a group named "
                  + Spelling.quote(name)
                  + ". "
                  + (known.isEmpty()
                      ? "Use a box, boundary or face."
                      : Spelling.suggest(name, known)));
    }
    List<BitSet> members = design.shapes().stream().map(shape -> shape.facetsIn(name)).toList();
    return nonEmpty(
        Patch.of(
            surface,
            facets
                .filter(f -> members.get(body.operands()[f]).get(body.sourceFacets()[f]))
                .toArray()),
        region,
        surface,
        surface.bounds());
  }

  private static Patch inBox(Region.InBox region, Surface surface) {
    Patch patch = Patch.inside(surface, region.box());
    Box strip = patch.isEmpty() ? stripOf(region, surface) : null;
    return nonEmpty(
        strip == null ? patch : Patch.inside(surface, strip), region, surface, region.box());
  }

  private static Patch nonEmpty(Patch patch, Region region, Surface surface, Box around) {
    if (!patch.isEmpty()) {
      return patch;
    }
    FacetTree tree = surface.tree();
    double[] nearest = tree.nearest(around.centre()).point();
    nearest = tree.nearest(around.clamp(nearest)).point();
    throw region
        .origin()
        .fault(
            "this region touches no "
                + (surface.dimension() == 2 ? "length" : "area")
                + " of the body's surface. The nearest surface is at "
                + Vectors.describe(nearest)
                + ". Move or widen the region to take some in.");
  }
}
