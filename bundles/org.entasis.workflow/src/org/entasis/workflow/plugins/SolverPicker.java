package org.entasis.workflow.plugins;

import static java.util.Objects.requireNonNullElse;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.entasis.analysis.grid.GridLattice;
import org.entasis.analysis.grid.Grids;
import org.entasis.analysis.solve.Solvers;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.io.BadInput;
import org.entasis.io.Heap;
import org.entasis.io.Place;
import org.entasis.io.Spelling;
import org.entasis.model.study.GridSettings;
import org.entasis.model.study.SolverChoice;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.yaml.StudyResource;
import org.entasis.plugin.Options;
import org.entasis.solver.Problem;
import org.entasis.solver.Solver;
import org.jspecify.annotations.Nullable;

/** Picks the solver, and refuses a job that would not fit in memory. */
public final class SolverPicker {
  private static final double DEFAULT_TOLERANCE = 1e-8;

  /** For a side check. It leaves factors and frequencies good to a percent. */
  private static final double CHECK_TOLERANCE = 5e-3;

  /** In bytes: what the shapes, the report and the workbench need besides the solver. */
  private static final double RESERVE = 250e6;

  /** How many cells a slanted surface cuts, for each cell's face of its area. */
  private static final double CUT_CELLS_PER_AREA = 1.3;

  /** Java's arrays end at about twice this. */
  private static final double MAX_UNKNOWNS = 1e9;

  /** In bytes: a job this small is tried however little is free. */
  private static final double ALWAYS_FITS = 20e6;

  private final Study study;
  private final ExtensionPoint<Solver> solvers;
  private final SolverChoice choice;
  private final Surface body;
  private final int degree;
  private final double memory = Runtime.getRuntime().maxMemory() - RESERVE;

  public SolverPicker(Study study, ExtensionPoint<Solver> solvers, Surface body, int degree) {
    this.degree = degree;
    this.study = study;
    this.solvers = solvers;
    this.body = body;
    choice = requireNonNullElse(study.getSolver(), StudyFactory.eINSTANCE.createSolverChoice());
  }

  /** The solver that the study names, or the quickest that takes its options. */
  public Solvers pick(GridLattice lattice, Workers workers) {
    Solver.Size size = size(lattice);
    return new Picked(
        this, quickest(size).orElseThrow(() -> tooLarge(candidates(), lattice)), size, workers);
  }

  private Optional<String> quickest(Solver.Size size) {
    return candidates().stream()
        .filter(id -> fits(id, size))
        .min(Comparator.comparingDouble(id -> solvers.get(id).seconds(size)));
  }

  private record Picked(SolverPicker picker, String id, Solver.Size size, Workers workers)
      implements Solvers {
    @Override
    public boolean statesTolerance() {
      return SolverPicker.statesTolerance(picker.study);
    }

    @Override
    public boolean has(Solver.Ability ability) {
      return picker.has(id, ability);
    }

    @Override
    public Solver.Session open(double leastTolerance) {
      return picker.solvers.get(id).open(picker.settings(id, leastTolerance, workers));
    }

    @Override
    public @Nullable Solvers refinedBy(double cells) {
      Solver.Size grown =
          new Solver.Size(
              size.cells(), size.degree(), size.filled() + cells / 2, size.cut() + cells);
      return picker
          .quickest(grown)
          .filter(other -> picker.has(other, Solver.Ability.REFINEMENT))
          .map(other -> other.equals(id) ? this : new Picked(picker, other, size, workers))
          .orElse(null);
    }
  }

  public static boolean statesTolerance(Study study) {
    return study.getSolver() != null && study.getSolver().getTolerance() != null;
  }

  private Solver.Settings settings(String id, double leastTolerance, Workers workers) {
    return new Solver.Settings(
        Math.max(leastTolerance, requireNonNullElse(choice.getTolerance(), DEFAULT_TOLERANCE)),
        options(id),
        workers);
  }

  public boolean has(String id, Solver.Ability ability) {
    return solvers.get(id).abilities().contains(ability);
  }

  /** Refuses a solver that lacks what a part of the study needs. */
  public void require(String id, Solver.Ability ability, Place place) {
    if (!has(id, ability)) {
      throw new BadInput(
          place,
          "the solver "
              + Spelling.quote(id)
              + " gives no "
              + ability.name().toLowerCase(Locale.ROOT).replace('_', ' ')
              + ", which this needs. Choose another under 'solver', such as multigrid.");
    }
  }

  private Options options(String id) {
    return PluginOptions.of(solvers.get(id), choice, List.of("id", "tolerance"));
  }

