package org.entasis.workflow;

import java.util.List;
import org.entasis.model.io.Fault;

/**
 * How a job ended.
 *
 * @param shortfalls what fell short, each with its place in the study. Empty if nothing did.
 */
public record Outcome(
    double initialCompliance,
    double compliance,
    double volume,
    double maxStress,
    List<Fault> shortfalls) {}
