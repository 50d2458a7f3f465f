package org.entasis.cli.tests;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.Architectures;
import java.util.Arrays;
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
    "org.entasis.formats"
  };
  private static final String[] CONTRIBUTIONS =
      Arrays.stream(POINTS).map(point -> point + ".*..").toArray(String[]::new);

  @Test
  void dependenciesPointDown() {
    Architectures.layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("front ends")
        .definedBy("org.entasis.cli..", "org.entasis.ui..")
        .layer("workflow")
        .definedBy("org.entasis.workflow..")
        .layer("model")
        .definedBy("org.entasis.model..")
        .layer("contributions")
        .definedBy(CONTRIBUTIONS)
        .layer("numerics")
        .definedBy("org.entasis.immersed..")
        .layer("points")
        .definedBy(POINTS)
        .layer("geometry")
        .definedBy("org.entasis.geometry", "org.entasis.plugin")
        .whereLayer("front ends")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("workflow")
        .mayOnlyBeAccessedByLayers("front ends")
        .whereLayer("model")
        .mayOnlyBeAccessedByLayers("front ends", "workflow")
        .whereLayer("contributions")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("numerics")
        .mayOnlyBeAccessedByLayers("contributions")
        .whereLayer("points")
        .mayOnlyBeAccessedByLayers("workflow", "contributions", "numerics")
        .check(CLASSES);
  }

  @Test
  void nothingBelowTheModelKnowsEclipse() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackages(
            "org.entasis.cli..",
            "org.entasis.ui..",
            "org.entasis.workflow..",
            "org.entasis.model..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.eclipse..", "org.osgi..")
        .check(CLASSES);
  }
}
