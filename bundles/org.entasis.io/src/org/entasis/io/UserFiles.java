package org.entasis.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads files up to a size limit, and replaces them atomically. */
public final class UserFiles {
  private UserFiles() {}

  /** Writes a file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Faults are reported at the place that named the file. */
  public static byte[] read(Path file, int mostMegabytes, Place namedAt) {
    int limit = mostMegabytes << 20;
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) <= limit) {
        byte[] bytes = in.readNBytes(limit + 1);
        if (bytes.length <= limit) {
          return bytes;
        }
      }
    } catch (IOException e) {
      throw new BadInput(
          namedAt,
          "cannot read " + file + ": " + reason(e) + ". Check the path and its permissions.");
    }
    throw new BadInput(
        namedAt,
        file + " is larger than the limit of " + mostMegabytes + " MB. Use a smaller file.");
  }

  /** Why a file operation failed, as a clause for a message. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission is denied";
    }
    if (e instanceof FileAlreadyExistsException) {
      return "a file of that name is in the way";
    }
    return String.valueOf(
            e instanceof FileSystemException system && system.getReason() != null
                ? system.getReason()
                : e.getMessage())
        .toLowerCase(Locale.ROOT);
  }

  /** The names in a folder, sorted. Empty if it cannot be listed. */
  public static List<String> namesIn(Path folder) {
    return Stream.ofNullable(folder.toFile().list()).flatMap(Arrays::stream).sorted().toList();
  }

  /** Removes the temporary files of {@link #replace} that killed processes left in a folder. */
  public static void clearDrafts(Path folder) throws IOException {
    for (String name : namesIn(folder)) {
      Matcher temporary = Pattern.compile("\\.(?:probe\\d+|.+\\.(\\d{1,9}))\\.part").matcher(name);
      if (temporary.matches()
          && (temporary.group(1) == null
              || ProcessHandle.of(Long.parseLong(temporary.group(1))).isEmpty())) {
        Files.deleteIfExists(folder.resolve(name));
      }
    }
  }

  public static void replace(Path file, String text) throws IOException {
    replace(file, out -> out.write(text.getBytes(UTF_8)));
  }

  public static void replace(Path file, Content content) throws IOException {
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    Path temporary =
        target.resolveSibling(
            "." + target.getFileName() + "." + ProcessHandle.current().pid() + ".part");
    try {
      try (FileChannel channel =
          FileChannel.open(
              temporary,
              StandardOpenOption.CREATE,
              StandardOpenOption.TRUNCATE_EXISTING,
              StandardOpenOption.WRITE)) {
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        content.writeTo(out);
        out.flush();
        channel.force(true);
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }
}
