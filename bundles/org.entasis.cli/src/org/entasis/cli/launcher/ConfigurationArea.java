package org.entasis.cli.launcher;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * The folder in which Equinox keeps its cache during one run.
 *
 * @param lock held until the process ends, to tell later runs that the folder is in use
 */
record ConfigurationArea(Path path, FileChannel lock) {
  private static final String LOCK = "in-use";

  /**
   * A newer folder may not be locked yet, or may hold a log that the user has been told to read.
   */
  private static final long MIN_AGE_MILLISECONDS = 3_600_000;

  /** Creates a new area in a parent folder, and removes those that killed processes have left. */
  static ConfigurationArea in(Path parent, CacheSnapshot snapshot) throws IOException {
    for (File other :
        requireNonNullElse(Files.createDirectories(parent).toFile().listFiles(), new File[0])) {
      if (isAbandoned(other)) {
        delete(other);
      }
    }
    return filled(Files.createTempDirectory(parent, ""), snapshot);
  }

  static ConfigurationArea temporary(CacheSnapshot snapshot) throws IOException {
    return filled(Files.createTempDirectory("entasis"), snapshot);
  }

  private static ConfigurationArea filled(Path folder, CacheSnapshot snapshot) throws IOException {
    try {
      snapshot.restore(folder);
      FileChannel lock = open(folder);
      lock.tryLock();
      return new ConfigurationArea(folder, lock);
    } catch (IOException e) {
      delete(folder.toFile());
      throw e;
    }
  }

  private static FileChannel open(Path folder) throws IOException {
    return FileChannel.open(
        folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  private static boolean isAbandoned(File folder) {
    if (System.currentTimeMillis() - folder.lastModified() < MIN_AGE_MILLISECONDS) {
      return false;
    }
    try (FileChannel lock = open(folder.toPath())) {
      return lock.tryLock() != null;
    } catch (IOException e) {
      return false;
    }
  }

  void delete() throws IOException {
    lock.close();
    delete(path.toFile());
  }

  private static void delete(File file) {
    if (!Files.isSymbolicLink(file.toPath())) {
      for (File within : requireNonNullElse(file.listFiles(), new File[0])) {
        delete(within);
      }
    }
    file.delete();
  }
}
