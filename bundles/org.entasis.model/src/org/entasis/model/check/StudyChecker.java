package org.entasis.model.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.io.BadInput;
import org.entasis.io.Spelling;
import org.entasis.model.study.Analysis;
import org.entasis.model.study.GridSettings;
import org.entasis.model.study.KeptMaterial;
import org.entasis.model.study.Load;
import org.entasis.model.study.Material;
import org.entasis.model.study.Region;
import org.entasis.model.study.SolverChoice;
import org.entasis.model.study.Study;
import org.entasis.model.study.Support;
import org.entasis.model.value.Point;

/** Finds every fault that shows without building the shape. */
public final class StudyChecker {
  /** The finest level of subdivision. */
  public static final int FINEST_LEVEL = 16;

  private final Study study;
  private final Findings findings;

  private StudyChecker(Study study) {
    this.study = study;
    findings = new Findings(study);
  }

  public static int dimension(Study study) {
    return study.getAnalysis() == Analysis.SOLID ? 3 : 2;
  }

  /** Throws {@link BadInput}. */
  public static void check(Study study) {
    findings(study).throwAny();
  }

  static Findings findings(Study study) {
    StudyChecker checker = new StudyChecker(study);
    checker.checkMaterial();
    new BoundaryChecker(checker.findings).checkAll();
    if (study.getGrid() != null) {
      checker.checkGrid(study.getGrid());
    }
    checker.checkConditions();
    study.getPickedFaces().forEach(checker.findings::pickedFace);
    study.getSteps().forEach(new StepChecker(checker.findings)::check);
    return checker.findings;
  }

  /** Checks only what it takes to build the shape. */
  public static void checkShape(Study study) {
    Findings findings = new Findings(study);
    new BoundaryChecker(findings).checkAll();
    findings.throwAny();
  }

  /** Checks only what it takes to draw a support, a load, an entry of {@code keep} or a region. */
  public static void checkPart(EObject part) {
    Findings findings = new Findings((Study) EcoreUtil.getRootContainer(part));
    if (part instanceof Load load) {
      new ConditionChecker(findings).check(load);
    } else if (part instanceof Support support) {
      new ConditionChecker(findings).check(support);
    } else if (part instanceof KeptMaterial kept) {
      new StepChecker(findings).checkKept(kept);
    } else {
      findings.region((Region) part);
    }
    findings.throwAny();
  }

  private void checkMaterial() {
    Material material = study.getMaterial();
    Stream.of("young", "density", "yield").forEach(feature -> findings.positive(material, feature));
    MaterialValues values = MaterialValues.of(study);
    if (material.getName() != null) {
      findings.require(
          StockMaterial.named(material.getName()).isPresent(),
          material,
          "name",
          "no material is named "
              + Spelling.quote(material.getName())
              + ". "
              + Spelling.suggest(
                  material.getName(),
                  Arrays.stream(StockMaterial.values()).flatMap(StockMaterial::names).toList()));
      findings.require(
          study.isSetUnits(),
          material,
          "name",
          "a named material's values depend on the units, and the study has none. Add 'units', as in 'units: mm'.");
    }
    for (String key : List.of("young", "poisson")) {
      findings.require(
          Findings.given(material, "name", key) > 0,
          material,
          key,
          "'"
              + key
              + "' is missing or empty. Add a value for '"
              + key
              + "', or a material's 'name'.");
    }
    findings.require(
        !(values.poisson() <= -1 || values.poisson() >= 0.5),
        material,
        "poisson",
        "Poisson's ratio must be above -1 and below 0.5. For a nearly incompressible material, use 0.49.");
    findings.positive(study, "thickness");
    findings.require(
        study.getThickness() == null || findings.dimension == 2,
        study,
        "thickness",
        "'thickness' is for 2D analyses. Remove it.");
    SolverChoice solver = study.getSolver();
    if (solver != null && solver.getTolerance() != null) {
      findings.require(
          solver.getTolerance() > 0 && solver.getTolerance() < 1,
          solver,
          "tolerance",
          "the solver's tolerance is a relative residual. Give a number between 0 and 1, such as 1.0e-8.");
    }
  }

  private void checkGrid(GridSettings grid) {
    int d = findings.dimension;
    findings.require(
        Findings.given(grid, "cell", "cells", "lines") <= 1,
        grid,
        grid.getCell() != null ? "cell" : "cells",
        "'cell', 'cells' and 'lines' each set the grid. Keep one.");
    findings.require(
        Findings.given(grid, "origin", "lines") <= 1,
        grid,
        "origin",
        "'lines' already places the grid. Remove 'origin'.");
    findings.between(grid, "degree", 1, 3);
    findings.spatial(grid, "origin");
    if (grid.getCell() != null) {
      Point lengths = grid.getCell().lengths();
      findings.require(
          (lengths.size() == 1 || lengths.size() == d)
              && lengths.numbers().stream().allMatch(length -> length > 0),
          grid,
          "cell",
          "a cell's size must be greater than 0. Give one length, or one for each axis.");
    }
    if (grid.getCells() != null) {
      findings.require(
          grid.getCells().size() == d
              && grid.getCells().numbers().stream().allMatch(count -> count > 0),
          grid,
          "cells",
          "'cells' counts the cells along each axis. Give " + d + " whole numbers from 1 up.");
    }
    findings.require(
        grid.getLines().isEmpty() || grid.getLines().size() == d,
        grid,
        "lines",
        "'lines' has a list of coordinates for each axis. Give " + d + " lists.");
    for (int a = 0; a < grid.getLines().size(); a++) {
      Point lines = grid.getLines().get(a);
      findings.require(
          lines.size() > 1
              && IntStream.range(1, lines.size()).allMatch(i -> lines.get(i) > lines.get(i - 1)),
          grid,
          "lines",
          a,
          "grid lines must rise. Give two or more, in order, with none repeated.");
    }
  }

  private void checkConditions() {
    new ConditionChecker(findings).checkAll();
    findings.require(
        Findings.given(study, "loads", "cases") < 2,
        study,
        "loads",
        "'cases' takes the place of 'loads'. Move these loads into each case that has them.");
    findings.require(
        study.getSupports().isEmpty()
            || Cases.of(study).stream().anyMatch(each -> each.supports() == study.getSupports()),
        study,
        "supports",
        "every case has supports of its own, so these hold nothing. Copy them into the cases, or remove them.");
    study.getCases().forEach(each -> findings.positive(each, "weight"));
    findings.distinctNames(study.getCases(), "case");
    findings.between(study, "modes", 1, 20);
    if (study.getPreload() != null && !study.getPreload().equalsIgnoreCase("false")) {
      checkPreload(study.getPreload());
    }
    findings.needsDensity(study.getModes() != null, study, "modes");
    findings.notNegative(
        study, "stressMargin", "a margin cannot be negative. Give a length, or 0 for none.");
  }

  private void checkPreload(String name) {
    List<Cases.Case> cases = Cases.of(study);
    if (findings.require(
        Cases.preload(study) >= 0,
        study,
        "preload",
        study.getCases().isEmpty()
            ? "the study has one case, with no name. Write 'preload: true'."
            : "'preload' names the case whose stress the body vibrates under. "
                + Spelling.suggest(name, cases.stream().map(Cases.Case::name).toList()))) {
      findings.require(
          cases.get(Cases.preload(study)).isLoaded(),
          study,
          "preload",
          "this case has no load, so it stresses nothing. Add one, or remove 'preload'.");
    }
  }
}
