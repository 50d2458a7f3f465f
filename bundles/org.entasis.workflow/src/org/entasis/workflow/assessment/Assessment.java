package org.entasis.workflow.assessment;

import java.util.List;
import org.entasis.analysis.response.Figures;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.shape.check.Accuracy;
import org.jspecify.annotations.Nullable;

/**
 * A solved design, and how far it can be trusted.
 *
 * @param analyser whose grid it was solved on, which is finer than the first if that was ours and
 *     too coarse
 * @param accuracy null if it was not estimated
 */
public record Assessment(
    SolvedDesign solved,
    Analyser analyser,
    String solver,
    Figures figures,
    @Nullable Accuracy accuracy,
    List<String> warnings) {}
