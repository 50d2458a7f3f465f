package org.entasis.formats.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.CadPart;
import org.entasis.formats.FormatException;
import org.entasis.formats.NameFilter;
import org.entasis.formats.step.internal.StepFormat;
import org.entasis.model.edit.changes.StudyParts;
import org.entasis.model.study.LengthUnit;
import org.entasis.model.yaml.StudyResource;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.entasis.testing.Results;
import org.entasis.testing.StepFiles;
import org.entasis.testing.Studies;
import org.entasis.workflow.Exchange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Which bodies of a STEP file make the part, and what an export keeps of them. The file has a base
 * of volume 1000, which is #37, and a red lug of 2000, which is #386.
 */
class StepBodiesTest {
  private static final Path FILE =
      Folders.ROOT.resolve("tests/org.entasis.formats.tests/parts/base-and-lug.step");

  /** A second lug, 50 above the first. */
  private static final String SPARE =
"""
#800=CARTESIAN_POINT('',(0.,0.,50.)); #801=AXIS2_PLACEMENT_3D('',#800,#21,#22);
#802=ITEM_DEFINED_TRANSFORMATION('','',#11,#801);
#803=(REPRESENTATION_RELATIONSHIP('','',#385,#10)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#802)SHAPE_REPRESENTATION_RELATIONSHIP());
#804=NEXT_ASSEMBLY_USAGE_OCCURRENCE('3','spare','',#5,#380,$);
#805=PRODUCT_DEFINITION_SHAPE('','',#804); #806=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#803,#805);
""";

  /** The same as a mapped item. */
  private static final String MAPPED =
"""
#800=CARTESIAN_POINT('',(0.,0.,50.)); #801=AXIS2_PLACEMENT_3D('',#800,#21,#22);
#802=REPRESENTATION_MAP(#11,#385); #803=MAPPED_ITEM('',#802,#801);
""";

  /** The whole assembly twice, the second time 50 higher. */
  private static final String TWICE =
"""
#800=CARTESIAN_POINT('',(0.,0.,50.)); #801=AXIS2_PLACEMENT_3D('',#800,#21,#22);
#810=PRODUCT('pair','pair','',(#8)); #811=PRODUCT_DEFINITION_FORMATION('','',#810);
#812=PRODUCT_DEFINITION('design','',#811,#9); #813=PRODUCT_DEFINITION_SHAPE('','',#812);
#814=SHAPE_REPRESENTATION('',(#15,#801),#23); #815=SHAPE_DEFINITION_REPRESENTATION(#813,#814);
#822=ITEM_DEFINED_TRANSFORMATION('','',#11,#15); #832=ITEM_DEFINED_TRANSFORMATION('','',#11,#801);
#823=(REPRESENTATION_RELATIONSHIP('','',#10,#814)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#822)SHAPE_REPRESENTATION_RELATIONSHIP());
#833=(REPRESENTATION_RELATIONSHIP('','',#10,#814)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#832)SHAPE_REPRESENTATION_RELATIONSHIP());
#824=NEXT_ASSEMBLY_USAGE_OCCURRENCE('4','','',#812,#5,$); #834=NEXT_ASSEMBLY_USAGE_OCCURRENCE('5','','',#812,#5,$);
#825=PRODUCT_DEFINITION_SHAPE('','',#824); #835=PRODUCT_DEFINITION_SHAPE('','',#834);
#826=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#823,#825); #836=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#833,#835);
""";

  private static final String HIDES = "#999=INVISIBILITY((#950));";
  private static final String HIDES_LUG = "#999=INVISIBILITY((#908));";
  private static final String RED = "COLOUR_RGB('',1.,0.,0.)";
  private static final String BLUE = "DRAUGHTING_PRE_DEFINED_COLOUR('blue')";

  /** Prints the colour of each face with its centre, as OpenCASCADE reads them. */
  private static final String COLOURS =
"""
import sys, gmsh
gmsh.initialize()
gmsh.option.setNumber("General.Terminal", 0)
gmsh.open(sys.argv[1])
for face in gmsh.model.getEntities(2):
  print(*(round(x) for x in gmsh.model.occ.getCenterOfMass(*face)), "is", *gmsh.model.getColor(*face)[:3])
""";

  @TempDir Path folder;

  private static String with(String more) throws IOException {
    String text =
        Files.readString(FILE)
            .replace(
                "(#11,#15,#19)", more.contains(MAPPED) ? "(#11,#15,#19,#803)" : "(#11,#15,#19)");
    int end = text.lastIndexOf("ENDSEC;");
    return text.substring(0, end) + more + "\n" + text.substring(end);
  }

  private static CadPart read(String text, String... only) {
    return new StepFormat()
        .read(text.getBytes(StandardCharsets.UTF_8), new NameFilter(List.of(only)));
  }

