package org.entasis.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.entasis.geometry.Box;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.plugin.Options;
import org.entasis.seeder.Goal;
import org.entasis.seeder.Seeder;
import org.entasis.seeder.Site;
import org.entasis.solver.Deformation;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Problem;
import org.entasis.solver.Solution;
import org.entasis.solver.SurfaceLoad;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** What every seeder must get right, on a block whose upper half carries next to nothing. */
public abstract class SeederConformance {
  protected abstract Seeder seeder();

  /** A stand-in for the solution: a strain that fades with height. */
  private static final class Fading implements Solution {
    @Override
    public double compliance() {
      return 1;
    }

    @Override
    public int unknowns() {
      return 1;
    }

    @Override
    public int iterations() {
      return 0;
    }

    @Override
    public boolean converged() {
      return true;
    }

    @Override
    public Deformation at(double[] point) {
      return new Deformation(
          new double[point.length],
          Vectors.times(1.01 - point[1], Vectors.axis(point.length * point.length, 0)));
    }
  }

  private void check(Elasticity.Kind kind, BiFunction<Seeder, Site, double[]> question) {
    int d = kind == Elasticity.Kind.SOLID ? 3 : 2;
    Surface low =
        Patch.inside(
                Blocks.side(d, 0, 1),
                new Box(new double[d], Arrays.copyOf(new double[] {1, 0.25, 1}, d)))
            .surface();
    Problem problem =
        Blocks.problem(
            kind,
            Blocks.rollers(d),
            List.of(new SurfaceLoad(low, Vectors.axis(d, 0), 0)),
            new double[d]);
    seeder().objection(problem).ifPresent(Assumptions::abort);
    CellFields cells = new CellFields(Blocks.grid(d, d == 2 ? 32 : 12, 4));
    double[] fill = cells.fill(problem.surface());
    try (Workers workers = new Workers(1)) {
      double[] rates =
          question.apply(
              seeder(),
              new Site(
                  List.of(new Site.Case(problem, new Fading(), 1)),
                  cells,
                  fill,
                  new BitSet(),
                  0.4,
                  List.of(),
                  0,
                  UnaryOperator.identity(),
                  densities -> new Site.Filtered(densities, UnaryOperator.identity()),
                  new Options(seeder(), Map.of()),
                  workers,
                  share -> assertTrue(share >= 0 && share <= 1),
                  preview -> {},
                  new Site.Finishing(Double.POSITIVE_INFINITY, true, false, any -> 0)));
      assertTrue(rates.length == fill.length && Arrays.stream(rates).allMatch(Double::isFinite));
      assertTrue(
          rates[cells.cellAt(Arrays.copyOf(new double[] {0.6, 0.1, 0.5}, d))]
              > rates[cells.cellAt(Arrays.copyOf(new double[] {0.9, 0.9, 0.5}, d))],
          "the idle corner is worth less than the way of the load");
      assertArrayEquals(cells.fill(problem.surface()), fill, "it has changed the site");
    }
  }

  @TestFactory
  public Stream<DynamicTest> idleMaterialIsRatedLow() {
    return Arrays.stream(Elasticity.Kind.values())
        .flatMap(
            kind ->
                Stream.of(
                    DynamicTest.dynamicTest(kind + " holes", () -> check(kind, Seeder::rate)),
                    DynamicTest.dynamicTest(
                        kind + " layout",
                        () ->
                            check(
                                kind,
                                (seeder, site) -> seeder.layOut(site, Goal.STIFFEST).rates()))));
  }
}
