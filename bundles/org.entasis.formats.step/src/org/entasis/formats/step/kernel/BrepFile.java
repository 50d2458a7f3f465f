package org.entasis.formats.step.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.entasis.formats.CadEdge;
import org.entasis.formats.CadFace;
import org.entasis.formats.ExactSurface;
import org.entasis.formats.step.surface.GeometryTable;
import org.entasis.formats.step.surface.ParametricCurve;
import org.entasis.geometry.Vectors;

/**
 * Reads the faces' exact surfaces and edges from OpenCASCADE's BREP text, since gmsh's scripts
 * cannot query them. The text has tables of locations, curves and surfaces, and then shapes that
 * refer to them.
 */
public final class BrepFile {
  /**
   * In an edge: the index and the location of its curve, and its range. An edge at a pole has none.
   */
  private static final Pattern CURVE = Pattern.compile("(?m)^1 +(\\d+ \\d+ \\S+ \\S+) *$");

  /** In any shape, the references to its parts follow a line of seven flags. */
  private static final Pattern FLAGS = Pattern.compile("(?m)^[01]{7}$");

  private final List<RealMatrix> placements = new ArrayList<>(List.of(identity()));
  private final List<CadFace> surfaces;
  private final List<ParametricCurve> curves;
  private final String[] shapes;
  private final Map<List<Object>, CadFace> faces = new LinkedHashMap<>();

  private BrepFile(String text) {
    StringTokenizer tokens = table(text, "Locations");
    for (int left = integer(tokens); left > 0; left--) {
      placements.add(placement(tokens));
    }
    curves = GeometryTable.curves(table(text, "Curves"));
    surfaces = GeometryTable.surfaces(table(text, "Surfaces"));
    // Each shape ends in an asterisk. After the last comes a reference to the root shape.
    shapes = text.substring(text.indexOf('\n', text.indexOf("\nTShapes ") + 1)).split("\\*");
  }

  /** The faces, in the order and with the numbers that gmsh gives them. */
  public static List<CadFace> faces(String text) {
    BrepFile file = new BrepFile(text);
    file.visitAll(file.shapes[file.shapes.length - 1], identity(), new ArrayList<>());
    return List.copyOf(file.faces.values());
  }

  private static RealMatrix identity() {
    return MatrixUtils.createRealIdentityMatrix(4);
  }

  private static StringTokenizer table(String text, String name) {
    return new StringTokenizer(text.substring(text.indexOf("\n" + name + " ") + name.length() + 1));
  }

  private static int integer(StringTokenizer tokens) {
    return Integer.parseInt(tokens.nextToken());
  }

  private static double[] numbers(StringTokenizer tokens, int count) {
    double[] numbers = new double[count];
    Arrays.setAll(numbers, i -> Double.parseDouble(tokens.nextToken()));
    return numbers;
  }

  /** A matrix, or a product of powers of earlier placements that ends at a 0. */
  private RealMatrix placement(StringTokenizer tokens) {
    RealMatrix matrix = identity();
    if (integer(tokens) == 1) {
      for (int row = 0; row < 3; row++) {
        matrix.setRow(row, numbers(tokens, 4));
      }
      return matrix;
    }
    for (int index = integer(tokens); index != 0; index = integer(tokens)) {
      int power = integer(tokens);
      RealMatrix factor = placements.get(index).power(Math.abs(power));
      matrix = (power < 0 ? MatrixUtils.inverse(factor) : factor).multiply(matrix);
    }
    return matrix;
  }

  /**
   * A reference is an orientation, a shape's index from the end of the table, and a location.
   *
   * @param edges collects those of the face that is being read
   */
  private void visitAll(String text, RealMatrix outer, List<CadEdge> edges) {
    StringTokenizer references = new StringTokenizer(text);
    while (references.hasMoreTokens()) {
      int shape = shapes.length - 1 - Integer.parseInt(references.nextToken().substring(1));
      RealMatrix placement = outer.multiply(placements.get(integer(references)));
      StringTokenizer tokens = new StringTokenizer(shapes[shape]);
      switch (tokens.nextToken()) {
        case "Fa" -> {
          List<CadEdge> own = new ArrayList<>();
          visitAll(parts(shape), placement, own);
          numbers(tokens, 2);
          CadFace surface = surfaces.get(integer(tokens) - 1);
          faces.putIfAbsent(
              List.of(shape, placement),
              placed(surface, placement.multiply(placements.get(integer(tokens))), own));
        }
        case "Ed" -> edge(shape, placement).ifPresent(edges::add);
        default -> visitAll(parts(shape), placement, edges);
      }
    }
  }

  private String parts(int shape) {
    return FLAGS.split(shapes[shape], -1)[1];
  }

  private Optional<CadEdge> edge(int shape, RealMatrix outer) {
    return CURVE
        .matcher(shapes[shape])
        .results()
        .findFirst()
        .map(
            match -> {
              double[] entry = numbers(new StringTokenizer(match.group(1)), 4);
              RealMatrix placement = outer.multiply(placements.get((int) entry[1]));
              CadEdge edge =
                  new CadEdge(
                      shape, curves.get((int) entry[0] - 1).trimmed(entry[2], entry[3])::nearest);
              return placement.equals(identity())
                  ? edge
                  : edge.mapped(affine(placement), affine(MatrixUtils.inverse(placement)));
            });
  }

  private CadFace placed(CadFace surface, RealMatrix placement, List<CadEdge> edges) {
    UnaryOperator<double[]> map = affine(placement);
    ExactSurface freeForm = surface.freeForm();
    double scale = Vectors.norm(placement.getColumn(0));
    return new CadFace(
        faces.size() + 1,
        surface.kind(),
        map.apply(surface.origin()),
        Vectors.unit(Arrays.copyOf(placement.operate(Arrays.copyOf(surface.axis(), 4)), 3)),
        scale * surface.radius(),
        surface.slope(),
        scale * surface.ringRadius(),
        freeForm == null || placement.equals(identity())
            ? freeForm
            : freeForm.mapped(map, affine(MatrixUtils.inverse(placement))),
        List.copyOf(edges));
  }

  private static UnaryOperator<double[]> affine(RealMatrix matrix) {
    return point ->
        Arrays.copyOf(matrix.operate(new double[] {point[0], point[1], point[2], 1}), 3);
  }
}
