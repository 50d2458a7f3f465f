package org.example.calculix;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Pieces;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;

/** Has gmsh fill a body with triangles or tetrahedra. */
final class Mesher {
  private Mesher() {}

  static Mesh mesh(Problem problem, double size, String gmsh, Scratch scratch) throws IOException {
    int d = problem.dimension();
    StringBuilder script = new StringBuilder("Mesh.MeshSizeMax = " + size + ";\n");
    if (d == 2) {
      Pieces.of(problem.surface()).forEach(piece -> addOutline(piece, problem, script));
    } else {
      scratch.write("body.stl", stl(problem.surface()));
      // The short edges of a real part would otherwise make all elements small.
      script.append("Mesh.MeshSizeExtendFromBoundary = 0;\nMesh.MeshSizeFromPoints = 0;\n");
      script.append(
          "Merge \"body.stl\";\nClassifySurfaces{0.6, 1, 1, 0.6};\nCreateGeometry;\nSurface Loop(1) = Surface{:};\nVolume(1) = {1};\n");
    }
    scratch.write("body.geo", script);
    scratch.run(gmsh, "body.geo", "-" + d, "-format", "msh2", "-o", "body.msh");
    List<String> lines = scratch.read("body.msh");
    Map<String, double[]> nodes = new HashMap<>();
    section(lines, "Nodes")
        .forEach(
            words ->
                nodes.put(
                    words[0],
                    Arrays.stream(words, 1, 1 + d).mapToDouble(Double::parseDouble).toArray()));
    return new Mesh(
        d,
        size,
        section(lines, "Elements")
            .filter(words -> words[1].equals(d == 2 ? "2" : "4"))
            .map(
                words ->
                    Arrays.stream(words, words.length - d - 1, words.length)
                        .map(nodes::get)
                        .toArray(double[][]::new))
            .toList());
  }

  private static Stream<String[]> section(List<String> lines, String name) {
    return lines.subList(lines.indexOf("$" + name) + 2, lines.indexOf("$End" + name)).stream()
        .map(line -> line.split(" "));
  }

  /** Each support ends at a node, since only whole nodes can be held. */
  private static void addOutline(Surface piece, Problem problem, StringBuilder script) {
    double tolerance = piece.bounds().tolerance(1e-7);
    List<double[]> ends =
        problem.restraints().stream()
            .map(Restraint::surface)
            .flatMap(patch -> IntStream.range(0, patch.pointCount()).mapToObj(patch::point))
            .toList();
    script.append("loops() = {};\n");

    for (int[] loop : piece.ridges().loops()) {
      List<double[]> points = new ArrayList<>();
      for (int i = 0; i < loop.length; i++) {
        double[] from = piece.point(loop[i]);
        double[] to = piece.point(loop[(i + 1) % loop.length]);
        FacetTree edge =
            new Surface(2, new double[] {from[0], from[1], to[0], to[1]}, new int[] {0, 1}).tree();
        Stream.concat(
                Stream.of(from),
                ends.stream().filter(end -> edge.nearestWithin(end, tolerance) != null))
            .sorted(Comparator.comparingDouble(point -> Vectors.distance(point, from)))
            .filter(point -> Vectors.distance(point, to) > tolerance)
            .forEachOrdered(
                point -> {
                  if (points.isEmpty()
                      || Vectors.distance(point, points.get(points.size() - 1)) > tolerance) {
                    points.add(point);
                  }
                });
      }
      script.append("p = newp; c = newc;\n");
      IntStream.range(0, points.size())
          .forEach(
              i ->
                  script.append(
                      "Point(p + "
                          + i
                          + ") = {"
                          + points.get(i)[0]
                          + ", "
                          + points.get(i)[1]
                          + ", 0};\n"));
      IntStream.range(0, points.size())
          .forEach(
              i ->
                  script.append(
                      "Line(c + "
                          + i
                          + ") = {p + "
                          + i
                          + ", p + "
                          + (i + 1) % points.size()
                          + "};\n"));
      script.append(
          "l = newll; Curve Loop(l) = {c : c + " + (points.size() - 1) + "}; loops() += l;\n");
    }
    script.append("s = news; Plane Surface(s) = {loops()};\n");
  }

  private static String stl(Surface surface) {
    StringBuilder text = new StringBuilder("solid body\n");
    for (int f = 0; f < surface.facetCount(); f++) {
      text.append("facet normal 0 0 0\nouter loop\n");
      for (int c = 0; c < 3; c++) {
        double[] corner = surface.corner(f, c);
        text.append("vertex " + corner[0] + " " + corner[1] + " " + corner[2] + "\n");
      }
      text.append("endloop\nendfacet\n");
    }
    return text.append("endsolid body\n").toString();
  }
}
