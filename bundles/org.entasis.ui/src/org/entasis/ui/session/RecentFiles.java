package org.entasis.ui.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.entasis.io.UserFiles;

/**
 * The studies that were last opened or saved. The list is a convenience, so faults only get logged.
 */
public record RecentFiles(Path state) {
  private static final int MAX_ENTRIES = 8;

  public List<Path> list() {
    try {
      Path file = state.resolve("recent.txt");
      return Files.exists(file)
          ? Files.readAllLines(file).stream().map(Path::of).filter(Files::isRegularFile).toList()
          : List.of();
    } catch (IOException | InvalidPathException e) {
      ILog.of(RecentFiles.class).warn("The recent files cannot be read.", e);
      return List.of();
    }
  }

  public void add(Path file) {
    Stream<Path> all = Stream.concat(Stream.of(file.toAbsolutePath().normalize()), list().stream());
    String text =
        all.distinct().limit(MAX_ENTRIES).map(path -> path + "\n").collect(Collectors.joining());
    try {
      UserFiles.replace(state.resolve("recent.txt"), text);
    } catch (IOException e) {
      ILog.of(RecentFiles.class).warn("The recent files cannot be written.", e);
    }
  }
}
