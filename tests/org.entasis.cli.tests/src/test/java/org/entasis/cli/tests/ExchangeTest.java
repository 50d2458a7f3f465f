package org.entasis.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.entasis.model.yaml.Keys;
import org.entasis.model.yaml.StudyResource;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;
import org.entasis.workflow.Exchange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What we write, as other programs read it, and what we refuse to read. */
class ExchangeTest {
  private static final String HOSTILE = "=1+1, <script>\"a\", 'b', \\ é";
  private static final String SOLIDS =
      """
      import sys, gmsh
      gmsh.initialize()
      gmsh.option.setNumber("General.Terminal", 0)
      gmsh.logger.start()
      solids = gmsh.model.occ.importShapes(sys.argv[1])
      gmsh.model.occ.synchronize()
      assert all(kind == 3 for kind, _ in solids) and not any("rror" in line for line in gmsh.logger.get())
      assert all(len(gmsh.model.getAdjacencies(1, edge)[0]) == 2 for _, edge in gmsh.model.getEntities(1))
      print(gmsh.model.occ.getMass(*solids[-1]))
      """;

  /**
   * An extrusion's volume, by Green's theorem on the edges of its base. OpenCASCADE's own
   * quadrature of a spline wall can be 2e-4 out, which would hide an error in the exported curves.
   */
  private static final String EXTRUSION =
      """
      import sys, gmsh
      gmsh.initialize()
      gmsh.option.setNumber("General.Terminal", 0)
      gmsh.model.occ.importShapes(sys.argv[1])
      gmsh.model.occ.synchronize()
      area = height = 0
      for edge in gmsh.model.getEntities(1):
          (start,), (end,) = gmsh.model.getParametrizationBounds(*edge)
          xyz = gmsh.model.getValue(*edge, [start + (end - start) * i / 5000 for i in range(5001)])
          x, y, z = xyz[0::3], xyz[1::3], xyz[2::3]
          height = max(height, *z)
          if max(z) < 1e-9:
              area += sum(x[i] * y[i + 1] - x[i + 1] * y[i] for i in range(5000)) / 2
      print(abs(area) * height)
      """;

  @TempDir Path folder;

  private static double python(String script, Path file) {
    Product.Ending ending = Product.execute(Map.of(), "/usr/bin/python3", "-c", script, file);
    assertTrue(ending.status() == 0 && !ending.out().contains("ERR"), ending.out() + ending.err());
    return Double.parseDouble(ending.out());
  }

  private Path export(Path study, String type, String... overrides) {
    Path file = folder.resolve("shape." + type);
    Studies.workflow()
        .exchange()
        .export(StudyResource.open(study, List.of(overrides)).study(), file, Exchange.CHORD);
    return file;
  }

  private static double inspected(Path file) {
    return Results.number(
        JsonParser.parseString(Studies.workflow().exchange().inspect(file, false).json()),
        "volume");
  }

  @Test
  void anOptimisedPlateGoesOutInEveryFormat() throws IOException {
    Studies.run(
        Folders.example("plate-with-hole"),
        folder,
        "grid.cell=0.04",
        "units=cm",
        "thickness=0.5",
        "title=" + Keys.textOf(HOSTILE),
        "boundaries.1.name=" + Keys.textOf(HOSTILE),
        "steps=[{shape: {move: ["
            + Keys.textOf(HOSTILE)
            + "], levels: [0, 2], max-iterations: 4, constraints: [{volume: "
            + Keys.textOf(HOSTILE)
            + ", min: 100%}]}}]");
    Product.assertPrintable(folder);
    Path result = folder.resolve("result.entasis");
    double area =
        Results.number(
                Studies.solve(result, folder.resolve("fine"), "boundaries.1.analysis-level=9"),
                "volume")
            / 0.5;
    Path step = export(result, "step");
    assertEquals(500 * area, python(EXTRUSION, step), 1e-5 * 500 * area);
    assertEquals(500 * area, python(SOLIDS, step), 1e-3 * 500 * area);
    assertEquals(
        area,
        python(
            """
        import sys, ezdxf
        from ezdxf import path
        drawing = ezdxf.readfile(sys.argv[1])
        assert not drawing.audit().has_errors and drawing.units == ezdxf.units.CM and drawing.modelspace().query("SPLINE")
        curves = [list(each.flattening(1e-5) if each.dxftype() == "SPLINE" else [each.dxf.start, each.dxf.end]) for each in drawing.modelspace()]
        print(sum(a.x * b.y - a.y * b.x for curve in curves for a, b in zip(curve, curve[1:])) / 2)
        """,
            export(result, "dxf")),
        1e-4 * area);
    assertTrue(
        python(
                "import sys, meshio; print(meshio.read(sys.argv[1]).point_data['von-mises'].max())",
                folder.resolve("fields.vtu"))
            > 0);
    Map.of("stl", 0.5, "obj", 0.5, "3mf", 0.5, "step", 500.0, "dxf", 1.0, "svg", 100.0)
        .forEach(
            (type, factor) ->
                assertEquals(
                    factor * area, inspected(export(result, type)), 1e-3 * factor * area, type));
    for (String file : List.of("report.html", "shape.svg")) {
      assertFalse(Files.readString(folder.resolve(file)).contains("<script"), file);
    }
    assertTrue(
        Files.readAllLines(folder.resolve("history.csv"))
            .get(0)
            .endsWith(",\"volume of " + HOSTILE.replace("\"", "\"\"") + "\""));
  }

