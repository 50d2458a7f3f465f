package org.entasis.model.check;

import static java.util.Objects.requireNonNullElse;

import org.entasis.model.study.Material;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.UnitConverter;
import org.jspecify.annotations.Nullable;

/**
 * The material's properties in the study's units. Values given in the study override those of the
 * named stock material.
 *
 * @param young NaN if missing, as is Poisson's ratio. A validated study has both.
 */
public record MaterialValues(
    double young,
    double poisson,
    @Nullable Double density,
    @Nullable Double yieldStress,
    @Nullable Double expansion) {
  public static MaterialValues of(Study study) {
    Material given = study.getMaterial();
    MaterialValues stock =
        StockMaterial.named(given.getName())
            .map(each -> each.in(UnitConverter.unitsOf(study)))
            .orElse(new MaterialValues(Double.NaN, Double.NaN, null, null, null));
    return new MaterialValues(
        requireNonNullElse(given.getYoung(), stock.young),
        requireNonNullElse(given.getPoisson(), stock.poisson),
        given.getDensity() != null ? given.getDensity() : stock.density,
        given.getYield() != null ? given.getYield() : stock.yieldStress,
        given.getExpansion() != null ? given.getExpansion() : stock.expansion);
  }
}
