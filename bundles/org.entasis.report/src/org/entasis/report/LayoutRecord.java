package org.entasis.report;

/**
 * The layout of one topology step.
 *
 * @param cell the side of its cells
 * @param compliance on those cells, at its volume
 */
public record LayoutRecord(int step, double cell, double volume, double compliance) {}
