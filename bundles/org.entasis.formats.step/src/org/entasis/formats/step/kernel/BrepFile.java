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
 * The true surfaces of the faces in OpenCASCADE's own BRep text, which gmsh's scripts cannot ask
 * for. The text has tables of placements and of surfaces, and then shapes that refer to them.
 */
public final class BrepFile {
  private final List<RealMatrix> placements = new ArrayList<>(List.of(identity()));
  private final List<CadFace> surfaces = new ArrayList<>();
  private final String[] shapes;
  private final Map<List<Object>, CadFace> faces = new LinkedHashMap<>();

  private BrepFile(String text) {
    StringTokenizer words = table(text, "Locations");
    for (int left = integer(words); left > 0; left--) {
      placements.add(placement(words));
    }
    words = table(text, "Surfaces");
    for (int left = integer(words); left > 0; left--) {
      surfaces.add(surface(words));
    }
    // Each shape ends in a star, and after the last stands a reference to the whole.
    shapes = text.substring(text.indexOf('\n', text.indexOf("\nTShapes ") + 1)).split("\\*");
  }

  /**
   * In the order in which gmsh numbers the faces when it reads the text, and with those numbers.
   */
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

  private static int integer(StringTokenizer words) {
    return Integer.parseInt(words.nextToken());
  }

  private static double[] numbers(StringTokenizer words, int count) {
    double[] numbers = new double[count];
    Arrays.setAll(numbers, i -> Double.parseDouble(words.nextToken()));
    return numbers;
  }

  /** A matrix, or a product of powers of earlier placements that ends at a 0. */
  private RealMatrix placement(StringTokenizer words) {
    RealMatrix matrix = identity();
    if (integer(words) == 1) {
      for (int row = 0; row < 3; row++) {
        matrix.setRow(row, numbers(words, 4));
      }
      return matrix;
    }
    for (int index = integer(words); index != 0; index = integer(words)) {
      int power = integer(words);
      RealMatrix factor = placements.get(index).power(Math.abs(power));
      matrix = (power < 0 ? MatrixUtils.inverse(factor) : factor).multiply(matrix);
    }
    return matrix;
  }

  /** It begins with an origin and three directions, of which the axis is the first. */
  private static CadFace analytic(CadFace.Kind kind, StringTokenizer words) {
    double[] frame = numbers(words, 12);
    double ringRadius = kind == CadFace.Kind.TORUS ? numbers(words, 1)[0] : 0;
    double radius = kind == CadFace.Kind.PLANE ? 0 : numbers(words, 1)[0];
    double slope = kind == CadFace.Kind.CONE ? Math.tan(numbers(words, 1)[0]) : 0;
    double[] axis = kind == CadFace.Kind.SPHERE ? new double[3] : Vectors.at(frame, 1, 3);
    return new CadFace(0, kind, Vectors.at(frame, 0, 3), axis, radius, slope, ringRadius);
  }

  private static CadFace surface(StringTokenizer words) {
    int type = integer(words);
    switch (type) {
      case 1, 2, 3, 4, 5 -> {
        return analytic(CadFace.Kind.values()[type - 1], words);
      }
      case 6 -> {
        double[] direction = numbers(words, 3);
        double[] circle = curve(words);
        // A circle that is swept along its own axis is a cylinder.
        if (circle.length > 0
            && Vectors.norm(Vectors.cross(direction, Vectors.at(circle, 1, 3))) < 1e-9) {
          return new CadFace(
              0, CadFace.Kind.CYLINDER, Vectors.at(circle, 0, 3), direction, circle[12], 0, 0);
        }
      }
      case 7 -> {
        CadFace turned =
            new CadFace(0, CadFace.Kind.REVOLVED, numbers(words, 3), numbers(words, 3), 0, 0, 0);
        curve(words);
        return turned;
      }
      case 8 -> {
        int width = integer(words) + integer(words) > 0 ? 4 : 3;
        numbers(words, width * (integer(words) + 1) * (integer(words) + 1));
      }
      case 9 -> {
        int width = integer(words) + integer(words) > 0 ? 4 : 3;
        numbers(words, 4);
        numbers(
            words, width * integer(words) * integer(words) + 2 * (integer(words) + integer(words)));
      }
      case 10 -> {
        numbers(words, 4);
        return surface(words);
      }
      default -> {
        numbers(words, 1);
        surface(words);
      }
    }
    return new CadFace(0, CadFace.Kind.FREE_FORM, new double[3], new double[3], 0, 0, 0);
  }

  /** Passes over a curve. Returns a circle's frame and radius, and nothing for any other. */
  private static double[] curve(StringTokenizer words) {
    switch (integer(words)) {
      case 1 -> numbers(words, 6);
      case 2 -> {
        return numbers(words, 13);
      }
      case 3, 5 -> numbers(words, 14);
      case 4 -> numbers(words, 13);
      case 6 -> numbers(words, (3 + integer(words)) * (integer(words) + 1));
      case 7 -> {
        int width = 3 + integer(words);
        numbers(words, 2);
        numbers(words, width * integer(words) + 2 * integer(words));
      }
      case 8 -> {
        numbers(words, 2);
        return curve(words);
      }
      default -> {
        numbers(words, 4);
        curve(words);
      }
    }
    return new double[0];
  }

  /** A reference is a sense, a shape's position from the table's end, and a placement. */
  private void visitAll(StringTokenizer references, RealMatrix outer) {
    while (references.hasMoreTokens()) {
      int shape = shapes.length - 1 - Integer.parseInt(references.nextToken().substring(1));
      RealMatrix placement = outer.multiply(placements.get(integer(references)));
      StringTokenizer words = new StringTokenizer(shapes[shape]);
      String type = words.nextToken();
      words.nextToken();
      if (type.equals("Fa")) {
        words.nextToken();
        CadFace surface = surfaces.get(integer(words) - 1);
        faces.putIfAbsent(
            List.of(shape, placement),
            placed(surface, placement.multiply(placements.get(integer(words)))));
      } else if (List.of("Co", "CS", "So", "Sh").contains(type)) {
        visitAll(words, placement);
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
