package org.entasis.workflow.writing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.entasis.io.BadInput;
import org.entasis.io.Place;

/**
 * An exclusive file lock on an output folder, which the operating system releases however the
 * process ends. The lock file also lists the files that the run has begun, so that the next run can
 * remove what a killed one left.
 */
record FolderLock(Path file, FileChannel channel) implements AutoCloseable {
  static final String FILE = ".entasis-lock";

  /**
   * Closing any channel of a file ends all of a process's locks on it, so those are looked up here.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  /** Throws {@link BadInput} if another run holds it. */
  static FolderLock of(Path folder) throws IOException {
    Path file = folder.toRealPath().resolve(FILE);
    if (!HELD.add(file)) {
      throw inUse(folder);
    }
    FileChannel channel = null;
    try {
      channel =
          FileChannel.open(
              file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
      // A run that has just ended may have deleted the file that was opened.
      if (!isLocked(channel) || !Files.exists(file)) {
        throw inUse(folder);
      }
      return new FolderLock(file, channel);
    } catch (IOException | BadInput e) {
      HELD.remove(file);
      if (channel != null) {
        channel.close();
      }
      throw e;
    }
  }

  private static boolean isLocked(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (IOException e) {
      // Some cluster file systems have no locks, and runs must still be possible there.
      return true;
    }
  }

  private static BadInput inUse(Path folder) {
    return new BadInput(
        Place.startOf(folder),
        "another run is writing to this folder. Wait for it to end, or choose another for --out.");
  }

  List<String> names() throws IOException {
    return new String(Channels.newInputStream(channel.position(0)).readAllBytes(), UTF_8)
        .lines()
        .toList();
  }

  void list(String name) throws IOException {
    channel.write(ByteBuffer.wrap((name + "\n").getBytes(UTF_8)), channel.size());
  }

  void forgetNames() throws IOException {
    channel.truncate(0);
  }

  /** The file stays only while it lists something. */
  @Override
  public void close() throws IOException {
    try (channel) {
      if (channel.size() == 0) {
        Files.deleteIfExists(file);
      }
    } finally {
      HELD.remove(file);
    }
  }
}
