package org.entasis.workflow.reading;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.analysis.solve.Analyser;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.Body;
import org.entasis.geometry.FacetTree;
import org.entasis.manufacture.ManufacturingRule;
import org.entasis.manufacture.inspect.Inspector;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.CircleSource;
import org.entasis.model.study.CylinderSource;
import org.entasis.workflow.plugins.Extensions;
import org.jspecify.annotations.Nullable;

/**
 * Fits kept solids to a least wall thickness, so that their own faces can show. A sleeve round a
 * bore needs that wall in any case, and a cylinder gives it with less material than a cage does.
 */
record Bosses(double thickness, Design design, Analyser analyser, Extensions extensions) {
  /** The share of the thickness that facets must show. The exact solid has a little more. */
  private static final double ENOUGH = 0.99;

  /** So that a diameter reads like one that was chosen. */
  private static final MathContext DIGITS = new MathContext(3, RoundingMode.HALF_UP);

  /**
   * The solid of an entry under {@code keep}, widened if it is round and too thin. Null if its
   * walls stay too thin.
   */
  @Nullable Shape of(Boundary entry, Shape solid) {
    double lack = thickness - thinnestWall(solid);
    if (lack <= (1 - ENOUGH) * thickness) {
      return solid;
    }
    // A rod has one wall across its diameter, and a sleeve has two.
    for (int walls = 1; walls <= 2; walls++) {
      Boundary wider = EcoreUtil.copy(entry);
      if (wider.getSource() instanceof CylinderSource cylinder) {
        cylinder.setDiameter(rounded(cylinder.getDiameter() + walls * lack));
      } else if (wider.getSource() instanceof CircleSource circle) {
        circle.setDiameter(rounded(circle.getDiameter() + walls * lack));
      } else {
        return null;
      }
      Shape boss = BoundaryReader.read(wider, extensions, note -> {});
      if (thinnestWall(boss) >= ENOUGH * thickness) {
        return boss;
      }
    }
    return null;
  }

  private static double rounded(double diameter) {
    return BigDecimal.valueOf(diameter).round(DIGITS).doubleValue();
  }

  /** Of those walls of the part within a solid that have one of its faces. */
  private double thinnestWall(Shape solid) {
    Body material = solid.forRun().within(design.part().surface());
    if (material.surface().facetCount() == 0) {
      return Double.POSITIVE_INFINITY;
    }
    int[] operands = material.operands();
    Workpiece piece =
        new Workpiece(
            new FacetTree(material.surface()),
            facet -> operands[facet] == 0,
            facet -> operands[facet],
            (point, reach) -> reach);
    return new Inspector(new ManufacturingRule.MinThickness(thickness), piece)
        .inspect(analyser.lattice().cover(material.surface().bounds(), 0), analyser.workers())
        .value();
  }
}
