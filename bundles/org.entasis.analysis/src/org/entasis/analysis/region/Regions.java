package org.entasis.analysis.region;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.cage.design.Design;
import org.entasis.formats.CadPart;
import org.entasis.geometry.Body;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Ridges;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.io.Spelling;

/** Finds the part of the body's surface that a region picks. */
public final class Regions {

  /** Facets that meet at a smaller angle belong to one smooth face. A chamfer of 45° does not. */
  static final double SHARP_TURN = Math.toRadians(30);

  /** As a share of the body's diagonal: a Boolean leaves a trimmed facet this near to its face. */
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
    Surface whole = onBody(region, design.part()).surface();
    Surface surface = design.surface();
    int[] own =
        IntStream.range(0, surface.facetCount())
            .filter(f -> !design.shapes().get(design.body().operands()[f]).isFree())
            .toArray();
    if (region instanceof Region.InBox box && own.length > 0) {
      Patch patch = Patch.inside(surface.subset(own), box.box());
      return new Patch(patch.surface(), Arrays.stream(patch.parents()).map(f -> own[f]).toArray());
    }
    FacetTree face = new FacetTree(whole);
    double reach = surface.bounds().tolerance(ON_FACE);
    return Patch.of(
        surface,
        Arrays.stream(own)
            .filter(f -> face.nearestWithin(surface.centroid(f), reach) != null)
            .toArray());
  }

  private static Patch onBody(Region region, Design design) {
    Surface surface = design.surface();
    Body body = design.body();
    if (region instanceof Region.InBox box) {
      return inBox(box, surface);
    }
    if (region instanceof Region.SmoothFace face) {
      return Patch.of(
          surface, smoothFace(surface, new FacetTree(surface).nearest(face.point()).facet()));
    }
    if (region instanceof Region.Faces faces) {
      FacetTree tree = new FacetTree(surface);
      return Patch.of(
          surface,
          faces.points().stream()
              .flatMapToInt(point -> wholeFace(design, tree.nearest(point).facet()))
              .distinct()
              .sorted()
              .toArray());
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

  private static int[] smoothFace(Surface surface, int facet) {
    return new Ridges(surface).spread(facet, SHARP_TURN);
  }

  /** The facets of the CAD face that a facet lies on, or else of its smooth face. */
  private static IntStream wholeFace(Design design, int facet) {
    Body body = design.body();
    int owner = body.operands()[facet];
    if (!(design.shapes().get(owner).exact() instanceof CadPart part)) {
      return Arrays.stream(smoothFace(design.surface(), facet));
    }
    BitSet faces = CadFaces.whole(part, body.sourceFacets()[facet]);
    return IntStream.range(0, body.operands().length)
        .filter(
            f ->
                body.operands()[f] == owner
                    && faces.get(part.faceOfFacet()[body.sourceFacets()[f]]));
  }

  private static Patch inBox(Region.InBox region, Surface surface) {
    Box box = region.box();
    return nonEmpty(Patch.inside(surface, box), region, surface, box);
  }

  private static Patch nonEmpty(Patch patch, Region region, Surface surface, Box around) {
    if (!patch.isEmpty()) {
      return patch;
    }
    FacetTree tree = new FacetTree(surface);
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
