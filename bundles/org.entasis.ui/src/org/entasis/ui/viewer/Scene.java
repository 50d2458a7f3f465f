package org.entasis.ui.viewer;

import java.util.List;

/**
 * The layers of one frame.
 *
 * @param origin a point near the layers, so that floats keep their precision far from zero
 * @param radius how far the layers extend from the origin
 * @param clipPlane points where clipPlane · (x, y, z, 1) is negative are clipped, except in section
 *     caps
 * @param palette the nine colours for values from 0 to 1
 */
public record Scene(
    List<Layer> layers,
    double[] origin,
    double radius,
    float[] clipPlane,
    int[] palette,
    int background) {}
