package org.entasis.workflow.interactive;

/** New places for one boundary's control points at one level. */
public record Drag(int boundary, int level, double[] points) {}
