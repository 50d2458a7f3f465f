package org.entasis.formats.step.writing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.entasis.formats.CadPart;
import org.entasis.formats.ExactSolid;
import org.entasis.formats.Operand;
import org.entasis.formats.step.kernel.Kernel;
import org.entasis.formats.step.reading.KernelPart;
import org.entasis.geometry.Body;
import org.entasis.geometry.Vectors;

/** The kernel's script that combines a body's operands, and saves the result as STEP. */
final class BooleanScript {
  static final String RESULT = "result.step";

  /** Oblique, so that a shift along it leaves the plane of every face of a machined part. */
  private static final double[] SHIFT_DIRECTION =
      Vectors.unit(new double[] {0.7549, 0.5698, 0.3247});

  private final Kernel kernel;
  private final Attempt attempt;
  private final double scale;
  private final double size;
  private final StringBuilder script = new StringBuilder("Geometry.OCCImportLabels = 0;\n");
  private int files;

  /**
   * The settings of one attempt at the Booleans. Lengths are fractions of the body's diagonal.
   *
   * @param fuzzyValue OpenCASCADE's tolerance, within which faces count as coincident
   * @param shift how far the free-form operands are moved, to get clear of a grazing contact
   * @param keepsSpheres whether a sphere is exported as an exact one. Otherwise it is the
   *     subdivision surface that was analysed, which differs enough to matter in a thin cap or
   *     shell.
   */
  record Attempt(double fuzzyValue, double shift, boolean keepsSpheres) {}

  private BooleanScript(Kernel kernel, Attempt attempt, double scale, double size) {
    this.kernel = kernel;
    this.attempt = attempt;
    this.scale = scale;
    this.size = size;
  }

  /** Returns the script, and writes the files that it loads to the kernel's folder. */
  static String of(List<Operand> operands, ExportCheck expected, Attempt attempt, Kernel kernel) {
    BooleanScript writer = new BooleanScript(kernel, attempt, expected.scale(), expected.size());
    writer.line("Geometry.ToleranceBoolean = " + attempt.fuzzyValue * expected.size());
    writer.build(operands, "body");
    return writer.script
        + "If (#body() > "
        + expected.pieces()
        + ")\nFor i In {0:#body() - 1}\nIf (Abs(Mass Volume{body(i)}) < "
        + expected.debrisVolume()
        + ")\nRecursive Delete { Volume{body(i)}; }\nEndIf\nEndFor\nEndIf\nSave \""
        + RESULT
        + "\";\n";
  }

  /** Emits statements that combine operands, and store the result in the named list variable. */
  private void build(List<Operand> operands, String list) {
    boolean hasBody = false;
    boolean areAllPrimitives = attempt.fuzzyValue == 0;
    for (Operand operand : operands) {
      // Merging coplanar faces tidies up primitives, but would destroy an imported part's own
      // faces.
      areAllPrimitives &= operand.exact() != null && !(operand.exact() instanceof CadPart);
      if (hasBody) {
        load(operand, list + "Tool");
        line("Geometry.OCCUnionUnify = " + (areAllPrimitives ? 1 : 0));
        combine(list, operand.operation(), list + "Tool");
      } else if (operand.operation() == Body.Operation.ADD) {
        line("Geometry.OCCUnionUnify = 0");
        load(operand, list);
        hasBody = true;
      }
    }
  }

  private void line(String statement) {
    script.append(statement).append(";\n");
  }

  private void combine(String body, Body.Operation operation, String tool) {
    String name =
        switch (operation) {
          case ADD -> "Union";
          case CUT -> "Difference";
          case INTERSECT -> "Intersection";
        };
    String operands = "{ Volume{" + body + "()}; Delete; }{ Volume{" + tool + "()}; Delete; }";
    line(body + "() = Boolean" + name + operands);
  }

  /** Emits statements that store an operand's solids in the named list variable. */
  private void load(Operand operand, String list) {
    ExactSolid exact = operand.exact();
    if (!operand.parts().isEmpty()) {
      build(operand.parts(), list);
    } else if (exact instanceof CadPart part) {
      open(list, ".brep", KernelPart.of(part.step()).brep());
    } else if (exact instanceof ExactSolid.Block block) {
      make(list, "Box", block.min(), Vectors.minus(block.max(), block.min()));
    } else if (exact instanceof ExactSolid.Cylinder rod) {
      double[] axis = Vectors.minus(rod.to(), rod.from());
      make(list, "Cylinder", rod.from(), axis, new double[] {rod.radius()});
    } else if (exact instanceof ExactSolid.Sphere ball && attempt.keepsSpheres) {
      make(list, "Sphere", ball.centre(), new double[] {ball.radius()});
    } else {
      loadShells(operand.shells(), list);
    }
  }

  private void loadShells(List<Operand.Shell> shells, String list) {
    for (int i = 0; i < shells.size(); i++) {
      Operand.Shell shell = shells.get(i);
      open(
          i == 0 ? list : "shell",
          ".step",
          BrepWriter.of(List.of(shell.brep()), scale).file("shell", List.of()));
      if (i > 0) {
        combine(list, shell.isCavity() ? Body.Operation.CUT : Body.Operation.ADD, "shell");
      }
    }
    if (attempt.shift != 0) {
      String shift = numbers(Vectors.times(attempt.shift * size / scale, SHIFT_DIRECTION));
      line("Translate " + shift + " { Volume{" + list + "()}; }");
    }
  }

  private void open(String list, String extension, String text) {
    String name = files++ + extension;
    kernel.put(name, text);
    line(list + "() = ShapeFromFile(\"" + name + "\")");
  }

  private void make(String list, String primitive, double[]... lengths) {
    line(list + "() = {newv}");
    line(primitive + "(" + list + "(0)) = " + numbers(lengths));
  }

  private String numbers(double[]... lengths) {
    return Arrays.stream(lengths)
        .flatMapToDouble(Arrays::stream)
        .mapToObj(length -> Double.toString(scale * length))
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
