package org.example.calculix;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Mode;
import org.entasis.solver.Problem;
import org.entasis.solver.Resultant;
import org.entasis.solver.Solution;

/**
 * What CalculiX has printed for a deck: a table of eigenvalues, if it sought any, and then the
 * displacements of each shape.
 */
record Printout(Problem problem, Mesh mesh, Deck deck, List<String> lines) {
  /** Fortran leaves the E out of an exponent of three digits. */
  private static double number(String word) {
    return Double.parseDouble(word.replaceFirst("(?<=\\d)(?=[-+])", "E"));
  }

  private static Stream<String[]> rows(Stream<String> text) {
    return text.map(line -> line.strip().split("\\s+"))
        .filter(words -> words.length > 1 && words[0].matches("\\d+"));
  }

  private List<double[]> fields() throws IOException {
    List<double[]> fields = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).contains("displacements")) {
        fields.add(
            rows(lines.stream().skip(i))
                .limit(mesh.nodes.size())
                .flatMap(words -> Arrays.stream(words, 1, 1 + problem.dimension()))
                .mapToDouble(Printout::number)
                .toArray());
      }
    }
    if (fields.isEmpty() || fields.stream().anyMatch(field -> field.length != deck.forces.length)) {
      throw new IOException("CalculiX did not print a displacement for each node");
    }
    return fields;
  }

  Solution solution() throws IOException {
    double[] displacements = fields().get(0);
    MeshSolution field = new MeshSolution(mesh, displacements, 0, List.of());
    List<Resultant> reactions =
        deck.holds.reactions(Vectors.minus(field.innerForces(problem.material()), deck.forces));
    double work =
        Vectors.dot(deck.forces, displacements)
            + (problem.material().thermalStrain() == 0
                ? 0
                : mesh.integral(
                    point -> problem.material().thermalWork(field.at(point).gradient())));
    for (int r = 0; r < reactions.size(); r++) {
      work -= Vectors.dot(problem.restraints().get(r).displacement(), reactions.get(r).force());
    }
    return new MeshSolution(mesh, displacements, work, reactions);
  }

  /**
   * The eigenvalues are multiplied by a factor. Each shape is scaled so that its strain work is 1,
   * or else its eigenvalue.
   */
  List<Mode> modes(int count, double factor, boolean hasUnitWork) throws IOException {
    double[] eigenvalues =
        rows(lines.stream().dropWhile(line -> !line.contains("O U T P U T")))
            .limit(count)
            .mapToDouble(words -> factor * number(words[1]))
            .toArray();
    List<double[]> fields = fields();
    List<Mode> modes = new ArrayList<>();
    for (int m = 0; m < count; m++) {
      double[] shape = fields.get(fields.size() - count + m);
      MeshSolution raw = new MeshSolution(mesh, shape, 0, List.of());
      double work = Vectors.dot(shape, raw.innerForces(problem.material().heated(0)));
      modes.add(
          new Mode(
              eigenvalues[m],
              new MeshSolution(
                  mesh,
                  Vectors.times(
                      Math.sqrt(Math.abs((hasUnitWork ? 1 : eigenvalues[m]) / work)), shape),
                  eigenvalues[m],
                  List.of())));
    }
    return modes;
  }
}
