package org.entasis.conformance;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.entasis.formats.Contents;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.formats.MeshFile;
import org.entasis.formats.NameFilter;
import org.entasis.formats.repair.Solid;
import org.entasis.geometry.GeometryException;
import org.junit.jupiter.api.Test;

/** What every format must get right. */
public abstract class FormatConformance {
  protected abstract Format format();

  /** A small, sound file. */
  protected abstract byte[] sample() throws IOException;

  /** What the sample encloses: an area in 2D. */
  protected abstract double volume();

  /** How many damaged copies of the sample to try. */
  protected int damages() {
    return 1500;
  }

  @Test
  public void theSampleEnclosesItsVolume() throws IOException {
    format().screen(ByteBuffer.wrap(sample()));
    assertEquals(
        1,
        Solid.of(format().read(sample(), new NameFilter(List.of()))).surface().volume() / volume(),
        2e-3);
  }

  @Test
  public void aDamagedFileIsReadOrRefused() throws IOException {
    byte[] sample = sample();
    for (int seed = 0; seed < damages(); seed++) {
      byte[] bytes = damaged(sample, new Random(seed));
      assertDoesNotThrow(() -> readOrRefuse(bytes), "with the damage of seed " + seed);
    }
  }

  private void readOrRefuse(byte[] bytes) {
    try {
      format().screen(ByteBuffer.wrap(bytes));
      Contents contents = format().read(bytes, new NameFilter(List.of()));
      if (!(contents instanceof MeshFile mesh) || mesh.faces().length > 0) {
        assertTrue(Solid.of(contents).surface().volume() > 0);
      }
    } catch (FormatException | GeometryException e) {
      assertFalse(String.valueOf(e.getMessage()).isBlank());
    }
  }

  /** Cuts, repeats or replaces a few short stretches. */
  private static byte[] damaged(byte[] sample, Random random) {
    StringBuilder text = new StringBuilder(new String(sample, StandardCharsets.ISO_8859_1));
    List<String> words =
        List.of("", "0", "-1", "9", "2000000000", "1e308", "NaN", " ", "\n", "\"", "<", "z");
    for (int left = 1 + random.nextInt(3); left > 0 && !text.isEmpty(); left--) {
      int from = random.nextInt(text.length());
      int to = Math.min(text.length(), from + random.nextInt(3));
      switch (random.nextInt(8)) {
        case 0 -> text.setLength(from);
        case 1 ->
            text.insert(
                random.nextInt(text.length()),
                text.substring(from, Math.min(text.length(), from + 30)));
        case 2 -> text.setCharAt(from, (char) random.nextInt(256));
        default -> text.replace(from, to, words.get(random.nextInt(words.size())));
      }
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }
}
