package org.entasis.solver.multigrid.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.immersed.CutCells;
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.SplineSpace;
import org.entasis.immersed.SupportRule;
import org.entasis.immersed.algebra.LinearSystem;

/**
 * The stiffness matrix, never assembled: Kronecker products inside, and cell batches at the rim.
 */
public final class TunedOperator {
  private final Discretisation model;
  private final SplineSpace space;
  private final Workers workers;
  private final BitSet irregular = new BitSet();
  private final int[] irregularNodes;
  private final KroneckerOperator interior;
  private final Batches rim;
  private final Batches supports;
  private final Pool<BatchKernel> kernels;

  private record Batches(Slabs slabs, List<List<CellBatch>> bySlab) {}

  public TunedOperator(Discretisation model, Workers workers) {
    this.model = model;
    this.workers = workers;
    space = model.space();
    CutCells cells = model.cells();
    BitSet regular = nodesOver(cells::isActive);
    irregular.or(nodesOver(cell -> !cells.isWhole(cell)));
    irregular.and(regular);
    regular.andNot(irregular);
    irregularNodes = irregular.stream().toArray();
    interior = new KroneckerOperator(space, model.material(), regular);
    Map<Long, ShortRule> wholeRules = new ConcurrentHashMap<>();
    rim =
        batches(
            cellsUnder(irregular),
            cell -> {
              if (!cells.isWhole(cell)) {
                return volumeRule(cell);
              }
              ShortRule like =
                  wholeRules.computeIfAbsent(
                      space.cellKind(space.grid().cellPosition(cell)), kind -> volumeRule(cell));
              return new ShortRule(cell, like.places(), like.terms());
            });
    supports =
        batches(
            model.supports().keySet().stream().mapToInt(Integer::intValue).toArray(),
            this::supportRule);
    kernels = new Pool<>(() -> new BatchKernel(space, model.material()));
  }

  /** Follows the rules of {@link LinearSystem#multiply}. */
  public void multiply(double[] displacement, double[] force) {
    workers.forEach(
        space.dimension(),
        component -> {
          model.extension().extend(displacement, component);
          int base = space.index(component, 0);
          for (int node : irregularNodes) {
            force[base + node] = 0;
          }
        });
    // The rim leaves partial sums at regular nodes, which the interior then overwrites.
    addForces(rim, displacement, force);
    interior.multiply(displacement, force, workers);
    addForces(supports, displacement, force);
    workers.forEach(space.dimension(), component -> model.extension().fold(force, component));
  }

  KroneckerOperator interior() {
    return interior;
  }

  /** The nodes whose rows are not those of the Kronecker products. */
  BitSet specialNodes() {
    BitSet supported = new BitSet();
    model.supports().keySet().forEach(supported::set);
    BitSet special = nodesOver(supported);
    special.or(irregular);
    model.extension().ties().forEach(tie -> Arrays.stream(tie.anchors()).forEach(special::set));
    return special;
  }

  /** The active cells under any of some nodes. */
  int[] cellsUnder(BitSet nodes) {
    BitSet under = new BitSet();
    forRuns(
        nodes,
        (from, to) -> {
          int[] at = space.nodePosition(from);
          for (int k = space.axis(2).firstCell(at[2]); k <= space.axis(2).lastCell(at[2]); k++) {
            for (int j = space.axis(1).firstCell(at[1]); j <= space.axis(1).lastCell(at[1]); j++) {
              int row = space.grid().cellIndex(0, j, k);
              under.set(
                  row + space.axis(0).firstCell(at[0]),
                  row + space.axis(0).lastCell(at[0] + to - from - 1) + 1);
            }
          }
        },
        space.size(0));
    return under.stream().filter(model.cells()::isActive).toArray();
  }

  private BitSet nodesOver(IntPredicate wanted) {
    BitSet cells = new BitSet();
    for (int cell = 0; cell < model.cells().count(); cell++) {
      if (wanted.test(cell)) {
        cells.set(cell);
      }
    }
    return nodesOver(cells);
  }

  private BitSet nodesOver(BitSet cells) {
    BitSet nodes = new BitSet();
    forRuns(
        cells,
        (from, to) -> {
          for (int n = 0; n < space.cellNodes().length; n += space.degree() + 1) {
            int first = space.firstNode(from) + space.cellNodes()[n];
            nodes.set(first, first + to - from + space.degree());
          }
        },
        space.axis(0).cells());
    return nodes;
  }

  /** Visits runs of set bits, split at the ends of lines. */
  private static void forRuns(BitSet bits, Workers.RangeTask task, int lineLength) {
    for (int from = bits.nextSetBit(0); from >= 0; ) {
      int end = bits.nextClearBit(from);
      while (from < end) {
        int to = Math.min(end, (from / lineLength + 1) * lineLength);
        task.run(from, to);
        from = to;
      }
      from = bits.nextSetBit(end);
    }
  }

  private ShortRule volumeRule(int cell) {
    double[] weights =
        Vectors.times(
            space.cellVolume(space.grid().cellPosition(cell)), model.cells().weights(cell));
    return ShortRule.of(cell, space, model.cells().points(), new double[][] {weights});
  }

  private ShortRule supportRule(int cell) {
    SupportRule rule = requireNonNull(model.supports().get(cell));
    int side = space.dimension() + 1;
    double[][] terms = new double[space.dimension() * side][];
    Arrays.setAll(
        terms, t -> t % side == side - 1 ? rule.penalty(t / side) : rule.flux(t / side, t % side));
    return ShortRule.of(cell, space, model.cells().points(), terms);
  }

  private Batches batches(int[] cells, IntFunction<ShortRule> rules) {
    Slabs slabs = Slabs.of(cells, space.grid(), space.degree());
    Map<List<Double>, double[]> tables = new ConcurrentHashMap<>();
    return new Batches(
        slabs,
        workers.map(
            slabs.cells().size(),
            slab -> {
              List<CellBatch> batches = new ArrayList<>();
              Map<Integer, List<ShortRule>> waiting = new TreeMap<>();
              for (int cell : slabs.cells().get(slab)) {
                ShortRule rule = rules.apply(cell);
                List<ShortRule> alike =
                    waiting.computeIfAbsent(rule.shape(), shape -> new ArrayList<>());
                alike.add(rule);
                if (alike.size() == Taps.LANES) {
                  batches.add(CellBatch.of(alike, space, tables));
                  waiting.remove(rule.shape());
                }
              }
              waiting.values().forEach(alike -> batches.add(CellBatch.of(alike, space, tables)));
              return batches;
            }));
  }

  private void addForces(Batches batches, double[] displacement, double[] force) {
    batches.slabs.forEach(
        workers,
        slab ->
            kernels.use(
                kernel -> {
                  for (CellBatch batch : batches.bySlab.get(slab)) {
                    kernel.addForces(batch, displacement, force);
                  }
                }));
  }
}
