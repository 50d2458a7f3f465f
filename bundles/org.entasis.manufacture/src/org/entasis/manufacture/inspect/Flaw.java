package org.entasis.manufacture.inspect;

/**
 * A place on or in the body, with the length there that a manufacturing rule limits, such as a
 * wall's thickness.
 */
record Flaw(double[] place, double size) {}