  @Test
  void aTrimmedOutlineIsASolid() {
    Path step =
        export(Folders.example("plate-with-hole"), "step", "boundaries.1.circle.center=[1, 0]");
    assertEquals(4 - Math.PI / 8, python(EXTRUSION, step), 1e-6);
    assertEquals(4 - Math.PI / 8, python(SOLIDS, step), 1e-4);
  }

  @Tag("acceptance")
  @ParameterizedTest
  @CsvSource({"torus, 1.7317", "cube_creases2, 7.3833", "spot, 0.71159"})
  void openCascadeFindsEachCagesLimitVolume(String name, double volume) {
    assertEquals(
        volume,
        python(
            SOLIDS,
            export(
                Folders.example("cube-speed"),
                "step",
                "boundaries=[{name: a, cage: '"
                    + Folders.shared("data/cages/" + name + ".obj")
                    + "'}]")),
        1e-4 * volume);
  }

  @Test
  void aFilesUnitIsConvertedAndItsLayersAreGroups() throws IOException {
    Path drawing =
        Files.writeString(
            folder.resolve("plate.svg"),
            """
        <!DOCTYPE svg [<!ENTITY secret SYSTEM "secret.svg">]>
        <svg width="2in" height="1in" viewBox="0 0 20 10">&secret;
          <path d="M20 0H0" fill="none"/><path id="root" d="M0 0V10" fill="none"/><polyline points="0,10 20,10" fill="none"/>
          <g transform="translate(20)"><line id="tip" y2="10"/></g><text>note</text>
        </svg>
        """);
    Files.writeString(folder.resolve("secret.svg"), "<circle cx='10' cy='5' r='3'/>");
    JsonObject result =
        Studies.solve(
            Folders.example("cantilever"),
            folder,
            "units=mm",
            "grid=",
            "boundaries=[{name: a, file: '" + drawing + "'}]",
            "supports=[{group: root, fix: [x, y]}]",
            "loads=[{group: tip, force: [0, 1]}]");
    assertEquals(50.8 * 25.4, Results.number(result, "volume"), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"stl", "obj", "ply", "off", "3mf", "svg", "dxf", "huge.obj", "entities.svg"})
  @Tag("acceptance")
  void aFilePastALimitIsRefusedInASmallHeap(String type) throws IOException {
    Path file = folder.resolve("large." + type);
    switch (type) {
      case "stl", "huge.obj" -> {
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
          sparse.setLength(type.equals("stl") ? 84 + 50L * 5_000_000 : 600L << 20);
          sparse.seek(80);
          sparse.writeInt(Integer.reverseBytes(5_000_000));
        }
      }
      case "obj" -> Files.writeString(file, "v 0 0 0\n" + "f 1 1 1\n".repeat(4_100_000));
      case "ply" ->
          Files.writeString(file, "ply\nformat ascii 1.0\nelement face 2000000000\nend_header\n");
      case "off" -> Files.writeString(file, "OFF 3 2000000000 0\n");
      case "3mf" -> {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
          zip.putNextEntry(new ZipEntry("3D/3dmodel.model"));
          zip.write(new byte[300 << 20]);
        }
      }
      case "svg" ->
          Files.writeString(
              file,
              IntStream.range(0, 40)
                  .mapToObj(
                      i ->
                          "<g id='g"
                              + i
                              + "'>"
                              + ("<use href='#g" + (i + 1) + "'/>").repeat(2)
                              + "</g>")
                  .collect(Collectors.joining("", "<svg>", "</svg>")));
      case "dxf" ->
          Files.writeString(
              file,
              "0 SECTION 2 BLOCKS 0 BLOCK 2 a 0 CIRCLE 40 1 0 ENDBLK 0 ENDSEC 0 SECTION 2 ENTITIES 0 INSERT 2 a 70 30000 71 30000 0 ENDSEC 0 EOF"
                  .replace(' ', '\n'));
      default ->
          Files.writeString(
              file,
              IntStream.range(0, 30)
                  .mapToObj(i -> "<!ENTITY e" + (i + 1) + " '&e" + i + ";&e" + i + ";'>")
                  .collect(
                      Collectors.joining(
                          "", "<!DOCTYPE svg [<!ENTITY e0 'x'>", "]><svg>&e30;</svg>")));
    }
    long start = System.nanoTime();
    Product.Ending ending =
        Product.runWith(Map.of("ENTASIS_JAVA_OPTIONS", "-Xmx256m"), "inspect", file);
    System.out.println(
        type + " is refused after " + (System.nanoTime() - start) / 1_000_000 + " ms");
    assertTrue(ending.status() == 2 && ending.err().contains("limit"), ending.err());
  }
}
