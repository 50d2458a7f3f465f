package org.entasis.workflow.writing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.entasis.io.UserFiles;

/**
 * Writes the files of one result, so that a folder never mixes two. The earlier result is deleted
 * before the first new file is written, starting with its result.json.
 */
public final class ResultFiles implements AutoCloseable {
  public static final String STUDY = "result.entasis";
  public static final String SUMMARY = "result.json";
  public static final String REPORT = "report.html";
  public static final String CHECKPOINT = "checkpoint.json";
  static final String SHAPE = "shape.obj";
  static final String HISTORY = "history.csv";
  static final String FIELDS = "fields.vtu";

  /** A file of one of these names that no run has written is the user's own. */
  static final List<String> SOLIDS =
      List.of(ResultSolid.STEP, ResultSolid.MESH, ResultSolid.PROFILE);

  private static final List<String> ALWAYS =
      List.of(SUMMARY, REPORT, FIELDS, HISTORY, SHAPE, STUDY, CHECKPOINT);

  private final Path folder;
  private final FolderLock lock;
  private final Set<Path> spared = new HashSet<>();
  private boolean isCleared;

  /**
   * Makes the folder and holds it. Throws {@link BadInput} if it cannot be used.
   *
   * @param inputs files that the run reads. They are never cleared away.
   */
  public ResultFiles(Path folder, List<Path> inputs) {
    this.folder = folder;
    try {
      Files.createDirectories(Files.exists(folder) ? folder.toRealPath() : folder);
      for (Path input : inputs.stream().filter(Files::exists).toList()) {
        spared.add(input.toRealPath());
      }
      UserFiles.clearDrafts(folder);
      lock = FolderLock.of(folder);
    } catch (IOException e) {
      throw OutputFolder.cannotWrite(folder, e);
    }
  }

  public Path folder() {
    return folder;
  }

  /** Whether a result has a file of this name. */
  public static boolean isOurs(String name) {
    return ALWAYS.contains(name) || SOLIDS.contains(name);
  }

  /**
   * Replaces a file whole or not at all. The result is complete once it has its {@link #SUMMARY}.
   */
  public void write(String name, UserFiles.Content content) throws IOException {
    if (!isCleared) {
      clear();
      isCleared = true;
    }
    if (SOLIDS.contains(name)) {
      lock.list(name);
    }
    UserFiles.replace(folder.resolve(name), content);
    if (name.equals(SUMMARY)) {
      lock.forgetNames();
    }
  }

  public void write(String name, String text) throws IOException {
    write(name, out -> out.write(text.getBytes(UTF_8)));
  }

  private void clear() throws IOException {
    Path summary = folder.resolve(SUMMARY);
    String earlier =
        Files.isRegularFile(summary) ? new String(Files.readAllBytes(summary), UTF_8) : "";
    for (String name : SOLIDS) {
      if (earlier.contains('"' + name + '"')) {
        lock.list(name);
      }
    }
    for (String name :
        Stream.concat(ALWAYS.stream(), lock.names().stream().filter(SOLIDS::contains)).toList()) {
      Path file = folder.resolve(name);
      if (Files.isRegularFile(file) && !spared.contains(file.toRealPath())) {
        Files.delete(file);
      }
    }
    lock.forgetNames();
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      // The results are written, and the lock ends with the process at the latest.
    }
  }
}
