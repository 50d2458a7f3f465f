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
import org.jspecify.annotations.Nullable;

/**
 * The matrix-free stiffness operator: Kronecker products in the interior, and batched sum
 * factorisation near the boundary and for Nitsche's terms.
 */
public final class MatrixFreeOperator {
  private final Discretisation model;
  private final SplineSpace space;
  private final Workers workers;
  private final NodeClasses nodes;
  private final int[] irregularNodes;

  /** Null on a refined level, whose cells are too scattered for it. */
  private final @Nullable KroneckerOperator interior;

  private final Batches boundaryCells;
  private final Batches supports;
  private final WorkspacePool<SumFactorisationKernel> kernels;

  private record Batches(RedBlackSlabs slabs, List<List<CellBatch>> bySlab) {}

  public MatrixFreeOperator(Discretisation model, Workers workers) {
    this.model = model;
    this.workers = workers;
    space = model.space();
    nodes = new NodeClasses(model);
    irregularNodes = nodes.irregular().stream().toArray();
    interior =
        space.isWhole() ? new KroneckerOperator(space, model.material(), nodes.regular()) : null;
    boundaryCells = batches(nodes.cellsInSupport(nodes.irregular()), this::volumeRule);
    supports =
        batches(
            model.supports().keySet().stream().mapToInt(Integer::intValue).toArray(),
            this::supportRule);
    kernels = new WorkspacePool<>(() -> new SumFactorisationKernel(space, model.material()));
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
    // Boundary cells leave partial sums at regular nodes, which the interior operator then
    // overwrites.
    addForces(boundaryCells, displacement, force);
    if (interior != null) {
      interior.multiply(displacement, force, workers);
    }
    addForces(supports, displacement, force);
    workers.forEach(space.dimension(), component -> model.extension().reduce(force, component));
  }

  NodeClasses nodes() {
    return nodes;
  }

  private ReducedRule volumeRule(int cell) {
    double[] weights =
        Vectors.times(space.cellVolume(space.cellPosition(cell)), model.cells().weights(cell));
    return ReducedRule.of(cell, space, model.cells().points(), new double[][] {weights});
  }

  private ReducedRule supportRule(int cell) {
    return ReducedRule.of(
        cell, space, model.cells().points(), requireNonNull(model.supports().get(cell)).terms());
  }

  private Batches batches(int[] cells, IntFunction<ReducedRule> rules) {
    RedBlackSlabs slabs = RedBlackSlabs.of(cells, space, space.degree());
    Map<List<Double>, double[]> tables = new ConcurrentHashMap<>();
    Map<Discretisation.CellKey, ReducedRule> known = new ConcurrentHashMap<>();
    return new Batches(
        slabs,
        workers.map(
            slabs.cells().size(),
            slab -> {
              List<CellBatch> batches = new ArrayList<>();
              Map<Long, List<ReducedRule>> waiting = new TreeMap<>();
              for (int cell : slabs.cells().get(slab)) {
                ReducedRule like =
                    model.cells().isInterior(cell)
                        ? known.computeIfAbsent(model.key(cell), key -> rules.apply(cell))
                        : rules.apply(cell);
                ReducedRule rule = new ReducedRule(cell, like.coordinates(), like.terms());
                List<ReducedRule> alike =
                    waiting.computeIfAbsent(rule.shape(), shape -> new ArrayList<>());
                alike.add(rule);
                if (alike.size() == LineStencil.LANES) {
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
