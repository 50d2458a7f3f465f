package org.entasis.immersed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.RigidMotion;
import org.entasis.solver.RigidMotions;

/**
 * Imposes the supports weakly, by the symmetric form of Nitsche's method, and adds a spring for
 * each rigid-body motion that they leave free.
 */
final class NitscheAssembler {
  /** The safety factor over the constant of the trace inverse inequality in an uncut cell. */
  private static final double SAFETY_FACTOR = 3;

  private final CutCells cells;
  private final SplineSpace space;
  private final Problem problem;
  private final Map<Integer, NitscheWeights> rules = new ConcurrentHashMap<>();

  private final double penaltyFactor;

  /**
   * A spring at a point, along an axis.
   *
   * @param pieces those that hold the point on each level, down to its leaf
   */
  record Spring(double[] place, int[] pieces, int component, double stiffness) {}

  private NitscheAssembler(Problem problem, CutCells cells, double penaltyFactor) {
    this.penaltyFactor = penaltyFactor;
    this.problem = problem;
    this.cells = cells;
    space = cells.space();
  }

  static Map<Integer, NitscheWeights> of(
      Problem problem,
      List<Spring> springs,
      int level,
      CutCells cells,
      double penaltyFactor,
      Workers workers) {
    NitscheAssembler builder = new NitscheAssembler(problem, cells, penaltyFactor);
    for (Restraint restraint : problem.restraints()) {
      List<List<CellFacet>> groups =
          CellFacet.grouped(CellFacet.cut(restraint.surface(), cells.space(), workers));
      Map<List<Object>, NitscheWeights> sections = new ConcurrentHashMap<>();
      workers.forEach(
          groups.size(),
          i ->
              groups.get(i).stream()
                  .collect(Collectors.groupingBy(cells::pieceOf))
                  .forEach(
                      (piece, facets) -> builder.addNitsche(piece, facets, restraint, sections)));
    }
    springs.stream()
        .filter(spring -> level < spring.pieces.length && cells.isActive(spring.pieces[level]))
        .forEach(spring -> builder.addSpring(spring, spring.pieces[level]));
    return new LinkedHashMap<>(new TreeMap<>(builder.rules));
  }

  private void add(int cell, NitscheWeights rule) {
    rules.merge(cell, rule, NitscheWeights::plus);
  }

  /** Congruent cells share one weights object, so that results derived from it can be cached. */
  private void addNitsche(
      int cell,
      List<CellFacet> facets,
      Restraint restraint,
      Map<List<Object>, NitscheWeights> sections) {
    CellFacet.CrossSection section = facets.get(0).section();
    if (section != null && cells.isInterior(cell) && restraint.directions() == null) {
      add(
          cell,
          sections.computeIfAbsent(
              List.of(section, space.cellKind(space.cellPosition(cell))),
              key -> nitsche(cell, facets, restraint)));
    } else if (cells.isActive(cell)) {
      add(cell, nitsche(cell, facets, restraint));
    }
  }

  private NitscheWeights nitsche(int cell, List<CellFacet> facets, Restraint restraint) {
    NitscheWeights rule = new NitscheWeights(space.dimension());
    double penalty = penaltyFactor * penalty(problem, cells, cell, facets);
    // The flux of a loose sliver could make the matrix indefinite, and its penalty alone is ample.
    int fluxAxes = cells.isLooseSliver(cell) ? 0 : space.dimension();
    for (CellFacet facet : facets) {
      double[][] moments = moments(facet, restraint);
      double[] normal = facet.scaledNormal(space);
      for (int pair = 0; pair < moments.length; pair++) {
        for (int j = 0; j < fluxAxes && moments[pair].length > 0; j++) {
          rule.addFlux(pair, j, normal[j], moments[pair]);
        }
        rule.addPenalty(
            pair, moments[pair].length > 0 ? penalty * Vectors.norm(normal) : 0, moments[pair]);
      }
    }
    return rule;
  }

