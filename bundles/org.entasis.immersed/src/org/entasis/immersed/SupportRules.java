package org.entasis.immersed;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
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

/** Builds the rules that hold the body: Nitsche's at the supports, and springs against drift. */
final class SupportRules {
  /** The penalty's margin over the constant of the inverse inequality in a whole cell. */
  private static final double SAFETY = 3;

  private final CutCells cells;
  private final SplineSpace space;
  private final Problem problem;
  private final Map<Integer, SupportRule> rules = new ConcurrentHashMap<>();

  private SupportRules(Problem problem, CutCells cells) {
    this.problem = problem;
    this.cells = cells;
    space = cells.space();
  }

  static Map<Integer, SupportRule> of(
      Problem problem, List<RigidMotions> pieces, CutCells cells, Workers workers) {
    SupportRules builder = new SupportRules(problem, cells);
    for (Restraint restraint : problem.restraints()) {
      List<List<CellFacet>> groups =
          CellFacet.grouped(CellFacet.cut(restraint.surface(), cells.space(), workers), 1);
      Map<List<Object>, SupportRule> walls = new ConcurrentHashMap<>();
      workers.forEach(
          groups.size(),
          i ->
              groups.get(i).stream()
                  .collect(Collectors.groupingBy(cells::pieceOf))
                  .forEach((piece, facets) -> builder.addNitsche(piece, facets, restraint, walls)));
    }
    // Pieces that touch in a point are joined there, and a stiff spring would take their load.
    pieces.forEach(piece -> builder.addSprings(piece, pieces.size() == 1 ? 1 : 1e-7));
    return new LinkedHashMap<>(new TreeMap<>(builder.rules));
  }

  private void add(int cell, SupportRule rule) {
    rules.merge(cell, rule, SupportRule::plus);
  }

  /** Cells that are alike share one rule, so that later work on it can be shared too. */
  private void addNitsche(
      int cell, List<CellFacet> facets, Restraint restraint, Map<List<Object>, SupportRule> walls) {
    CellFacet.Wall wall = facets.get(0).wall();
    if (wall != null && cells.isWhole(cell) && restraint.directions() == null) {
      add(
          cell,
          walls.computeIfAbsent(
              List.of(wall, space.cellKind(space.cellPosition(cell))),
              key -> nitsche(cell, facets, restraint)));
    } else if (cells.isActive(cell)) {
      add(cell, nitsche(cell, facets, restraint));
    }
  }

  private SupportRule nitsche(int cell, List<CellFacet> facets, Restraint restraint) {
    SupportRule rule = new SupportRule(space.dimension());
    double penalty = penalty(problem, cells, cell, facets);
    int d = space.dimension();
    for (CellFacet facet : facets) {
      double[][] moments = moments(facet, restraint);
      double[] normal = facet.stretchedNormal(space);
      for (int pair = 0; pair < moments.length; pair++) {
        for (int j = 0; j < d && moments[pair].length > 0; j++) {
          rule.addFlux(pair, j, normal[j], moments[pair]);
        }
        rule.addPenalty(
            pair, moments[pair].length > 0 ? penalty * Vectors.norm(normal) : 0, moments[pair]);
      }
    }
    return rule;
  }

  /**
   * By pair: the integrals of the projection's entry times each Lagrange polynomial. Empty where
   * that entry is zero.
   */
  private double[][] moments(CellFacet facet, Restraint restraint) {
    int d = space.dimension();
    if (restraint.directions() == null) {
      double[] plain = facet.moments(cells.points(), false);
      return IntStream.range(0, d)
          .mapToObj(a -> restraint.fixed()[a] ? plain : new double[0])
          .toArray(double[][]::new);
    }
    // The directions are those at each quadrature point, so a turn about a pin meets no resistance
    // at any.
    List<Moments> sums =
        Stream.generate(() -> new Moments(cells.points(), false))
            .limit(SupportRule.pairs(d))
            .toList();
    facet.integrate(
        space,
        (local, point, weight) -> {
          List<double[]> held = restraint.heldAt(point);
          for (int pair = 0; pair < sums.size(); pair++) {
            double entry = 0;
            for (double[] direction : held) {
              entry +=
                  direction[SupportRule.first(pair, d)] * direction[SupportRule.second(pair, d)];
            }
            sums.get(pair).accept(local, entry * weight);
          }
        });
    return sums.stream()
        .map(Moments::take)
        .map(each -> Vectors.largestMagnitude(each) > 0 ? each : new double[0])
        .toArray(double[][]::new);
  }

  /** It grows as the material under the support thins, until the extension takes over. */
  static double penalty(Problem problem, CutCells cells, int cell, List<CellFacet> facets) {
    SplineSpace space = cells.space();
    int[] at = space.cellPosition(cell);
    double area = 0;
    double stretched = 0;
    for (CellFacet facet : facets) {
      double measure = facet.measure();
      area += measure;
      stretched += measure * Vectors.norm(facet.stretchedNormal(space));
    }
    double[] fullest = {1e-6};
    space.forCellsUnder(
        space.firstNode(cell),
        space.degree(),
        near -> fullest[0] = Math.max(fullest[0], cells.fill(near)));
    double thinness =
        Math.max(
            1, Math.max(area, 0.5) / Math.max(cells.fill(cell), Extension.LEAST_FILL * fullest[0]));
    double perLength = area > 0 ? stretched / area / space.cellVolume(at) : 0;
    Elasticity material = problem.material();
    return SAFETY
        * Math.pow(space.degree() + 1, 2)
        * (material.lambda() + 2 * material.mu())
        * perLength
        * thinness;
  }

  /**
   * One spring for each free motion. They are statically determinate and the loads balance, so they
   * carry no force and leave the stresses exact.
   */
  private void addSprings(RigidMotions motions, double share) {
    List<RigidMotion> free = motions.free();
    Surface piece = motions.piece();
    int d = piece.dimension();
    if (free.isEmpty()) {
      return;
    }
    double[][] leverage = new double[piece.facetCount() * d][];
    Arrays.setAll(
        leverage,
        i ->
            free.stream().mapToDouble(motion -> motion.at(piece.centroid(i / d))[i % d]).toArray());
    for (int spring = 0; spring < free.size(); spring++) {
      int best = 0;
      for (int i = 0; i < leverage.length; i++) {
        best = Vectors.norm(leverage[i]) > 1.001 * Vectors.norm(leverage[best]) ? i : best;
      }
      addSpring(piece, best / d, best % d, share);
      double[] taken = Vectors.unit(leverage[best]);
      Arrays.setAll(
          leverage, i -> Vectors.plus(leverage[i], -Vectors.dot(leverage[i], taken), taken));
    }
  }

  private void addSpring(Surface piece, int facet, int component, double share) {
    double[] place = piece.centroid(facet);
    int cell = NearestCell.find(cells, place);
    double[] local = space.toLocal(space.cellPosition(cell), place);
    CellPoints points = cells.points();
    double[] weights = new double[points.size()];
    CellPoints.addProduct(
        weights,
        1,
        points.lagrange(0, local[0]),
        points.lagrange(1, local[1]),
        points.lagrange(2, local[2]));
    double stiffness =
        share
            * problem.material().mu()
            * Math.pow(space.grid().typicalWidth(), space.dimension() - 2);
    SupportRule spring = new SupportRule(space.dimension());
    spring.addPenalty(component, stiffness, weights);
    add(cell, spring);
  }
}
