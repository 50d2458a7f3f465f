package org.entasis.topology.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.GaussRule;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Restraint;
import org.entasis.solver.SurfaceLoad;
import org.entasis.voxel.VoxelMesh;
import org.entasis.voxel.VoxelModel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The layout's matrix-free solver, beside plain quadrature and an exact solution. */
class VoxelModelTest {
  private static final double WIDTH = 0.25;
  private static final int[] CELLS = {45, 22, 14};

  private static CellFields cells(int d) {
    return new CellFields(
        new Grid(
            IntStream.range(0, d)
                .mapToObj(
                    a ->
                        IntStream.rangeClosed(-1, CELLS[a] + 1)
                            .mapToDouble(i -> WIDTH * i)
                            .toArray())
                .toArray(double[][]::new)));
  }

  private static Surface block(int d) {
    double x = CELLS[0] * WIDTH;
    double y = CELLS[1] * WIDTH;
    Surface outline =
        new Surface(2, new double[] {0, 0, x, 0, x, y, 0, y}, new int[] {0, 1, 1, 2, 2, 3, 3, 0});
    return d == 2 ? outline : outline.extruded(CELLS[2] * WIDTH);
  }

  private static Surface end(int d, int side) {
    Surface block = block(d);
    return block.subset(
        IntStream.range(0, block.facetCount())
            .filter(f -> side * block.normal(f)[0] > 0.9)
            .toArray());
  }

  private static List<Restraint> clamp(int d) {
    boolean[] all = new boolean[d];
    Arrays.fill(all, true);
    return List.of(new Restraint(end(d, -1), all));
  }

  /** The block without a slanted slot, so that strips are of all lengths. */
  private static VoxelMesh slotted(Elasticity material, Workers workers) {
    CellFields cells = cells(material.dimension());
    double[] fill = cells.fill(block(material.dimension()));
    return new VoxelMesh(
        cells,
        cells.where(
            cell -> {
              double[] at = cells.centre(cell);
              return fill[cell] > 0
                  && (Math.abs(at[0] - at[1] - 3) > 0.6 || Math.abs(at[1] - 2.7) > 1.5);
            }),
        material,
        workers);
  }

  /**
   * ∫ σ(u) : ε(v) over an element, by Gauss rule. The fields are linear along each axis, so
   * differences give their slopes.
   */
  private static double plainWork(VoxelMesh mesh, int element, double[] u, double[] v) {
    int d = mesh.material().dimension();
    double sum = 0;
    for (int q = 0; q < 1 << d; q++) {
      int point = q;
      double[] local =
          IntStream.range(0, d)
              .mapToDouble(a -> GaussRule.of(2).points()[point >> a & 1])
              .toArray();
      UnaryOperator<double[]> gradient =
          field ->
              IntStream.range(0, d * d)
                  .mapToDouble(
                      i ->
                          (mesh.valueAt(
                                          field,
                                          element,
                                          Vectors.plus(local, 1, Vectors.axis(d, i % d)))[i / d]
                                  - mesh.valueAt(field, element, local)[i / d])
                              / WIDTH)
                  .toArray();
      sum +=
          Math.pow(WIDTH / 2, d)
              * Vectors.dot(mesh.material().stress(gradient.apply(u)), gradient.apply(v));
    }
    return sum;
  }

  @ParameterizedTest
  @EnumSource(Elasticity.Kind.class)
  void theKernelsMatchPlainQuadrature(Elasticity.Kind kind) {
    try (Workers workers = new Workers(2)) {
      VoxelMesh mesh = slotted(new Elasticity(kind, 7e10, 0.37), workers);
      Random random = new Random(1);
      double[] u = random.doubles(mesh.newField().length, -1e-6, 1e-6).toArray();
      double[] v = random.doubles(u.length, -1, 1).toArray();
      double[] work = mesh.work(u, v);
      double tolerance = 1e-5 * Vectors.largestMagnitude(work);
      IntStream.range(0, mesh.size())
          .forEach(e -> assertEquals(plainWork(mesh, e, u, v), work[e], tolerance));
    }
  }

  @ParameterizedTest
  @EnumSource(Elasticity.Kind.class)
  void theSolutionStoresTheLoadsWorkAtAnyThreadCount(Elasticity.Kind kind) {
    List<double[]> solutions = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      try (Workers workers = new Workers(threads)) {
        VoxelMesh mesh = slotted(new Elasticity(kind, 200, 0.3), workers);
        int d = mesh.material().dimension();
        double[] shares = new Random(2).doubles(mesh.size()).map(x -> 0.01 + x * x * x).toArray();
        VoxelModel model = new VoxelModel(mesh, clamp(d));
        model.setStiffness(shares);
        double[] force = mesh.force(List.of(new SurfaceLoad(end(d, 1), Vectors.axis(d, 1), 0)));
        double[] u = mesh.newField();
        double compliance = model.solve(force, u, 1e-5);
        assertEquals(1, Vectors.dot(force, u) / compliance, 1e-4);
        // The springs at the clamp store the little that is missing.
        assertEquals(
            0.999,
            IntStream.range(0, mesh.size())
                    .mapToDouble(e -> shares[e] * plainWork(mesh, e, u, u))
                    .sum()
                / compliance,
            1.1e-3);
        solutions.add(u);
      }
    }
    assertArrayEquals(solutions.get(0), solutions.get(1));
  }

  @ParameterizedTest
  @EnumSource(Elasticity.Kind.class)
  void aBarStretchesByHookesLaw(Elasticity.Kind kind) {
    try (Workers workers = new Workers(2)) {
      Elasticity material = new Elasticity(kind, 50, 0);
      int d = material.dimension();
      CellFields cells = cells(d);
      double[] fill = cells.fill(block(d));
      VoxelMesh mesh = new VoxelMesh(cells, cells.where(cell -> fill[cell] > 0), material, workers);
      VoxelModel model = new VoxelModel(mesh, clamp(d));
      model.setStiffness(mesh.byElement(e -> 1));
      double compliance =
          model.solve(
              mesh.force(
                  List.of(new SurfaceLoad(end(d, 1), Vectors.times(3, Vectors.axis(d, 0)), 0))),
              mesh.newField(),
              1e-4);
      assertEquals(1, compliance / (9 * block(d).volume() / 50), 2e-3);
    }
  }
}
