package org.entasis.topology.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.entasis.report.RunRecord;
import org.entasis.testing.Studies;
import org.entasis.workflow.interactive.ResultField;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopologyDerivativeTest {
  @TempDir Path folder;

  /** The stress is uniform, with tension along x, less compression along y, and shear. */
  @ParameterizedTest
  @CsvSource({"plane-stress, 0.1, 0.0125", "plane-strain, 0.1, 0.0125", "solid, 0.4, 0.05"})
  void aSmallHoleCostsWhatTheDerivativeSays(String analysis, double diameter, double cell)
      throws IOException {
    boolean isSolid = analysis.equals("solid");
    String text =
        String.format(
                Locale.ROOT,
                """
        entasis: 1
        analysis: %s
        material: {young: 1, poisson: 0.35}
        grid: {cell: %s}
        loads:
          - {face: [1, 0 Z0], traction: [1, 0.4 Z0]}
          - {face: [-1, 0 Z0], traction: [-1, -0.4 Z0]}
          - {face: [0, 1 Z0], traction: [0.4, -0.3 Z0]}
          - {face: [0, -1 Z0], traction: [-0.4, 0.3 Z0]}
        boundaries:
          - {name: block, %s: {min: [-1, -1 Z-1], max: [1, 1 Z1]}}
        """,
                analysis,
                cell,
                isSolid ? "box" : "rectangle")
            .replaceAll(" Z(-?\\d)", isSolid ? ", $1" : "");
    Path study = Files.writeString(folder.resolve("block.entasis"), text);
    RunRecord whole = Studies.prepare(study, "grid.cell=0.25").analyse();
    RunRecord holed =
        Studies.prepare(
                study,
                "boundaries.1={name: hole, combine: cut, "
                    + (isSolid ? "sphere: {center: [0, 0, 0]" : "circle: {center: [0, 0]")
                    + ", diameter: "
                    + diameter
                    + "}}")
            .analyse();
    double measured =
        (holed.figures().compliance() - whole.figures().compliance())
            / (whole.figures().volume() - holed.figures().volume());
    double ratio =
        measured
            / ResultField.of(
                    whole.end(), whole.study(), Double.NaN, Studies.workflow().extensions())
                .valueAt(ResultField.Quantity.TOPOLOGY_DERIVATIVE, new double[isSolid ? 3 : 2]);
    System.out.println(analysis + ": a real hole costs " + ratio + " times the derivative");
    assertEquals(1, ratio, 0.05);
  }
}
