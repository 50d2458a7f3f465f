package org.entasis.optimiser;


/**
 * The functions at one point. Function 0 is the cost. The others are constraints, which are met
 * when they are zero or less.
 *
 * @param gradients by function and variable
 */
public record Sample(double[] point, double[] values, double[][] gradients) {}