  private static String refusal(String text) {
    return String.valueOf(assertThrows(FormatException.class, () -> read(text)).getMessage());
  }

  static Stream<Arguments> hidings() {
    String inContext =
        "#940=SHAPE_REPRESENTATION('',(#801),#23); #941=SHAPE_DEFINITION_REPRESENTATION(#805,#940); #942=PRESENTATION_STYLE_BY_CONTEXT((#906),#940);";
    return Stream.of(
        Arguments.of(HIDES_LUG, 1000, 10),
        Arguments.of("#999=INVISIBILITY((#909));", 1000, 10),
        Arguments.of("#999=INVISIBILITY((#385));", 1000, 10),
        Arguments.of("#950=STYLED_ITEM('',(#907),#385);" + HIDES, 1000, 10),
        Arguments.of("#950=STYLED_ITEM('',(#907),#387);" + HIDES, 1000, 10),
        Arguments.of("#950=PRESENTATION_LAYER_ASSIGNMENT('a','',(#386));" + HIDES, 1000, 10),
        Arguments.of("#950=PRESENTATION_LAYER_ASSIGNMENT('a','',(#908));" + HIDES, 1000, 10),
        Arguments.of(
            "#950=PRESENTATION_LAYER_ASSIGNMENT('a','',(#388,#508,#608,#655,#702,#709));" + HIDES,
            1000,
            10),
        Arguments.of("#999=CONTEXT_DEPENDENT_INVISIBILITY((#908),#909);", 1000, 10),
        Arguments.of(
            SPARE
                + "#950=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#907),#386,#908,(#803));"
                + HIDES,
            3000,
            10),
        Arguments.of(
            SPARE
                + "#950=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#907),#385,#908,(#722));"
                + HIDES,
            3000,
            60),
        Arguments.of(SPARE + inContext + "#950=STYLED_ITEM('',(#942),#386);" + HIDES, 3000, 10),
        Arguments.of(SPARE + inContext + "#950=STYLED_ITEM('',(#942),#801);" + HIDES, 3000, 10),
        Arguments.of(MAPPED + "#950=STYLED_ITEM('',(#907),#803);" + HIDES, 3000, 10),
        Arguments.of(MAPPED + "#950=STYLED_ITEM('',(#907),#37);" + HIDES, 4000, 60),
        Arguments.of(
            TWICE
                + "#950=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#907),#386,#908,(#823,#722));"
                + HIDES,
            4000,
            60));
  }

