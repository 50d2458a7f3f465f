package org.entasis.cli.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.entasis.testing.Folders;
import org.entasis.testing.Installation;
import org.entasis.testing.Product;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Third parties' plug-ins in the unpacked archive. */
class PluginsTest {
  private static final Path PLATE = Folders.example("plate-with-hole");

  @TempDir Path folder;
  private Installation installed;

  @BeforeEach
  void unpack() throws IOException {
    installed = Installation.in(folder);
  }

  private JsonObject result(String command, Path study, String... overrides) {
    Product.Ending ending =
        installed.run(Product.arguments(command, study, folder.resolve("out"), overrides));
    assertEquals(0, ending.status(), ending.err());
    return Results.read(folder.resolve("out"));
  }

  private void installCalculix() throws IOException {
    Path project = installed.home().resolve("examples/plugins/calculix");
    Files.copy(
        installed.build(project).resolve("calculix-1.0.0.jar"),
        installed.home().resolve("dropins/calculix.jar"));
  }

  private void assertCalculixAgrees(Path study, int elementSize) {
    String solver = "solver={id: calculix, element-size: " + elementSize + "}";
    double ours = Results.number(Studies.solve(study, folder.resolve("ours")), "compliance");
    assertEquals(1, Results.number(result("solve", study, solver), "compliance") / ours, 0.05);
  }

  @Test
  @Tag("acceptance")
  void calculixIsBuiltOutsideAndAgreesWithOurSolver() throws IOException {
    installCalculix();
    assertTrue(
        installed
            .run("plugins")
            .out()
            .matches("(?s).*calculix .*org.example.calculix 1.0.0, .*dropins/calculix.jar.*"));
    assertCalculixAgrees(PLATE, 2);
    assertRefused("apt install gmsh calculix-ccx", "solver={id: calculix, ccx: absent}");
    assertRefused("Did you mean 'element-size'", "solver={id: calculix, element-szie: 1}");
    assertRefused("give a number from 0.1 to 50", "solver={id: calculix, element-size: big}");
  }

  @Test
  @Tag("acceptance")
  void calculixSolvesASolidAndServesAShapeStep() throws IOException {
    installCalculix();
    assertCalculixAgrees(Folders.example("stool"), 4);
    JsonObject shaped =
        result(
            "run",
            PLATE,
            "grid.cell=0.05",
            "solver.id=calculix",
            "steps.0.shape.levels=[0,0]",
            "steps.0.shape.max-iterations=5");
    assertTrue(
        Results.number(shaped, "compliance") < 0.95 * Results.number(shaped, "initial.compliance"));
  }

  private void assertCalculixFinds(
      Path study, double size, Map<String, Double> tolerances, String... overrides) {
    JsonObject ours = Studies.solve(study, folder.resolve("ours"), overrides);
    JsonObject theirs =
        result(
            "solve",
            study,
            Stream.concat(
                    Stream.of(
                        "accuracy-check=false",
                        "solver={id: calculix, element-size: " + size + "}"),
                    Stream.of(overrides))
                .toArray(String[]::new));
    tolerances.forEach(
        (path, share) ->
            assertEquals(
                1, Results.number(theirs, path) / Results.number(ours, path), share, path));
  }

  @Test
  @Tag("acceptance")
  void calculixAgreesOnEverySupportAndLoad() throws IOException {
    installCalculix();
    Path parts = Folders.ROOT.resolve("tests/org.entasis.cli.tests/parts");
    assertCalculixFinds(
        parts.resolve("every-load.entasis"),
        2,
        Map.of(
            "compliance",
            0.005,
            "reactions.0.force.0",
            0.005,
            "reactions.1.force.1",
            0.005,
            "reactions.2.moment",
            0.005,
            "frequencies.0",
            0.005,
            "probes.0.von-mises",
            0.005));
    assertCalculixFinds(
        Folders.example("tuned-beam"),
        3,
        Map.of("buckling-factors.0", 0.01),
        "steps=[]",
        "buckling=1",
        "loads.0.force=[-200, 0]");
    // Our solver is held to the theory of this pipe elsewhere.
    assertCalculixFinds(
        Folders.ROOT.resolve("tests/org.entasis.workflow.tests/cases/faults/pipe-collapse.entasis"),
        2,
        Map.of("buckling-factors.0", 0.015));
    Folders.shared("data/step/bearing-block.step");
    assertCalculixFinds(
        parts.resolve("pinned-block.entasis"),
        2,
        Map.of(
            "compliance",
            0.03,
            "reactions.0.force.0",
            0.01,
            "reactions.0.force.1",
            0.01,
            "reactions.1.force.0",
            0.01,
            "reactions.1.force.1",
            0.01));
  }

