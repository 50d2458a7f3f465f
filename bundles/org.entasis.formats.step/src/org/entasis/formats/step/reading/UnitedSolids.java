package org.entasis.formats.step.reading;

import java.util.Arrays;
import java.util.List;
import org.entasis.formats.FormatException;
import org.entasis.formats.reading.Notes;
import org.entasis.formats.step.kernel.Kernel;

/**
 * The Boolean union of a STEP file's solids, as the kernel computed it.
 *
 * @param brep the union in BREP format, or empty if the kernel failed
 * @param count how many solids the file has
 * @param repairs what was united or left out
 */
record UnitedSolids(
    String brep, int count, double volume, double area, double diagonal, List<String> repairs) {
  /** The name of the STEP file in the kernel's folder. */
  static final String FILE = "part.step";

  /** Some programs save a solid as its faces alone. */
  private static final String SEWING =
      "Geometry.OCCSewFaces = 1;\nGeometry.OCCMakeSolids = 1;\nGeometry.Tolerance = 1e-4;\n";

  /** The lines of a script that load the file's solids, and nothing else. */
  static String loading(boolean needsSewing) {
    return (needsSewing ? SEWING : "") + "solids() = ShapeFromFile(\"" + FILE + "\");\n";
  }

  /**
   * Throws {@link FormatException} if the kernel finds no solid.
   *
   * @param fuzzyValue faces closer than this fraction of the diagonal count as touching
   */
  static UnitedSolids of(Kernel kernel, boolean needsSewing, double fuzzyValue, double seconds) {
    Kernel.Answers answers = kernel.run(script(needsSewing, fuzzyValue), seconds);
    int count = (int) answers.sum("solids");
    if (answers.all("solids").length == 0) {
      throw new FormatException(
          "the CAD kernel cannot read this STEP file, which seems damaged. Export it again.");
    }
    if (count == 0) {
      throw noSolid();
    }
    String brep = kernel.take("part.brep");
    Notes repairs = new Notes();
    repairs.add("joined loose faces into solids", needsSewing ? count : 0);
    repairs.add(
        "united solids, some of which touch or overlap",
        answers.all("volume").length < count ? count : 0);
    repairs.add("left out faces that belong to no solid", (long) answers.sum("sheets"));
    repairs.add("left out curves that belong to no solid", (long) answers.sum("curves"));
    return new UnitedSolids(
        answers.isComplete() ? brep : "",
        count,
        Arrays.stream(answers.all("volume")).map(Math::abs).sum(),
        answers.sum("area"),
        answers.sum("diagonal"),
        repairs.list());
  }

  static FormatException noSolid() {
    return new FormatException(
        "this STEP file holds no solid, and surfaces or curves enclose no material. Export the part as a solid body.");
  }

  private static String script(boolean needsSewing, double fuzzyValue) {
    return (needsSewing ? SEWING : "")
        + "Merge \""
        + FILE
        + "\";\nsolids() = Volume{:};\n"
        + Kernel.print("solids", "#solids()")
        + """
        If (#solids() == 0)
          Abort;
        EndIf
        faces() = Surface{:};
        sheets() = faces();
        sheets() -= Abs(Boundary{ Volume{solids()}; });
        Recursive Delete { Surface{sheets()}; }
        edges() = Curve{:};
        // Only what no face uses can be deleted.
        Delete { Curve{edges()}; }
        Delete { Point{:}; }
        used() = Curve{:};
        box() = BoundingBox Volume{solids()};
        diagonal = Sqrt((box(3) - box(0))^2 + (box(4) - box(1))^2 + (box(5) - box(2))^2);
        """
        + Kernel.print("sheets", "#sheets()")
        + Kernel.print("curves", "#edges() - #used()")
        + Kernel.print("diagonal", "diagonal")
        + "Geometry.ToleranceBoolean = diagonal * "
        + fuzzyValue
        + """
        ;
        // Each face of the union must lie within one of the file's, to keep its number.
        Geometry.OCCUnionUnify = 0;
        If (#solids() > 1)
          solids() = BooleanUnion{ Volume{solids(0)}; Delete; }{ Volume{solids({1:#solids() - 1})}; Delete; };
        EndIf
        For i In {0:#solids() - 1}
        """
        + Kernel.print("volume", "Mass Volume{solids(i)}")
        + "EndFor\nfaces() = Surface{:};\nFor i In {0:#faces() - 1}\n"
        + Kernel.print("area", "Mass Surface{faces(i)}")
        + "EndFor\nSave \"part.brep\";\n";
  }
}
