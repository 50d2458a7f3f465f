package org.entasis.topology.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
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

/**
 * Blocks of any size and origin, with a random hole, supports, cases, volume and rules. Each must
 * end whole, and as stiff as its layout.
 */
class RandomTopologyTest {
  @TempDir Path out;

  static IntStream planeSeeds() {
    return IntStream.range(0, 120);
  }

  static IntStream solidSeeds() {
    return IntStream.range(200, 230);
  }

  @ParameterizedTest
  @ValueSource(ints = {19, 152})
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
    Block block = Block.of(new Random(new Random(seed).nextLong()), d);
    double share = block.random.nextDouble(0.05, 0.6);
    String text = block.study(share);
    JsonObject result = Studies.run(Files.writeString(out.resolve("random.entasis"), text), out);
    // The loads are random, so a sound layout of slender members may buckle under them.
    assertTrue(Set.of("ok", "buckles").contains(result.get("status").getAsString()), text);
    Surface shape = Shapes.assertSound(out);
    double ratio =
        Results.number(result, "compliance") / Results.number(result, "layouts.0.compliance");
    System.out.printf(
        Locale.ROOT,
        "Seed %d at %.0f%%: %.3f times its layout's compliance.%n",
        seed,
        100 * share,
        ratio);
    assertTrue(ratio < 1.15, text);
    assertEquals(
        share, shape.volume() / Results.number(result, "initial.volume"), 0.005 * share, text);
    assertTrue(d == 2 || shape.shells().size() <= (text.contains("bore") ? 2 : 1), text);
    Box bounds =
        new Box(block.origin, Vectors.plus(block.origin, 1, block.size)).grown(1e-6 * block.scale);
    assertTrue(
        bounds.contains(shape.bounds().min()) && bounds.contains(shape.bounds().max()), text);
  }

  private record Block(Random random, double scale, double[] origin, double[] size) {
    static Block of(Random random, int d) {
      double scale = Math.pow(10, random.nextDouble(-2, 3));
      return new Block(
          random,
          scale,
          Vectors.times(
              scale * Math.pow(10, random.nextDouble(-1, 2)), random.doubles(d, -1, 1).toArray()),
          Vectors.times(scale, random.doubles(d, 1, 2.2).toArray()));
    }

    String study(double share) {
      int d = size.length;
      double volume = Arrays.stream(size).reduce(1, (a, b) -> a * b);
      StringBuilder text =
          new StringBuilder(
              "entasis: 1\nmaterial: {young: 100, poisson: 0.3}\naccuracy-check: false\ngrid: {cell: "
                  + Math.pow(volume / (d == 2 ? 3000 : 6000), 1.0 / d)
                  + "}\nanalysis: "
                  + (d == 3 ? "solid" : random.nextBoolean() ? "plane-stress" : "plane-strain"));
      text.append(
          "\nboundaries:\n- {name: block, "
              + (d == 2 ? "rectangle" : "box")
              + ": {min: "
              + Arrays.toString(origin)
              + ", max: "
              + Arrays.toString(Vectors.plus(origin, 1, size))
              + "}}");
      text.append(random.nextBoolean() ? "\n- {name: bore, combine: cut, " + ball(0.3) + "}" : "");
      int held = random.nextInt(2 * d);
      text.append("\nsupports:");
      for (int i = 1 + random.nextInt(2); i > 0; i--) {
        text.append(
            "\n- {box: "
                + patch(held, i == 1 ? 0.7 : 0.2)
                + ", fix: "
                + List.of("x", "y", "z").subList(0, d)
                + "}");
      }
      text.append("\ncases:");
      for (int c = 1 + random.nextInt(3); c > 0; c--) {
        text.append("\n- name: case " + c + "\n  loads:");
        for (int i = 1 + random.nextInt(2); i > 0; i--) {
          text.append(
              "\n  - {box: "
                  + patch((held + 1 + random.nextInt(2 * d - 1)) % (2 * d), 0.15)
                  + ", force: "
                  + Arrays.toString(random.doubles(d, -1, 1).toArray())
                  + "}");
        }
        text.append(
            random.nextInt(8) == 0
                ? "\n  - {body-force: "
                    + Arrays.toString(Vectors.times(-1 / volume, Vectors.axis(d, d - 1)))
                    + "}"
                : "");
      }
      text.append("\nsteps:\n- topology:\n    volume: " + 100 * share + "%");
      text.append(
          random.nextInt(4) == 0 ? "\n    symmetry: [{x: " + (origin[0] + size[0] / 2) + "}]" : "");
      text.append(
          random.nextInt(3) == 0
              ? "\n    keep: [{" + ball(0.35 + 0.3 * Math.min(0, 2 * share - 0.7)) + "}]"
              : "");
      return text.append(
              share > 0.25 && random.nextInt(6) == 0 ? "\n    seeder: topology-derivative\n" : "\n")
          .toString();
    }

    private String ball(double diameter) {
      double[] centre =
          IntStream.range(0, size.length)
              .mapToDouble(a -> origin[a] + size[a] * random.nextDouble(0.3, 0.7))
              .toArray();
      return (size.length == 2 ? "circle" : "sphere")
          + ": {diameter: "
          + scale * diameter
          + ", center: "
          + Arrays.toString(centre)
          + "}";
    }

    /** Part of one of the block's sides, which spans a fraction of it each way. */
    private String patch(int side, double share) {
      double[][] corners = new double[2][size.length];
      for (int a = 0; a < size.length; a++) {
        corners[0][a] =
            origin[a] + size[a] * (a == side / 2 ? side % 2 : random.nextDouble(1 - share));
        corners[1][a] = corners[0][a] + (a == side / 2 ? 0 : share * size[a]);
      }
      return Arrays.deepToString(corners);
    }
  }
}
