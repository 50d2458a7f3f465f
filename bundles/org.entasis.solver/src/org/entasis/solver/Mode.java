package org.entasis.solver;

/**
 * A natural vibration mode at unit density, or a buckling mode.
 *
 * @param eigenvalue ω² for vibration, or the load factor for buckling
 * @param shape the mode shape, which reports the eigenvalue as its compliance. Vibration modes are
 *     mass-normalised, φᵀMφ = 1, with carried masses included.
 */
public record Mode(double eigenvalue, Solution shape) {}
