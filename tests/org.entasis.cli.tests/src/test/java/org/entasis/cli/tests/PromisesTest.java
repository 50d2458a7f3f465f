package org.entasis.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.entasis.criterion.Criterion;
import org.entasis.criterion.FacetPenalties;
import org.entasis.criterion.LocalCriterion;
import org.entasis.criterion.ShapeDerivative;
import org.entasis.formats.Format;
import org.entasis.model.yaml.StudyResource;
import org.entasis.optimiser.Optimiser;
import org.entasis.plugin.Configurable;
import org.entasis.seeder.Seeder;
import org.entasis.solver.Solution;
import org.entasis.solver.Solver;
import org.entasis.subdivision.Scheme;
import org.entasis.testing.Folders;
import org.entasis.testing.Studies;
import org.entasis.workflow.CheckedStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Plug-ins and studies that were written for a release keep working. */
class PromisesTest {
  private static final Path BASELINES = Folders.ROOT.resolve("releng/baselines");
  private static final Set<String> MODEL =
      Set.of("model.study", "model.value", "model.mesh", "model.edit");
  private static final Set<String> EXTENSION_API =
      Set.of(
          "geometry",
          "plugin",
          "subdivision",
          "solver",
          "optimiser",
          "seeder",
          "formats",
          "criterion",
          "ui");

  /** The interfaces that plug-ins implement. Only Entasis implements the others. */
  private static final List<Class<?>> IMPLEMENTED =
      List.of(
          Configurable.class,
          Solver.class,
          Solver.Session.class,
          Solution.class,
          Optimiser.class,
          Seeder.class,
          Criterion.class,
          LocalCriterion.class,
          FacetPenalties.class,
          ShapeDerivative.Rate.class,
          Scheme.class,
          Format.class);

  @TempDir Path out;

  private static Stream<Class<?>> publicTypes(Set<String> packages) {
    return new ClassFileImporter()
        .importPackages(packages.stream().map(name -> "org.entasis." + name).toList()).stream()
            .filter(type -> packages.contains(type.getPackageName().replace("org.entasis.", "")))
            .<Class<?>>map(JavaClass::reflect)
            .filter(
                type ->
                    Modifier.isPublic(type.getModifiers())
                        && Modifier.isPublic(type.getNestHost().getModifiers()));
  }

  private static List<String> signatures(Set<String> packages) {
    return publicTypes(packages).flatMap(Signatures::of).sorted().toList();
  }

  private static List<String> baseline(String name) throws IOException {
    return Files.readAllLines(BASELINES.resolve(name));
  }

  private static List<String> missing(List<String> wanted, Collection<String> present) {
    Set<String> known = Set.copyOf(present);
    return wanted.stream().filter(line -> !known.contains(line)).distinct().toList();
  }

  @Test
  void thePublicModelIsPromisedWhole() throws IOException {
    List<String> now = signatures(MODEL);
    assertEquals(List.of(), missing(baseline("model.txt"), now), "gone or changed");
    List<String> added = missing(now, baseline("model.txt"));
    Files.write(Path.of("model-new.txt"), added);
    assertEquals(List.of(), added, "add target/model-new.txt to releng/baselines/model.txt");
  }

  @Test
  void thePromisedApiStillExists() throws IOException {

    assertEquals(
        List.of(), missing(baseline("api.txt"), signatures(EXTENSION_API)), "gone or changed");
  }

  /** A new abstract method would break every plug-in that implements its interface. */
  @Test
  void plugInsNeedImplementOnlyWhatIsPromised() throws IOException {
    List<String> required =
        IMPLEMENTED.stream()
            .flatMap(Signatures::of)
            .filter(line -> line.startsWith("abstract "))
            .toList();
    assertEquals(List.of(), missing(required, baseline("api.txt")), "give these a default");
  }

  @Test
  void theSdkDocumentsJustThePromisedTypes() throws IOException {
    List<String> promised = baseline("api.txt");
    for (Class<?> type :
        publicTypes(EXTENSION_API).filter(type -> !type.isMemberClass()).toList()) {
      Path source =
          Folders.ROOT.resolve(
              "bundles/"
                  + type.getPackageName()
                  + "/src/"
                  + type.getName().replace('.', '/')
                  + ".java");
      assertEquals(
          promised.contains(Signatures.shortened(type.getName())),
          !Files.readString(source).contains("\n * @hidden"),
          type + " is to be in releng/baselines/api.txt, or else to have the Javadoc tag @hidden");
    }
  }

  /** What the examples and the manual's solver show is what other authors will copy. */
  @Test
  void theExamplesUseOnlyWhatIsPromised() throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none", "-d", out.toString(), "-cp", System.getProperty("java.class.path")));
    String manual = Files.readString(Folders.ROOT.resolve("docs/plug-ins.md"));
    int start = manual.indexOf("package org.example;");
    arguments.add(
        Files.writeString(
                out.resolve("Voxels.java"), manual.substring(start, manual.indexOf("```", start)))
            .toString());
    // The third example uses only the model and Eclipse.
    for (String example : List.of("calculix", "inertia")) {
      try (Stream<Path> files =
          Files.walk(Folders.ROOT.resolve("examples/plugins/" + example + "/src/main/java"))) {
        files.filter(Files::isRegularFile).forEach(file -> arguments.add(file.toString()));
      }
    }
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, arguments.toArray(String[]::new)));
    List<String> used =
        new ClassFileImporter()
            .importPath(out).stream()
                .flatMap(type -> type.getAccessesFromSelf().stream())
                .flatMap(access -> access.getTarget().resolveMember().stream())
                .filter(member -> member.getOwner().getName().startsWith("org.entasis."))
                .map(member -> Signatures.of(member.reflect()))
                .sorted()
                .toList();
    assertTrue(used.size() > 100, "the examples' calls were not found");
    assertEquals(List.of(), missing(used, baseline("api.txt")), "not promised");
  }

  static Stream<Path> storedStudies() throws IOException {
    try (Stream<Path> files = Files.walk(BASELINES)) {
      return files.filter(file -> file.toString().endsWith(".entasis")).sorted().toList().stream();
    }
  }

  @Test
  void eachFormatVersionHasStoredStudies() {
    IntStream.rangeClosed(1, StudyResource.FORMAT)
        .forEach(version -> assertTrue(Files.isDirectory(BASELINES.resolve("format-" + version))));
  }

  /** Its first line gives the compliance that it had when it was stored. */
  @ParameterizedTest
  @MethodSource("storedStudies")
  void aStoredStudyOpensWhole(Path file) throws IOException {
    StudyResource resource = StudyResource.open(file, List.of());
    assertEquals(Files.readString(file), resource.textFor(resource.study()));
    double stored =
        Double.parseDouble(Files.readAllLines(file).get(0).replace("# compliance ", ""));
    // The release that stored this one analysed the control meshes of its sphere and its cylinder.
    String[] asReleased =
        file.endsWith("format-1/solid.entasis")
            ? new String[] {
              "boundaries.2.analysis-mesh=control", "boundaries.3.analysis-mesh=control"
            }
            : new String[0];
    assertEquals(1, compliance(file, asReleased) / stored, 1e-4);
    assertEquals(1, compliance(file) / stored, 1e-3);
  }

  /** On the study's own grid, since the stored figures are from before local refinement. */
  private static double compliance(Path file, String... overrides) {
    CheckedStudy study = Studies.prepare(file, overrides);
    return study.analyser().solve(study.design()).compliance();
  }
}
