package org.example.calculix;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Grid;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.RigidMotions;
import org.entasis.solver.Solution;
import org.entasis.solver.SurfaceLoad;

/** A problem as CalculiX's input. Loads become forces at the nodes. */
final class Deck {
  private final Problem problem;
  private final Mesh mesh;
  private final int dimension;
  private final double[] forces;
  private final BitSet held = new BitSet();

  Deck(Problem problem, Mesh mesh) {
    this.problem = problem;
    this.mesh = mesh;
    dimension = problem.dimension();
    forces = new double[dimension * mesh.nodes.size()];
    problem.loads().forEach(this::spread);
    for (Mesh.Element element : mesh.elements) {
      for (int n = 0; n < element.nodes().length; n++) {
        // The integrals of the quadratic shape functions.
        double share = dimension == 2 ? n < 3 ? 0 : 1 / 3.0 : n < 4 ? -0.05 : 0.2;
        Vectors.addAt(forces, element.nodes()[n], share * element.volume(), problem.bodyForce());
      }
    }
    problem.restraints().forEach(this::hold);
    RigidMotions.of(problem).forEach(this::stopDrift);
  }

  /** Small fragments of the loaded surface are integrated, wherever the elements' edges lie. */
  private void spread(SurfaceLoad load) {
    Box box = problem.surface().bounds();
    double step = mesh.size / 4;
    GridCutter cutter =
        new GridCutter(
            new Grid(
                IntStream.range(0, dimension)
                    .mapToObj(
                        a ->
                            IntStream.rangeClosed(0, 1 + (int) (box.extent(a) / step))
                                .mapToDouble(i -> box.min()[a] + i * step)
                                .toArray())
                    .toArray(double[][]::new)));
    for (int f = 0; f < load.surface().facetCount(); f++) {
      double[] traction = load.on(f);
      cutter.cut(
          load.surface(),
          f,
          (cell, fragment) ->
              fragment.integrate(
                  2,
                  (point, weight) -> {
                    Mesh.Element element = mesh.around(point);
                    double[] weights = element.weights(point);
                    IntStream.range(0, element.nodes().length)
                        .forEach(
                            n ->
                                Vectors.addAt(
                                    forces,
                                    element.nodes()[n],
                                    weight * element.shape(n, weights),
                                    traction));
                  }));
    }
  }

  /** The middle of a chord lies a little off a curved support. */
  private void hold(Restraint restraint) {
    FacetTree patch = new FacetTree(restraint.surface());
    FacetTree body = new FacetTree(problem.surface());
    for (int n = 0; n < mesh.nodes.size(); n++) {
      FacetTree.Hit hit =
          patch.nearestWithin(mesh.nodes.get(n), (dimension == 2 ? 1e-6 : 0.1) * mesh.size);
      for (int a = 0; a < dimension && hit != null; a++) {
        if (restraint.fixed()[a]
            && hit.distance() <= body.nearest(mesh.nodes.get(n)).distance() + 1e-6 * mesh.size) {
          held.set(dimension * n + a);
        }
      }
    }
  }

  /**
   * Holds one unknown for each free motion, by elimination. Loads that balance feel none of them.
   */
  private void stopDrift(RigidMotions piece) {
    Box bounds = piece.piece().bounds().grown(1e-6 * mesh.size);
    List<double[]> motions =
        new ArrayList<>(
            piece.free().stream()
                .map(
                    motion ->
                        mesh.nodes.stream()
                            .flatMapToDouble(
                                node ->
                                    Arrays.stream(
                                        bounds.contains(node) ? motion.at(node) : new double[3],
                                        0,
                                        dimension))
                            .toArray())
                .toList());
    while (!motions.isEmpty()) {
      double[] motion = motions.remove(0);
      int largest =
          IntStream.range(0, motion.length)
              .boxed()
              .max(Comparator.comparingDouble(i -> Math.abs(motion[i])))
              .orElseThrow();
      held.set(largest);
      motions.replaceAll(other -> Vectors.plus(other, -other[largest] / motion[largest], motion));
    }
  }

  /** CalculiX reads at most twenty characters of a number. */
  private static String number(double value) {
    return String.format(Locale.ROOT, "%.12e", value);
  }

  /** CalculiX gives plane elements a thickness, which must be small for plane stress. */
  String text() {
    double thickness = dimension == 2 ? 0.05 * mesh.size : 1;
    StringBuilder deck = new StringBuilder("*NODE, NSET=ALL\n");
    for (int n = 0; n < mesh.nodes.size(); n++) {
      deck.append(n + 1)
          .append(
              Arrays.stream(mesh.nodes.get(n))
                  .mapToObj(x -> "," + number(x))
                  .collect(Collectors.joining()))
          .append('\n');
    }
    Elasticity material = problem.material();
    deck.append("*ELEMENT, ELSET=BODY, TYPE=")
        .append(
            dimension == 3
                ? "C3D10"
                : material.kind() == Elasticity.Kind.PLANE_STRESS ? "CPS6" : "CPE6")
        .append('\n');
    for (int e = 0; e < mesh.elements.size(); e++) {
      deck.append(e + 1)
          .append(
              Arrays.stream(mesh.elements.get(e).nodes())
                  .mapToObj(n -> "," + (n + 1))
                  .collect(Collectors.joining()))
          .append('\n');
    }
    deck.append(
        "*MATERIAL, NAME=M\n*ELASTIC\n"
            + number(material.young())
            + ","
            + number(material.poisson())
            + "\n*SOLID SECTION, ELSET=BODY, MATERIAL=M\n"
            + (dimension == 2 ? number(thickness) + "\n" : "")
            + "*STEP\n*STATIC\n*BOUNDARY\n");
    held.stream().forEach(i -> deck.append((i / dimension + 1) + "," + (i % dimension + 1) + "\n"));
    deck.append("*CLOAD\n");
    IntStream.range(0, forces.length)
        .filter(i -> forces[i] != 0 && !held.get(i))
        .forEach(
            i ->
                deck.append(
                    (i / dimension + 1)
                        + ","
                        + (i % dimension + 1)
                        + ","
                        + number(thickness * forces[i])
                        + "\n"));
    return deck.append("*NODE PRINT, NSET=ALL\nU\n*END STEP\n").toString();
  }

  Solution solution(List<String> printed) throws IOException {
    double[] displacements =
        printed.stream()
            .map(line -> line.strip().split("\\s+"))
            .filter(words -> words.length == 4 && words[0].matches("\\d+"))
            .flatMap(words -> Arrays.stream(words, 1, 1 + dimension))
            .mapToDouble(word -> Double.parseDouble(word.replaceFirst("(?<=\\d)(?=-)", "E")))
            .toArray();
    if (displacements.length != forces.length) {
      throw new IOException("CalculiX did not print a displacement for each node");
    }
    return new MeshSolution(mesh, displacements, Vectors.dot(forces, displacements));
  }
}
