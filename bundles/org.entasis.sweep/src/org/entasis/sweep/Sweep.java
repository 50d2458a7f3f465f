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
      List<Runner.Order> orders = new ArrayList<>();
      IntStream.range(0, file.size()).forEach(run -> plan(workflow, run, orders));
      progress.note(
          file.size()
              + " runs, of which "
              + rows.values().stream().filter(SweepRun::isFinished).count()
              + " are finished and "
              + orders.size()
              + " will run.");
      try {
        if (!orders.isEmpty() && !progress.isCancelled()) {
          runner.run(orders, progress, this::ended);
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

  /** Bad values are found here, so that they take no place in a queue. */
  private void plan(Workflow workflow, int run, List<Runner.Order> orders) {
    Path own = SweepRun.folder(folder, run);
    SweepRun earlier = SweepRun.read(own);
    SweepRun row = SweepRun.pending(file.study(), file.overrides(run), "");
    try {
      Study study = row.open();
      row = SweepRun.pending(file.study(), row.overrides(), GeometryFiles.fingerprint(study));
      boolean isSame = earlier != null && earlier.fingerprint().equals(row.fingerprint());
      if (earlier != null
          && isSame
          && earlier.isFinished()
          && Files.exists(own.resolve("result.json"))) {
        row = row.reusing(earlier);
      } else if (!progress.isCancelled()) {
        orders.add(new Runner.Order(own, workflow.prepare(study, SILENT).memory()));
      }
    } catch (BadInput | PluginFault e) {
      row = row.failed(String.valueOf(e.getMessage()));
      progress.note(own.getFileName() + " failed: " + row.reason());
    }
    if (earlier != null && !earlier.fingerprint().equals(row.fingerprint())) {
      Stream.of(ResultFiles.CHECKPOINT, "result.json", SweepRun.THUMBNAIL)
          .forEach(stale -> own.resolve(stale).toFile().delete());
    }
    row.write(own);
    rows.put(own, row);
  }

  private void ended(Runner.Order order, String otherwise) {
    SweepRun row =
        requireNonNullElse(SweepRun.read(order.folder()), requireNonNull(rows.get(order.folder())));
    if (row.status().equals(SweepRun.PENDING)) {
      row = row.failed(otherwise);
      row.write(order.folder());
    }
    rows.put(order.folder(), row);
    long done =
        rows.values().stream().filter(each -> !each.status().equals(SweepRun.PENDING)).count();
    String ending = row.status() + (row.reason().isEmpty() ? "." : ": " + row.reason());
    progress.note(done + " of " + rows.size() + ": " + order.folder().getFileName() + " " + ending);
  }

  private void summarise() throws IOException {
    rows.replaceAll((own, row) -> requireNonNullElse(SweepRun.read(own), row));
    List<SweepRun> all = List.copyOf(rows.values());
    List<String> paths =
        all.stream().flatMap(row -> row.overrides().keySet().stream()).distinct().toList();
    Csv csv = new Csv();
    csv.row(
        paths.stream(),
        Stream.of("status", "compliance", "volume", "max-stress", "folder", "reason"));
    rows.forEach(
        (own, row) ->
            csv.row(
                paths.stream().map(row.overrides()::get),
                Stream.of(
                    row.status(),
                    row.compliance(),
                    row.volume(),
                    row.maxStress(),
                    own.getFileName(),
                    row.reason())));
    UserFiles.replace(folder.resolve("report.html"), new SweepReport(file, folder, all).page());
    UserFiles.replace(folder.resolve(TABLE), csv.text());
  }

  /** The rows that a sweep's table lists, by their folders. Throws {@link BadInput}. */
  public static Map<Path, SweepRun> rowsOf(Path table) {
    Map<Path, SweepRun> rows = new LinkedHashMap<>();
    long count = StudyResource.textOf(table).lines().count() - 1;
    for (int run = 0; run < count; run++) {
      Path own = SweepRun.folder(table.toAbsolutePath().resolveSibling(""), run);
      Optional.ofNullable(SweepRun.read(own)).ifPresent(row -> rows.put(own, row));
    }
    if (rows.isEmpty()) {
      throw new BadInput(
          Place.startOf(table),
          "no runs are beside this table. Open the " + TABLE + " in a sweep's own folder.");
    }
    return rows;
  }

  /**
   * Carries out the run in a folder, from its checkpoint if it has one. Returns whether it
   * finished.
   */
  public static boolean work(Workflow workflow, Path own, Progress progress) {
    try (FileChannel lock = lockFile(own)) {
      // A process that a killed sweep left behind may still be at work here.
      lock.lock();
      SweepRun row = SweepRun.read(own);
      if (row == null) {
        throw new BadInput(
            Place.startOf(own), "this is not the folder of a sweep's run. Use 'entasis sweep'.");
      }
      try {
        if (!row.isFinished()) {
          CheckedStudy checked = workflow.prepare(row.open(), progress);
          Outcome outcome = checked.run(own, Files.exists(own.resolve(ResultFiles.CHECKPOINT)));
          Study result = StudyResource.open(own.resolve("result.entasis"), List.of()).study();
          byte[] png = Thumbnail.of(workflow.exchange().design(result, note -> {}).surface());
          UserFiles.replace(own.resolve(SweepRun.THUMBNAIL), out -> out.write(png));
          row = row.ended(outcome);
        }
      } catch (BadInput | PluginFault | OutOfMemoryError e) {
        row =
            row.failed(
                e instanceof OutOfMemoryError
                    ? "out of memory. Use a coarser grid, or allow more."
                    : String.valueOf(e.getMessage()));
      }
      row.write(own);
      return row.isFinished();
    } catch (IOException e) {
      throw OutputFolder.cannotWrite(own, e);
    }
  }
}
