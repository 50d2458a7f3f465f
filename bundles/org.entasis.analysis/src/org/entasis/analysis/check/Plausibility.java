package org.entasis.analysis.check;

import java.util.ArrayList;
import java.util.List;
import org.entasis.analysis.loading.AnalysisSetup;
import org.entasis.analysis.response.Figures;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds figures that are probably a slip of units.
 *
 * @param units null if the study names none
 * @param strength the material's yield stress, or null
 */
public record Plausibility(AnalysisSetup setup, @Nullable Units units, @Nullable Double strength) {
  /** In pascals: from soft rubber to diamond, with some room. */
  private static final double LEAST_MODULUS = 3e5;

  private static final double MOST_MODULUS = 2e12;

  /**
   * In pascals: from magnesium to tungsten, each a thousand times too small. A few soft plastics
   * are there too.
   */
  private static final double LEAST_METAL_SLIP = 4e7;

  private static final double MOST_METAL_SLIP = 4.5e8;

  /** In kg/m³: from light foam to osmium. */
  private static final double LEAST_DENSITY = 25;

  private static final double MOST_DENSITY = 25_000;

  /** In kg/m³: a lighter material may well be a soft plastic. */
  private static final double LEAST_METAL_DENSITY = 1700;

  /**
   * As a share of the body's diagonal: from here on, small-displacement theory is out by some
   * percent.
   */
  private static final double LARGE_DISPLACEMENT = 0.05;

  /** The same in a study with no units, whose loads are often nominal. */
  private static final double LARGE_NOMINAL_DISPLACEMENT = 1;

  /** Times the yield stress. A little more may be a local peak, which a ductile part survives. */
  private static final double FAR_ABOVE_YIELD = 1.25;

  /** A consistent system, by the size of its units of stress and density in SI. */
  public enum Units {
    MM("MPa", 1e6, "t/mm³", 1e12),
    CM("N/cm²", 1e4, "units of 100 kg/cm³", 1e8),
    M("Pa", 1, "kg/m³", 1),
    IN("psi", 6894.757, "lbf s²/in⁴", 1.0686895e7);

    private final String stress;
    private final double pascals;
    private final String density;
    private final double kilogramsPerCubicMetre;

    Units(String stress, double pascals, String density, double kilogramsPerCubicMetre) {
      this.stress = stress;
      this.pascals = pascals;
      this.density = density;
      this.kilogramsPerCubicMetre = kilogramsPerCubicMetre;
    }

    /** The name of its unit of stress. */
    public String stress() {
      return stress;
    }

    /** The size of its unit of mass. */
    public double kilograms() {
      return kilogramsPerCubicMetre
          * Math.pow(
              switch (this) {
                case MM -> 1e-3;
                case CM -> 1e-2;
                case M -> 1;
                case IN -> 0.0254;
              },
              3);
    }
  }

  /** These need no solve. */
  public List<String> ofMaterial() {
    if (units == null) {
      return List.of();
    }
    List<String> warnings = new ArrayList<>();
    double young = setup.material().young();
    double modulus = young * units.pascals;
    Double given = setup.density();
    double density = given == null ? Double.NaN : given * units.kilogramsPerCubicMetre;
    if (modulus < LEAST_MODULUS
        || modulus > MOST_MODULUS
        || modulus >= LEAST_METAL_SLIP
            && modulus <= MOST_METAL_SLIP
            && !(density >= LEAST_DENSITY && density < LEAST_METAL_DENSITY)) {
      warnings.add(
          "Young's modulus is "
              + Vectors.describe(young, 4)
              + ", which in this study's units is "
              + Vectors.describe(modulus / 1e9, 3)
              + " GPa. If that is not meant, give 'young' in "
              + units.stress
              + ": steel has "
              + Vectors.describe(210e9 / units.pascals, 3)
              + ".");
    }
    if (given != null && (density < LEAST_DENSITY || density > MOST_DENSITY)) {
      warnings.add(
          "The density is "
              + Vectors.describe(given, 4)
              + ", which in this study's units is "
              + Vectors.describe(density, 3)
              + " kg/m³. Give 'density' in "
              + units.density
              + ": steel has "
              + Vectors.describe(7850 / units.kilogramsPerCubicMetre, 3)
              + ".");
    }
    return warnings;
  }

  public List<String> ofResult(Figures figures, Box bounds) {
    List<String> warnings = new ArrayList<>();
    double share = figures.maxDisplacement() / bounds.diagonal();
    if (share > (units == null ? LARGE_NOMINAL_DISPLACEMENT : LARGE_DISPLACEMENT)) {
      warnings.add(
          "The largest displacement is "
              + Vectors.describe(figures.maxDisplacement(), 3)
              + ", which is "
              + Vectors.describe(100 * share, 2)
              + "% of the part's size. Linear analysis does not hold so far. Check the units of 'young' and of the loads.");
    }
    if (strength != null && figures.maxStress() > FAR_ABOVE_YIELD * strength) {
      warnings.add(
          "The largest stress is "
              + Vectors.describe(figures.maxStress() / strength, 2)
              + " times the yield stress, at "
              + Vectors.describe(figures.stress().peak().place())
              + ". The part would yield there. Check the units of 'yield' and of the loads, or add material.");
    }
    return warnings;
  }
}
