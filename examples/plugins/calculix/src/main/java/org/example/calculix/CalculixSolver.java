package org.example.calculix;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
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
  public Session open(Settings settings) {
    Options options = settings.options();
    return problem -> {
      try (Scratch scratch = new Scratch(settings.workers().threads())) {
        Mesh mesh =
            Mesher.mesh(
                problem,
                options.number(SIZE) * problem.grid().typicalWidth(),
                options.text("gmsh"),
                scratch);
        Deck deck = new Deck(problem, mesh);
        scratch.write("job.inp", deck.text());
        scratch.run(options.text("ccx"), "-i", "job");
        return deck.solution(scratch.read("job.dat"));
      } catch (IOException e) {
        throw new IllegalStateException(e.getMessage(), e);
      }
    };
  }
}
