package org.entasis.solver;

/**
 * A natural vibration of the body, if its density were 1, or else a way in which it buckles.
 *
 * @param eigenvalue the square of the angular frequency, or the factor on the loads
 * @param shape a vibration's square integrates to 1 over the body and what it carries. Its
 *     compliance is the eigenvalue.
 */
public record Mode(double eigenvalue, Solution shape) {}
