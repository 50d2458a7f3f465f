package org.entasis.workflow.assessment;

import java.util.List;
import org.entasis.analysis.response.Figures;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.shape.check.Accuracy;
import org.jspecify.annotations.Nullable;

/**
 * A solved design, and how far it can be trusted.
 *
 * @param solved after refinement
 * @param accuracy null if it was not estimated
 * @param finer null unless a finer grid has checked it
 * @param doubts further warnings, which say that the model may not be the real part
 */
public record Assessment(
    SolvedDesign solved,
    Figures figures,
    @Nullable Accuracy accuracy,
    @Nullable SolvedDesign finer,
    List<String> doubts,
    List<String> warnings) {}
