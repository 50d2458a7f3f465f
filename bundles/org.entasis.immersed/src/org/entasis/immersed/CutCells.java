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
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Grid;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.jspecify.annotations.Nullable;

/**
 * How much of each cell is material, and weights that integrate over that part alone. Where a gap
 * runs through a cell, each piece of it counts as a cell of its own, as {@link CellGraph} numbers
 * them.
 */
public final class CutCells {
  private static final byte WHOLE = 1;
  private static final byte CUT = 2;

  /**
   * In cells: how far into the material a point of the surface is moved, to tell which piece it is
   * of.
   */
  private static final double NUDGE = 1e-6;

  private SplineSpace space;
  private final CellPoints points;
  private byte[] states;
  private final Map<Integer, double[]> weights = new ConcurrentHashMap<>();
  private final Map<CellFacet.Wall, double[]> walls = new ConcurrentHashMap<>();
  private float[] fills;

  /** Of the pieces of split cells, in their unit cells. */
  private final Map<Integer, FacetTree> surfaces = new HashMap<>();

  /** Null on a coarsened grid, where no point is looked for. */
  private @Nullable FacetTree body;

  private CutCells(SplineSpace space) {
    this.space = space;
    points = new CellPoints(space.dimension(), 2 * space.degree() + 1);
    states = new byte[space.grid().cellCount()];
    fills = new float[states.length];
  }

  public static CutCells of(Surface surface, SplineSpace lattice, Workers workers) {
    CutCells cells = new CutCells(lattice);
    BitSet idle = idleFacets(surface, lattice.grid());
    List<CellFacet> facets =
        new ArrayList<>(CellFacet.cut(only(surface, f -> !idle.get(f)), lattice, workers));
    List<List<CellFacet>> rows = CellFacet.grouped(facets, lattice.grid().cells(0));
    workers.forEach(rows.size(), row -> cells.sweep(rows.get(row)));
    facets.addAll(CellFacet.cut(only(surface, idle::get), lattice, workers));
    cells.body = surface.tree();
    cells.separate(GapFinder.split(cells, facets, workers), workers);
    return cells;
  }

  private void separate(CellGraph graph, Workers workers) {
    states = Arrays.copyOf(states, graph.count());
    fills = Arrays.copyOf(fills, graph.count());
    space =
        new SplineSpace(
            space.grid(), space.degree(), graph, NodeCopies.of(space, graph, this, workers));
  }

  /** A facet in a grid plane that runs along x neither cuts a cell nor casts a shadow. */
  private static BitSet idleFacets(Surface surface, Grid grid) {
    GridCutter cutter = new GridCutter(grid);
    BitSet idle = new BitSet();
    IntStream.range(0, surface.facetCount())
        .filter(
            f ->
                cutter.liesInPlane(surface, f, 1)
                    || cutter.liesInPlane(surface, f, surface.dimension() - 1))
        .forEach(idle::set);
    return idle;
  }

  private static Surface only(Surface surface, IntPredicate facets) {
    int d = surface.dimension();
    return new Surface(
        d,
        surface.points(),
        IntStream.range(0, surface.facets().length)
            .filter(i -> facets.test(i / d))
            .map(i -> surface.facets()[i])
            .toArray());
  }

