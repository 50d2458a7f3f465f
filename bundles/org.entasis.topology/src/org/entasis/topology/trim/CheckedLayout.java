package org.entasis.topology.trim;

import java.util.function.Function;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.geometry.ByDimension;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.seeder.Goal;
import org.entasis.seeder.Layout;
import org.entasis.topology.domain.Connectivity;
import org.entasis.topology.domain.VoxelDomain;
import org.entasis.topology.progress.StepLog;
import org.entasis.voxel.VoxelCases;
import org.entasis.voxel.VoxelMesh;
import org.jspecify.annotations.Nullable;

/**
 * Runs topology optimisation and fits control meshes to the result, checking that no member is
 * lost. The compliance is compared after contouring and after fitting: a jump means that a member
 * has broken. A closer fit is then tried.
 */
public final class CheckedLayout {
  /**
   * A sound contour is within a few percent of its layout, and a parted member costs far more than
   * this.
   */
  private static final double CONTOUR_JUMP = 1.15;

  /** The jump in compliance that fitted cages may have. Voxels are up to a tenth too stiff. */
  private static final double CAGE_JUMP = 1.25;

  /**
   * In cells: where twice the volume over the surface is less, the thinnest members are about to
   * part.
   */
  private static final ByDimension THINNEST_WALL = new ByDimension(4.5, 1.6);

  /** In cells: a smaller hole is not worth a cage. */
  private static final ByDimension SMALLEST_HOLE = new ByDimension(16, 60);

  /** In the energy norm. The compliance is then good to a percent. */
  private static final double TOLERANCE = 0.003;

  private final Analyser analyser;
  private final VoxelDomain domain;
  private final StepLog log;
  private final Function<Design, SolvedDesign> solver;
  private final VoxelCases cases;

  /**
   * How much softer the whole body is in the analysis than on these cells, which miss its small
   * features.
   */
  private final double softening;

  /**
   * A design, and the layout that it follows.
   *
   * @param merit its compliance, if it had the layout's volume
   * @param soundCompliance the most that it could be with no member parted
   */
  public record Trimmed(
      SolvedDesign solved,
      double layoutVolume,
      double layoutCompliance,
      double merit,
      double soundCompliance) {
    public boolean isSound() {
      return merit <= soundCompliance;
    }

    public static @Nullable Trimmed better(@Nullable Trimmed known, @Nullable Trimmed other) {
      return known == null || other != null && other.merit < known.merit ? other : known;
    }
  }

  /**
   * @param solver solves a design, once its new cages give it the volume that is wanted
   */
  public CheckedLayout(
      Analyser analyser, VoxelDomain domain, StepLog log, Function<Design, SolvedDesign> solver) {
    this.analyser = analyser;
    this.domain = domain;
    this.log = log;
    this.solver = solver;
    SolvedDesign start = domain.start();
    VoxelMesh mesh =
        new VoxelMesh(
            domain.cells(),
            domain.cells().where(cell -> domain.fill()[cell] > 0),
            start.problem().material(),
            domain.workers());
    cases =
        new VoxelCases(
            mesh,
            mesh.gathered(domain.fill()),
            start.cases().stream().map(SolvedCase::problem).toList());
    softening =
        Math.max(
            1,
            SolvedDesign.softness(
                start.compliance(), Double.MIN_NORMAL + compliance(mesh.byElement(e -> 1))));
  }

  private double compliance(double[] shares) {
    double[] weights = domain.start().cases().stream().mapToDouble(SolvedCase::weight).toArray();
    return domain.start().thickness()
        * Vectors.dot(weights, cases.solve(shares, shares, TOLERANCE));
  }

  /**
   * The first sound design, or else the stiffest for its volume. Null if there is none at all.
   *
   * @param mayGiveUp whether smaller cells can be tried next, so that a parted contour is not worth
   *     cages
   */
  public @Nullable Trimmed find(double volume, Goal goal, boolean mayGiveUp) {
    LayoutProgress progress = new LayoutProgress(domain, log, volume);
    Layout layout =
        domain
            .settings()
            .seeder()
            .layOut(domain.site(volume, progress::reach, progress::show), goal);
    log.reach(StepLog.Stage.CAGES, 0);
    double[] rates = domain.rating(layout.rates());
    // Manufacturing limits change the contour on purpose.
    double promised =
        domain.settings().rules().isEmpty() ? domain.start().thickness() * layout.compliance() : 0;
    for (boolean holdsSupports : new boolean[] {false, true}) {
      Connectivity connectivity = new Connectivity(domain, holdsSupports);
      double[] material =
          domain.leaving(
              layout.volume(), rates, level -> connectivity.of(domain.cells().above(rates, level)));
      double[] shares = domain.shares(material);
      double contoured = compliance(cases.mesh().gathered(shares));
      log.detail(
          ": the layout's contour has a compliance of "
              + Vectors.describe(contoured, 4)
              + (promised != 0 ? ", where the layout has " + Vectors.describe(promised, 4) : "")
              + ".");

      if (mayGiveUp
          && promised != 0
          && (SolvedDesign.softness(contoured, promised) > CONTOUR_JUMP || isThin(shares))) {
        return null;
      }
      TrimmingCages cages =
          TrimmingCages.leanest(domain, connectivity.halves(material), SMALLEST_HOLE);
      Trimmed best = null;
      double expected = promised != 0 ? promised : contoured;
      for (double fineness : CheckedTrimming.FINENESSES) {
        best = Trimmed.better(best, trimmed(cages, fineness, layout.volume(), expected, contoured));
        if (best != null && best.isSound()) {
          break;
        }
      }
      if (best != null) {
        return best;
      }
    }
    return null;
  }

  private boolean isThin(double[] shares) {
    CellFields cells = domain.cells();
    Surface contour = cells.contour(cells.of(cell -> shares[cell] * domain.fill()[cell]));
    Surface body = domain.start().design().surface();
    // A part whose own walls are that thin gains nothing from smaller cells.
    double least =
        Math.min(
            THINNEST_WALL.in(body.dimension()) * cells.width(), body.volume() / body.measure());
    return 2 * contour.volume() < least * contour.measure();
  }

  private @Nullable Trimmed trimmed(
      TrimmingCages cages,
      double fineness,
      double volume,
      double layoutCompliance,
      double contoured) {
    Design design =
        CheckedTrimming.attempt(analyser, domain, log::stopIfCancelled, cages, fineness);
    if (design == null || design.shapes().size() == domain.base().shapes().size()) {
      return null;
    }
    SolvedDesign solved = solver.apply(design);
    log.detail(
        ": with its cages the compliance is " + Vectors.describe(solved.compliance(), 4) + ".");
    double merit =
        solved.converged()
            ? softened(solved.compliance(), solved.design().surface().volume() / volume)
            : Double.MAX_VALUE;
    return new Trimmed(
        solved,
        domain.start().thickness() * volume,
        layoutCompliance,
        merit,
        softened(contoured, CAGE_JUMP * softening));
  }

  /** The inverse of {@link SolvedDesign#softness}. */
  private static double softened(double compliance, double softness) {
    return compliance + (softness - 1) * Math.abs(compliance);
  }
}
