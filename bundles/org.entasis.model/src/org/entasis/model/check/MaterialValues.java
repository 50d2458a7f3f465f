package org.entasis.model.check;

import static java.util.Objects.requireNonNullElse;

import org.entasis.model.study.Material;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.Scale;
import org.jspecify.annotations.Nullable;

/**
 * A study's material in its own units: the keys that it gives, and for the rest those of the
 * material that it names.
 *
 * @param young NaN if there is none, which a checked study never has. So is Poisson's ratio.
 * @param strength the yield stress
 */
public record MaterialValues(
    double young,
    double poisson,
    @Nullable Double density,
    @Nullable Double strength,
    @Nullable Double expansion) {
  public static MaterialValues of(Study study) {
    Material given = study.getMaterial();
    MaterialValues stock =
        StockMaterial.named(given.getName())
            .map(each -> each.in(Scale.unitsOf(study)))
            .orElse(new MaterialValues(Double.NaN, Double.NaN, null, null, null));
    return new MaterialValues(
        requireNonNullElse(given.getYoung(), stock.young),
        requireNonNullElse(given.getPoisson(), stock.poisson),
        given.getDensity() != null ? given.getDensity() : stock.density,
        given.getYield() != null ? given.getYield() : stock.strength,
        given.getExpansion() != null ? given.getExpansion() : stock.expansion);
  }
}
