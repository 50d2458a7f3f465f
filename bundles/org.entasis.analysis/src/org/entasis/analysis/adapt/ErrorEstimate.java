package org.entasis.analysis.adapt;

/**
 * The fractions by which the results of a solve may be out.
 *
 * @param compliance which is nearly always too low
 * @param frequency the worst of those that were found, or 0 if none was
 * @param buckling likewise
 * @param isPeakInCrease whether the largest stress lies in a sharp crease that a step has made
 */
public record ErrorEstimate(
    double compliance, double stress, double frequency, double buckling, boolean isPeakInCrease) {}
