package org.example.calculix;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.entasis.plugin.OptionSpec;
import org.entasis.plugin.Options;
import org.entasis.solver.Problem;
import org.entasis.solver.Solver;

/**
 * Quadratic triangles or tetrahedra on a body-fitted mesh: a check that shares nothing with the
 * grid.
 */
public final class CalculixSolver implements Solver {
  private static final String SIZE = "element-size";

  @Override
  public List<OptionSpec> options() {
    // The size is in cells of the study's grid. The others are the programs' names or paths.
    return List.of(
        OptionSpec.number(SIZE, 2, 0.1, 50),
        OptionSpec.text("gmsh", "gmsh"),
        OptionSpec.text("ccx", "ccx"));
  }

  @Override
  public Optional<String> objection(Problem problem, Options options) {
    return Stream.of("gmsh", "ccx")
        .map(options::text)
        .filter(program -> !Scratch.canRun(program))
        .findFirst()
        .map(
            program ->
                "the program '"
                    + program
                    + "' is missing. Install it, as with 'apt install gmsh calculix-ccx'");
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(
        Ability.SLANTED_SUPPORTS,
        Ability.PRESCRIBED_DISPLACEMENTS,
        Ability.VARYING_LOADS,
        Ability.TEMPERATURE,
        Ability.MODES,
        Ability.CARRIED_MASSES,
        Ability.BUCKLING);
  }

  @Override
  public Session open(Settings settings) {
    return new CalculixSession(settings, settings.options().number(SIZE));
  }
}
