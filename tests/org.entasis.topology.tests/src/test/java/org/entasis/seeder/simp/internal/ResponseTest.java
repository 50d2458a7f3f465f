package org.entasis.seeder.simp.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.seeder.Goal;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.SurfaceLoad;
import org.entasis.voxel.VoxelCases;
import org.entasis.voxel.VoxelMesh;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The derivatives of a layout's quantities, beside central differences. */
class ResponseTest {
  private static final Surface BEAM =
      new Surface(2, new double[] {0, 0, 6, 0, 6, 2, 0, 2}, new int[] {0, 1, 1, 2, 2, 3, 3, 0});
  private static final double STEP = 5e-3;

  /** Each reading takes the solves and the modes a step further. */
  private static Response.Reading settled(Response response, VoxelCases cases, double[] density) {
    SimpInterpolation material = new SimpInterpolation(cases.mesh(), density, 3);
    double[] compliances =
        cases.solve(
            cases.mesh().byElement(material::stiffness),
            cases.mesh().byElement(material::weight),
            1e-5);
    IntStream.range(0, 4).forEach(pass -> response.read(material, compliances).slopes().get());
    return response.read(material, compliances);
  }

  /**
   * A peak and its smooth form differ, but they change alike when a broad band of the beam does.
   */
  @ParameterizedTest
  @CsvSource({"COMPLIANCE, 0.01", "DISPLACEMENT, 0.01", "PERIOD, 0.01", "STRESS, 0.1"})
  void slopesMatchDifferences(Goal.Quantity quantity, double tolerance) {
    Grid grid =
        new Grid(
            IntStream.of(48, 16)
                .mapToObj(
                    count ->
                        IntStream.rangeClosed(-1, count + 1).mapToDouble(i -> i / 8.0).toArray())
                .toArray(double[][]::new));
    CellFields cells = new CellFields(grid);
    double[] fill = cells.fill(BEAM);
    Surface tip = BEAM.subset(new int[] {1});
    Problem problem =
        new Problem(
            BEAM,
            new Elasticity(Elasticity.Kind.PLANE_STRESS, 100, 0.3),
            List.of(new Restraint(BEAM.subset(new int[] {3}), new boolean[] {true, true})),
            List.of(new SurfaceLoad(tip, new double[] {0.2, -0.1}, 0)),
            new double[] {0, -0.05},
            grid,
            2);
    try (Workers workers = new Workers(2)) {
      VoxelMesh mesh =
          new VoxelMesh(cells, cells.where(cell -> fill[cell] > 0), problem.material(), workers);
      VoxelCases cases = new VoxelCases(mesh, mesh.gathered(fill), List.of(problem));
      Response response =
          Response.of(
              new Goal.Limit(
                  quantity,
                  1,
                  Patch.inside(tip, new Box(new double[] {6, 1}, new double[] {6, 1.01}))
                      .surface()),
              new double[] {2},
              cases);
      double[] density =
          mesh.byElement(e -> 0.55 + 0.3 * Math.cos(cells.centre(mesh.cell(e))[0] / 2));
      double[] change = mesh.byElement(e -> density[e] * cells.centre(mesh.cell(e))[0] / 3);
      double slope = Vectors.dot(change, settled(response, cases, density).slopes().get());
      double ahead = settled(response, cases, Vectors.plus(density, STEP, change)).value();
      double behind = settled(response, cases, Vectors.plus(density, -STEP, change)).value();
      assertEquals(1, Math.log(ahead / behind) / (2 * STEP) / slope, tolerance);
    }
  }
}
