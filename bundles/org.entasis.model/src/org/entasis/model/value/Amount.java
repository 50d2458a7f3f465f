package org.entasis.model.value;

/** A number, or a percentage of a quantity at the start of a step. */
public record Amount(double number, boolean percent) {
  public double given(double start) {
    return percent ? number / 100 * start : number;
  }
}
