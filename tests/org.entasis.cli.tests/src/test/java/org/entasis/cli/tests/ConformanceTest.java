package org.entasis.cli.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.entasis.conformance.CriterionConformance;
import org.entasis.conformance.FormatConformance;
import org.entasis.conformance.LocalCriterionConformance;
import org.entasis.conformance.OptimiserConformance;
import org.entasis.conformance.SchemeConformance;
import org.entasis.conformance.SeederConformance;
import org.entasis.conformance.SolverConformance;
import org.entasis.criterion.Criterion;
import org.entasis.criterion.LocalCriterion;
import org.entasis.criterion.ShapeDerivative;
import org.entasis.criterion.State;
import org.entasis.formats.Format;
import org.entasis.geometry.Surface;
import org.entasis.manufacture.ManufacturingRule;
import org.entasis.manufacture.penalty.RulePenalties;
import org.entasis.model.study.Study;
import org.entasis.model.value.Amount;
import org.entasis.model.yaml.StudyResource;
import org.entasis.optimiser.Optimiser;
import org.entasis.plugin.Options;
import org.entasis.seeder.Seeder;
import org.entasis.solver.Solver;
import org.entasis.subdivision.Scheme;
import org.entasis.testing.Folders;
import org.entasis.testing.Registries;
import org.entasis.testing.Studies;
import org.entasis.workflow.Workflow;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.commons.support.ReflectionSupport;

/** Our own contributions pass the tests that the SDK gives to other authors. */
class ConformanceTest {
  private static final String TETRAHEDRON =
      "0 0 0\n6 0 0\n0 1 0\n0 0 1\n3 0 2 1\n3 0 1 3\n3 1 2 3\n3 0 3 2\n";

  @TempDir static Path folder;

  /** The unit cube or square, as we write it. */
  private static byte[] exported(String type) throws IOException {
    Path file = folder.resolve("unit." + type);
    Study study =
        StudyResource.open(
                Folders.example("plate-with-hole"),
                List.of(
                    "units=mm",
                    "boundaries=[{name: a, rectangle: {min: [0, 0], max: [1, 1]}}, {name: b, combine: cut, circle: {center: [0.5, 0.5], diameter: 0.01, points: 4}}]"))
            .study();
    Studies.workflow().exchange().export(study, file, new Amount(1, true));
    return Files.readAllBytes(file);
  }

  private static Stream<DynamicNode> testsOf(Object conformance) {
    return Arrays.stream(conformance.getClass().getSuperclass().getDeclaredMethods())
        .sorted(Comparator.comparing(Method::getName))
        .filter(
            method ->
                method.isAnnotationPresent(Test.class)
                    || method.isAnnotationPresent(TestFactory.class))
        .map(
            method ->
                method.isAnnotationPresent(Test.class)
                    ? DynamicTest.dynamicTest(
                        method.getName(), () -> ReflectionSupport.invokeMethod(method, conformance))
                    : DynamicContainer.dynamicContainer(
                        method.getName(),
                        ((Stream<?>) ReflectionSupport.invokeMethod(method, conformance))
                            .map(DynamicNode.class::cast)));
  }

  private static Object conformance(Object plugin, String id) {
    if (plugin instanceof Solver solver) {
      return new SolverConformance() {
        @Override
        protected Solver solver() {
          return solver;
        }
      };
    }
    if (plugin instanceof Optimiser optimiser) {
      return new OptimiserConformance() {
        @Override
        protected Optimiser optimiser() {
          return optimiser;
        }
      };
    }

    if (plugin instanceof Criterion criterion) {
      return conformance(criterion);
    }
    if (plugin instanceof Scheme scheme) {
      return new SchemeConformance() {
        @Override
        protected Scheme scheme() {
          return scheme;
        }
      };
    }
    return plugin instanceof Seeder seeder
        ? new SeederConformance() {
          @Override
          protected Seeder seeder() {
            return seeder;
          }
        }
        : ofFormat((Format) plugin, id);
  }

