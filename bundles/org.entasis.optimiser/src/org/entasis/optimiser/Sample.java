package org.entasis.optimiser;

/**
 * The values and gradients of all functions at one point. Function 0 is the cost. The others are
 * constraints g ≤ 0.
 *
 * @param gradients indexed by function and variable
 */
public record Sample(double[] point, double[] values, double[][] gradients) {}
