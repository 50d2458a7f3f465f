package org.entasis.shape.keep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.cage.design.CageShape;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.cage.design.Prisms;
import org.entasis.cage.design.Shape;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.geometry.Body;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.io.BadInput;
import org.entasis.shape.penalty.Penalty;
import org.entasis.subdivision.Stencils;
import org.entasis.subdivision.Topology;
import org.jspecify.annotations.Nullable;

/**
 * Keeps moving boundaries away from the non-design region: loaded surface, kept supports, and a
 * step's {@code keep} solids. Each vertex at a distance r from those, within a margin m, adds
 *
 * <pre>w (1 − r/m)²</pre>
 *
 * <p>to the objective. Rejecting such trials instead would stall the optimiser.
 */
public final class KeepOutPenalty {

  /** In cells. A thinner skin on a loaded face could not be analysed. */
  private static final double MARGIN = 2;

  /** As a fraction of a kept solid's diagonal: a point this near to its surface is on it. */
  private static final double FLUSH = 1e-6;

  /** Enough work to be worth handing to another thread. */
  private static final int SAMPLES_PER_TASK = 500;

  private final List<Surface> parts = new ArrayList<>();
  private final List<FacetTree> solids = new ArrayList<>();
  private final FacetTree tree;

  /**
   * The solids are those under {@code keep}. What the design's own kept solids shield needs no
   * penalty. Throws {@link BadInput} if one holds no material.
   */
  public KeepOutPenalty(Design design, List<Patch> patches, List<Shape> kept) {
    List<Shield> united = design.kept().stream().map(Shield::new).toList();
    for (Patch patch : patches) {
      int[] onPart =
          IntStream.range(0, patch.parents().length)
              .filter(
                  f -> !design.shapes().get(design.body().operands()[patch.parents()[f]]).isFree())
              .filter(f -> united.stream().noneMatch(solid -> solid.shields(patch.surface(), f)))
              .toArray();
      parts.add(patch.surface().subset(onPart));
    }
    for (Shape solid : kept.stream().filter(each -> !isShielded(each, design)).toList()) {
      Surface material = solid.within(design.part().surface()).surface();
      if (material.facetCount() == 0) {
        throw solid
            .origin()
            .fault(
                "this solid holds none of the body, so it keeps nothing. Move it, or remove it.");
      }
      solids.add(material.tree());
      parts.add(material);
    }
    parts.removeIf(part -> part.facetCount() == 0);
    SurfaceBuilder all = new SurfaceBuilder(design.dimension());
    parts.forEach(all::addAll);
    tree = all.build().tree();
  }

  /** Whether a solid is one of a design's kept solids, or lies within one. */
  public static boolean isShielded(Shape solid, Design design) {
    return solid instanceof SubdivisionShape cage
        && design.kept().stream()
            .anyMatch(
                other ->
                    other instanceof SubdivisionShape kept
                            && Arrays.equals(kept.mesh().points(0), cage.mesh().points(0))
                        || new Shield(other).shieldsAll(solid.surface()));
  }

  /** A kept solid of the design. */
  private record Shield(FacetTree tree, Box bounds) {
    Shield(Shape solid) {
      this(solid.tree(), solid.surface().bounds());
    }

    boolean shieldsAll(Surface surface) {
      return IntStream.range(0, surface.facetCount()).allMatch(facet -> shields(surface, facet));
    }

    /** A face that is flush with the solid's own counts as within it. */
    boolean shields(Surface surface, int facet) {
      double reach = bounds.tolerance(FLUSH);
      double[] beneath = Vectors.plus(surface.centroid(facet), -reach, surface.normal(facet));
      return bounds.contains(beneath)
          && tree.encloses(beneath)
          && IntStream.range(0, surface.dimension())
              .mapToObj(c -> surface.corner(facet, c))
              .allMatch(
                  corner -> tree.nearestWithin(corner, reach) != null || tree.encloses(corner));
    }
  }

  /** How far a point is from what is kept, or else the reach. */
  public double distance(double[] point, double reach) {
    if (isKept(point)) {
      return 0;
    }
    FacetTree.Hit hit = tree.nearestWithin(point, reach);
    return hit == null ? reach : hit.distance();
  }

