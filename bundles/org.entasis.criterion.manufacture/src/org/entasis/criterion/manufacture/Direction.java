package org.entasis.criterion.manufacture;

import java.util.List;
import java.util.stream.Stream;
import org.entasis.criterion.Workpiece;
import org.entasis.plugin.OptionSpec;
import org.entasis.plugin.Options;

/** The options x, y and z, which give a direction of unit length. */
final class Direction {
  private static final List<String> AXES = List.of("x", "y", "z");

  private Direction() {}

  static List<OptionSpec> and(OptionSpec... others) {
    return Stream.concat(
            AXES.stream().map(axis -> OptionSpec.number(axis, 0, -1, 1)), Stream.of(others))
        .toList();
  }

  static double[] of(Options options, Workpiece body) {
    return AXES.stream().limit(body.surface().dimension()).mapToDouble(options::number).toArray();
  }
}
