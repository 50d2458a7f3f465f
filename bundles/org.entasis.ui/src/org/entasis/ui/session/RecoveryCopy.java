package org.entasis.ui.session;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.entasis.io.UserFiles;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a study's unsaved text, for recovery after a crash. Its name has the process id and
 * start time, so that a later process can tell whether its owner is dead.
 */
public final class RecoveryCopy {
  private static final Pattern NAME = Pattern.compile("(\\d{1,18})-(\\d{1,18})-.*\\.unsaved");

  private final Path copy;
  private String lastWritten = "";
  private boolean isDiscarded;

  /** A recovery copy whose process has died. */
  public record Orphan(Path copy, Path file, boolean isUntitled, String text) {
    /** The folder of its unsaved runs. */
    public Path runs() {
      return runsOf(copy);
    }
  }

  public RecoveryCopy(Path state) {
    ProcessHandle owner = ProcessHandle.current();
    String name = owner.pid() + "-" + startTime(owner) + "-" + UUID.randomUUID() + ".unsaved";
    copy = state.resolve("unsaved").resolve(name);
  }

  private static long startTime(ProcessHandle process) {
    return process.info().startInstant().map(Instant::getEpochSecond).orElse(0L);
  }

  private static Path runsOf(Path copy) {
    return copy.resolveSibling(copy.getFileName() + ".runs");
  }

  /** The folder for runs that have not been saved. */
  Path runs() {
    return runsOf(copy);
  }

  /** Writes the copy, or deletes it if the text is null. */
  synchronized void write(Path file, boolean isUntitled, @Nullable String text) throws IOException {
    String content =
        text == null || isDiscarded
            ? ""
            : isUntitled + " " + file.toAbsolutePath().toUri() + "\n" + text;
    if (!content.equals(lastWritten)) {
      lastWritten = content;
      if (content.isEmpty()) {
        Files.deleteIfExists(copy);
      } else {
        Files.createDirectories(requireNonNull(copy.getParent()));
        UserFiles.replace(copy, content);
      }
    }
  }

  /** A failure to delete is harmless: recovery is then offered once more. */
  synchronized void discard() {
    isDiscarded = true;
    copy.toFile().delete();
    delete(runs());
  }

  static void delete(Path folder) {
    UserFiles.namesIn(folder).forEach(name -> delete(folder.resolve(name)));
    folder.toFile().delete();
  }

  public static List<Orphan> orphans(Path state) throws IOException {
    List<Orphan> found = new ArrayList<>();
    for (String name : UserFiles.namesIn(state.resolve("unsaved"))) {
      Matcher owner = NAME.matcher(name);
      if (owner.matches()
          && ProcessHandle.of(Long.parseLong(owner.group(1)))
              .filter(process -> Math.abs(startTime(process) - Long.parseLong(owner.group(2))) < 3)
              .isEmpty()) {
        Path copy = state.resolve("unsaved").resolve(name);
        String[] parts = Files.readString(copy).split("[ \n]", 3);
        if (parts.length == 3) {
          Path file = Path.of(URI.create(parts[1]));
          found.add(new Orphan(copy, file, Boolean.parseBoolean(parts[0]), parts[2]));
        }
      }
    }
    return found;
  }
}
