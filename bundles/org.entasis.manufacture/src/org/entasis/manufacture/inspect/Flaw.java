package org.entasis.manufacture.inspect;

/** A place, and the length there that a rule limits. */
record Flaw(double[] place, double size) {}
