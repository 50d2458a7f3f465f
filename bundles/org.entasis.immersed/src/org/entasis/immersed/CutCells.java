package org.entasis.immersed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Grid;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Cut-cell quadrature by moment fitting. Classifies each cell as empty, interior (uncut) or cut,
 * and holds weights that integrate over its material alone. Where a gap splits a cell, each piece
 * counts as a cell of its own, numbered as in {@link PieceConnectivity}.
 */
public final class CutCells {
  private static final byte INTERIOR = 1;
  private static final byte CUT = 2;

  /** How far a boundary point is moved into the material to find its piece, in cell widths. */
  private static final double INWARD_OFFSET = 1e-6;

  /** Below this volume fraction, a loose sliver gets the fictitious density that follows. */
  private static final double TINY_SLIVER = 1e-2;

  private static final double SLIVER_FILLING = 1e-8;

  private static final int ROW_TASKS = 256;

  private SplineSpace space;
  private final CellGaussPoints points;
  private byte[] states;
  private final Map<Integer, double[]> weights;
  private float[] volumeFractions;

  /** The boundary of each piece of a split cell, in reference coordinates. */
  private final Map<Integer, FacetTree> surfaces;

  /** The ghosts and the truncated B-splines, along the borders of refinement. */
  private final BitSet borderNodes = new BitSet();

  /** Null on the coarse levels of multigrid, where points are never located. */
  private @Nullable FacetTree body;

  private CutCells(SplineSpace space) {
    this.space = space;
    points = new CellGaussPoints(space.dimension(), 2 * space.degree() + 1);
    states = new byte[space.cells().count()];
    volumeFractions = new float[states.length];
    weights = new ConcurrentHashMap<>();
    surfaces = new HashMap<>();
  }

  /** A view in which some cells are not active. They keep their volume fractions. */
  CutCells(CutCells all, BitSet omitted) {
    space = all.space;
    points = all.points;
    states = all.states.clone();
    volumeFractions = all.volumeFractions;
    weights = all.weights;
    surfaces = all.surfaces;
    body = all.body;
    borderNodes.or(all.borderNodes);
    omitted.stream()
        .forEach(
            cell ->
                Arrays.stream(space.latticeOffsets(cell))
                    .forEach(offset -> borderNodes.set(space.firstNode(cell) + offset)));
    omitted.stream()
        .flatMap(cell -> Arrays.stream(space.piecesOf(cell)))
        .forEach(piece -> states[piece] = 0);
  }

  public static CutCells of(Surface surface, SplineSpace lattice, Workers workers) {
    return of(surface, lattice, new MomentCache(), workers);
  }

  static CutCells of(Surface surface, SplineSpace lattice, MomentCache known, Workers workers) {
    CutCells cells = new CutCells(lattice);
    BitSet withoutFlux = facetsWithoutFlux(surface, lattice.grid());
    CellFacet.Clipped clipped =
        CellFacet.cut(subset(surface, f -> !withoutFlux.get(f)), lattice, true, workers);
    cells.integrate(clipped, known, workers);
    List<CellFacet> facets = new ArrayList<>(clipped.inCells());
    facets.addAll(CellFacet.cut(subset(surface, withoutFlux::get), lattice, workers));
    cells.body = surface.tree();
    cells.enrich(GapFinder.split(cells, facets, workers), workers);
    return cells;
  }

  private void enrich(PieceConnectivity graph, Workers workers) {
    states = Arrays.copyOf(states, graph.count());
    volumeFractions = Arrays.copyOf(volumeFractions, graph.count());
    space = new SplineSpace(space, graph, HeavisideEnrichment.of(space, graph, this, workers));
  }

  /** Facets in a grid plane parallel to x cut no cell, and have no flux along x. */
  private static BitSet facetsWithoutFlux(Surface surface, Grid grid) {
    GridCutter cutter = new GridCutter(grid);
    BitSet withoutFlux = new BitSet();
    IntStream.range(0, surface.facetCount())
        .filter(
            f ->
                cutter.liesInPlane(surface, f, 1)
                    || cutter.liesInPlane(surface, f, surface.dimension() - 1))
        .forEach(withoutFlux::set);
    return withoutFlux;
  }

  private static Surface subset(Surface surface, IntPredicate facets) {
    int d = surface.dimension();
    return new Surface(
        d,
        surface.points(),
        IntStream.range(0, surface.facets().length)
            .filter(i -> facets.test(i / d))
            .map(i -> surface.facets()[i])
            .toArray());
  }

