package org.entasis.cli.launcher;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Equinox's cache as one file: a checksum, and then each file's name and bytes. It is replaced
 * atomically, so concurrent processes need no lock. Rebuilding it takes under a second.
 */
record CacheSnapshot(Path file) {
  /**
   * The lock, logs, and the folder of each bundle, whose libraries are large and quick to unpack
   * again.
   */
  private static final Pattern EXCLUDED =
      Pattern.compile("in-use|.*\\.log|org\\.eclipse\\.osgi/\\d+/.*");

  /** Fills an empty folder. It stays empty if the snapshot is missing or damaged. */
  void restore(Path folder) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(verified()));
    while (in.available() > 0) {
      Path each = folder.resolve(in.readUTF());
      Files.createDirectories(requireNonNull(each.getParent()));
      Files.write(each, in.readNBytes(in.readInt()));
    }
  }

  private byte[] verified() {
    try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
      long checksum = in.readLong();
      byte[] bytes = in.readAllBytes();
      return checksum == checksum(bytes) ? bytes : new byte[0];
    } catch (IOException e) {
      return new byte[0];
    }
  }

  private static long checksum(byte[] bytes) {
    CRC32 sum = new CRC32();
    sum.update(bytes);
    return sum.getValue();
  }

  void save(Path folder) {
    // The temporary file is in the configuration area, so it is cleaned up with that after a kill.
    Path temporary = folder.resolve("snapshot");
    try (Stream<Path> files = Files.walk(folder)) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      DataOutputStream out = new DataOutputStream(bytes);
      for (Path each : files.filter(Files::isRegularFile).toList()) {
        String name = folder.relativize(each).toString().replace(File.separatorChar, '/');
        if (!EXCLUDED.matcher(name).matches()) {
          byte[] content = Files.readAllBytes(each);
          out.writeUTF(name);
          out.writeInt(content.length);
          out.write(content);
        }
      }
      byte[] all = bytes.toByteArray();
      ByteBuffer whole = ByteBuffer.allocate(Long.BYTES + all.length);
      Files.write(temporary, whole.putLong(checksum(all)).put(all).array());
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException | UncheckedIOException e) {
      // The snapshot is only a cache: the next start is just slower.
    }
  }

  void discard() {
    file.toFile().delete();
  }
}
