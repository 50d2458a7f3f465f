package org.entasis.solver.multigrid.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.entasis.algebra.LinearSystem;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.SplineSpace;

/**
 * The stiffness matrix, never assembled: Kronecker products inside, and cell batches at the rim.
 */
public final class TunedOperator {
  private final Discretisation model;
  private final SplineSpace space;
  private final Workers workers;
  private final NodeClasses nodes;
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
    nodes = new NodeClasses(model);
    irregularNodes = nodes.irregular().stream().toArray();
    interior = new KroneckerOperator(space, model.material(), nodes.regular());
    rim = batches(nodes.cellsUnder(nodes.irregular()), this::volumeRule);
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

  NodeClasses nodes() {
    return nodes;
  }

  private ShortRule volumeRule(int cell) {
    double[] weights =
        Vectors.times(space.cellVolume(space.cellPosition(cell)), model.cells().weights(cell));
    return ShortRule.of(cell, space, model.cells().points(), new double[][] {weights});
  }

  private ShortRule supportRule(int cell) {
    return ShortRule.of(
        cell, space, model.cells().points(), requireNonNull(model.supports().get(cell)).terms());
  }

  private Batches batches(int[] cells, IntFunction<ShortRule> rules) {
    Slabs slabs = Slabs.of(cells, space, space.degree());
    Map<List<Double>, double[]> tables = new ConcurrentHashMap<>();
    Map<Discretisation.CellKey, ShortRule> known = new ConcurrentHashMap<>();
    return new Batches(
        slabs,
        workers.map(
            slabs.cells().size(),
            slab -> {
              List<CellBatch> batches = new ArrayList<>();
              Map<Long, List<ShortRule>> waiting = new TreeMap<>();
              for (int cell : slabs.cells().get(slab)) {
                ShortRule like =
                    model.cells().isWhole(cell)
                        ? known.computeIfAbsent(model.key(cell), key -> rules.apply(cell))
                        : rules.apply(cell);
                ShortRule rule = new ShortRule(cell, like.places(), like.terms());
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
