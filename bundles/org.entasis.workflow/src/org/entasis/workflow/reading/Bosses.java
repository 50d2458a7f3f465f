package org.entasis.workflow.reading;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.analysis.solve.Analyser;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.manufacture.ManufacturingRule;
import org.entasis.manufacture.inspect.Inspector;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.CircleSource;
import org.entasis.model.study.CylinderSource;
import org.entasis.workflow.plugins.Extensions;
import org.jspecify.annotations.Nullable;

/**
 * Decides which kept solids can stay as exact bosses under a step's manufacturing limits, and
 * widens round ones to the minimum wall. A cylinder gives that wall round a bore with less material
 * than a subdivision surface does.
 */
record Bosses(
    List<ManufacturingRule> rules, Design design, Analyser analyser, Extensions extensions) {
  /** The fraction of the thickness that facets must show. The exact solid has a little more. */
  private static final double ENOUGH = 0.99;

  /**
   * A diameter is rounded to this fraction of the thickness or less, to read like one that was
   * chosen.
   */
  private static final double ROUNDING = 0.02;

  /**
   * The solid of an entry under {@code keep}, widened if it is round and too thin. Null if its
   * walls stay too thin.
   */
  @Nullable Shape widened(Boundary entry, Shape solid) {
    double thickness = rules.stream().mapToDouble(ManufacturingRule::min).reduce(0, Math::max);
    double lack = thickness == 0 ? 0 : thickness - thinnestWall(solid, thickness);
    if (lack <= (1 - ENOUGH) * thickness) {
      return solid;
    }
    // A rod has one wall across its diameter, and a sleeve has two.
    for (int walls = 1; walls <= 2; walls++) {
      Boundary wider = EcoreUtil.copy(entry);
      if (wider.getSource() instanceof CylinderSource cylinder) {
        cylinder.setDiameter(rounded(cylinder.getDiameter() + walls * lack, thickness));
      } else if (wider.getSource() instanceof CircleSource circle) {
        circle.setDiameter(rounded(circle.getDiameter() + walls * lack, thickness));
      } else {
        return null;
      }
      Shape boss = BoundaryReader.read(wider, extensions, note -> {});
      if (thinnestWall(boss, thickness) >= ENOUGH * thickness) {
        return boss;
      }
    }
    return null;
  }

  private static double rounded(double diameter, double thickness) {
    return BigDecimal.valueOf(diameter)
        .setScale((int) Math.ceil(-Math.log10(ROUNDING * thickness)), RoundingMode.HALF_UP)
        .doubleValue();
  }

  /** The thinnest wall that has one of a solid's faces. An empty solid is refused elsewhere. */
  private double thinnestWall(Shape solid, double thickness) {
    Workpiece piece = piece(solid);
    return piece.surface().facetCount() == 0
        ? thickness
        : new Inspector(new ManufacturingRule.MinThickness(thickness), piece)
            .inspect(analyser.lattice().cover(piece.surface().bounds(), 0), analyser.workers())
            .value();
  }

  /**
   * Whether the part is printed, and a solid has a face off the bed that looks down. Only a cage
   * can give that its slope, and carry it down to the bed.
   */
  boolean hangs(Shape solid) {
    return rules.stream()
        .anyMatch(
            rule ->
                rule instanceof ManufacturingRule.Overhang print
                    && hangs(piece(solid), print.direction()));
  }

  private boolean hangs(Workpiece piece, double[] up) {
    double bed = Workpiece.of(design.body(), operand -> false).bed(up);
    Surface surface = piece.surface();
    return IntStream.range(0, surface.facetCount())
        .filter(piece.isShaped())
        .anyMatch(
            f ->
                Vectors.dot(surface.normal(f), up) < -ManufacturingRule.ANGLE_SLACK
                    && Vectors.dot(surface.centroid(f), up) > bed);
  }

  /** The part within a solid, whose own faces count as shaped. */
  private Workpiece piece(Shape solid) {
    return Workpiece.of(solid.within(design.part().surface()), operand -> operand == 0);
  }
}
