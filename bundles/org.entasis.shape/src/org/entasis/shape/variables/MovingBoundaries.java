package org.entasis.shape.variables;

import java.util.List;
import java.util.stream.IntStream;
import org.entasis.analysis.solve.Analyser;
import org.entasis.cage.design.Design;
import org.entasis.cage.symmetry.Symmetry;
import org.entasis.shape.keep.KeepOutPenalty;

/**
 * The boundaries that a step moves, and what restricts them besides supports and loads.
 *
 * @param positions in the design
 * @param mayCrossPart whether they may come to cross the part's boundaries, or cease to
 * @param largestCell that of their layout, whose members may be thinner than the analysis's cells
 */
public record MovingBoundaries(
    List<Integer> positions,
    Symmetry symmetry,
    List<VertexRule> rules,
    KeepOutPenalty keepOut,
    boolean mayCrossPart,
    double largestCell) {

  /** The length that strides, gaps and margins are measured in. */
  public double cell(Analyser analyser, Design design) {
    return Math.min(largestCell, analyser.cell(design));
  }

  /** The same restrictions, on the boundaries that one design has beyond another. */
  public MovingBoundaries addedBetween(Design before, Design after, double layoutCell) {
    return new MovingBoundaries(
        IntStream.range(before.shapes().size(), after.shapes().size()).boxed().toList(),
        symmetry,
        rules,
        keepOut,
        mayCrossPart,
        layoutCell);
  }
}
