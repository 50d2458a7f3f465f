package org.entasis.formats.step.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.entasis.formats.CadFace;
import org.entasis.formats.CadPart;
import org.entasis.formats.step.kernel.BrepFile;
import org.entasis.geometry.Surface;
import org.jspecify.annotations.Nullable;

/**
 * Caches the kernel's result for each STEP file, keyed by the SHA-256 of its text: the latest in
 * memory, and more on disk.
 */
final class PartCache {
  /** Raise it when the same file should give other facets, or when the layout below changes. */
  private static final String CACHE_VERSION = "4";

  private static final int MAX_IN_MEMORY = 4;

  /** On disk. A part of 100,000 facets takes about 2 MB. */
  private static final long MAX_BYTES = 500L << 20;

  /** Oldest first. */
  private static final Map<String, KernelPart> RECENT = new LinkedHashMap<>();

  /** Held while a file is read, so that a preview and a solve do not both start the kernel. */
  private static final Lock READING = new ReentrantLock();

  private PartCache() {}

  static KernelPart get(String text, Supplier<KernelPart> reader) {
    String key = key(text);
    try {
      READING.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    try {
      KernelPart part = RECENT.remove(key);
      part = part != null ? part : loadOrRead(key, text, reader);
      RECENT.put(key, part);
      RECENT.keySet().removeIf(oldest -> RECENT.size() > MAX_IN_MEMORY);
      return part;
    } finally {
      READING.unlock();
    }
  }

  private static String key(String text) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256").digest((CACHE_VERSION + text).getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static KernelPart loadOrRead(String key, String text, Supplier<KernelPart> reader) {
    CacheFolder folder = CacheFolder.open().orElse(null);
    if (folder == null) {
      return reader.get();
    }
    File file = folder.path().resolve(key + ".gz").toFile();
    KernelPart part = load(folder, file, text);
    if (part == null) {
      part = reader.get();
      store(folder, file, part);
    }
    return part;
  }

  /** Null if there is no valid entry. Inflating the whole file first verifies its checksum. */
  private static @Nullable KernelPart load(CacheFolder folder, File file, String text) {
    try (InputStream raw = new FileInputStream(file);
        InputStream zip = new GZIPInputStream(raw)) {
      if (!folder.owns(file.toPath())) {
        return null;
      }
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(zip.readAllBytes()));
      Surface surface = new Surface(3, doubles(in), integers(in));
      int[] faceOfFacet = integers(in);
      int[] numbers = integers(in);
      List<String> repairs = in.readUTF().lines().toList();
      String brep = new String(in.readAllBytes(), ISO_8859_1);
      List<CadFace> surfaces = BrepFile.faces(brep);
      List<CadFace> faces =
          IntStream.range(0, numbers.length)
              .mapToObj(i -> surfaces.get(i).numbered(numbers[i]))
              .toList();
      file.setLastModified(System.currentTimeMillis());
      return new KernelPart(new CadPart(surface, faceOfFacet, faces, repairs, text), brep);
    } catch (IOException e) {
      return null;
    }
  }

  private static void store(CacheFolder folder, File file, KernelPart read) {
    Path temporary = null;
    try {
      temporary = folder.newTemporaryFile();
      try (DataOutputStream out =
          new DataOutputStream(
              new BufferedOutputStream(new GZIPOutputStream(Files.newOutputStream(temporary))))) {
        write(read, out);
      }
      Files.move(temporary, file.toPath(), StandardCopyOption.ATOMIC_MOVE);
      evict(folder.path().toFile());
    } catch (IOException e) {
      if (temporary != null) {
        temporary.toFile().delete();
      }
    }
  }

  private static void write(KernelPart read, DataOutputStream out) throws IOException {
    CadPart part = read.part();
    write(part.surface().points(), out);
    write(part.surface().facets(), out);
    write(part.faceOfFacet(), out);
    write(part.faces().stream().mapToInt(CadFace::number).toArray(), out);
    out.writeUTF(String.join("\n", part.repairs()));
    out.write(read.brep().getBytes(ISO_8859_1));
  }

  /** Removes the least recently used files. */
  private static void evict(File folder) {
    Map<File, Long> used = new HashMap<>();
    Arrays.stream(requireNonNullElse(folder.listFiles(), new File[0]))
        .forEach(file -> used.put(file, file.lastModified()));
    long total = 0;
    for (Map.Entry<File, Long> entry :
        used.entrySet().stream()
            .sorted(Map.Entry.<File, Long>comparingByValue().reversed())
            .toList()) {
      total += entry.getKey().length();
      if (total > MAX_BYTES) {
        entry.getKey().delete();
      }
    }
  }

  private static void write(double[] numbers, DataOutputStream out) throws IOException {
    out.writeInt(numbers.length);
    for (double number : numbers) {
      out.writeDouble(number);
    }
  }

  private static void write(int[] numbers, DataOutputStream out) throws IOException {
    out.writeInt(numbers.length);
    for (int number : numbers) {
      out.writeInt(number);
    }
  }

  private static double[] doubles(DataInputStream in) throws IOException {
    double[] numbers = new double[in.readInt()];
    ByteBuffer.wrap(in.readNBytes(Double.BYTES * numbers.length)).asDoubleBuffer().get(numbers);
    return numbers;
  }

  private static int[] integers(DataInputStream in) throws IOException {
    int[] numbers = new int[in.readInt()];
    ByteBuffer.wrap(in.readNBytes(Integer.BYTES * numbers.length)).asIntBuffer().get(numbers);
    return numbers;
  }
}
