package org.entasis.solver;

/**
 * A natural vibration of the body, if its density were 1.
 *
 * @param eigenvalue the square of the angular frequency
 * @param shape its square integrates to 1 over the body. Its compliance is the eigenvalue.
 */
public record Mode(double eigenvalue, Solution shape) {}
