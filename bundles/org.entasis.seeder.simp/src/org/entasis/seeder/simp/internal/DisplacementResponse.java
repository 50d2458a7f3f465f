package org.entasis.seeder.simp.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.voxel.VoxelCases;

/**
 * The largest displacement of a region in any case. Its smooth form is the norm (Σ ∫ |u|ᵖ
 * dΓ)^(1/p).
 */
final class DisplacementResponse implements Response {
  /** Displacement varies slowly, so a blunt norm follows its peak. */
  private static final int POWER = 12;

  private final VoxelCases cases;
  private final Adjoints adjoints;
  private final List<Sample> samples = new ArrayList<>();

  private record Sample(int element, double[] local, double area) {}

  DisplacementResponse(VoxelCases cases, Surface region) {
    this.cases = cases;
    adjoints = new Adjoints(cases);
    cases
        .mesh()
        .sample(
            region,
            (facet, element, local, weight) -> samples.add(new Sample(element, local, weight)));
  }

  private double[] at(int loadCase, Sample sample) {
    return cases.mesh().valueAt(cases.displacement(loadCase), sample.element, sample.local);
  }

  @Override
  public Reading read(SimpInterpolation material, double[] compliances) {
    List<double[]> sizes =
        IntStream.range(0, compliances.length)
            .mapToObj(
                c -> samples.stream().mapToDouble(sample -> Vectors.norm(at(c, sample))).toArray())
            .toList();
    double peak =
        sizes.stream().mapToDouble(Vectors::largestMagnitude).reduce(Double.MIN_NORMAL, Math::max);
    double total =
        sizes.stream()
            .mapToDouble(
                size ->
                    IntStream.range(0, size.length)
                        .mapToDouble(i -> samples.get(i).area * Math.pow(size[i] / peak, POWER))
                        .sum())
            .reduce(Double.MIN_NORMAL, Double::sum);
    return new Reading(peak, () -> adjoints.slopes(material, c -> load(c, peak, total)));
  }

  private double[] load(int loadCase, double peak, double total) {
    double[] load = cases.mesh().newField();
    for (Sample sample : samples) {
      double[] share = Vectors.times(1 / peak, at(loadCase, sample));
      double weight = sample.area * Math.pow(Vectors.norm(share), POWER - 2) / (peak * total);
      cases.mesh().addForce(load, sample.element, sample.local, Vectors.times(weight, share));
    }
    return load;
  }
}
