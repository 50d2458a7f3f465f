package org.entasis.topology.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.testing.Results;
import org.entasis.testing.Shapes;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Blocks with a random hole, supports, loads, volume and rules. Each must end as a sound shape. */
class RandomTopologyTest {
  @TempDir Path out;

  static IntStream planeSeeds() {
    return IntStream.range(0, 50);
  }

  static IntStream solidSeeds() {
    return IntStream.range(100, 110);
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 52})
  void aFewPlaneProblems(int seed) throws IOException {
    check(seed, 2);
  }

  @Tag("acceptance")
  @ParameterizedTest
  @MethodSource("planeSeeds")
  void planeProblems(int seed) throws IOException {
    check(seed, 2);
  }

  @Tag("acceptance")
  @ParameterizedTest
  @MethodSource("solidSeeds")
  void solidProblems(int seed) throws IOException {
    check(seed, 3);
  }

  private void check(int seed, int d) throws IOException {
    Random random = new Random(new Random(seed).nextLong());
    double[] size = random.doubles(d, 1, 2.2).toArray();
    double share = random.nextDouble(0.25, 0.7);
    Path study = Files.writeString(out.resolve("random.entasis"), study(random, size, share));
    JsonObject result = Studies.run(study, out);
    String text = Files.readString(study);
    assertEquals("ok", result.get("status").getAsString(), text);
    Surface shape = Shapes.assertSound(out);
    assertEquals(
        share, shape.volume() / Results.number(result, "initial.volume"), 0.005 * share, text);
    Box block = new Box(new double[d], size).grown(1e-9);
    assertTrue(block.contains(shape.bounds().min()) && block.contains(shape.bounds().max()), text);
  }

  private static String study(Random random, double[] size, double share) {
    int d = size.length;
    double cell =
        Math.pow(Arrays.stream(size).reduce(1, (a, b) -> a * b) / (d == 2 ? 3000 : 6000), 1.0 / d);
    StringBuilder text =
        new StringBuilder(
            "entasis: 1\nmaterial: {young: 100, poisson: 0.3}\ngrid: {cell: "
                + cell
                + "}\nanalysis: "
                + (d == 3 ? "solid" : random.nextBoolean() ? "plane-stress" : "plane-strain"));
    text.append(
        "\nboundaries:\n- {name: block, "
            + (d == 2 ? "rectangle" : "box")
            + ": {min: "
            + Arrays.toString(new double[d])
            + ", max: "
            + Arrays.toString(size)
            + "}}");
    if (random.nextBoolean()) {
      text.append("\n- {name: bore, combine: cut, " + ball(random, size, 0.3) + "}");
    }
    int held = random.nextInt(2 * d);
    text.append("\nsupports:");
    for (int i = 1 + random.nextInt(2); i > 0; i--) {
      text.append(
          "\n- {box: "
              + patch(random, size, held, i == 1 ? 0.7 : 0.2)
              + ", fix: "
              + List.of("x", "y", "z").subList(0, d)
              + "}");
    }
    text.append("\nloads:");
    for (int i = 1 + random.nextInt(3); i > 0; i--) {
      text.append(
          "\n- {box: "
              + patch(random, size, (held + 1 + random.nextInt(2 * d - 1)) % (2 * d), 0.15)
              + ", force: "
              + Arrays.toString(random.doubles(d, -1, 1).toArray())
              + "}");
    }
    if (random.nextInt(6) == 0) {
      text.append(
          "\n- {body-force: " + Arrays.toString(Vectors.times(-0.3, Vectors.axis(d, d - 1))) + "}");
    }
    text.append(
        "\nsteps:\n- topology:\n    max-iterations: "
            + (d == 2 ? 12 : 4)
            + "\n    volume: "
            + 100 * share
            + "%");
    text.append(random.nextInt(4) == 0 ? "\n    symmetry: [{x: " + size[0] / 2 + "}]" : "");
    text.append(random.nextInt(4) == 0 ? "\n    keep: [{" + ball(random, size, 0.35) + "}]" : "");
    return text.append(random.nextInt(4) == 0 ? "\n    seeder: topology-derivative\n" : "\n")
        .toString();
  }

  private static String ball(Random random, double[] size, double diameter) {
    return (size.length == 2 ? "circle" : "sphere")
        + ": {diameter: "
        + diameter
        + ", center: "
        + Arrays.toString(
            Arrays.stream(size).map(length -> length * random.nextDouble(0.3, 0.7)).toArray())
        + "}";
  }

  /** Part of one of the block's sides, which spans a share of it each way. */
  private static String patch(Random random, double[] size, int side, double share) {
    double[][] corners = new double[2][size.length];
    for (int a = 0; a < size.length; a++) {
      corners[0][a] = size[a] * (a == side / 2 ? side % 2 : random.nextDouble(1 - share));
      corners[1][a] = corners[0][a] + (a == side / 2 ? 0 : share * size[a]);
    }
    return Arrays.deepToString(corners);
  }
}