  /** Refuses a problem that a solver says it cannot take. */
  public void check(String id, Problem problem) {
    solvers
        .get(id)
        .objection(problem, options(id))
        .ifPresent(
            reason -> {
              throw new BadInput(
                  study.getSolver() == null
                      ? StudyResource.placeOf(study)
                      : StudyResource.placeOf(choice, "id", -1),
                  "the solver " + Spelling.quote(id) + " cannot be used here: " + reason + ".");
            });
  }

  /** A solver of no rank is used only where a study names it. */
  private List<String> candidates() {
    if (choice.getId() != null) {
      solvers.get(choice.getId(), StudyResource.placeOf(choice, "id", -1));
    }
    List<String> ids =
        choice.getId() != null
            ? List.of(choice.getId())
            : solvers.ranked().stream()
                .sorted(Comparator.comparingInt(id -> -solvers.get(id).options().size()))
                .toList();
    if (ids.isEmpty()) {
      throw StudyResource.fault(
          study,
          "solver",
          "no built-in solver is installed. Name another with 'solver: {id: NAME}'.");
    }
    List<String> fitting =
        ids.stream()
            .filter(
                id ->
                    choice.getOptions().stream()
                        .allMatch(
                            option ->
                                solvers.get(id).options().stream()
                                    .anyMatch(spec -> spec.key().equals(option.getKey()))))
            .toList();
    options(fitting.isEmpty() ? ids.get(0) : fitting.get(0));
    return fitting;
  }

  private Solver.Size size(GridLattice lattice) {
    double cell = lattice.cell(body.bounds());
    double[] counts = lattice.counts(body.bounds());
    double all = Arrays.stream(counts).reduce(1, (a, b) -> a * b);
    int d = body.dimension();
    return new Solver.Size(
        counts,
        degree,
        Math.min(all, body.volume() / Math.pow(cell, d)),
        Math.min(all, CUT_CELLS_PER_AREA * body.measure() / Math.pow(cell, d - 1)));
  }

  public double memory(String id, GridLattice lattice) {
    return solvers.get(id).memory(size(lattice));
  }

  private boolean fits(String id, Solver.Size size) {
    return size.nodes() * size.dimension() < MAX_UNKNOWNS
        && solvers.get(id).memory(size) <= Math.max(memory, ALWAYS_FITS);
  }

  private BadInput tooLarge(List<String> candidates, GridLattice lattice) {
    Solver.Size size = size(lattice);
    double needed =
        candidates.stream().mapToDouble(id -> solvers.get(id).memory(size)).min().orElse(0);
    double cell = fittingCell(lattice.cell(body.bounds()));
    GridSettings grid = study.getGrid();
    Place place =
        grid == null
            ? StudyResource.placeOf(study)
            : StudyResource.placeOf(
                grid,
                grid.getCell() != null ? "cell" : grid.getCells() != null ? "cells" : "lines",
                -1);
    return new BadInput(
        place,
        "this grid is too large for memory: it has "
            + Vectors.describe(size.nodes() * size.dimension(), 2)
            + " unknowns and needs about "
            + Vectors.describe(needed / 1e9, 2)
            + " GB, where "
            + Vectors.describe(Math.max(0, memory) / 1e9, 2)
            + " GB is at hand. A cell of "
            + Vectors.describe(cell, 2)
            + " or larger would fit."
            + Heap.advice(
                size.nodes() * size.dimension() < MAX_UNKNOWNS
                    ? needed + RESERVE
                    : Double.POSITIVE_INFINITY));
  }

  /** For a side check, whichever solver the study names. */
  public Solver.Session checkingSession(Solver.Size size, Workers workers) {
    Solver solver =
        solvers.ranked().stream()
            .map(solvers::get)
            .min(Comparator.comparingDouble(each -> each.seconds(size)))
            .orElseThrow(
                () -> StudyResource.fault(study, "solver", "no built-in solver is installed."));
    return solver.open(
        new Solver.Settings(CHECK_TOLERANCE, new Options(solver, Map.of()), workers));
  }

  /** The least cell from a wanted one up that fits in memory, to two digits. */
  public double fittingCell(double wanted) {
    List<String> candidates = candidates();
    double cell =
        Grids.rounded(Math.max(wanted, 1e-9 * body.bounds().diagonal()), RoundingMode.HALF_UP);
    while (cell < body.bounds().diagonal()) {
      Solver.Size size = size(GridLattice.even(body.bounds().min(), cell));
      if (candidates.stream().anyMatch(id -> fits(id, size))) {
        break;
      }
      cell = Grids.rounded(cell, RoundingMode.UP);
    }
    return cell;
  }
}
