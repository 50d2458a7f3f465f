package org.entasis.analysis.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entasis.cage.design.Design;
import org.entasis.formats.CadPart;
import org.entasis.geometry.Body;
import org.entasis.geometry.Ridges;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/** A body's facets, sorted into the faces that a {@code faces} region picks whole. */
public final class FacePartition {
  /** Of the radius. Supports and bearings take a face as round within this. */
  private static final double ROUNDNESS = 0.02;

  private final int[] faceOfFacet;
  private final List<Face> faces = new ArrayList<>();

  /**
   * One face.
   *
   * @param point well within it
   * @param normal outward, at that point
   * @param round its cylinder or circle, or null
   * @param boundary the position of the boundary that it lies on
   */
  public record Face(
      int[] facets,
      double[] point,
      double[] normal,
      double area,
      @Nullable RoundFace round,
      int boundary) {
    public boolean isBore() {
      return round != null && Vectors.dot(round.radial(point), normal) < 0;
    }
  }

  public FacePartition(Design design) {
    Surface surface = design.surface();
    Body body = design.body();
    Ridges ridges = new Ridges(surface);
    double[][] normals =
        IntStream.range(0, surface.facetCount()).mapToObj(surface::normal).toArray(double[][]::new);
    Map<Integer, int[]> wholes = new HashMap<>();
    faceOfFacet = new int[surface.facetCount()];
    Arrays.fill(faceOfFacet, -1);
    int[] queue = new int[faceOfFacet.length];
    for (int start = 0; start < queue.length; start++) {
      if (faceOfFacet[start] >= 0) {
        continue;
      }
      int owner = body.operands()[start];
      int[] whole =
          design.shapes().get(owner).exact() instanceof CadPart part
              ? wholes.computeIfAbsent(owner, key -> wholeFaces(part))
              : null;
      int end = 0;
      queue[end++] = start;
      faceOfFacet[start] = faces.size();
      for (int next = 0; next < end; next++) {
        int facet = queue[next];
        for (int ridge = 0; ridge < surface.dimension(); ridge++) {
          int other = ridges.neighbour(facet, ridge);
          if (faceOfFacet[other] < 0
              && (whole != null
                  ? body.operands()[other] == owner
                      && whole[body.sourceFacets()[other]] == whole[body.sourceFacets()[facet]]
                  : !(design.shapes().get(body.operands()[other]).exact() instanceof CadPart)
                      && design.shapes().get(body.operands()[other]).isFree()
                          == design.shapes().get(owner).isFree()
                      && Vectors.dot(normals[facet], normals[other])
                          > Math.cos(Regions.SHARP_TURN))) {
            faceOfFacet[other] = faces.size();
            queue[end++] = other;
          }
        }
      }
      faces.add(describe(surface, Arrays.copyOf(queue, end), normals, owner));
    }
  }

  /** For each facet of a part, a number that the halves of a bore share. */
  private static int[] wholeFaces(CadPart part) {
    Ridges ridges = new Ridges(part.surface());
    int[] own = part.faceOfFacet();
    int[] numbers = IntStream.rangeClosed(0, Arrays.stream(own).max().orElse(0)).toArray();
    for (int ridge = 0; ridge < 3 * own.length; ridge++) {
      int other = ridges.neighbour(ridge / 3, ridge % 3);
      int from = numbers[own[other]];
      int to = numbers[own[ridge / 3]];
      if (from != to && CadFaces.continues(part, ridge / 3, other, ridge % 3)) {
        Arrays.setAll(numbers, face -> numbers[face] == from ? to : numbers[face]);
      }
    }
    return Arrays.stream(own).map(face -> numbers[face]).toArray();
  }

  private static Face describe(Surface surface, int[] facets, double[][] normals, int owner) {
    int largest =
        Arrays.stream(facets)
            .boxed()
            .max(Comparator.comparingDouble(surface::measure))
            .orElseThrow();
    RoundFace round = null;
    if (facets.length > 2
        && Arrays.stream(facets)
            .anyMatch(f -> Vectors.dot(normals[f], normals[largest]) < 1 - ROUNDNESS)) {
      Surface face = surface.subset(facets);
      RoundFace fit = RoundFace.cylinder(face);
      round = fit.holds(face, ROUNDNESS) ? fit : null;
    }
    return new Face(
        facets,
        surface.centroid(largest),
        normals[largest],
        Arrays.stream(facets).mapToDouble(surface::measure).sum(),
        round,
        owner);
  }

  public Face of(int facet) {
    return faces.get(faceOfFacet[facet]);
  }

  public int count() {
    return faces.size();
  }

  public List<Face> all() {
    return Collections.unmodifiableList(faces);
  }
}
