package org.entasis.shape.check;

/** One derivative beside its central difference. */
public record GradientCheck(
    int step,
    int level,
    String quantity,
    double derivative,
    double difference,
    double error,
    double allowed) {
  public boolean passes() {
    return error <= allowed;
  }
}
