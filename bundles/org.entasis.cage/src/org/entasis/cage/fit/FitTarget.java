package org.entasis.cage.fit;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.entasis.cage.symmetry.CyclicAxis;
import org.entasis.cage.symmetry.Isometry;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A closed contour, facing outward, with the settings by which a control mesh is fitted to it.
 *
 * @param cell the side of the cells that it was traced on
 * @param slack how much further than usual the fit may stray at a point
 * @param mirrors the planes about which the shell is symmetric, and its cage is to be
 * @param cyclic the same for an axis
 * @param roofs the unit directions in which it would overhang in a print
 */
public record FitTarget(
    Surface contour,
    double cell,
    ToDoubleFunction<double[]> slack,
    List<Isometry> mirrors,
    @Nullable CyclicAxis cyclic,
    List<double[]> roofs,
    Workers workers) {}