  /** The same body on a coarser grid whose lines are a subset of these. Gaps stay open. */
  CutCells coarsened(QuadratureCoarsener merger, Workers workers) {
    CutCells coarse = new CutCells(merger.coarse());
    workers.forRanges(
        coarse.states.length,
        512,
        (from, to) -> {
          for (int cell = from; cell < to; cell++) {
            int[] children = merger.children(cell);
            int seen = 0;
            for (int child : children) {
              seen |= 1 << states[child];
            }
            if (seen == 1 << INTERIOR) {
              coarse.setInterior(cell);
            } else if (seen != 1) {
              coarse.setCut(cell, merged(merger, children));
            }
          }
        });
    PieceConnectivity graph = merger.coarseConnectivity(this, coarse, workers);
    graph.boundaryCells().stream()
        .filter(graph::isSplit)
        .flatMap(cell -> Arrays.stream(graph.piecesOf(cell)))
        .forEach(piece -> coarse.setPiece(piece, merged(merger, merger.children(piece)), null));
    coarse.enrich(graph, workers);
    return coarse;
  }

  private double[] merged(QuadratureCoarsener merger, int[] children) {
    double[] sum = new double[points.size()];
    for (int child : children) {
      if (isActive(child)) {
        merger.add(sum, merger.volumeShare(child), child, weights(child));
      }
    }
    return sum;
  }

  void setPiece(int piece, double[] pieceWeights, @Nullable FacetTree surface) {
    if (piece >= states.length) {
      states = Arrays.copyOf(states, piece + piece / 8 + 1);
      volumeFractions = Arrays.copyOf(volumeFractions, states.length);
    }
    setCut(piece, pieceWeights);
    if (surface != null) {
      surfaces.put(piece, surface);
    }
  }

  /** The piece that contains a point in reference coordinates, or else is nearest to it. */
  int nearestPiece(int[] pieces, double[] local) {
    return pieces.length == 1
        ? pieces[0]
        : Scalars.argMin(
            Arrays.stream(pieces),
            piece -> requireNonNull(surfaces.get(piece)).nearest(local).distance());
  }

  void addGhosts(BitSet ghosts) {
    ghosts.stream().map(space::original).forEach(borderNodes::set);
  }

  /**
   * A truncated B-spline may have only such a sliver, on which rounding would give it no stiffness.
   */
  void fillLooseSlivers() {
    for (int cell = 0; cell < count(); cell++) {
      if (isCut(cell) && volumeFraction(cell) < TINY_SLIVER && isLooseSliver(cell)) {
        addFictitiousMaterial(cell, SLIVER_FILLING);
      }
    }
  }

  /**
   * Whether a cell is a sliver at a border of refinement. No extension ties its B-splines to a
   * well-filled cell, so nothing bounds the stress on its surface.
   */
  boolean isLooseSliver(int cell) {
    return volumeFraction(cell) < BasisExtension.MIN_RELATIVE_FRACTION
        && Arrays.stream(space.latticeOffsets(cell))
            .anyMatch(offset -> borderNodes.get(space.firstNode(cell) + offset));
  }

  /** The reference coordinates of the centroid of an active piece's material. */
  double[] centroid(int piece) {
    double[] own = weights(piece);
    double[] sum = new double[3];
    IntStream.range(0, own.length)
        .forEach(q -> Vectors.addAt(sum, 0, own[q], points.coordinates(q)));
    double volume = Arrays.stream(own).sum();
    Arrays.setAll(sum, a -> volume > 0 ? Scalars.clamp(sum[a] / volume, 0, 1) : 0.5);
    return sum;
  }

  /** The piece that a fragment of the surface bounds. */
  int pieceOf(CellFacet facet) {
    return space.graph().isSplit(facet.cell())
        ? nearestPiece(space.piecesOf(facet.cell()), facet.fragment().middle())
        : facet.cell();
  }

  /** Moves a boundary point into the material, so that it is not located across a gap. */
  double[] withinMaterial(double[] point) {
    double offset = INWARD_OFFSET * space.axis(0).width(space.grid().cellAt(0, point[0]));
    FacetTree.Hit hit = body == null ? null : body.nearestWithin(point, offset);
    if (body == null || hit == null) {
      return point;
    }
    double[] inward = Vectors.direction(hit.point(), body.surface().centroid(hit.facet()));
    return Vectors.plus(
        Vectors.plus(hit.point(), 100 * offset, inward),
        -offset,
        body.surface().normal(hit.facet()));
  }