  @Test
  @Tag("acceptance")
  void aCriterionIsBuiltOutsideAndLimitsARun() throws IOException {
    Path project = installed.home().resolve("examples/plugins/inertia");
    Files.copy(
        installed.build(project).resolve("inertia-1.0.0.jar"),
        installed.home().resolve("dropins/inertia.jar"));
    Path arm = project.resolve("arm.entasis");
    Product.Ending check = installed.run("check", arm, "--gradients");
    assertTrue(
        check.status() == 0 && check.out().contains("inertia of body"), check.out() + check.err());

    // A rectangle's inertia about the middle of its end is m (L²/3 + h²/12).
    JsonObject run =
        result(
            "run",
            arm,
            "boundaries=[{name: arm, curve: {points: [[0, -20], [300, -20], [300, 20], [0, 20]], corners: all}}]",
            "steps.0.shape.max-iterations=15");
    double inertia = 2.7e-9 * 300 * 40 * 10 * (300 * 300 / 3.0 + 40 * 40 / 12.0);
    JsonObject limit = run.getAsJsonArray("constraints").get(0).getAsJsonObject();
    assertEquals(0.67 * inertia, limit.get("max").getAsDouble(), 1e-9 * inertia);
    assertEquals(0.67 * inertia, limit.get("value").getAsDouble(), 1e-3 * inertia);

    assertRefused("Did you mean 'inertia'", "steps.0.shape.constraints=[{inertai: body, max: 1}]");
    assertRefused(
        "Did you mean 'axis'",
        "steps.0.shape.constraints=[{inertia: body, max: 1, options: {axes: z}}]");
    assertRefused(
        "turns only about z", "steps.0.shape.minimise={inertia: body, options: {axis: x}}");
    assertRefused(
        "belongs to the body or a boundary",
        "steps.0.shape.constraints=[{inertia: {face: [0, 0]}, max: 1}]");
    assertRefused(
        "no boundary is named 'hoel'", "steps.0.shape.constraints=[{inertia: hoel, max: 1}]");
  }

  private void assertRefused(String words, String override) {
    Product.Ending ending = installed.run("check", PLATE, "--set", override);
    assertTrue(ending.status() == 2 && ending.err().contains(words), ending.err());
  }

  /** Each of the tutorial's files is a fenced block that follows its name. */
  @Tag("acceptance")
  @Test
  void theTutorialGivesAWorkingSolver() throws IOException {
    Path project = folder.resolve("tutorial");
    for (MatchResult file :
        Pattern.compile("(?s)`([\\w/.]+)`:\\n\\n```\\w+\\n(.*?)```")
            .matcher(Files.readString(Folders.ROOT.resolve("docs/plug-ins.md")))
            .results()
            .toList()) {
      Files.createDirectories(project.resolve(file.group(1)).getParent());
      Files.writeString(project.resolve(file.group(1)), file.group(2));
    }
    Path built = installed.build(project);
    Product.Ending ending =
        installed.run(
            "--plugins",
            built,
            "solve",
            Folders.example("cantilever"),
            "--out",
            folder,
            "--set",
            "grid.cell=0.025",
            "--set",
            "solver={id: voxels}");
    assertEquals(0, ending.status(), ending.err());
    assertEquals(0.1906, Results.number(Results.read(folder), "compliance"), 0.004);
    Product.Ending refusal =
        installed.run(
            "--plugins",
            built,
            "check",
            Folders.example("connecting-rod"),
            "--set",
            "solver={id: voxels}");
    assertTrue(
        refusal.status() == 2 && refusal.err().contains("'voxels' gives no slanted supports"),
        refusal.err());
    Product.Ending unrefined =
        installed.run(
            "--plugins",
            built,
            "check",
            Folders.example("cantilever"),
            "--set",
            "solver={id: voxels}",
            "--set",
            "accuracy.stress=3%");
    assertTrue(
        unrefined.status() == 2 && unrefined.err().contains("the solver 'voxels' has none"),
        unrefined.err());
    assertFalse(installed.run("plugins").out().contains("voxels"), "it is gone without --plugins");
  }

