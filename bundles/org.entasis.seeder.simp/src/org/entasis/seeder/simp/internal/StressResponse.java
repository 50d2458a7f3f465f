package org.entasis.seeder.simp.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.entasis.geometry.ByDimension;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Problem;
import org.entasis.voxel.VoxelCases;
import org.entasis.voxel.VoxelMesh;

/**
 * The relaxed stress s = √ρ·σ at the middle of each element, after Le and others (2010). Its smooth
 * form is the norm (Σ sᵖ)^(1/p) over all cases. Its value is the mean of s weighted by sᵖ at twice
 * the power, which a single stair of the cells hardly moves.
 */
final class StressResponse implements Response {
  /** A sharper norm makes the layout swing from one peak to the next. */
  private static final int POWER = 8;

  /** About how far the peak on a finished surface is above this mean in the middles of cells. */
  private static final ByDimension CONCENTRATION = new ByDimension(1.05, 1.25);

  /**
   * Fainter material is left out, since its stress is that of its neighbours and costs as much to
   * find.
   */
  private static final double VOID = 0.005;

  /** Stress below this fraction of the peak adds nothing to the norm. */
  private static final double IDLE = 0.2;

  /** A case with a smaller fraction of the norm is not worth its adjoint solve. */
  private static final double NEGLIGIBLE_FRACTION = 1e-3;

  private final VoxelCases cases;
  private final VoxelMesh mesh;
  private final Adjoints adjoints;

  /** By element: how much it counts. */
  private final double[] weights;

  /** The matrix V for which σ² = ∇u : V ∇u. */
  private final double[][] form;

  StressResponse(VoxelCases cases) {
    this.cases = cases;
    mesh = cases.mesh();
    adjoints = new Adjoints(cases);
    BitSet touched = new BitSet();
    Set<Surface> patches = new HashSet<>();
    for (Problem problem : cases.problems()) {
      problem.restraints().forEach(restraint -> patches.add(restraint.surface()));
      problem.loads().forEach(load -> patches.add(load.surface()));
    }
    for (Surface patch : patches) {
      mesh.sample(patch, (facet, element, local, weight) -> touched.set(mesh.cell(element)));
    }
    // Within a cell of the analysis, the stress at a support or a load is that of its rim, which no
    // layout can cure.
    double rim =
        Math.max(1, cases.problems().get(0).grid().typicalWidth() / mesh.cells().width() - 0.5);
    double[] distances = mesh.gathered(mesh.cells().distances(touched, rim + 1));
    weights = mesh.byElement(e -> distances[e] >= rim ? cases.fill()[e] * cases.fill()[e] : 0);
    int size = mesh.material().dimension() * mesh.material().dimension();
    form = new double[size][size];
    for (int i = 0; i < size * size; i++) {
      double[] first = Vectors.axis(size, i / size);
      double[] second = Vectors.axis(size, i % size);
      double ofSum = Math.pow(mesh.material().vonMises(Vectors.plus(first, 1, second)), 2);
      double ofDifference = Math.pow(mesh.material().vonMises(Vectors.minus(first, second)), 2);
      form[i / size][i % size] = (ofSum - ofDifference) / 4;
    }
  }

  /** Heat changes the von Mises stress only in plane stress. Elsewhere its part is a pressure. */
  private double[] strain(int loadCase, int element) {
    double[] strain = mesh.gradient(cases.displacement(loadCase), element);
    Elasticity material = cases.problems().get(loadCase).material();
    if (material.kind() == Elasticity.Kind.PLANE_STRESS) {
      strain[0] -= material.thermalStrain();
      strain[3] -= material.thermalStrain();
    }
    return strain;
  }

  private double relaxedStress(int loadCase, int element, double density) {
    return weights[element] > 0 && density > VOID
        ? Math.sqrt(density) * mesh.material().vonMises(strain(loadCase, element))
        : 0;
  }

  private static double powered(double share) {
    return share < IDLE ? 0 : Math.pow(share, POWER);
  }

  @Override
  public Reading read(SimpInterpolation material, double[] compliances) {
    double[] density = material.density();
    List<double[]> stresses =
        IntStream.range(0, compliances.length)
            .mapToObj(c -> mesh.byElement(e -> relaxedStress(c, e, density[e])))
            .toList();
    double peak =
        stresses.stream()
            .mapToDouble(Vectors::largestMagnitude)
            .reduce(Double.MIN_NORMAL, Math::max);
    List<double[]> terms =
        stresses.stream().map(s -> mesh.byElement(e -> weights[e] * powered(s[e] / peak))).toList();
    double moment = 0;
    double mass = Double.MIN_NORMAL;
    for (int c = 0; c < terms.size(); c++) {
      double[] term = terms.get(c);
      double[] squares = mesh.byElement(e -> term[e] * term[e]);
      moment += Vectors.dot(squares, stresses.get(c));
      mass += Arrays.stream(squares).sum();
    }
    double value = CONCENTRATION.in(mesh.material().dimension()) * moment / mass;
    return new Reading(value, () -> slopes(material, terms));
  }

  private double[] slopes(SimpInterpolation material, List<double[]> terms) {
    double[] sums = terms.stream().mapToDouble(each -> Arrays.stream(each).sum()).toArray();
    double total = Double.MIN_NORMAL + Arrays.stream(sums).sum();
    double[] slopes =
        adjoints.slopes(
            material,
            c -> sums[c] < NEGLIGIBLE_FRACTION * total ? null : load(c, terms.get(c), total));
    for (double[] term : terms) {
      double[] explicit = mesh.byElement(e -> term[e] > 0 ? term[e] / material.density()[e] : 0);
      Vectors.addAt(slopes, 0, 0.5 / total, explicit);
    }
    return slopes;
  }

  private double[] load(int loadCase, double[] terms, double total) {
    double[] load = mesh.newField();
    for (int e = 0; e < terms.length; e++) {
      if (terms[e] > 0) {
        double[] gradient = strain(loadCase, e);
        double[] image = new double[gradient.length];
        Arrays.setAll(image, i -> Vectors.dot(form[i], gradient));
        mesh.addDipole(
            load, e, Vectors.times(terms[e] / total / Vectors.dot(image, gradient), image));
      }
    }
    return load;
  }
}
