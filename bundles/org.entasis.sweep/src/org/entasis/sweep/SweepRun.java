package org.entasis.sweep;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entasis.io.Fault;
import org.entasis.io.UserFiles;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.workflow.Outcome;
import org.entasis.workflow.writing.OutputFolder;
import org.jspecify.annotations.Nullable;

/**
 * One run of a sweep, as stored in its folder's run.json. The worker reads its overrides there, and
 * writes back its result.
 *
 * @param fingerprint a hash of all that the result depends on
 * @param status that of result.json, or else {@link #PENDING} or {@link #FAILED}
 * @param reason what fell short or went wrong, or nothing
 */
public record SweepRun(
    String study,
    Map<String, String> overrides,
    String fingerprint,
    String status,
    String reason,
    @Nullable Double compliance,
    @Nullable Double volume,
    @Nullable Double maxStress) {
  public static final String PENDING = "pending";
  public static final String FAILED = "failed";
  public static final String THUMBNAIL = "thumbnail.png";
  private static final String FILE = "run.json";
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  public static Path folder(Path sweep, int run) {
    return sweep.resolve(String.format(Locale.ROOT, "run-%03d", run));
  }

  /** Null if the folder has none that can be read. */
  public static @Nullable SweepRun read(Path folder) {
    try {
      SweepRun row = GSON.fromJson(Files.readString(folder.resolve(FILE)), SweepRun.class);
      return row != null
              && Stream.of(row.study, row.overrides, row.fingerprint, row.status, row.reason)
                  .allMatch(Objects::nonNull)
          ? row
          : null;
    } catch (IOException | JsonParseException e) {
      return null;
    }
  }

  void write(Path folder) {
    try {
      UserFiles.replace(Files.createDirectories(folder).resolve(FILE), GSON.toJson(this) + "\n");
    } catch (IOException e) {
      throw OutputFolder.cannotWrite(folder, e);
    }
  }

  Study open() {
    List<String> settings = new ArrayList<>();
    overrides.forEach((path, value) -> settings.add(path + "=" + value));
    return StudyResource.open(Path.of(study), settings).study();
  }

  static SweepRun pending(Path study, Map<String, String> overrides, String fingerprint) {
    return new SweepRun(study.toString(), overrides, fingerprint, PENDING, "", null, null, null);
  }

  SweepRun failed(String why) {
    return with(FAILED, why, null, null, null);
  }

  private SweepRun with(
      String state,
      String why,
      @Nullable Double work,
      @Nullable Double size,
      @Nullable Double peak) {
    return new SweepRun(study, overrides, fingerprint, state, why, work, size, peak);
  }

  /** This run, with the result of an earlier one that had the same fingerprint. */
  SweepRun reusing(SweepRun old) {
    return with(old.status, old.reason, old.compliance, old.volume, old.maxStress);
  }

  SweepRun ended(Outcome end) {
    String why = end.shortfalls().stream().map(Fault::line).collect(Collectors.joining(" "));
    return end.hasFailed()
        ? failed(why)
        : with(end.status(), why, end.compliance(), end.volume(), end.maxStress());
  }

  /** Whether it has a result, and so need not run again. */
  public boolean isFinished() {
    return compliance != null;
  }

  /** The overrides in a line. */
  public String label() {
    return overrides.isEmpty()
        ? "the study as it is"
        : overrides.entrySet().stream()
            .map(each -> each.getKey() + " = " + each.getValue())
            .collect(Collectors.joining(", "));
  }
}