  private void jar(String name, String header, String extension, Class<?>... classes)
      throws IOException {
    Path own = Files.createDirectories(installed.home().resolveSibling("data/entasis/plugins"));
    String manifest =
        "Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-SymbolicName: org.example."
            + name
            + ";singleton:=true\nImport-Package: org.entasis.solver,org.entasis.optimiser,\n org.entasis.plugin"
            + header
            + "\n";
    try (JarOutputStream jar =
        new JarOutputStream(
            Files.newOutputStream(own.resolve(name + ".jar")),
            new Manifest(new ByteArrayInputStream(manifest.getBytes(UTF_8))))) {
      jar.putNextEntry(new ZipEntry("plugin.xml"));
      jar.write(("<plugin>" + extension + "</plugin>").getBytes(UTF_8));
      for (Class<?> type : classes) {
        String path = type.getName().replace('.', '/') + ".class";
        jar.putNextEntry(new ZipEntry(path));
        type.getResourceAsStream("/" + path).transferTo(jar);
      }
    }
  }

  private static String extension(String kind, String id, String type) {
    return "<extension point='org.entasis."
        + kind
        + "."
        + kind
        + "s'><"
        + kind
        + " id='"
        + id
        + "' name='x' class='"
        + type
        + "'/></extension>";
  }

  @Test
  void aFaultyPlugInIsNamedAndTheRestGoesOn() throws IOException {
    jar(
        "faulty",
        "",
        extension("solver", "nan", NanSolver.class.getName())
            + extension("optimiser", "throws", ThrowingOptimiser.class.getName())
            + extension("solver", "direct", "none")
            + extension("solver", "hollow", "org.example.Absent"),
        NanSolver.class,
        ThrowingOptimiser.class);
    jar("needy", ",org.example.absent", "");
    Files.writeString(installed.home().resolve("dropins/torn.jar"), "no archive");
    String listing = installed.run("plugins").out();
    Stream.of(
            "needy.jar is not loaded: it lacks Import-Package: org.example.absent",
            "torn.jar is not loaded",
            "the solver 'direct' of org.example.faulty is not used, because org.entasis.solver.direct has that id",
            "the solver 'hollow' of org.example.faulty cannot be loaded")
        .forEach(words -> assertTrue(listing.contains(words), listing));
    assertEquals(
        0.03299, Results.number(result("solve", PLATE, "solver.id=direct"), "compliance"), 3e-4);

    Product.Ending nan = installed.run(Product.arguments("solve", PLATE, folder, "solver.id=nan"));
    assertTrue(
        nan.status() == 1
            && nan.err()
                .contains(
                    "the solver 'nan' of org.example.faulty gave something that is not a number"),
        nan.err());

    Product.Ending thrown =
        installed.run(
            Product.arguments(
                "run",
                PLATE,
                folder,
                "grid.cell=0.05",
                "steps=[{shape: {move: [hole], levels: [0, 0], max-iterations: 3}}, {shape: {move: [hole], optimiser: throws}}]"));
    assertTrue(
        thrown.status() == 1
            && thrown
                .err()
                .contains(
                    "the optimiser 'throws' of org.example.faulty failed with java.lang.ArithmeticException"),
        thrown.err());
    assertTrue(
        Results.number(Results.read(folder), "compliance") < 0.03, "the first step's work is kept");
  }

  @Tag("acceptance")
  @Test
  void withoutMmaSteepestDescentRuns() throws IOException {
    try (Stream<Path> bundles = Files.list(installed.home().resolve("plugins"))) {
      Files.delete(
          bundles
              .filter(jar -> jar.toString().contains("optimiser.mma"))
              .findFirst()
              .orElseThrow());
    }
    assertTrue(
        Results.number(
                result("run", PLATE, "grid.cell=0.05", "steps.0.shape.levels=[0,0]"), "compliance")
            < 0.028);
    assertRefused("there is no optimiser 'mma'", "steps.0.shape.optimiser=mma");
  }

  @Test
  void everyBundledLibraryHasItsLicenceListed() throws IOException {
    String listed = Files.readString(installed.home().resolve("licences/README.md"));
    List<String> prefixes =
        Pattern.compile("`([\\w.-]+)\\*?`")
            .matcher(listed)
            .results()
            .map(found -> found.group(1))
            .toList();
    assertEquals(
        List.of(),
        Arrays.stream(installed.home().resolve("plugins").toFile().list())
            .filter(
                jar ->
                    !jar.startsWith("org.entasis") && prefixes.stream().noneMatch(jar::startsWith))
            .toList());
  }
}
