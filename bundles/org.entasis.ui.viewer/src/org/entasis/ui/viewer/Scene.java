package org.entasis.ui.viewer;

import java.util.List;

/**
 * What to draw.
 *
 * @param origin a point near the layers, so that a part far from zero keeps its digits
 * @param radius how far the layers reach from it
 * @param cut all but fillings lose the points where cut · (x, y, z, 1) is negative
 * @param palette the colours for values from 0 to 1, nine in all
 */
public record Scene(
    List<Layer> layers,
    double[] origin,
    double radius,
    float[] cut,
    int[] palette,
    int background) {}
