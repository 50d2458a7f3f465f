package org.entasis.cage.design;

/**
 * Asks that the curved facets within reach of a place be at most so wide, in the direction in which
 * the surface bends.
 */
public record FacetSize(double[] place, double reach, double width) {}
