package org.entasis.immersed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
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

  private SplineSpace space;
  private final CellGaussPoints points;
  private byte[] states;
  private final Map<Integer, double[]> weights = new ConcurrentHashMap<>();
  private final Map<CellFacet.CrossSection, double[]> sections = new ConcurrentHashMap<>();
  private float[] volumeFractions;

  /** The boundary of each piece of a split cell, in reference coordinates. */
  private final Map<Integer, FacetTree> surfaces = new HashMap<>();

  /** Null on the coarse levels of multigrid, where points are never located. */
  private @Nullable FacetTree body;

  private CutCells(SplineSpace space) {
    this.space = space;
    points = new CellGaussPoints(space.dimension(), 2 * space.degree() + 1);
    states = new byte[space.grid().cellCount()];
    volumeFractions = new float[states.length];
  }

  public static CutCells of(Surface surface, SplineSpace lattice, Workers workers) {
    CutCells cells = new CutCells(lattice);
    BitSet withoutFlux = facetsWithoutFlux(surface, lattice.grid());
    List<CellFacet> facets =
        new ArrayList<>(CellFacet.cut(subset(surface, f -> !withoutFlux.get(f)), lattice, workers));
    List<List<CellFacet>> rows = CellFacet.grouped(facets, lattice.grid().cells(0));
    workers.forEach(rows.size(), row -> cells.integrateRow(rows.get(row)));
    facets.addAll(CellFacet.cut(subset(surface, withoutFlux::get), lattice, workers));
    cells.body = surface.tree();
    cells.enrich(GapFinder.split(cells, facets, workers), workers);
    return cells;
  }

  private void enrich(PieceConnectivity graph, Workers workers) {
    states = Arrays.copyOf(states, graph.count());
    volumeFractions = Arrays.copyOf(volumeFractions, graph.count());
    space =
        new SplineSpace(
            space.grid(),
            space.degree(),
            graph,
            HeavisideEnrichment.of(space, graph, this, workers));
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

  int[] activeCells() {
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

  /**
   * Computes the weights of one row of cells, by the divergence theorem along x. A volume integral
   * becomes one over the cell's facets plus one over the material part of its upper x face. That
   * part is the signed projection of the facets beyond it, so the row is swept backwards.
   */
  private void integrateRow(List<CellFacet> row) {
    double[] faceWeights = new double[points.side(1) * points.side(2)];
    double[] one = {1};
    LagrangeMoments moments = new LagrangeMoments(points, true);
    int next = row.size() - 1;
    for (int cell = row.get(next).cell(); next >= 0; cell--) {
      if (row.get(next).cell() != cell) {
        double faceArea = 0;
        for (double part : faceWeights) {
          faceArea += part;
        }
        if (faceArea > 0.5) {
          setInterior(cell);
        }
        continue;
      }
      double[] sum = new double[points.size()];
      CellGaussPoints.addProduct(sum, 1, points.rule(0).weights(), faceWeights, one);
      CellFacet last = row.get(next);
      CellFacet.CrossSection section = last.section();
      for (; next >= 0 && row.get(next).cell() == cell; next--) {
        double facing = row.get(next).normal()[0];
        if (section == null && facing != 0) {
          moments.add(row.get(next).fragment(), facing);
        }
      }
      // A complete cross-section is the only fragment in its cell.
      double[] added =
          section == null
              ? moments.take()
              : sections.computeIfAbsent(
                  section, key -> Vectors.times(last.normal()[0], last.moments(points, true)));
      Arrays.setAll(sum, q -> sum[q] + added[q]);
      Arrays.setAll(faceWeights, q -> faceWeights[q] + added[sum.length + q]);
      if (Vectors.largestMagnitude(Vectors.minus(sum, points.whole())) < 1e-13) {
        setInterior(cell);
      } else {
        setCut(cell, sum);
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
