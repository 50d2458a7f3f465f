package org.entasis.workflow.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.entasis.criterion.Criterion;
import org.entasis.criterion.FacetPenalties;
import org.entasis.criterion.FacetPenalty;
import org.entasis.criterion.LocalCriterion;
import org.entasis.criterion.ShapeDerivative;
import org.entasis.criterion.State;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.Surface;
import org.entasis.model.yaml.StudyResource;
import org.entasis.plugin.OptionSpec;
import org.entasis.testing.Folders;
import org.entasis.testing.Registries;
import org.entasis.testing.Shapes;
import org.entasis.workflow.Outcome;
import org.entasis.workflow.Workflow;
import org.entasis.workflow.progress.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A third party's limit on every point of the surface is kept as the built-in ones are. */
class LocalCriterionTest {
  @TempDir Path out;

  /**
   * How low a boundary reaches. It gives no derivative, so only its facets' penalties can keep it.
   */
  public static class Depth implements Criterion, LocalCriterion {
    @Override
    public List<OptionSpec> options() {
      return List.of(OptionSpec.number("below", 0, -1, 1));
    }

    @Override
    public Basis basis() {
      return Basis.SHAPE;
    }

    @Override
    public double value(State state) {
      return state.options().number("below") - state.surface().bounds().min()[1];
    }

    @Override
    public void differentiate(State state, ShapeDerivative derivative) {}

    @Override
    public FacetPenalties penalties(Workpiece body, Limit limit, double cell) {
      double floor = limit.options().number("below") - 0.99 * limit.max();
      return (facet, point) ->
          new FacetPenalty(facet, (own, far) -> cost((floor - own.point()[1]) / cell));
    }

    double cost(double excess) {
      return Math.pow(Math.max(0, excess), 2);
    }
  }

  /** Its penalty is no number above the floor. */
  public static final class Faulty extends Depth {
    @Override
    double cost(double excess) {
      return Math.sqrt(excess);
    }
  }

  private Outcome run(Class<? extends Depth> type) {
    IExtensionRegistry registry = Registries.ofClassPath();
    String attributes = " id='depth' name='Depth' class='" + type.getName() + "'/>";
    Registries.add(
        registry,
        "org.example.test",
        new ByteArrayInputStream(
            ("<plugin><extension point='org.entasis.criterion.criteria'><criterion"
                    + attributes
                    + "<local-criterion"
                    + attributes
                    + "</extension></plugin>")
                .getBytes(UTF_8)));
    try (Workflow workflow = new Workflow(registry, 2, List.of())) {
      return workflow
          .prepare(
              StudyResource.open(
                      Folders.example("plate-with-hole"),
                      List.of(
                          "grid.cell=0.05",
                          "accuracy-check=false",
                          "steps.0.shape.levels=[0, 0]",
                          "steps.0.shape.max-iterations=15",
                          "steps.0.shape.constraints.1={depth: hole, max: 0.9, options: {below: 0.5}}"))
                  .study(),
              new Progress() {})
          .run(out);
    }
  }

  /** The hole starts out reaching down to −0.5, and would sink if it could. */
  @Test
  void theHoleStaysAboveItsFloorAndKeepsItsArea() throws IOException {
    assertEquals("ok", run(Depth.class).status());
    Surface shape = Shapes.assertSound(out);
    double lowest =
        IntStream.range(0, shape.pointCount())
            .mapToDouble(v -> shape.point(v)[1])
            .filter(y -> y > -0.99)
            .min()
            .orElseThrow();
    assertEquals(-0.395, lowest, 0.006);
    assertEquals(4 - Math.PI / 4, shape.volume(), 0.005);
  }

  @Test
  void aPenaltyThatIsNoNumberNamesItsPlugIn() {
    Outcome outcome = run(Faulty.class);
    String message = outcome.shortfalls().toString();
    assertTrue(
        outcome.hasFailed()
            && message.contains("local criterion 'depth' of org.example.test")
            && message.contains("NaN"),
        message);
  }
}
