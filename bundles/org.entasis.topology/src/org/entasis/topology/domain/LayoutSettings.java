package org.entasis.topology.domain;

import java.util.List;
import org.entasis.cage.design.Shape;
import org.entasis.io.Origin;
import org.entasis.manufacture.ManufacturingRule;
import org.entasis.plugin.Options;
import org.entasis.seeder.Seeder;
import org.entasis.shape.variables.MovingBoundaries;
import org.entasis.subdivision.Scheme;

/**
 * What a step asks of the material that it lays out, and of the cages that are fitted to that.
 *
 * @param boundaries what restricts the new boundaries
 * @param involvesStress whether hot inner corners are to be cleared
 * @param scheme that of the cages
 * @param leastLevel the coarsest level at which the cages may be analysed
 * @param longestEdge that their analysed facets may have
 * @param united kept solids that are to join the design, so that the cages may run into them
 * @param allowsVoids whether a solid may get sealed cavities
 */
public record LayoutSettings(
    Seeder seeder,
    Options seederOptions,
    MovingBoundaries boundaries,
    List<ManufacturingRule> rules,
    boolean involvesStress,
    Scheme scheme,
    int leastLevel,
    double longestEdge,
    Origin origin,
    List<Shape> united,
    boolean allowsVoids) {}