  /** The moments ∫ Pᵢₖ L dΓ of the Lagrange polynomials L, by pair (i, k). Empty if Pᵢₖ = 0. */
  private double[][] moments(CellFacet facet, Restraint restraint) {
    int d = space.dimension();
    if (restraint.directions() == null) {
      double[] plain = facet.moments(cells.points(), false);
      return IntStream.range(0, d)
          .mapToObj(a -> restraint.fixed()[a] ? plain : new double[0])
          .toArray(double[][]::new);
    }
    // The directions are evaluated at each quadrature point, so that rotation about a pin stays
    // free.
    List<LagrangeMoments> sums =
        Stream.generate(() -> new LagrangeMoments(cells.points(), false))
            .limit(NitscheWeights.pairs(d))
            .toList();
    facet.integrate(
        space,
        (local, point, weight) -> {
          List<double[]> constrained = restraint.heldAt(point);
          for (int pair = 0; pair < sums.size(); pair++) {
            double entry = 0;
            for (double[] direction : constrained) {
              entry +=
                  direction[NitscheWeights.first(pair, d)]
                      * direction[NitscheWeights.second(pair, d)];
            }
            sums.get(pair).accept(local, entry * weight);
          }
        });
    return sums.stream()
        .map(LagrangeMoments::take)
        .map(each -> Vectors.largestMagnitude(each) > 0 ? each : new double[0])
        .toArray(double[][]::new);
  }

  /**
   * Nitsche's penalty γ = 3 (p + 1)² (λ + 2μ) / h, times the ratio of boundary area to volume in a
   * cut cell. The basis extension bounds that ratio.
   */
  static double penalty(Problem problem, CutCells cells, int cell, List<CellFacet> facets) {
    SplineSpace space = cells.space();
    int[] at = space.cellPosition(cell);
    double area = 0;
    double physicalArea = 0;
    for (CellFacet facet : facets) {
      double measure = facet.measure();
      area += measure;
      physicalArea += measure * Vectors.norm(facet.scaledNormal(space));
    }
    double[] maxFraction = {1e-6};
    space.forCellsInSupport(
        space.firstNode(cell),
        space.degree(),
        near -> maxFraction[0] = Math.max(maxFraction[0], cells.volumeFraction(near)));
    double sliverFactor =
        Math.max(
            1,
            Math.max(area, 0.5)
                / Math.max(
                    cells.volumeFraction(cell),
                    BasisExtension.MIN_RELATIVE_FRACTION * maxFraction[0]));
    double inverseWidth = area > 0 ? physicalArea / area / space.cellVolume(at) : 0;
    Elasticity material = problem.material();
    return SAFETY_FACTOR
        * Math.pow(space.degree() + 1, 2)
        * (material.lambda() + 2 * material.mu())
        * inverseWidth
        * sliverFactor;
  }

  static List<Spring> springs(Problem problem, List<RigidMotions> pieces, HierarchicalSpace space) {
    // Parts that touch in a point share unknowns there, and a stiff spring would carry their load.
    double stiffness =
        (pieces.size() == 1 ? 1 : 1e-7)
            * problem.material().mu()
            * Math.pow(problem.grid().typicalWidth(), problem.dimension() - 2);
    List<Spring> springs = new ArrayList<>();
    pieces.forEach(
        piece ->
            placeSprings(
                piece,
                (place, component) ->
                    springs.add(new Spring(place, space.locate(place), component, stiffness))));
    return springs;
  }

  /**
   * One spring for each free motion, placed by pivoted Gram-Schmidt where that motion is largest.
   * The springs are statically determinate and the loads balance, so they carry no force.
   */
  private static void placeSprings(RigidMotions motions, ObjIntConsumer<double[]> springs) {
    List<RigidMotion> free = motions.free();
    Surface piece = motions.piece();
    int d = piece.dimension();
    if (free.isEmpty()) {
      return;
    }
    double[][] displacements = new double[piece.facetCount() * d][];
    Arrays.setAll(
        displacements,
        i ->
            free.stream().mapToDouble(motion -> motion.at(piece.centroid(i / d))[i % d]).toArray());
    for (int spring = 0; spring < free.size(); spring++) {
      int best = 0;
      for (int i = 0; i < displacements.length; i++) {
        best =
            Vectors.norm(displacements[i]) > 1.001 * Vectors.norm(displacements[best]) ? i : best;
      }
      springs.accept(piece.centroid(best / d), best % d);
      double[] pivot = Vectors.unit(displacements[best]);
      Arrays.setAll(displacements, i -> Vectors.perpendicularPart(displacements[i], pivot));
    }
  }

  private void addSpring(Spring spring, int cell) {
    double[] local = space.toLocal(space.cellPosition(cell), spring.place);
    CellGaussPoints points = cells.points();
    double[] weights = new double[points.size()];
    CellGaussPoints.addProduct(
        weights,
        1,
        points.lagrange(0, local[0]),
        points.lagrange(1, local[1]),
        points.lagrange(2, local[2]));
    NitscheWeights rule = new NitscheWeights(space.dimension());
    rule.addPenalty(spring.component, spring.stiffness, weights);
    add(cell, rule);
  }
}
