package org.entasis.formats.step.reading;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The folder of the {@link PartCache}. Its files reveal the user's designs and are trusted when
 * read, so only the user may access it.
 */
record CacheFolder(Path path, UserPrincipal user) {

  /** Empty if the user has no private cache folder. A shared one is never used. */
  static Optional<CacheFolder> open() {
    String home = requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    return Stream.of(
            System.getenv("XDG_CACHE_HOME"),
            System.getenv("LOCALAPPDATA"),
            home.isEmpty() ? null : home + "/.cache")
        .filter(root -> root != null && new File(root).isAbsolute())
        .findFirst()
        .flatMap(CacheFolder::within);
  }

  private static Optional<CacheFolder> within(String root) {
    try {
      Path path = Files.createDirectories(Path.of(root, "entasis", "parts"));
      // Java has no direct way to get the current user's principal.
      Path probe = Files.createTempFile(path, "owner", null);
      CacheFolder folder = new CacheFolder(path, Files.getOwner(probe));
      Files.delete(probe);
      PosixFileAttributeView rights =
          Files.getFileAttributeView(path, PosixFileAttributeView.class);
      if (rights != null) {
        if (!folder.owns(path)) {
          return Optional.empty();
        }
        rights.setPermissions(PosixFilePermissions.fromString("rwx------"));
      }
      return Optional.of(folder);
    } catch (IOException | InvalidPathException e) {
      return Optional.empty();
    }
  }

  boolean owns(Path file) throws IOException {
    return Files.getOwner(file).equals(user);
  }

  /** A new file that only the user can read. */
  Path newTemporaryFile() throws IOException {
    return Files.createTempFile(path, "draft", null);
  }
}
