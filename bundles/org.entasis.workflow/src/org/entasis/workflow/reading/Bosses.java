package org.entasis.workflow.reading;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
 * Finds the kept solids whose own faces meet a step's manufacturing limits, and so may show. A
 * sleeve round a bore needs the least wall in any case, and a cylinder gives it with less material
 * than a cage does.
 */
record Bosses(
    List<ManufacturingRule> rules, Design design, Analyser analyser, Extensions extensions) {
  /** The share of the thickness that facets must show. The exact solid has a little more. */
  private static final double ENOUGH = 0.99;

  /** So that a diameter reads like one that was chosen. */
  private static final MathContext DIGITS = new MathContext(3, RoundingMode.HALF_UP);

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
        cylinder.setDiameter(rounded(cylinder.getDiameter() + walls * lack));
      } else if (wider.getSource() instanceof CircleSource circle) {
        circle.setDiameter(rounded(circle.getDiameter() + walls * lack));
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

  private static double rounded(double diameter) {
    return BigDecimal.valueOf(diameter).round(DIGITS).doubleValue();
  }

  /** Of those walls of the part within a solid that have one of its faces. */
  private double thinnestWall(Shape solid, double thickness) {
    return measured(new ManufacturingRule.MinThickness(thickness), material(List.of(solid)), 0);
  }

  /**
   * Those of some solids that have no overhang. A cage can give its underside a slope, and a solid
   * cannot.
   */
  List<Shape> printable(List<Shape> solids) {
    List<ManufacturingRule> overhangs =
        rules.stream().filter(ManufacturingRule.Overhang.class::isInstance).toList();
    if (overhangs.isEmpty() || solids.isEmpty()) {
      return solids;
    }
    Body material = material(solids);
    return IntStream.range(0, solids.size())
        .filter(i -> overhangs.stream().allMatch(rule -> measured(rule, material, i) <= rule.max()))
        .mapToObj(solids::get)
        .toList();
  }

  private Body material(List<Shape> solids) {
    return Body.ofOverlapping(
        Stream.concat(
                solids.stream()
                    .map(solid -> new Body.Operand(solid.forRun().tree(), Body.Operation.ADD)),
                Stream.of(
                    new Body.Operand(
                        new FacetTree(design.part().surface()), Body.Operation.INTERSECT)))
            .toList());
  }

  /** On the faces of one solid. One that holds no material is refused elsewhere. */
  private double measured(ManufacturingRule rule, Body material, int solid) {
    if (material.surface().facetCount() == 0) {
      return rule.min();
    }
    int[] operands = material.operands();
    Workpiece piece =
        new Workpiece(
            new FacetTree(material.surface()),
            facet -> operands[facet] == solid,
            facet -> operands[facet],
            (point, reach) -> reach);
    return new Inspector(rule, piece)
        .inspect(analyser.lattice().cover(material.surface().bounds(), 0), analyser.workers())
        .value();
  }
}
