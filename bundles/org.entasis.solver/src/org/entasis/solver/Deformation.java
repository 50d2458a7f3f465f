package org.entasis.solver;

/**
 * The displacement at a point.
 *
 * @param gradient entry i · dimension + j is the derivative of component i along axis j
 */
public record Deformation(double[] displacement, double[] gradient) {}