  /** Whether any material is to be kept, besides surface. */
  public boolean hasSolids() {
    return !solids.isEmpty();
  }

  /** The volume that is kept, per unit thickness. Where solids overlap it counts once. */
  public double volume() {
    List<Body.Operand> operands =
        solids.stream()
            .map(solid -> new Body.Operand(solid.surface(), Body.Operation.ADD))
            .toList();
    try {
      return operands.isEmpty() ? 0 : Body.ofOverlapping(operands).surface().volume();
    } catch (GeometryException e) {
      return solids.stream().mapToDouble(solid -> solid.surface().volume()).max().orElse(0);
    }
  }

  private boolean isKept(double[] point) {
    return solids.stream().anyMatch(solid -> solid.encloses(point));
  }

  /** Whether a free boundary takes nothing of what is kept. */
  public boolean spares(Shape shape) {
    Body.Operation operation = shape.operation();
    return operation == Body.Operation.ADD
        || tree.crossing(shape.surface()) == null
            && !isKept(shape.surface().point(0))
            && parts.stream()
                .allMatch(
                    part ->
                        shape.tree().encloses(part.centroid(0))
                            == (operation == Body.Operation.INTERSECT));
  }

  /** Where a free boundary that has moved a little has run into kept material, if it has. */
  public Stream<double[]> entries(Shape shape) {
    return solids.stream().flatMap(solid -> Stream.ofNullable(solid.crossing(shape.surface())));
  }

  /** The penalty on one boundary, which outweighs a price for each unit of volume. */
  public Penalty on(Design start, int shape, double cell, double price, Workers workers) {
    SubdivisionShape own = start.cage(shape);
    Surface first = own.surface();
    int d = first.dimension();
    double margin = MARGIN * cell;
    Stencils samples = samples(own, cell);
    Stencils transposed = samples.transposed();
    double weight =
        2
            * price
            * margin
            * IntStream.range(own.endFacets(), first.facetCount()).mapToDouble(first::measure).sum()
            / samples.rows();
    return new Penalty() {
      /** A gradient is mostly asked for right after its value. */
      private @Nullable Shape last;

      private double[] depths = new double[0];
      private double[] slopes = new double[0];

      @Override
      public double value(Design design) {
        measure(design.shapes().get(shape));
        return weight * Vectors.dot(depths, depths);
      }

      @Override
      public Gradient gradient(Design design) {
        Gradient gradient = new Gradient(design);
        measure(design.shapes().get(shape));
        Vectors.addAt(gradient.of(shape), 0, 1, transposed.apply(slopes, d));
        return gradient;
      }

      private void measure(Shape moved) {
        if (moved == last) {
          return;
        }
        last = moved;
        double[] points = samples.apply(moved.surface().points(), d);
        depths = new double[samples.rows()];
        slopes = new double[points.length];
        workers.forEach(
            depths.length,
            SAMPLES_PER_TASK,
            v -> {
              double[] point = Vectors.at(points, v, d);
              FacetTree.Hit hit = tree.nearestWithin(point, margin);
              if (hit != null) {
                depths[v] = 1 - hit.distance() / margin;
                double[] towards = Vectors.direction(point, hit.point());
                Vectors.addAt(slopes, v, 2 * weight * depths[v] / margin, towards);
              }
            });
      }
    };
  }

  /** The vertices. A prism has them only at its ends, so it is sampled along its wall. */
  private static Stencils samples(SubdivisionShape shape, double cell) {
    Surface surface = shape.surface();
    Stencils.Builder rows = new Stencils.Builder(surface.pointCount());
    if (shape instanceof CageShape) {
      IntStream.range(0, surface.pointCount()).forEach(v -> rows.add(v, 1).endRow());
      return rows.build();
    }
    Topology topology = shape.topology();
    int[] twins = Prisms.twins(topology);
    int count =
        (int)
            Math.ceil(
                Vectors.distance(surface.point(0), surface.point(twins[0])) / (MARGIN * cell));
    for (int v : topology.faces()[0]) {
      for (int i = 0; i < count; i++) {
        rows.add(v, (i + 0.5) / count).add(twins[v], 1 - (i + 0.5) / count).endRow();
      }
    }
    return rows.build();
  }
}
