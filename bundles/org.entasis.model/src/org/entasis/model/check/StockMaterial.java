package org.entasis.model.check;

import static java.util.Objects.requireNonNullElse;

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
 * Typical values at room temperature. The yield stress is the lesser of those in tension and in
 * compression, since the von Mises stress has no sign.
 */
public enum StockMaterial {
  STEEL(
      "Structural steel",
      "Steel S235 S235JR",
      "EN 1993-1-1, grade S235, up to 40 mm thick",
      new Properties(210, 0.3, 7850, 235, 12)),
  S355("S355", "S355JR", "EN 1993-1-1, up to 40 mm thick", new Properties(210, 0.3, 7850, 355, 12)),
  STAINLESS(
      "Stainless steel",
      "304 AISI-304 1.4301",
      "ASM data for annealed AISI 304",
      new Properties(193, 0.29, 8000, 215, 17.3)),
  STAINLESS_316L(
      "316L",
      "AISI-316L 1.4404",
      "ASM data, with the least yield of ASTM A240",
      new Properties(193, 0.29, 8000, 170, 16)),
  ALUMINIUM(
      "Aluminium 6061-T6",
      "6061-T6 Al-6061-T6 Aluminum-6061-T6",
      "ASM Handbook, volume 2",
      new Properties(68.9, 0.33, 2700, 276, 23.6)),
  ALUMINIUM_7075(
      "Aluminium 7075-T6",
      "7075-T6 Al-7075-T6 Aluminum-7075-T6",
      "ASM Handbook, volume 2",
      new Properties(71.7, 0.33, 2810, 503, 23.4)),
  ALUMINIUM_2024(
      "Aluminium 2024-T3",
      "2024-T3 Al-2024-T3 Aluminum-2024-T3",
      "ASM Handbook, volume 2, with the compressive yield of sheet as quoted from MMPDS",
      new Properties(73.1, 0.33, 2780, 269, 23.2)),
  ALSI10MG(
      "AlSi10Mg",
      "",
      "EOS data sheet, printed and stress-relieved",
      new Properties(70, 0.33, 2670, 230, 20)),
  TITANIUM(
      "Titanium Ti-6Al-4V",
      "Ti-6Al-4V",
      "ASM data for annealed grade 5",
      new Properties(113.8, 0.342, 4430, 880, 8.6)),
  INCONEL(
      "Inconel 718",
      "",
      "Special Metals data sheet, with the least yield of AMS 5663",
      new Properties(200, 0.29, 8190, 1034, 13)),
  MAGNESIUM(
      "Magnesium AZ31B",
      "AZ31B",
      "ASM Handbook, volume 2, as extruded, in compression",
      new Properties(45, 0.35, 1770, 97, 26)),
  BRASS(
      "Brass C36000",
      "Brass C36000",
      "Copper Development Association, annealed",
      new Properties(97, 0.31, 8500, 124, 20.5)),
  NYLON(
      "Nylon 12",
      "PA12",
      "HP and EOS data sheets for powder-bed PA 12",
      new Properties(1.7, 0.39, 1010, 45, 109)),
  PLA("PLA", "", "NatureWorks Ingeo data sheets", new Properties(3.5, 0.36, 1240, 50, 68)),
  ABS("ABS", "", "Stratasys ABS-M30 data sheet", new Properties(2.2, 0.37, 1040, 31, 88)),
  PETG("PETG", "", "Eastman Eastar 6763 data sheet", new Properties(2.1, 0.38, 1270, 50, 68)),
  POLYCARBONATE(
      "Polycarbonate",
      "PC",
      "Covestro Makrolon data sheets",
      new Properties(2.4, 0.37, 1200, 65, 65));

  private final String label;
  private final String aliases;
  private final String source;
  private final Properties properties;

  /** In the units of data sheets: GPa, kg/m³, MPa, and millionths per kelvin. */
  private record Properties(
      double young, double poisson, double density, double yieldStress, double expansion) {}

  StockMaterial(String label, String aliases, String source, Properties properties) {
    this.label = label;
    this.aliases = aliases;
    this.source = source;
    this.properties = properties;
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
    String wanted = normalised(requireNonNullElse(name, ""));
    return Arrays.stream(values())
        .filter(each -> each.names().map(StockMaterial::normalised).anyMatch(wanted::equals))
        .findFirst();
  }

  private static String normalised(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "");
  }

  public MaterialValues in(Units units) {
    return new MaterialValues(
        units.of(1e9 * properties.young, Dimension.STRESS),
        properties.poisson,
        units.of(properties.density, Dimension.DENSITY),
        units.of(1e6 * properties.yieldStress, Dimension.STRESS),
        units.of(1e-6 * properties.expansion, Dimension.EXPANSION));
  }

  /** Makes it the study's material, and clears any overrides. A study with no units gets mm. */
  public void applyTo(Study study) {
    study.setUnits(study.isSetUnits() ? study.getUnits() : LengthUnit.MM);
    Material material = study.getMaterial();
    material.eClass().getEAllStructuralFeatures().forEach(material::eUnset);
    material.setName(label);
  }
}
