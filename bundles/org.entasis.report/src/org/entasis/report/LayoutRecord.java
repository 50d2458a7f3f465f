package org.entasis.report;

/**
 * The result of one topology step's density optimisation.
 *
 * @param cell the side of its cells
 * @param compliance of the density field on those cells
 */
public record LayoutRecord(int step, double cell, double volume, double compliance) {}
