package org.entasis.subdivision;

/**
 * A control mesh.
 *
 * @param points the coordinates, one vertex after another
 */
public record Cage(Topology topology, double[] points) {}
