package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.entasis.solver.Elasticity;

/**
 * The stiffness matrix as a sum of Kronecker products of 1D matrices, called bands. Band 0 is ∫ N
 * M, band 1 is ∫ N′ M, band 2 is ∫ N M′ and band 3 is ∫ N′ M′, for test functions N and trial
 * functions M. Integration by parts makes band 2 the negative of band 1 except in the first and
 * last rows, so elsewhere their terms are merged.
 */
final class KroneckerTerms {
  static final int BANDS = 4;
  static final int TEST_DERIVATIVE = 1;
  static final int TRIAL_DERIVATIVE = 2;

  /** By test component and band along x. The terms of band 2 are also in band 1, negated. */
  final Term[][] terms;

  final int[] staged;

  /**
   * One term: a modulus times a band along y, applied to a staged line.
   *
   * @param staged the trial component times {@link #BANDS}, plus the band along z
   */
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
      bands[testAxis] += TEST_DERIVATIVE;
      bands[trialAxis] += TRIAL_DERIVATIVE;
      for (int a = 1; a < 3; a++) {
        if (bands[a] == TRIAL_DERIVATIVE && (a == 1 ? isInnerY : isInnerZ)) {
          bands[a] = TEST_DERIVATIVE;
          modulus = -modulus;
        }
      }
      List<Integer> key = List.of(trial * BANDS + bands[2], bands[1]);
      sums.get(test * BANDS + bands[0]).merge(key, modulus, Double::sum);
      if (bands[0] == TRIAL_DERIVATIVE) {
        sums.get(test * BANDS + TEST_DERIVATIVE).merge(key, -modulus, Double::sum);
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
