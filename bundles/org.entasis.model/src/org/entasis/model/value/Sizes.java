package org.entasis.model.value;

/** One length for all axes, or one for each. */
public record Sizes(Point lengths) {
  public double along(int axis) {
    return lengths.get(lengths.size() == 1 ? 0 : axis);
  }
}
