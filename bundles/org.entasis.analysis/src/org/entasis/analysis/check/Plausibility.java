package org.entasis.analysis.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.entasis.analysis.loading.AnalysisSetup;
import org.entasis.analysis.peak.Peaks;
import org.entasis.analysis.response.Figures;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.io.Units;
import org.jspecify.annotations.Nullable;

/**
 * Warns of material values and results that suggest a mistake in units.
 *
 * @param strength the material's yield stress, or null
 */
public record Plausibility(AnalysisSetup setup, @Nullable Double strength) {
  /** In pascals: from soft rubber to diamond, with some room. */
  private static final double MIN_MODULUS = 3e5;

  private static final double MAX_MODULUS = 2e12;

  /**
   * In pascals: from magnesium to tungsten, each a thousand times too small. A few soft plastics
   * are there too.
   */
  private static final double MIN_MISSCALED_MODULUS = 4e7;

  private static final double MAX_MISSCALED_MODULUS = 4.5e8;

  /** In kg/m³: from light foam to osmium. */
  private static final double MIN_DENSITY = 25;

  private static final double MAX_DENSITY = 25_000;

  /** In kg/m³: a lighter material may well be a soft plastic. */
  private static final double MIN_METAL_DENSITY = 1700;

  /**
   * As a fraction of the body's diagonal: from here on, small-displacement theory is out by some
   * percent.
   */
  private static final double LARGE_DISPLACEMENT = 0.05;

  /** The large-displacement bound in a study with no units, whose loads are often nominal. */
  private static final double LARGE_NOMINAL_DISPLACEMENT = 1;

  /** In yield stresses. A lower peak may be local, and a ductile part survives that. */
  private static final double FAR_ABOVE_YIELD = 1.25;

  /** Structural steels and most other alloys have yielded at this strain. */
  private static final double NOMINAL_STRAIN = 0.005;

  /** In pascals: just below magnesium's. */
  private static final double MIN_METAL_MODULUS = 4e10;

  /** These need no solve. */
  public List<String> ofMaterial() {
    Units units = setup.output().units();
    if (units == Units.NONE) {
      return List.of();
    }
    List<String> warnings = new ArrayList<>();
    double young = setup.material().young();
    double modulus = young * units.size(Dimension.STRESS);
    Double given = setup.density();
    double density = given == null ? Double.NaN : given * units.size(Dimension.DENSITY);
    if (modulus < MIN_MODULUS
        || modulus > MAX_MODULUS
        || modulus >= MIN_MISSCALED_MODULUS
            && modulus <= MAX_MISSCALED_MODULUS
            && !(density >= MIN_DENSITY && density < MIN_METAL_DENSITY)) {
      warnings.add(
          "Young's modulus is "
              + Vectors.describe(young, 4)
              + ", which in this study's units is "
              + Vectors.describe(modulus / 1e9, 3)
              + " GPa. If that is not meant, give 'young' in "
              + units.symbol(Dimension.STRESS)
              + ": steel has "
              + Vectors.describe(210e9 / units.size(Dimension.STRESS), 3)
              + ". Or write the unit, as in 210 GPa.");
    }
    if (given != null && (density < MIN_DENSITY || density > MAX_DENSITY)) {
      warnings.add(
          "The density is "
              + Vectors.describe(given, 4)
              + ", which in this study's units is "
              + Vectors.describe(density, 3)
              + " kg/m³. Give 'density' in "
              + units.symbol(Dimension.DENSITY)
              + ": steel has "
              + Vectors.describe(7850 / units.size(Dimension.DENSITY), 3)
              + ". Or write the unit, as in 7850 kg/m3.");
    }
    return warnings;
  }

  public Optional<String> ofDisplacement(Figures figures, Box bounds) {
    double fraction = figures.maxDisplacement() / bounds.diagonal();
    return fraction
            > (setup.output().units() == Units.NONE
                ? LARGE_NOMINAL_DISPLACEMENT
                : LARGE_DISPLACEMENT)
        ? Optional.of(
            "The largest displacement is "
                + Vectors.describe(figures.maxDisplacement(), 3)
                + setup.output().units().after(Dimension.LENGTH)
                + ", which is "
                + Vectors.percent(fraction)
                + " of the part's size. Linear analysis does not hold so far. Check the units of 'young' and of the loads.")
        : Optional.empty();
  }

  public Optional<String> ofStress(Figures figures) {
    return strength != null && figures.maxStress() > FAR_ABOVE_YIELD * strength
        ? Optional.of(
            "The largest stress is "
                + Vectors.describe(figures.maxStress() / strength, 2)
                + " times the yield stress, at "
                + Vectors.describe(figures.stress().place())
                + ". The part would yield there. Check the units of 'yield' and of the loads, or add material.")
        : Optional.empty();
  }

  /**
   * Whether the loads only stand for real ones, as those of textbook problems do. Such a study
   * gives no yield, and strains its body more than a metal bears. A plastic bears more.
   */
  public boolean areLoadsNominal(SolvedDesign solved) {
    Units units = setup.output().units();
    return strength == null
        && (units == Units.NONE
            || setup.material().young() * units.size(Dimension.STRESS) > MIN_METAL_MODULUS)
        && solved.cases().stream()
            .anyMatch(
                each ->
                    Peaks.stress(solved, each).largest()
                        > NOMINAL_STRAIN * setup.material().young());
  }
}
