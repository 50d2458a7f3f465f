package org.entasis.sweep;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.io.BadInput;
import org.entasis.io.Csv;
import org.entasis.io.Place;
import org.entasis.io.UserFiles;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.model.yaml.SweepFile;
import org.entasis.report.picture.Thumbnail;
import org.entasis.workflow.CheckedStudy;
import org.entasis.workflow.Outcome;
import org.entasis.workflow.Workflow;
import org.entasis.workflow.plugins.PluginFault;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.reading.GeometryFiles;
import org.entasis.workflow.writing.OutputFolder;
import org.entasis.workflow.writing.ResultFiles;

/** Carries out the runs of a sweep that have not finished, and writes its table and its report. */
public final class Sweep {
  /** The command that carries out one run's folder. */
  public static final String WORKER = "sweep-run";

  public static final String TABLE = "sweep.csv";

  private static final Progress SILENT = new Progress() {};

  private final SweepFile file;
  private final Path folder;
  private final Progress progress;
  private final Map<Path, SweepRun> rows = new LinkedHashMap<>();

  public Sweep(SweepFile file, Path folder, Progress progress) {
    this.file = file;
    this.folder = folder;
    this.progress = progress;
  }

  /** Returns each run's row. Throws {@link BadInput} if the folder or the runner cannot be used. */
  public List<SweepRun> run(Workflow workflow, Runner runner) {
    try (FileChannel lock = lockFile(Files.createDirectories(folder))) {
      if (lock.tryLock() == null) {
        throw new BadInput(
            Place.startOf(folder),
            "another sweep is using this folder. Wait for it, or choose another for --out.");
      }
      List<Runner.Job> jobs = new ArrayList<>();
      IntStream.range(0, file.size()).forEach(run -> prepareRun(workflow, run, jobs));
      long finished = rows.values().stream().filter(SweepRun::isFinished).count();
      String counts = finished + " are finished and " + jobs.size() + " will run.";
      progress.note(file.size() + " runs, of which " + counts);
      try {
        if (!jobs.isEmpty() && !progress.isCancelled()) {
          runner.run(jobs, progress, this::ended);
        }
      } finally {
        summarise();
      }
      return List.copyOf(rows.values());
    } catch (IOException e) {
      throw OutputFolder.cannotWrite(folder, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  private static FileChannel lockFile(Path folder) throws IOException {
    return FileChannel.open(
        folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  /** Validates a run, and adds a job for it unless its earlier result is still valid. */
  private void prepareRun(Workflow workflow, int run, List<Runner.Job> jobs) {
    Path runFolder = SweepRun.folder(folder, run);
    SweepRun earlier = SweepRun.read(runFolder);
    SweepRun row = SweepRun.pending(file.study(), file.overrides(run), "");
    try {
      Study study = row.open();
      row = SweepRun.pending(file.study(), row.overrides(), GeometryFiles.fingerprint(study));
      if (earlier != null
          && earlier.fingerprint().equals(row.fingerprint())
          && earlier.isFinished()
          && Files.exists(runFolder.resolve("result.json"))) {
        row = row.reusing(earlier);
      } else if (!progress.isCancelled()) {
        jobs.add(new Runner.Job(runFolder, workflow.prepare(study, SILENT).memory()));
      }
    } catch (BadInput | PluginFault e) {
      row = row.failed(String.valueOf(e.getMessage()));
      progress.note(runFolder.getFileName() + " failed: " + row.reason());
    }
    if (earlier != null && !earlier.fingerprint().equals(row.fingerprint())) {
      Stream.of(ResultFiles.CHECKPOINT, "result.json", SweepRun.THUMBNAIL)
          .forEach(stale -> runFolder.resolve(stale).toFile().delete());
    }
    row.write(runFolder);
    rows.put(runFolder, row);
  }

  private void ended(Runner.Job job, String otherwise) {
    SweepRun row =
        requireNonNullElse(SweepRun.read(job.folder()), requireNonNull(rows.get(job.folder())));
    if (row.status().equals(SweepRun.PENDING)) {
      row = row.failed(otherwise);
      row.write(job.folder());
    }
    rows.put(job.folder(), row);
    long done =
        rows.values().stream().filter(each -> !each.status().equals(SweepRun.PENDING)).count();
    String ending = row.status() + (row.reason().isEmpty() ? "." : ": " + row.reason());
    progress.note(done + " of " + rows.size() + ": " + job.folder().getFileName() + " " + ending);
  }

  private void summarise() throws IOException {
    rows.replaceAll((runFolder, row) -> requireNonNullElse(SweepRun.read(runFolder), row));
    List<SweepRun> all = List.copyOf(rows.values());
    List<String> paths =
        all.stream().flatMap(row -> row.overrides().keySet().stream()).distinct().toList();
    Csv csv = new Csv();
    csv.row(
        paths.stream(),
        Stream.of("status", "compliance", "volume", "max-stress", "folder", "reason"));
    for (Map.Entry<Path, SweepRun> entry : rows.entrySet()) {
      SweepRun row = entry.getValue();
      Path name = entry.getKey().getFileName();
      csv.row(
          paths.stream().map(row.overrides()::get),
          Stream.of(
              row.status(), row.compliance(), row.volume(), row.maxStress(), name, row.reason()));
    }
    UserFiles.replace(folder.resolve("report.html"), new SweepReport(file, folder, all).page());
    UserFiles.replace(folder.resolve(TABLE), csv.text());
  }

  /** The rows that a sweep's table lists, by their folders. Throws {@link BadInput}. */
  public static Map<Path, SweepRun> rowsOf(Path table) {
    Map<Path, SweepRun> rows = new LinkedHashMap<>();
    long count = StudyResource.textOf(table).lines().count() - 1;
    for (int run = 0; run < count; run++) {
      Path runFolder = SweepRun.folder(table.toAbsolutePath().resolveSibling(""), run);
      Optional.ofNullable(SweepRun.read(runFolder)).ifPresent(row -> rows.put(runFolder, row));
    }
    if (rows.isEmpty()) {
      throw new BadInput(
          Place.startOf(table),
          "no runs are beside this table. Open the " + TABLE + " in a sweep's own folder.");
    }
    return rows;
  }

  /** Executes the run in a folder, from any checkpoint, and returns whether it finished. */
  public static boolean work(Workflow workflow, Path runFolder, Progress progress) {
    try (FileChannel lock = lockFile(runFolder)) {
      // A worker that a killed sweep left behind may still be running here.
      lock.lock();
      SweepRun row = SweepRun.read(runFolder);
      if (row == null) {
        throw new BadInput(
            Place.startOf(runFolder),
            "this is not the folder of a sweep's run. Use 'entasis sweep'.");
      }
      try {
        if (!row.isFinished()) {
          CheckedStudy checked = workflow.prepare(row.open(), progress);
          Outcome outcome =
              checked.run(runFolder, Files.exists(runFolder.resolve(ResultFiles.CHECKPOINT)));
          Study result = StudyResource.open(runFolder.resolve("result.entasis"), List.of()).study();
          byte[] png = Thumbnail.of(workflow.exchange().design(result, note -> {}).surface());
          UserFiles.replace(runFolder.resolve(SweepRun.THUMBNAIL), out -> out.write(png));
          row = row.ended(outcome);
        }
      } catch (BadInput | PluginFault e) {
        row = row.failed(String.valueOf(e.getMessage()));
      } catch (OutOfMemoryError e) {
        row = row.failed("out of memory. Use a coarser grid, or allow more.");
      }
      row.write(runFolder);
      return row.isFinished();
    } catch (IOException e) {
      throw OutputFolder.cannotWrite(runFolder, e);
    }
  }
}
