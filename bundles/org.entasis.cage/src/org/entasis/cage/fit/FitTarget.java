package org.entasis.cage.fit;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.entasis.cage.design.MirrorPlane;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Workers;

/**
 * One closed shell to be fitted, facing outward.
 *
 * @param cell the side of the cells that it was traced on
 * @param slack how much further than usual the fit may stray at a point
 * @param mirrors the planes about which the shell is symmetric, and its cage is to be
 */
public record FitTarget(
    FacetTree tree,
    double cell,
    ToDoubleFunction<double[]> slack,
    List<MirrorPlane> mirrors,
    Workers workers) {}
