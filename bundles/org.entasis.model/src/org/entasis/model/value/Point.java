package org.entasis.model.value;

import java.util.Arrays;
import java.util.List;

/** A list of numbers, usually coordinates. */
public record Point(List<Double> numbers) {
  public Point {
    numbers = List.copyOf(numbers);
  }

  public static Point of(double... numbers) {
    return new Point(Arrays.stream(numbers).boxed().toList());
  }

  public int size() {
    return numbers.size();
  }

  public double get(int index) {
    return numbers.get(index);
  }

  public double[] toArray() {
    return numbers.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
