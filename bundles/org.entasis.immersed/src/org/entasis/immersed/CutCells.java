package org.entasis.immersed;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.entasis.geometry.Grid;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;

/** How much of each cell is material, and weights that integrate over that part alone. */
public final class CutCells {
  private static final byte WHOLE = 1;
  private static final byte CUT = 2;

  private final SplineSpace space;
  private final CellPoints points;
  private final byte[] states;
  private final Map<Integer, double[]> weights = new ConcurrentHashMap<>();
  private final Map<CellFacet.Wall, double[]> walls = new ConcurrentHashMap<>();
  private final float[] fills;

  private CutCells(SplineSpace space) {
    this.space = space;
    points = new CellPoints(space.dimension(), 2 * space.degree() + 1);
    states = new byte[space.grid().cellCount()];
    fills = new float[states.length];
  }

  public static CutCells of(Surface surface, SplineSpace space, Workers workers) {
    CutCells cells = new CutCells(space);
    List<List<CellFacet>> rows =
        CellFacet.grouped(
            CellFacet.cut(withoutIdleFacets(surface, space.grid()), space, workers),
            space.grid().cells(0));
    workers.forEach(rows.size(), row -> cells.sweep(rows.get(row)));
    return cells;
  }

  /** A facet in a grid plane that runs along x neither cuts a cell nor casts a shadow. */
  private static Surface withoutIdleFacets(Surface surface, Grid grid) {
    int d = surface.dimension();
    GridCutter cutter = new GridCutter(grid);
    IntStream.Builder kept = IntStream.builder();
    for (int f = 0; f < surface.facetCount(); f++) {
      if (!cutter.liesInPlane(surface, f, 1) && !cutter.liesInPlane(surface, f, d - 1)) {
        for (int c = 0; c < d; c++) {
          kept.add(surface.vertex(f, c));
        }
      }
    }
    return new Surface(d, surface.points(), kept.build().toArray());
  }

  /** The same body on a grid that has some of these lines. */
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
              double[] sum = new double[points.size()];
              for (int child : children) {
                if (isActive(child)) {
                  merger.add(sum, merger.volumeShare(child), child, weights(child));
                }
              }
              coarse.setCut(cell, sum);
            }
          }
        });
    return coarse;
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
      for (; next >= 0 && row.get(next).cell() == cell; next--) {
        double facing = row.get(next).normal()[0];
        if (facing != 0) {
          CellFacet facet = row.get(next);
          CellFacet.Wall wall = facet.wall();
          double[] moments =
              wall == null
                  ? facet.moments(points, true)
                  : walls.computeIfAbsent(wall, key -> facet.moments(points, true));
          for (int q = 0; q < sum.length; q++) {
            sum[q] += facing * moments[q];
          }
          for (int q = 0; q < shadow.length; q++) {
            shadow[q] += facing * moments[sum.length + q];
          }
        }
      }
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
