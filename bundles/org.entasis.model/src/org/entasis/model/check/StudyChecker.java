package org.entasis.model.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.io.BadInput;
import org.entasis.io.Spelling;
import org.entasis.model.study.AccuracySettings;
import org.entasis.model.study.Analysis;
import org.entasis.model.study.BoundaryKind;
import org.entasis.model.study.GridSettings;
import org.entasis.model.study.KeptMaterial;
import org.entasis.model.study.Load;
import org.entasis.model.study.Material;
import org.entasis.model.study.Region;
import org.entasis.model.study.SolverChoice;
import org.entasis.model.study.Study;
import org.entasis.model.study.Support;
import org.entasis.model.value.Amount;
import org.entasis.model.value.Point;
import org.jspecify.annotations.Nullable;

/** Validates a study as far as is possible without building its geometry. */
public final class StudyChecker {
  /** The finest level of subdivision. */
  public static final int FINEST_LEVEL = 16;

  /** In percent: the tightest targets that the solver's tolerance and the estimates allow. */
  private static final double LEAST_COMPLIANCE_ERROR = 0.1;

  private static final double LEAST_STRESS_ERROR = 2.5;

  private final Study study;
  private final FaultCollector faults;

  private StudyChecker(Study study) {
    this.study = study;
    faults = new FaultCollector(study);
  }

  public static int dimension(Study study) {
    return study.getAnalysis() == Analysis.SOLID ? 3 : 2;
  }

  /** Throws {@link BadInput}. */
  public static void check(Study study) {
    collectFaults(study).throwAny();
  }

  static FaultCollector collectFaults(Study study) {
    StudyChecker checker = new StudyChecker(study);
    checker.checkMaterial();
    new BoundaryChecker(checker.faults).checkAll();
    if (study.getGrid() != null) {
      checker.checkGrid(study.getGrid());
    }
    if (study.getAccuracy() != null) {
      checker.checkAccuracy(study.getAccuracy());
    }
    checker.checkConditions();
    study.getPickedFaces().forEach(checker.faults::checkPickedFace);
    study.getSteps().forEach(new StepChecker(checker.faults)::check);
    return checker.faults;
  }

  /** Checks only the boundaries, which is enough to build the shape. */
  public static void checkShape(Study study) {
    FaultCollector faults = new FaultCollector(study);
    new BoundaryChecker(faults).checkAll();
    faults.throwAny();
  }

  /** Checks one support, load, entry of {@code keep} or region, which is enough to draw it. */
  public static void checkElement(EObject part) {
    FaultCollector faults = new FaultCollector((Study) EcoreUtil.getRootContainer(part));
    if (part instanceof Load load) {
      new ConditionChecker(faults).check(load);
    } else if (part instanceof Support support) {
      new ConditionChecker(faults).check(support);
    } else if (part instanceof KeptMaterial kept) {
      new StepChecker(faults).checkKept(kept);
    } else {
      faults.checkRegion((Region) part);
    }
    faults.throwAny();
  }

  private void checkMaterial() {
    Material material = study.getMaterial();
    Stream.of("young", "density", "yield")
        .forEach(feature -> faults.checkPositive(material, feature));
    MaterialValues values = MaterialValues.of(study);
    if (material.getName() != null) {
      String name = material.getName();
      if (StockMaterial.named(name).isEmpty()) {
        List<String> known =
            Arrays.stream(StockMaterial.values()).flatMap(StockMaterial::names).toList();
        String advice = Spelling.suggest(name, known);
        faults.add(
            material, "name", "no material is named " + Spelling.quote(name) + ". " + advice);
      }
      faults.require(
          study.isSetUnits(),
          material,
          "name",
          "a named material's values depend on the units, and the study has none. Add 'units', as in 'units: mm'.");
    }
    for (String key : List.of("young", "poisson")) {
      String advice = "Add a value for '" + key + "', or a material's 'name'.";
      boolean isKnown = FaultCollector.countSet(material, "name", key) > 0;
      faults.require(isKnown, material, key, "'" + key + "' is missing or empty. " + advice);
    }
    faults.require(
        !(values.poisson() <= -1 || values.poisson() >= 0.5),
        material,
        "poisson",
        "Poisson's ratio must be above -1 and below 0.5. For a nearly incompressible material, use 0.49.");
    faults.checkPositive(study, "thickness");
    faults.require(
        study.getThickness() == null || faults.dimension == 2,
        study,
        "thickness",
        "'thickness' is for 2D analyses. Remove it.");
    SolverChoice solver = study.getSolver();
    if (solver != null && solver.getTolerance() != null) {
      faults.require(
          solver.getTolerance() > 0 && solver.getTolerance() < 1,
          solver,
          "tolerance",
          "the solver's tolerance is a relative residual. Give a number between 0 and 1, such as 1.0e-8.");
    }
  }