  /** An arch whose roof is 0.5 thick, and has a tooth that hangs down. It breaks each limit. */
  private static LocalCriterionConformance conformance(LocalCriterion criterion) {
    return new LocalCriterionConformance() {
      @Override
      protected LocalCriterion criterion() {
        return criterion;
      }

      @Override
      protected LocalCriterion.Limit brokenLimit() {
        return new LocalCriterion.Limit(0.8, 0.2, new Options(criterion, Map.of()));
      }

      @Override
      protected Surface surface() {
        double[] points = {0, 0, 1, 0, 1, 2, 2, 2, 2.5, 1, 3, 2, 4, 2, 4, 0, 5, 0, 5, 2.5, 0, 2.5};
        return new Surface(
            2,
            points,
            IntStream.range(0, points.length)
                .map(i -> (i + 1) / 2 % (points.length / 2))
                .toArray());
      }
    };
  }

  @TestFactory
  Stream<DynamicNode> eachManufacturingRuleConforms() {
    double[] up = {0, 1};
    return Stream.of(
            new ManufacturingRule.MinThickness(0.8),
            new ManufacturingRule.MaxThickness(0.2),
            new ManufacturingRule.Draw(up, 0.1, false, OptionalDouble.empty()),
            new ManufacturingRule.Overhang(up, 0.1),
            new ManufacturingRule.NoTips(up, 0.2),
            new ManufacturingRule.Extrusion(up))
        .map(
            rule ->
                DynamicContainer.dynamicContainer(
                    rule.label(), testsOf(conformance(new RulePenalties(rule)))));
  }

  private static CriterionConformance conformance(Criterion criterion) {
    return new CriterionConformance() {
      @Override
      protected Criterion criterion() {
        return criterion;
      }
    };
  }

  @Test
  void aCriterionWithAWrongDerivativeDoesNotConform() {
    Criterion halved =
        new Criterion() {
          @Override
          public double value(State state) {
            return state.surface().volume();
          }

          @Override
          public void differentiate(State state, ShapeDerivative derivative) {
            derivative.addSwept(0.5);
          }
        };
    conformance(halved)
        .theDerivativeMatchesCentralDifferences()
        .forEach(test -> assertThrows(AssertionError.class, test.getExecutable()));
  }

  private static Object ofFormat(Format format, String id) {
    return new FormatConformance() {
      @Override
      protected Format format() {
        return format;
      }

      @Override
      protected byte[] sample() throws IOException {
        return switch (id) {
          case "off" -> ("OFF\n4 4 6\n" + TETRAHEDRON).getBytes(UTF_8);
          case "ply" ->
              ("ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\nelement face 4\nproperty list uchar int vertex_indices\nend_header\n"
                      + TETRAHEDRON)
                  .getBytes(UTF_8);
          default -> exported(id);
        };
      }

      @Override
      protected double volume() {
        return 1;
      }

      /** STEP is parsed by gmsh, which takes a moment to start. */
      @Override
      protected int damages() {
        return id.startsWith("stl") || !id.startsWith("st") ? super.damages() : 1;
      }
    };
  }

  @TestFactory
  Stream<DynamicNode> eachContributionConforms() throws CoreException {
    IExtensionRegistry registry = Registries.ofClassPath();
    List<DynamicNode> all = new ArrayList<>();
    for (Workflow.Contribution each : Studies.workflow().contributions()) {
      IConfigurationElement element =
          Arrays.stream(registry.getConfigurationElementsFor(each.point()))
              .filter(found -> each.id().equals(found.getAttribute("id")))
              .findFirst()
              .orElseThrow();
      all.add(
          DynamicContainer.dynamicContainer(
              each.id(),
              testsOf(conformance(element.createExecutableExtension("class"), each.id()))));
    }
    return all.stream();
  }
}
