package org.entasis.analysis.loading;

import java.util.List;
import org.entasis.io.Origin;

/**
 * Loads that act together, and what holds the body against them.
 *
 * @param name empty for the only case of a study that names none
 * @param weight its factor in a cost that sums over the cases
 * @param supports cases that are given the same list share one stiffness matrix and its modes
 */
public record LoadCase(
    String name, double weight, List<Support> supports, List<Load> loads, Origin origin) {}
