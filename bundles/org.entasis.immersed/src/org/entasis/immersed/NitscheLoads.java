package org.entasis.immersed;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.Deformation;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.Resultant;

/**
 * The parts of Nitsche's method for one support that are not in the matrix: the load of a
 * prescribed displacement, and the reaction.
 */
final class NitscheLoads {
  private final Problem problem;
  private final Restraint restraint;
  private final CutCells cells;
  private final SplineSpace space;
  private final double penaltyFactor;
  private final List<Map.Entry<Integer, List<CellFacet>>> groups;

  /** Receives a quadrature point, with n dΓ and the penalty γ dΓ. */
  private interface QuadratureVisitor {
    void accept(double[] local, double[] point, double[] areaNormal, double penaltyWeight);
  }

  NitscheLoads(
      Problem problem, Restraint restraint, CutCells cells, double penaltyFactor, Workers workers) {
    this.problem = problem;
    this.restraint = restraint;
    this.cells = cells;
    this.penaltyFactor = penaltyFactor;
    space = cells.space();
    groups =
        List.copyOf(
            CellFacet.cut(restraint.surface(), space, workers).stream()
                .filter(facet -> cells.isActive(facet.cell()))
                .collect(Collectors.groupingBy(cells::pieceOf, TreeMap::new, Collectors.toList()))
                .entrySet());
  }

  private void integrate(int group, QuadratureVisitor visitor) {
    List<CellFacet> facets = groups.get(group).getValue();
    double penalty =
        penaltyFactor
            * NitscheAssembler.penalty(problem, cells, groups.get(group).getKey(), facets);
    double flux = cells.isLooseSliver(groups.get(group).getKey()) ? 0 : 1;
    for (CellFacet facet : facets) {
      double[] normal = facet.scaledNormal(space);
      facet.integrate(
          space,
          (local, point, weight) ->
              visitor.accept(
                  Arrays.copyOf(local, 3),
                  point,
                  Vectors.times(flux * weight, normal),
                  penalty * weight * Vectors.norm(normal)));
    }
  }

  /**
   * Adds ∫ (γ g·v − g·σ(v)n − β n·Pv) dΓ to a load vector. Here g is the prescribed displacement, β
   * the thermal pressure, and P projects on the constrained directions. Returns ∫ γ g·g dΓ.
   */
  double addLoad(double[] vector, double pressure, Workers workers) {
    int d = space.dimension();
    double[] squares = new double[groups.size()];
    List<ElementLoad> loads =
        workers.map(
            groups.size(),
            group -> {
              ElementLoad load = new ElementLoad(space, groups.get(group).getKey());
              integrate(
                  group,
                  (local, point, normal, penaltyWeight) -> {
                    double[] g = restraint.heldPart(point, restraint.displacement());
                    double[] outer = new double[d * d];
                    Arrays.setAll(outer, i -> -g[i / d] * normal[i % d]);
                    double[] force = Vectors.times(penaltyWeight, g);
                    load.add(
                        local,
                        pressure == 0
                            ? force
                            : Vectors.plus(force, -pressure, restraint.heldPart(point, normal)),
                        problem.material().stress(outer));
                    squares[group] += penaltyWeight * Vectors.dot(g, g);
                  });
              return load;
            });
    loads.forEach(load -> load.addTo(vector));
    return Arrays.stream(squares).sum();
  }

  /**
   * Integrates Nitsche's flux P(σn − γ(u − g)), which balances the loads exactly. The traction σn
   * alone would only converge to that.
   */
  void addReaction(Resultant sum, SplineField solution, Workers workers) {
    for (Resultant part : workers.map(groups.size(), group -> reaction(solution, group))) {
      Vectors.addAt(sum.force(), 0, 1, part.force());
      Vectors.addAt(sum.moment(), 0, 1, part.moment());
    }
  }

  private Resultant reaction(SplineField solution, int group) {
    Resultant sum = new Resultant();
    int d = space.dimension();
    int piece = groups.get(group).getKey();
    integrate(
        group,
        (local, point, normal, penaltyWeight) -> {
          Deformation state = solution.in(piece, local);
          double[] stress = problem.material().totalStress(state.gradient());
          double[] force =
              Vectors.times(
                  penaltyWeight, Vectors.minus(restraint.displacement(), state.displacement()));
          for (int i = 0; i < stress.length; i++) {
            force[i / d] += stress[i] * normal[i % d];
          }
          sum.add(point, restraint.heldPart(point, force));
        });
    return sum;
  }
}
