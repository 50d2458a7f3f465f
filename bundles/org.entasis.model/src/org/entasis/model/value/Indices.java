package org.entasis.model.value;

import java.util.Arrays;
import java.util.List;

/** A list of whole numbers. */
public record Indices(List<Integer> numbers) {
  public Indices {
    numbers = List.copyOf(numbers);
  }

  public static Indices of(int... numbers) {
    return new Indices(Arrays.stream(numbers).boxed().toList());
  }

  public int size() {
    return numbers.size();
  }

  public int get(int index) {
    return numbers.get(index);
  }

  public int[] toArray() {
    return numbers.stream().mapToInt(Integer::intValue).toArray();
  }
}
