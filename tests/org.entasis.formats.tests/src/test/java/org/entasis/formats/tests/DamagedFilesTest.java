package org.entasis.formats.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.entasis.formats.Contents;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.formats.MeshFile;
import org.entasis.formats.NameFilter;
import org.entasis.formats.cad.internal.SvgFormat;
import org.entasis.formats.mesh.internal.ThreeMfFormat;
import org.entasis.formats.repair.Solid;
import org.entasis.geometry.GeometryException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each reader reads or refuses whatever damage makes of the samples, and soon. */
class DamagedFilesTest {
  private static final List<String> WORDS =
      List.of(
          "",
          "0",
          "-1",
          "9",
          "2000000000",
          "1e308",
          "1e-300",
          "NaN",
          " ",
          "\n",
          "'",
          "<",
          "{",
          "#",
          "%",
          ",");

  private static List<Sample> samples(String type) {
    return (switch (type) {
          case "dxf" -> Stream.concat(DxfRulesTest.layers(), DxfRulesTest.geometry());
          case "svg" ->
              Stream.concat(
                  Stream.concat(SvgRulesTest.paints(), SvgRulesTest.places()),
                  IntStream.range(0, 10)
                      .mapToObj(
                          seed ->
                              Sample.of(
                                  "",
                                  new SvgFormat(),
                                  "<svg>" + RandomSvg.content(new Random(seed)) + "</svg>",
                                  0)));
          case "3mf" -> Stream.concat(MeshRulesTest.threeMf(), MeshRulesTest.threeMfRequirements());
          case "ply" -> MeshRulesTest.plyFiles();
          default -> MeshRulesTest.stlFiles();
        })
        .toList();
  }

  /** Most changes are of whole words, so that the file still parses and the geometry is reached. */
  private static byte[] damaged(byte[] bytes, List<Sample> donors, Random random) {
    List<String> words =
        new ArrayList<>(List.of(new String(bytes, ISO_8859_1).split("(?<=[\\s'<>])|(?=[\\s'<>])")));
    String[] foreign =
        new String(donors.get(random.nextInt(donors.size())).bytes(), ISO_8859_1)
            .split("(?<=[\\n>])");
    for (int left = 1 + random.nextInt(4); left > 0; left--) {
      int at = random.nextInt(words.size());
      int from = random.nextInt(foreign.length);
      words.set(
          at,
          switch (random.nextInt(5)) {
            case 0 -> words.get(random.nextInt(words.size()));
            case 1 ->
                words.get(at)
                    + String.join(
                        "",
                        Arrays.copyOfRange(
                            foreign, from, Math.min(foreign.length, from + 2 * random.nextInt(8))));
            case 2 -> WORDS.get(random.nextInt(WORDS.size()));
            default ->
                words
                    .get(at)
                    .replaceFirst(
                        "\\d+",
                        random.nextBoolean()
                            ? WORDS.get(random.nextInt(8))
                            : String.valueOf(random.nextInt(100)));
          });
    }
    return String.join("", words).getBytes(ISO_8859_1);
  }

  /** Damage to an archive's own bytes seldom gets past its checksums. */
  private static byte[] damagedWithin(byte[] archive, Random random) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(archive));
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        byte[] part = in.readAllBytes();
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(
            damaged(
                part, List.of(new Sample("", new ThreeMfFormat(), part, 0, List.of())), random));
      }
    }
    return bytes.toByteArray();
  }

  private static void fuzz(String type, IntPredicate goesOn) throws IOException {
    List<Sample> samples = samples(type);
    int seed = 0;
    for (; goesOn.test(seed); seed++) {
      Random random = new Random(new Random(seed).nextLong());
      Sample sample = samples.get(seed % samples.size());
      byte[] bytes =
          type.equals("3mf") && random.nextInt(4) > 0
              ? damagedWithin(sample.bytes(), random)
              : damaged(sample.bytes(), samples, random);
      Supplier<String> which = () -> new String(bytes, ISO_8859_1);
      assertTimeoutPreemptively(
          Duration.ofSeconds(60),
          () -> assertDoesNotThrow(() -> readOrRefuse(sample.format(), bytes), which),
          which);
    }
    System.out.println(seed + " damaged files of " + type);
  }

  private static void readOrRefuse(Format format, byte[] bytes) {
    try {
      Contents contents = format.read(bytes, new NameFilter(List.of()));
      if (!(contents instanceof MeshFile mesh) || mesh.faces().length > 0) {
        assertTrue(Solid.of(contents).surface().facetCount() > 0);
      }
    } catch (FormatException | GeometryException e) {
      assertFalse(String.valueOf(e.getMessage()).isBlank());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dxf", "svg", "3mf", "ply", "stl"})
  void aFewHundred(String type) throws IOException {
    fuzz(type, seed -> seed < 200);
  }

  @Tag("acceptance")
  @ParameterizedTest
  @ValueSource(strings = {"dxf", "svg", "3mf", "ply", "stl"})
  void forTenMinutes(String type) throws IOException {
    long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(10);
    fuzz(type, seed -> System.nanoTime() < end);
  }
}
