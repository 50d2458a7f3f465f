package org.entasis.shape.plan;

import java.util.Objects;
import org.entasis.analysis.response.ResponseFunction;
import org.entasis.io.Origin;
import org.entasis.optimiser.Optimiser;
import org.entasis.plugin.Options;
import org.jspecify.annotations.Nullable;

/**
 * A shape step's settings as the study gives them. Null stands for the default.
 *
 * @param involvesStress whether stress is the cost or is limited
 * @param surfacePenalty the cost rises by this times the square of the moving boundaries' area
 * @param fairingRadius tighter bends are penalised
 * @param mostIterations for each level
 * @param tolerance a level ends when the cost changes by less than this share
 */
public record ShapeSettings(
    ResponseFunction cost,
    boolean involvesStress,
    double surfacePenalty,
    @Nullable Double fairingRadius,
    @Nullable Levels levels,
    @Nullable Integer mostIterations,
    @Nullable Double tolerance,
    Optimiser optimiser,
    Options options,
    Origin origin) {
  /** The first and the last level of subdivision whose control points move. */
  public record Levels(int first, int last) {}

  /** A radius of 0 turns all fairing off. */
  public boolean isFaired() {
    return !Objects.equals(fairingRadius, 0.0);
  }
}