  @ParameterizedTest
  @MethodSource("hidings")
  void aHiddenBodyIsLeftOutWithANote(String more, double volume, double top) throws IOException {
    CadPart part = read(with(more));
    assertEquals(volume, part.surface().volume(), 1e-6);
    assertEquals(top, part.surface().bounds().max()[2], 1e-6);
    assertEquals("left out hidden bodies: 1", part.repairs().get(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#950=STYLED_ITEM('',(#907),#388);" + HIDES,
        "#950=STYLED_ITEM('',(#907),#19);" + HIDES,
        "#950=DRAUGHTING_MODEL('a',(#908),#23); #951=DRAUGHTING_MODEL('b',(#908),#23); #999=CONTEXT_DEPENDENT_INVISIBILITY((#908),#950);",
        "#950=DOCUMENT_FILE('lug.pdf','','',$,'',$); #951=APPLIED_DOCUMENT_REFERENCE(#950,'',(#380));",
        "#950=TESSELLATED_SOLID('',(),#386); #951=TESSELLATED_SHAPE_REPRESENTATION('',(#950),#716);"
      })
  void aHiddenFaceOrFrameASavedViewADrawingAndALikenessChangeNothing(String more)
      throws IOException {
    assertEquals(3000, read(with(more)).surface().volume(), 1e-6);
  }

  @Test
  void onlyTakesAHiddenBodyByItsName() throws IOException {
    assertEquals(2000, read(with(HIDES_LUG), "lug").surface().volume(), 1e-6);
    assertEquals(3000, read(with(HIDES_LUG), "solid 2", "BASE").surface().volume(), 1e-6);
    String spare = with(SPARE + "#999=INVISIBILITY((#804));");
    assertEquals(10, read(spare, "lug").surface().bounds().max()[2], 1e-6);
    assertEquals(50, read(spare, "spare").surface().bounds().min()[2], 1e-6);
    assertTrue(
        refusal(with("#999=INVISIBILITY((#10));")).contains("every solid in this file is hidden"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
"""
11 | #950=DOCUMENT_FILE('lug.step','','',$,'',$); #951=APPLIED_DOCUMENT_REFERENCE(#950,'',(#380)); | 'lug', which refers to 'lug.step', is not in this file
11 | #950=DOCUMENT_FILE('lug.jt','','',$,'',$); #951=PROPERTY_DEFINITION('external definition','',#950); #952=PROPERTY_DEFINITION_REPRESENTATION(#951,#385); | refers to 'lug.jt'
950 | #950=TESSELLATED_SOLID('scan',(),$); | 'scan' is tessellated
950 | #950=TRIANGULATED_SURFACE_SET('',$,3,(),(),((1,2,3))); | 'lug' is tessellated
950 | #950=EXTRUDED_AREA_SOLID('rib',$,#21,5.); | 'rib' is given as a sweep
""")
  void whatCannotBeReadIsRefusedByName(String item, String more, String words) throws IOException {
    String text =
        with(more)
            .replace("(#11,#386)", "(#" + item + ")")
            .replace("#386 = MANIFOLD_SOLID_BREP", "#386 = UNUSED");
    assertTrue(refusal(text).contains(words), refusal(text));
    assertEquals(1000, read(text, "base").surface().volume(), 1e-6);
  }

  private String exported(String text, String keys, String others) throws IOException {
    Files.writeString(folder.resolve("part.step"), text);
    Path study =
        Files.writeString(
            folder.resolve("part.entasis"),
            StudyParts.emptyStudy(3, LengthUnit.MM)
                + "boundaries: [{name: a, file: part.step"
                + keys
                + "}"
                + others
                + "]\n");
    Path out = folder.resolve("out.step");
    assertEquals(
        List.of(),
        Studies.workflow()
            .exchange()
            .export(StudyResource.open(study, List.of()).study(), out, Exchange.CHORD)
            .stream()
            .filter(note -> note.contains("colours"))
            .toList());
    return Files.readString(out);
  }

  @Test
  void anExportHasTheNameAndTheColourOfWhatWasTaken() throws IOException {
    String lug = exported(with(""), ", only: [lug]", "");
    assertTrue(lug.contains("PRODUCT('lug','lug'") && lug.contains(RED), lug);
    String base = exported(with(HIDES_LUG), "", "");
    assertTrue(base.contains("PRODUCT('base','base'") && !base.contains("COLOUR"), base);
    assertEquals(
        1000, Results.number(StepFiles.describe(folder.resolve("out.step")), "volume"), 1e-6);
  }

  /** The base is green, and the red lug has a blue top, from which a slot is cut. */
  @Test
  void eachFaceKeepsItsColourThroughTheBooleans() throws IOException {
    String text =
        exported(
            with(
                style(910, "COLOUR_RGB('',0.,1.,0.)", "STYLED_ITEM('',(#916),#37)")
                    + style(920, BLUE, "OVER_RIDING_STYLED_ITEM('',(#926),#709,#908)")),
            "",
            ", {name: slot, combine: cut, box: {min: [18, -1, 6], max: [22, 11, 11]}}");
    assertTrue(text.contains("PRODUCT('asm','asm'"), text);
    List<String> faces =
        Product.execute(Map.of(), "/usr/bin/python3", "-c", COLOURS, folder.resolve("out.step"))
            .out()
            .lines()
            .toList();
    assertTrue(
        faces.containsAll(
            List.of(
                "0 5 5 is 0 255 0",
                "5 5 10 is 0 255 0",
                "14 5 10 is 0 0 255",
                "26 5 10 is 0 0 255",
                "20 5 6 is 255 0 0",
                "22 5 8 is 255 0 0",
                "30 5 5 is 255 0 0")),
        faces::toString);
  }

  private static String style(int first, String colour, String styled) {
    List<String> bodies =
        List.of(
            colour,
            "FILL_AREA_STYLE_COLOUR('',@)",
            "FILL_AREA_STYLE('',(@))",
            "SURFACE_STYLE_FILL_AREA(@)",
            "SURFACE_SIDE_STYLE('',(@))",
            "SURFACE_STYLE_USAGE(.BOTH.,@)",
            "PRESENTATION_STYLE_ASSIGNMENT((@))",
            styled);
    return IntStream.range(0, bodies.size())
        .mapToObj(
            i -> "#" + (first + i) + "=" + bodies.get(i).replace("@", "#" + (first + i - 1)) + ";")
        .collect(Collectors.joining());
  }

  /** This text is what a file of operands holds of the part. */
  @Test
  void noTraceStaysOfWhatIsLeftOut() throws IOException {
    for (CadPart part : List.of(read(with(HIDES_LUG)), read(with(""), "base"))) {
      assertEquals(6, part.step().split("ADVANCED_FACE").length - 1);
      assertFalse(
          part.step().contains("lug")
              || part.step().contains("(30.,")
              || part.step().contains(RED));
    }
    assertTrue(read(with(""), "lug").step().contains(RED));
  }
}