  /** The same body on a grid that has some of these lines. Its gaps stay open. */
  CutCells coarsened(CellMerger merger, Workers workers) {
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
            if (seen == 1 << WHOLE) {
              coarse.setWhole(cell);
            } else if (seen != 1) {
              coarse.setCut(cell, merged(merger, children));
            }
          }
        });
    CellGraph graph = merger.keepGaps(this, coarse, workers);
    graph.rim().stream()
        .filter(graph::isSplit)
        .flatMap(cell -> Arrays.stream(graph.piecesOf(cell)))
        .forEach(piece -> coarse.setPiece(piece, merged(merger, merger.children(piece)), null));
    coarse.separate(graph, workers);
    return coarse;
  }

  private double[] merged(CellMerger merger, int[] children) {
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
      fills = Arrays.copyOf(fills, states.length);
    }
    setCut(piece, pieceWeights);
    if (surface != null) {
      surfaces.put(piece, surface);
    }
  }

  /** Of a cell's pieces, the one that holds a point of the unit cell, or else is nearest to it. */
  int nearestPiece(int[] pieces, double[] local) {
    return pieces.length == 1
        ? pieces[0]
        : Arrays.stream(pieces)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    piece -> requireNonNull(surfaces.get(piece)).nearest(local).distance()))
            .orElseThrow();
  }

  /** The piece that a fragment of the surface bounds. */
  int pieceOf(CellFacet facet) {
    return space.graph().isSplit(facet.cell())
        ? nearestPiece(space.piecesOf(facet.cell()), facet.fragment().middle())
        : facet.cell();
  }

  /**
   * A point of the surface that lies on a cell's wall could be taken for the far side of a gap.
   * This one cannot.
   */
  double[] withinMaterial(double[] point) {
    double nudge = NUDGE * space.axis(0).width(space.grid().cellAt(0, point[0]));
    FacetTree.Hit hit = body == null ? null : body.nearestWithin(point, nudge);
    if (body == null || hit == null) {
      return point;
    }
    double[] inward =
        Vectors.unit(Vectors.minus(body.surface().centroid(hit.facet()), hit.point()));
    return Vectors.plus(
        Vectors.plus(hit.point(), 100 * nudge, inward), -nudge, body.surface().normal(hit.facet()));
  }

  public SplineSpace space() {
    return space;
  }

  public CellPoints points() {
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

  public boolean isWhole(int cell) {
    return states[cell] == WHOLE;
  }

  public boolean isCut(int cell) {
    return states[cell] == CUT;
  }

  /** The share of a cell that is material. */
  public double fill(int cell) {
    return fills[cell];
  }

  /** An active cell's weights, which sum to its fill. Nobody may change the array. */
  public double[] weights(int cell) {
    return isWhole(cell) ? points.whole() : requireNonNull(weights.get(cell));
  }

  /** Gives a cut cell a trace of material everywhere, which keeps its functions independent. */
  void pad(int cell, double share) {
    weights.put(cell, Vectors.plus(weights(cell), share, points.whole()));
  }

  /**
   * The divergence theorem along x. An integral over a cell's material is one over its facets, plus
   * one over the material part of its far wall. That part is the shadow of the facets further on.
   */
  private void sweep(List<CellFacet> row) {
    double[] shadow = new double[points.side(1) * points.side(2)];
    double[] one = {1};
    Moments moments = new Moments(points, true);
    int next = row.size() - 1;
    for (int cell = row.get(next).cell(); next >= 0; cell--) {
      if (row.get(next).cell() != cell) {
        double lit = 0;
        for (double part : shadow) {
          lit += part;
        }
        if (lit > 0.5) {
          setWhole(cell);
        }
        continue;
      }
      double[] sum = new double[points.size()];
      CellPoints.addProduct(sum, 1, points.rule(0).weights(), shadow, one);
      CellFacet last = row.get(next);
      CellFacet.Wall wall = last.wall();
      for (; next >= 0 && row.get(next).cell() == cell; next--) {
        double facing = row.get(next).normal()[0];
        if (wall == null && facing != 0) {
          moments.add(row.get(next).fragment(), facing);
        }
      }
      // A wall is alone in its cell.
      double[] added =
          wall == null
              ? moments.take()
              : walls.computeIfAbsent(
                  wall, key -> Vectors.times(last.normal()[0], last.moments(points, true)));
      Arrays.setAll(sum, q -> sum[q] + added[q]);
      Arrays.setAll(shadow, q -> shadow[q] + added[sum.length + q]);
      if (Vectors.largestMagnitude(Vectors.minus(sum, points.whole())) < 1e-13) {
        setWhole(cell);
      } else {
        setCut(cell, sum);
      }
    }
  }

  private void setWhole(int cell) {
    states[cell] = WHOLE;
    fills[cell] = 1;
  }

  private void setCut(int cell, double[] sum) {
    states[cell] = CUT;
    fills[cell] = (float) Math.max(0, Arrays.stream(sum).sum());
    weights.put(cell, sum);
  }
}
