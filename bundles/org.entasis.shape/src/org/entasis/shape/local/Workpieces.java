package org.entasis.shape.local;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.criterion.Workpiece;
import org.entasis.shape.keep.KeepOutPenalty;

/** Builds the {@link Workpiece} of a design, as local criteria see it. */
public record Workpieces(Predicate<Shape> isShaped, KeepOutPenalty keepOut)
    implements Function<Design, Workpiece> {
  @Override
  public Workpiece apply(Design design) {
    int[] operands = design.body().operands();
    List<Boolean> shaped = design.shapes().stream().map(isShaped::test).toList();
    return new Workpiece(
        design.surface(),
        facet -> shaped.get(operands[facet]),
        facet -> operands[facet],
        (point, reach) ->
            design.kept().stream()
                .mapToDouble(
                    solid ->
                        solid.tree().encloses(point) ? 0 : solid.tree().nearest(point).distance())
                .reduce(keepOut.distance(point, reach), Math::min));
  }
}