  public SplineSpace space() {
    return space;
  }

  public CellGaussPoints points() {
    return points;
  }

  public int count() {
    return states.length;
  }

  public boolean isActive(int cell) {
    return states[cell] != 0;
  }

  public int[] activeCells() {
    return IntStream.range(0, count()).filter(this::isActive).toArray();
  }

  public boolean isInterior(int cell) {
    return states[cell] == INTERIOR;
  }

  public boolean isCut(int cell) {
    return states[cell] == CUT;
  }

  /** The volume fraction of material in a cell. */
  public double volumeFraction(int cell) {
    return volumeFractions[cell];
  }

  /** An active cell's quadrature weights, read-only. They sum to its volume fraction. */
  public double[] weights(int cell) {
    return isInterior(cell) ? points.whole() : requireNonNull(weights.get(cell));
  }

  /** Keeps the matrix definite with a tiny fictitious density, as in the finite cell method. */
  void addFictitiousMaterial(int cell, double share) {
    weights.put(cell, Vectors.plus(weights(cell), share, points.whole()));
  }

  /** A cell's fragments, or else its shadows. */
  private record Group(int cell, boolean isShadow, List<CellFacet> facets) {}

  private void integrate(CellFacet.Clipped clipped, MomentCache known, Workers workers) {
    Stream<Group> own =
        CellFacet.grouped(clipped.inCells()).stream()
            .map(each -> new Group(each.get(0).cell(), false, each));
    Stream<Group> beyond =
        CellFacet.grouped(clipped.shadows()).stream()
            .map(each -> new Group(each.get(0).cell(), true, each));
    List<List<Group>> rows =
        List.copyOf(
            Stream.concat(beyond, own)
                .sorted(Comparator.comparingInt(group -> -group.cell))
                .collect(Collectors.groupingBy(group -> space.cells().row(group.cell)))
                .values());
    workers.forRanges(
        rows.size(),
        1 + rows.size() / ROW_TASKS,
        (from, to) -> {
          LagrangeMoments sums = new LagrangeMoments(points, true);
          rows.subList(from, to)
              .forEach(row -> integrateRow(row, facets -> known.fluxMoments(facets, points, sums)));
        });
  }

  /**
   * Computes the weights of one row of cells, by the divergence theorem along x. A volume integral
   * becomes one over the cell's facets plus one over the material part of its upper x face. That
   * part is the signed projection of the facets beyond it, so the row is swept backwards.
   */
  private void integrateRow(
      List<Group> backwards, Function<List<CellFacet>, double[]> fluxMoments) {
    double[] faceWeights = new double[points.side(1) * points.side(2)];
    double[] one = {1};
    long row = space.cells().row(backwards.get(0).cell);
    for (int next = 0; next < backwards.size(); next++) {
      Group group = backwards.get(next);
      double[] added = fluxMoments.apply(group.facets);
      if (!group.isShadow) {
        double[] sum = Arrays.copyOf(added, points.size());
        CellGaussPoints.addProduct(sum, 1, points.rule(0).weights(), faceWeights, one);
        if (Vectors.largestMagnitude(Vectors.minus(sum, points.whole())) < 1e-13) {
          setInterior(group.cell);
        } else {
          setCut(group.cell, sum);
        }
      }
      Arrays.setAll(faceWeights, q -> faceWeights[q] + added[points.size() + q]);
      int last = next + 1 < backwards.size() ? backwards.get(next + 1).cell + 1 : 0;
      boolean isWithin = Arrays.stream(faceWeights).sum() > 0.5;
      for (int cell = group.cell - (group.isShadow ? 0 : 1);
          isWithin && cell >= last && space.cells().row(cell) == row;
          cell--) {
        setInterior(cell);
      }
    }
  }

  private void setInterior(int cell) {
    states[cell] = INTERIOR;
    volumeFractions[cell] = 1;
  }

  private void setCut(int cell, double[] sum) {
    states[cell] = CUT;
    volumeFractions[cell] = (float) Math.max(0, Arrays.stream(sum).sum());
    weights.put(cell, sum);
  }
}
