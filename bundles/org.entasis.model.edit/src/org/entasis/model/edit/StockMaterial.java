package org.entasis.model.edit;

import org.entasis.model.study.LengthUnit;
import org.entasis.model.study.Material;
import org.entasis.model.study.Study;

/** Typical values for common materials, in pascals and kilograms per cubic metre. */
public enum StockMaterial {
  STEEL("Structural steel", 210e9, 0.3, 7850, 235e6),
  STAINLESS("Stainless steel", 193e9, 0.29, 8000, 215e6),
  ALUMINIUM("Aluminium 6061-T6", 68.9e9, 0.33, 2700, 276e6),
  TITANIUM("Titanium Ti-6Al-4V", 114e9, 0.34, 4430, 880e6),
  NYLON("Nylon 12", 1.7e9, 0.39, 1010, 45e6),
  PLA("PLA", 3.5e9, 0.36, 1240, 50e6);

  private static final double POUND_FORCE = 4.4482216152605;

  private final String label;
  private final double young;
  private final double poisson;
  private final double density;
  private final double strength;

  StockMaterial(String label, double young, double poisson, double density, double strength) {
    this.label = label;
    this.young = young;
    this.poisson = poisson;
    this.density = density;
    this.strength = strength;
  }

  public String label() {
    return label;
  }

  /**
   * Forces are newtons, or pounds with inches, and times are seconds. A study with no unit gets mm.
   */
  public void applyTo(Study study) {
    study.setUnits(study.isSetUnits() ? study.getUnits() : LengthUnit.MM);
    double metres =
        switch (study.getUnits()) {
          case MM -> 1e-3;
          case CM -> 1e-2;
          case M -> 1;
          case IN -> 0.0254;
        };
    double perPascal = metres * metres / (study.getUnits() == LengthUnit.IN ? POUND_FORCE : 1);
    Material material = study.getMaterial();
    material.setYoung(StudyEdits.rounded(young * perPascal, 4));
    material.setPoisson(poisson);
    material.setDensity(StudyEdits.rounded(density * perPascal * metres * metres, 4));
    material.setYield(StudyEdits.rounded(strength * perPascal, 4));
  }
}
