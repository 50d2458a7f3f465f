package org.entasis.model.check;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.entasis.io.Dimension;
import org.entasis.io.Units;
import org.entasis.model.study.LengthUnit;
import org.entasis.model.study.Material;
import org.entasis.model.study.Study;
import org.jspecify.annotations.Nullable;

/**
 * Typical values at room temperature: the modulus in GPa, Poisson's ratio, kg/m³, the yield stress
 * in MPa, and the expansion in millionths per kelvin. The yield is the lesser of those in tension
 * and in compression, since von Mises's stress has no sign.
 */
public enum StockMaterial {
  STEEL(
      "Structural steel",
      "Steel S235 S235JR",
      "EN 1993-1-1, grade S235, up to 40 mm thick",
      210,
      0.3,
      7850,
      235,
      12),
  S355("S355", "S355JR", "EN 1993-1-1, up to 40 mm thick", 210, 0.3, 7850, 355, 12),
  STAINLESS(
      "Stainless steel",
      "304 AISI-304 1.4301",
      "ASM data for annealed AISI 304",
      193,
      0.29,
      8000,
      215,
      17.3),
  STAINLESS_316L(
      "316L",
      "AISI-316L 1.4404",
      "ASM data, with the least yield of ASTM A240",
      193,
      0.29,
      8000,
      170,
      16),
  ALUMINIUM(
      "Aluminium 6061-T6",
      "6061-T6 Al-6061-T6 Aluminum-6061-T6",
      "ASM Handbook, volume 2",
      68.9,
      0.33,
      2700,
      276,
      23.6),
  ALUMINIUM_7075(
      "Aluminium 7075-T6",
      "7075-T6 Al-7075-T6 Aluminum-7075-T6",
      "ASM Handbook, volume 2",
      71.7,
      0.33,
      2810,
      503,
      23.4),
  ALUMINIUM_2024(
      "Aluminium 2024-T3",
      "2024-T3 Al-2024-T3 Aluminum-2024-T3",
      "ASM Handbook, volume 2, with the compressive yield of sheet as quoted from MMPDS",
      73.1,
      0.33,
      2780,
      269,
      23.2),
  ALSI10MG("AlSi10Mg", "", "EOS data sheet, printed and stress-relieved", 70, 0.33, 2670, 230, 20),
  TITANIUM(
      "Titanium Ti-6Al-4V",
      "Ti-6Al-4V",
      "ASM data for annealed grade 5",
      113.8,
      0.342,
      4430,
      880,
      8.6),
  INCONEL(
      "Inconel 718",
      "",
      "Special Metals data sheet, with the least yield of AMS 5663",
      200,
      0.29,
      8190,
      1034,
      13),
  MAGNESIUM(
      "Magnesium AZ31B",
      "AZ31B",
      "ASM Handbook, volume 2, as extruded, in compression",
      45,
      0.35,
      1770,
      97,
      26),
  BRASS(
      "Brass C36000",
      "Brass C36000",
      "Copper Development Association, annealed",
      97,
      0.31,
      8500,
      124,
      20.5),
  NYLON(
      "Nylon 12", "PA12", "HP and EOS data sheets for powder-bed PA 12", 1.7, 0.39, 1010, 45, 109),
  PLA("PLA", "", "NatureWorks Ingeo data sheets", 3.5, 0.36, 1240, 50, 68),
  ABS("ABS", "", "Stratasys ABS-M30 data sheet", 2.2, 0.37, 1040, 31, 88),
  PETG("PETG", "", "Eastman Eastar 6763 data sheet", 2.1, 0.38, 1270, 50, 68),
  POLYCARBONATE("Polycarbonate", "PC", "Covestro Makrolon data sheets", 2.4, 0.37, 1200, 65, 65);

  private final String label;
  private final String aliases;
  private final String source;
  private final MaterialValues values;

  StockMaterial(
      String label,
      String aliases,
      String source,
      double young,
      double poisson,
      double density,
      double yieldStress,
      double expansion) {
    this.label = label;
    this.aliases = aliases;
    this.source = source;
    values = new MaterialValues(1e9 * young, poisson, density, 1e6 * yieldStress, 1e-6 * expansion);
  }

  public String label() {
    return label;
  }

  /** Where its values come from. */
  public String source() {
    return source;
  }

  /** Its label and its aliases. */
  public Stream<String> names() {
    return Stream.concat(
        Stream.of(label), Arrays.stream(aliases.split(" ")).filter(name -> !name.isEmpty()));
  }

  /** Letter case, spaces and hyphens do not count. */
  public static Optional<StockMaterial> named(@Nullable String name) {
    return Arrays.stream(values())
        .filter(
            each ->
                name != null
                    && each.names()
                        .map(StockMaterial::normalised)
                        .anyMatch(normalised(name)::equals))
        .findFirst();
  }

  private static String normalised(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "");
  }

  public MaterialValues in(Units units) {
    return new MaterialValues(
        units.of(values.young(), Dimension.STRESS),
        values.poisson(),
        units.of(requireNonNull(values.density()), Dimension.DENSITY),
        units.of(requireNonNull(values.yieldStress()), Dimension.STRESS),
        units.of(requireNonNull(values.expansion()), Dimension.EXPANSION));
  }

  /** Makes it the study's material, and clears any overrides. A study with no units gets mm. */
  public void applyTo(Study study) {
    study.setUnits(study.isSetUnits() ? study.getUnits() : LengthUnit.MM);
    Material material = study.getMaterial();
    material.eClass().getEAllStructuralFeatures().forEach(material::eUnset);
    material.setName(label);
  }
}
