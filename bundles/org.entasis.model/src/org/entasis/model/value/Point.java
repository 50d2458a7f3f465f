package org.entasis.model.value;

import java.math.BigDecimal;
import java.math.RoundingMode;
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

  /** Rounds to a number of decimal places after the leading digit of a reference length. */
  public Point rounded(double size, int digits) {
    int places = digits - (int) Math.floor(Math.log10(size));
    return new Point(
        numbers.stream()
            .map(x -> new BigDecimal(x).setScale(places, RoundingMode.HALF_UP).doubleValue())
            .toList());
  }
}