  private void checkGrid(GridSettings grid) {
    int d = faults.dimension;
    faults.require(
        FaultCollector.countSet(grid, "cell", "cells", "lines") <= 1,
        grid,
        grid.getCell() != null ? "cell" : "cells",
        "'cell', 'cells' and 'lines' each set the grid. Keep one.");
    faults.require(
        FaultCollector.countSet(grid, "origin", "lines") <= 1,
        grid,
        "origin",
        "'lines' already places the grid. Remove 'origin'.");
    faults.checkRange(grid, "degree", 1, 3);
    faults.checkCoordinates(grid, "origin");
    if (grid.getCell() != null) {
      Point lengths = grid.getCell().lengths();
      faults.require(
          (lengths.size() == 1 || lengths.size() == d)
              && lengths.numbers().stream().allMatch(length -> length > 0),
          grid,
          "cell",
          "a cell's size must be greater than 0. Give one length, or one for each axis.");
    }
    if (grid.getCells() != null) {
      faults.require(
          grid.getCells().size() == d
              && grid.getCells().numbers().stream().allMatch(count -> count > 0),
          grid,
          "cells",
          "'cells' counts the cells along each axis. Give " + d + " whole numbers from 1 up.");
    }
    faults.require(
        grid.getLines().isEmpty() || grid.getLines().size() == d,
        grid,
        "lines",
        "'lines' has a list of coordinates for each axis. Give " + d + " lists.");
    for (int a = 0; a < grid.getLines().size(); a++) {
      Point lines = grid.getLines().get(a);
      boolean rise =
          IntStream.range(1, lines.size()).allMatch(i -> lines.get(i) > lines.get(i - 1));
      String message = "grid lines must rise. Give two or more, in order, with none repeated.";
      faults.require(lines.size() > 1 && rise, grid, "lines", a, message);
    }
  }

  private void checkAccuracy(AccuracySettings accuracy) {
    checkTarget(accuracy, "compliance", accuracy.getCompliance(), LEAST_COMPLIANCE_ERROR);
    checkTarget(accuracy, "stress", accuracy.getStress(), LEAST_STRESS_ERROR);
    faults.require(
        accuracy.getCompliance() == null || !study.isSetAccuracyCheck() || study.isAccuracyCheck(),
        accuracy,
        "compliance",
        "'accuracy.compliance' has no effect with 'accuracy-check: false', which refines only for the largest stress. Remove one of them.");
    if (study.getGrid() != null && study.getGrid().getBoundary() == BoundaryKind.LEVEL_SET) {
      faults.forbid(
          accuracy,
          "'accuracy' needs local refinement, and 'grid.boundary: level-set' allows none. Remove one of them.",
          "compliance",
          "stress");
    }
  }

  private void checkTarget(
      AccuracySettings accuracy, String key, @Nullable Amount target, double leastPercent) {
    if (target == null) {
      return;
    }
    String name = "'accuracy." + key + "'";
    double error = target.given(1);
    if (faults.require(
        error > 0 && error < 1,
        accuracy,
        key,
        name + " is a relative error, above 0 and below 100%. Give one such as 3% or 0.03.")) {
      faults.require(
          error >= leastPercent / 100,
          accuracy,
          key,
          name + " cannot be met below " + leastPercent + "%. Give that or more.");
    }
  }

  private void checkConditions() {
    new ConditionChecker(faults).checkAll();
    faults.require(
        FaultCollector.countSet(study, "loads", "cases") < 2,
        study,
        "loads",
        "'cases' takes the place of 'loads'. Move these loads into each case that has them.");
    faults.require(
        study.getSupports().isEmpty()
            || Cases.of(study).stream().anyMatch(each -> each.supports() == study.getSupports()),
        study,
        "supports",
        "every case has supports of its own, so these hold nothing. Copy them into the cases, or remove them.");
    study.getCases().forEach(each -> faults.checkPositive(each, "weight"));
    faults.checkDistinctNames(study.getCases(), "case");
    faults.checkRange(study, "modes", 1, 20);
    if (study.getPreload() != null && !study.getPreload().equalsIgnoreCase("false")) {
      checkPreload(study.getPreload());
    }
    faults.checkHasDensity(study.getModes() != null, study, "modes");
    faults.checkNotNegative(
        study, "stressMargin", "a margin cannot be negative. Give a length, or 0 for none.");
  }

  private void checkPreload(String name) {
    List<Cases.Case> cases = Cases.of(study);
    if (faults.require(
        Cases.preload(study) >= 0,
        study,
        "preload",
        study.getCases().isEmpty()
            ? "the study has one case, with no name. Write 'preload: true'."
            : "'preload' names the case whose stress the body vibrates under. "
                + Spelling.suggest(name, cases.stream().map(Cases.Case::name).toList()))) {
      faults.require(
          cases.get(Cases.preload(study)).isLoaded(),
          study,
          "preload",
          "this case has no load, so it stresses nothing. Add one, or remove 'preload'.");
    }
  }
}
