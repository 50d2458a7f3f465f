package org.entasis.report;

import java.util.Map;

/**
 * One accepted design.
 *
 * @param step counts from 0, as in the study
 * @param number counts through the whole run, from 0 for the design that it began with
 * @param constraints each constrained quantity, by its label
 */
public record Iteration(
    int step,
    int level,
    int number,
    double cost,
    double compliance,
    Map<String, Double> constraints) {}
