package org.entasis.formats.step.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.entasis.formats.CadFace;
import org.entasis.geometry.Vectors;

/**
 * Reads the faces' exact surfaces from OpenCASCADE's BREP text, since gmsh's scripts cannot query
 * them. The text has tables of locations and of surfaces, and then shapes that refer to them.
 */
public final class BrepFile {
  private final List<RealMatrix> placements = new ArrayList<>(List.of(identity()));
  private final List<CadFace> surfaces = new ArrayList<>();
  private final String[] shapes;
  private final Map<List<Object>, CadFace> faces = new LinkedHashMap<>();

  private BrepFile(String text) {
    StringTokenizer tokens = table(text, "Locations");
    for (int left = integer(tokens); left > 0; left--) {
      placements.add(placement(tokens));
    }
    tokens = table(text, "Surfaces");
    for (int left = integer(tokens); left > 0; left--) {
      surfaces.add(surface(tokens));
    }
    // Each shape ends in an asterisk. After the last comes a reference to the root shape.
    shapes = text.substring(text.indexOf('\n', text.indexOf("\nTShapes ") + 1)).split("\\*");
  }

  /** The faces, in the order and with the numbers that gmsh gives them. */
  public static List<CadFace> faces(String text) {
    BrepFile file = new BrepFile(text);
    file.visitAll(new StringTokenizer(file.shapes[file.shapes.length - 1]), identity());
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

  /** Reads an elementary surface, which starts with an origin, its axis and two more directions. */
  private static CadFace analytic(CadFace.Kind kind, StringTokenizer tokens) {
    double[] frame = numbers(tokens, 12);
    double ringRadius = kind == CadFace.Kind.TORUS ? numbers(tokens, 1)[0] : 0;
    double radius = kind == CadFace.Kind.PLANE ? 0 : numbers(tokens, 1)[0];
    double slope = kind == CadFace.Kind.CONE ? Math.tan(numbers(tokens, 1)[0]) : 0;
    double[] axis = kind == CadFace.Kind.SPHERE ? new double[3] : Vectors.at(frame, 1, 3);
    return new CadFace(0, kind, Vectors.at(frame, 0, 3), axis, radius, slope, ringRadius);
  }

  private static CadFace surface(StringTokenizer tokens) {
    int type = integer(tokens);
    switch (type) {
      case 1, 2, 3, 4, 5 -> {
        return analytic(CadFace.Kind.values()[type - 1], tokens);
      }
      case 6 -> {
        double[] direction = numbers(tokens, 3);
        double[] circle = curve(tokens);
        // A circle that is swept along its own axis is a cylinder.
        if (circle.length > 0
            && Vectors.norm(Vectors.cross(direction, Vectors.at(circle, 1, 3))) < 1e-9) {
          return new CadFace(
              0, CadFace.Kind.CYLINDER, Vectors.at(circle, 0, 3), direction, circle[12], 0, 0);
        }
      }
      case 7 -> {
        CadFace turned =
            new CadFace(0, CadFace.Kind.REVOLVED, numbers(tokens, 3), numbers(tokens, 3), 0, 0, 0);
        curve(tokens);
        return turned;
      }
      case 8 -> {
        int width = integer(tokens) + integer(tokens) > 0 ? 4 : 3;
        numbers(tokens, width * (integer(tokens) + 1) * (integer(tokens) + 1));
      }
      case 9 -> {
        int width = integer(tokens) + integer(tokens) > 0 ? 4 : 3;
        numbers(tokens, 4);
        numbers(
            tokens,
            width * integer(tokens) * integer(tokens) + 2 * (integer(tokens) + integer(tokens)));
      }
      case 10 -> {
        numbers(tokens, 4);
        return surface(tokens);
      }
      default -> {
        numbers(tokens, 1);
        surface(tokens);
      }
    }
    return new CadFace(0, CadFace.Kind.FREE_FORM, new double[3], new double[3], 0, 0, 0);
  }

  /** Consumes a curve. Returns the frame and radius of a circle, and nothing for any other. */
  private static double[] curve(StringTokenizer tokens) {
    switch (integer(tokens)) {
      case 1 -> numbers(tokens, 6);
      case 2 -> {
        return numbers(tokens, 13);
      }
      case 3, 5 -> numbers(tokens, 14);
      case 4 -> numbers(tokens, 13);
      case 6 -> numbers(tokens, (3 + integer(tokens)) * (integer(tokens) + 1));
      case 7 -> {
        int width = 3 + integer(tokens);
        numbers(tokens, 2);
        numbers(tokens, width * integer(tokens) + 2 * integer(tokens));
      }
      case 8 -> {
        numbers(tokens, 2);
        return curve(tokens);
      }
      default -> {
        numbers(tokens, 4);
        curve(tokens);
      }
    }
    return new double[0];
  }

  /** A reference is an orientation, a shape's index from the end of the table, and a location. */
  private void visitAll(StringTokenizer references, RealMatrix outer) {
    while (references.hasMoreTokens()) {
      int shape = shapes.length - 1 - Integer.parseInt(references.nextToken().substring(1));
      RealMatrix placement = outer.multiply(placements.get(integer(references)));
      StringTokenizer tokens = new StringTokenizer(shapes[shape]);
      String type = tokens.nextToken();
      tokens.nextToken();
      if (type.equals("Fa")) {
        tokens.nextToken();
        CadFace surface = surfaces.get(integer(tokens) - 1);
        faces.putIfAbsent(
            List.of(shape, placement),
            placed(surface, placement.multiply(placements.get(integer(tokens)))));
      } else if (List.of("Co", "CS", "So", "Sh").contains(type)) {
        visitAll(tokens, placement);
      }
    }
  }

  private CadFace placed(CadFace surface, RealMatrix placement) {
    double[] origin = Arrays.copyOf(surface.origin(), 4);
    origin[3] = 1;
    double scale = Vectors.norm(placement.getColumn(0));
    return new CadFace(
        faces.size() + 1,
        surface.kind(),
        Arrays.copyOf(placement.operate(origin), 3),
        Vectors.unit(Arrays.copyOf(placement.operate(Arrays.copyOf(surface.axis(), 4)), 3)),
        scale * surface.radius(),
        surface.slope(),
        scale * surface.ringRadius());
  }
}
