package org.entasis.analysis.check;

import java.util.Arrays;
import java.util.List;
import org.entasis.analysis.loading.LoadCase;
import org.entasis.analysis.loading.Support;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Resultant;

/**
 * The resultant force and moment that one support exerts on the body.
 *
 * @param moment about the origin, with three entries in 2D too
 */
public record Reaction(String name, double[] force, double[] moment) {
  /**
   * For each of a case's supports, in order. One that is cut away puts nothing on it. Empty if the
   * solver does not say.
   */
  public static List<Reaction> of(SolvedDesign solved, SolvedCase loadCase) {
    int index = solved.cases().indexOf(loadCase);
    Resultant[] known =
        solved.derived(
            List.of(Reaction.class, index),
            Resultant[].class,
            () -> loadCase.solution().reactions().toArray(Resultant[]::new));
    LoadCase given = solved.conditions().setup().cases().get(index);
    List<Support> remaining = solved.conditions().remaining(given);
    return known.length != remaining.size()
        ? List.of()
        : given.supports().stream()
            .map(
                support -> {
                  Resultant own =
                      remaining.contains(support)
                          ? known[remaining.indexOf(support)]
                          : new Resultant();
                  return new Reaction(
                      support.name(),
                      Vectors.times(
                          solved.thickness(),
                          Arrays.copyOf(own.force(), solved.design().dimension())),
                      Vectors.times(solved.thickness(), own.moment()));
                })
            .toList();
  }
}
