package org.entasis.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;

/** How the time and the memory for reading a part grow with its triangles. */
final class ReadingBenchmark {
  private ReadingBenchmark() {}

  static void run() {
    try {
      Path file = Files.createDirectories(Folders.ROOT.resolve(".build")).resolve("torus.stl");
      for (int around : new int[] {200, 2000}) {
        Files.write(file, torus(around, 500));

        Product.Ending ending = Product.run("inspect", file, "--json");
        assertEquals(0, ending.status(), ending.err());
        System.out.printf(
            Locale.ROOT,
            "%d triangles are read in %.1f s and %.2f GB%n",
            1000 * around,
            ending.seconds(),
            ending.gigabytes());
      }
      Files.delete(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] torus(int around, int across) {
    ByteBuffer bytes =
        ByteBuffer.allocate(84 + 100 * around * across)
            .order(ByteOrder.LITTLE_ENDIAN)
            .position(80)
            .putInt(2 * around * across);
    for (int triangle = 0; triangle < 2 * around * across; triangle++) {
      bytes.position(84 + 50 * triangle + 12);
      for (int corner : triangle % 2 == 0 ? new int[] {0, 1, 3} : new int[] {0, 3, 2}) {
        double u = 2 * Math.PI * ((triangle / 2 / across + corner % 2) % around) / around;
        double v = 2 * Math.PI * ((triangle / 2 + corner / 2) % across) / across;
        bytes
            .putFloat((float) ((3 + Math.cos(v)) * Math.cos(u)))
            .putFloat((float) ((3 + Math.cos(v)) * Math.sin(u)))
            .putFloat((float) Math.sin(v));
      }
    }
    return bytes.array();
  }
}
