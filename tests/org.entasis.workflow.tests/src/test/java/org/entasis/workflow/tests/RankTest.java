package org.entasis.workflow.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.yaml.StudyResource;
import org.entasis.solver.Solver;
import org.entasis.testing.Folders;
import org.entasis.testing.Registries;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;
import org.entasis.workflow.Workflow;
import org.entasis.workflow.plugins.ExtensionPoint;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.progress.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plug-in is chosen by what it declares, and never by what it or its bundle is called. */
class RankTest {
  private static final String DIRECT = "org.entasis.solver.direct.internal.DirectSolver";
  @TempDir Path out;

  private static IExtensionRegistry with(String bundle, String point, String element) {
    IExtensionRegistry registry = Registries.ofClassPath();
    String xml =
        "<plugin><extension point='org.entasis." + point + "'>" + element + "</extension></plugin>";
    Registries.add(registry, bundle, new ByteArrayInputStream(xml.getBytes(UTF_8)));
    return registry;
  }

  private static String solver(String attributes) {
    return "<solver name='Copy' class='" + DIRECT + "' " + attributes + "/>";
  }

  @Test
  void aBundleThatIsNamedLikeOursGainsNothing() {
    ExtensionPoint<Solver> solvers =
        Extensions.in(
                with(
                    "org.entasis.solver.aaa",
                    "solver.solvers",
                    solver("id='multigrid'") + solver("id='copy'")))
            .solvers();
    assertEquals(List.of("direct", "multigrid"), solvers.ranked());
    assertEquals(
        "org.entasis.solver.multigrid", solvers.element("multigrid").getContributor().getName());
  }

  @Test
  void aHigherRankTakesOverAnIdAndABadRankIsReported() {
    ExtensionPoint<Solver> solvers =
        Extensions.in(
                with(
                    "org.example",
                    "solver.solvers",
                    solver("id='multigrid' rank='5'") + solver("id='copy' rank='high'")))
            .solvers();
    assertEquals(List.of("multigrid", "direct"), solvers.ranked());
    assertEquals("org.example", solvers.element("multigrid").getContributor().getName());
    assertTrue(
        solvers
            .problems(false)
            .toString()
            .contains("'copy' of org.example has a rank that is no whole number"));
  }

  @Test
  void eachKindOfStepTakesTheHighestSeederThatSuitsIt() {
    Extensions extensions =
        Extensions.in(
            with(
                "org.example",
                "seeder.seeders",
                "<seeder id='mine' name='Mine' class='x' rank='3' step='topology'/>"));
    assertEquals("mine", extensions.seederOf(StudyFactory.eINSTANCE.createTopologyStep()));
    assertEquals(
        "topology-derivative", extensions.seederOf(StudyFactory.eINSTANCE.createHolesStep()));
    assertEquals("mma", extensions.optimiserOf(StudyFactory.eINSTANCE.createShapeStep()));
  }

  /** The same criterion under another id gives the same layout, if it declares its quantity. */
  @Test
  void aLayoutOptimisesForADeclaredQuantity() {
    double builtIn = layoutVolume("compliance", "");
    assertEquals(builtIn, layoutVolume("work", "quantity='compliance'"));
    assertNotEquals(builtIn, layoutVolume("work", ""));
  }

  private double layoutVolume(String id, String attributes) {
    String type =
        Studies.workflow().extensions().criteria().element("compliance").getAttribute("class");
    IExtensionRegistry registry =
        with(
            "org.example",
            "criterion.criteria",
            "<criterion id='work' name='Work' class='" + type + "' " + attributes + "/>");
    List<String> overrides =
        List.of(
            "grid={cell: 0.04}",
            "accuracy-check=false",
            "steps=[{topology: {minimise: volume, max-iterations: 1, constraints: [{"
                + id
                + ": body, max: 200%}]}}]");
    try (Workflow workflow = new Workflow(registry, 2, List.of())) {
      workflow
          .prepare(
              StudyResource.open(Folders.example("cantilever"), overrides).study(),
              new Progress() {})
          .run(out);
    }
    return Results.number(Results.read(out), "layouts.0.volume");
  }
}
