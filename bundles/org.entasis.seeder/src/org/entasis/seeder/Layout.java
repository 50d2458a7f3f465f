package org.entasis.seeder;

/**
 * A seeder's answer to a {@link Goal}.
 *
 * @param rates for each cell of the site. The best cells, up to the volume, make a sound structure.
 * @param volume per unit thickness in 2D
 * @param compliance of that structure, as the seeder found it, or 0 if it does not know. A contour
 *     or a cage that is much softer is taken to be broken.
 */
public record Layout(double[] rates, double volume, double compliance) {}
