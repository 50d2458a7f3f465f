package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.entasis.solver.Elasticity;

/**
 * The terms of the stiffness matrix as products of one band along each axis. A band's number has 1
 * for a derivative of the test function, plus 2 for one of the trial function. Integrating by
 * parts, band 2 is minus band 1 except in the first and last rows, so elsewhere their terms merge.
 */
final class KroneckerTerms {
  static final int BANDS = 4;
  static final int TEST_SLOPE = 1;
  static final int TRIAL_SLOPE = 2;

  /**
   * By test component and band along x. Those of band 2 are in band 1 too, with the sign changed.
   */
  final Term[][] terms;

  final int[] staged;

  /** The band along y of a staged line, which is a trial component times a band along z. */
  record Term(int staged, int bandY, double modulus) {}

  KroneckerTerms(Elasticity material, boolean isInnerY, boolean isInnerZ) {
    int d = material.dimension();
    List<Map<List<Integer>, Double>> sums =
        Stream.<Map<List<Integer>, Double>>generate(LinkedHashMap::new)
            .limit((long) d * BANDS)
            .toList();
    for (int n = 0; n < d * d * d * d; n++) {
      int test = n % d;
      int trial = n / d % d;
      int testAxis = n / d / d % d;
      int trialAxis = n / d / d / d;
      double modulus =
          (test == testAxis && trial == trialAxis ? material.lambda() : 0)
              + (test == trial && testAxis == trialAxis ? material.mu() : 0)
              + (test == trialAxis && trial == testAxis ? material.mu() : 0);
      int[] bands = new int[3];
      bands[testAxis] += TEST_SLOPE;
      bands[trialAxis] += TRIAL_SLOPE;
      for (int a = 1; a < 3; a++) {
        if (bands[a] == TRIAL_SLOPE && (a == 1 ? isInnerY : isInnerZ)) {
          bands[a] = TEST_SLOPE;
          modulus = -modulus;
        }
      }
      List<Integer> key = List.of(trial * BANDS + bands[2], bands[1]);
      sums.get(test * BANDS + bands[0]).merge(key, modulus, Double::sum);
      if (bands[0] == TRIAL_SLOPE) {
        sums.get(test * BANDS + TEST_SLOPE).merge(key, -modulus, Double::sum);
      }
    }
    terms =
        sums.stream()
            .map(
                sum ->
                    sum.entrySet().stream()
                        .filter(entry -> entry.getValue() != 0)
                        .map(
                            entry ->
                                new Term(
                                    entry.getKey().get(0), entry.getKey().get(1), entry.getValue()))
                        .toArray(Term[]::new))
            .toArray(Term[][]::new);
    staged =
        Arrays.stream(terms).flatMap(Arrays::stream).mapToInt(Term::staged).distinct().toArray();
  }
}
