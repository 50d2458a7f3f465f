package org.entasis.cli.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.Architectures;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.entasis.testing.Folders;
import org.junit.jupiter.api.Test;

/** Dependencies point down the layers, and contributions are reached only through the registry. */
class LayeringTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              location ->
                  !location.contains("/tests/")
                      && !location.contains("/conformance/")
                      && !location.contains("/testing/")
                      && !location.contains("/benchmarks/"))
          .importPackages("org.entasis");
  private static final String[] POINTS = {
    "org.entasis.subdivision",
    "org.entasis.solver",
    "org.entasis.optimiser",
    "org.entasis.seeder",
    "org.entasis.formats",
    "org.entasis.criterion"
  };

  /** Packages of the extension points' bundles that only friends see. */
  private static final String[] SHARED = {
    "org.entasis.formats.reading",
    "org.entasis.formats.repair",
    "org.entasis.subdivision.mesh",
    "org.entasis.subdivision.multiresolution",
    "org.entasis.optimiser.sequential"
  };

  private static final String[] CONTRIBUTIONS =
      Arrays.stream(POINTS).map(point -> point + ".*..").toArray(String[]::new);

  /**
   * From the top down. Each may use those after it, but only the registry reaches a contribution.
   */
  @Test
  void dependenciesPointDown() {
    Map<String, String[]> layers = new LinkedHashMap<>();
    layers.put("front ends", new String[] {"org.entasis.cli..", "org.entasis.ui.."});
    Stream.of("sweep", "workflow", "report", "model", "topology", "shape", "analysis", "cage")
        .forEach(bundle -> layers.put(bundle, new String[] {"org.entasis." + bundle + ".."}));
    layers.put("contributions", CONTRIBUTIONS);
    layers.put("numerics", new String[] {"org.entasis.immersed..", "org.entasis.voxel.."});
    layers.put("manufacture", new String[] {"org.entasis.manufacture.."});
    layers.put("shared", SHARED);
    layers.put("points", POINTS);
    layers.put("algebra", new String[] {"org.entasis.algebra"});
    layers.put(
        "base", new String[] {"org.entasis.geometry..", "org.entasis.plugin", "org.entasis.io"});
    Architectures.LayeredArchitecture rule =
        Architectures.layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .ensureAllClassesAreContainedInArchitecture();
    List<String> above = new ArrayList<>();
    for (Map.Entry<String, String[]> layer : layers.entrySet()) {
      String name = layer.getKey();
      DescribedPredicate<JavaClass> members =
          JavaClass.Predicates.resideInAnyPackage(layer.getValue());
      rule =
          rule.layer(name)
              .definedBy(
                  name.equals("shared")
                      ? members
                      : members.and(JavaClass.Predicates.resideOutsideOfPackages(SHARED)));
      List<String> users =
          switch (name) {
            case "contributions" -> List.of();
            case "numerics" -> List.of("contributions", "topology");
            default -> above;
          };
      rule =
          users.isEmpty()
              ? rule.whereLayer(name).mayNotBeAccessedByAnyLayer()
              : rule.whereLayer(name).mayOnlyBeAccessedByLayers(users.toArray(String[]::new));
      above.add(name);
    }
    rule.check(CLASSES);
  }

  /** EMF generates an interface and its implementation that know each other. */
  @Test
  void noPackagesFormACycle() {
    SlicesRuleDefinition.slices()
        .matching("org.entasis.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            JavaClass.Predicates.resideInAPackage("org.entasis.model.study.."),
            JavaClass.Predicates.resideInAPackage("org.entasis.model.study.."))
        .check(CLASSES);
  }

  @Test
  void eachPackageSaysItsJob() throws IOException {
    Path bundles = Folders.ROOT.resolve("bundles");
    try (Stream<Path> files = Files.walk(bundles)) {
      List<Path> sources =
          files
              .filter(
                  each ->
                      each.toString().endsWith(".java")
                          && bundles.relativize(each).getName(1).toString().equals("src"))
              .toList();
      assertTrue(sources.size() > 500);
      sources.forEach(
          file ->
              assertTrue(Files.exists(file.resolveSibling("package-info.java")), file.toString()));
    }
  }

  @Test
  void nothingBelowTheModelKnowsEmfOrEclipse() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackages(
            "org.entasis.cli..",
            "org.entasis.ui..",
            "org.entasis.sweep..",
            "org.entasis.workflow..",
            "org.entasis.report..",
            "org.entasis.model..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.eclipse..", "org.osgi..")
        .check(CLASSES);
  }
}
