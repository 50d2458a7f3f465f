package org.entasis.report.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.entasis.analysis.grid.Grids;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Workers;
import org.entasis.solver.Deformation;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Mode;
import org.entasis.solver.Solution;

/** Samples the solution for fields.vtu, on the cells that hold material. */
public final class FieldSamples {

  /** A grid with more nodes is coarsened, which keeps the file to about 60 MB for each case. */
  private static final int MAX_NODES = 600_000;

  /** The most cells that local refinement adds. About half of them hold material. */
  private static final int MAX_REFINED_CELLS = 600_000;

  final int[] connectivity;
  final int cornersPerCell;
  final double[] points;

  /** Each field by its name. With several cases or with modes, the later names end in a number. */
  final Map<String, float[]> fields = new LinkedHashMap<>();

  public FieldSamples(SolvedDesign solved, Workers workers) {
    Grid base = Grids.thinned(solved.problem().grid(), MAX_NODES);
    LeafMesh mesh =
        new LeafMesh(
            SampleGrid.of(solved, base, MAX_REFINED_CELLS), solved.problem().surface(), workers);
    connectivity = mesh.connectivity;
    cornersPerCell = mesh.cornersPerCell;
    points = mesh.points;
    sampleAll(solved, workers);
  }

  private void sampleAll(SolvedDesign solved, Workers workers) {
    List<SolvedCase> cases = solved.cases();
    for (int c = 0; c < cases.size(); c++) {
      sample(cases.get(c).solution(), cases.get(c).problem().material(), caseSuffix(c), workers);
    }
    Elasticity unheated = solved.problem().material().heated(0);
    sampleModes(solved.modes(cases.get(0)), unheated, "-mode-", workers);
    for (int c = 0; c < cases.size(); c++) {
      sampleModes(solved.buckling(cases.get(c)), unheated, caseSuffix(c) + "-buckling-", workers);
    }
  }

  private static String caseSuffix(int loadCase) {
    return loadCase == 0 ? "" : "-case-" + loadCase;
  }

  private void sampleModes(List<Mode> modes, Elasticity material, String suffix, Workers workers) {
    for (int i = 0; i < modes.size(); i++) {
      sample(modes.get(i).shape(), material, suffix + (i + 1), workers);
    }
  }

  private float[] field(String name, int components) {
    float[] values = new float[points.length / 3 * components];
    fields.put(name, values);
    return values;
  }

  private void sample(Solution solution, Elasticity material, String suffix, Workers workers) {
    float[] displacement = field("displacement" + suffix, 3);
    float[] stress = field("stress" + suffix, 6);
    float[] vonMises = field("von-mises" + suffix, 1);
    float[] topologyDerivative = field("topology-derivative" + suffix, 1);
    workers.forRanges(
        vonMises.length,
        LeafMesh.NODES_PER_TASK,
        (from, to) -> {
          for (int index = from; index < to; index++) {
            Deformation state =
                solution.at(
                    Arrays.copyOfRange(points, 3 * index, 3 * index + material.dimension()));
            for (int a = 0; a < material.dimension(); a++) {
              displacement[3 * index + a] = (float) state.displacement()[a];
            }
            double[] tensor = material.spatialStress(state.gradient());
            for (int i = 0; i < 6; i++) {
              stress[6 * index + i] = (float) tensor[i];
            }
            vonMises[index] = (float) material.vonMises(state.gradient());
            topologyDerivative[index] = (float) material.topologyDerivative(state.gradient());
          }
        });
  }
}
