package org.entasis.workflow.writing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.entasis.analysis.solve.Analyser;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Surface;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.entasis.io.UserFiles;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.report.FreeRun;
import org.entasis.report.RunRecord;
import org.entasis.report.data.FieldSamples;
import org.entasis.report.data.HistoryCsv;
import org.entasis.report.data.ObjFile;
import org.entasis.report.data.ResultJson;
import org.entasis.report.data.VtuFile;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.progress.StageTimer;
import org.entasis.workflow.reading.GeometryFiles;

/** The folder that takes a run's files. */
public final class OutputFolder implements AutoCloseable {
  private final ResultFiles files;
  private final Path folder;
  private final String freeKey;
  private final Optional<FreeRun> freeRun;

  /**
   * Makes the folder and holds it. It refuses one that cannot be used before any work is spent.
   *
   * @param resumes whether the folder's checkpoint is this run's own
   */
  public OutputFolder(Path folder, Study study, boolean exports, boolean resumes) {
    this.folder = folder;
    freeKey = study.getSteps().isEmpty() ? "" : FreeRuns.keyOf(study);
    freeRun = FreeRuns.near(folder, study);
    Path file = StudyResource.of(study).file();
    if (!study.getSteps().isEmpty()) {
      checkSpared(file, folder.resolve(ResultFiles.STUDY));
    }
    checkSpared(study, folder.resolve(ResultFiles.SHAPE));
    if (exports) {
      ResultFiles.SOLIDS.forEach(name -> checkSpared(study, folder.resolve(name)));
    }
    List<Path> inputs = new ArrayList<>(GeometryFiles.namedIn(study));
    inputs.add(file);
    if (resumes) {
      inputs.add(folder.resolve(ResultFiles.CHECKPOINT));
    }
    files = new ResultFiles(folder, inputs);
  }

  public ResultFiles files() {
    return files;
  }

  @Override
  public void close() {
    files.close();
  }

  /**
   * A Boolean may leave a triangle of no area. The analysis does not mind, but other programs do.
   */
  private static Surface shape(Design design) {
    Surface surface = design.surface();
    return design.dimension() == 2 || design.meetings().isEmpty()
        ? surface
        : surface.withoutSlivers(surface.bounds().tolerance(1e-10));
  }

  /** Refuses an output that is one of the files which a study reads. */
  public static void checkSpared(Study study, Path output) {
    GeometryFiles.namedIn(study).forEach(input -> checkSpared(input, output));
  }

  private static void checkSpared(Path input, Path output) {
    try {
      if (Files.isSameFile(input, output)) {
        throw new BadInput(
            Place.startOf(input),
            "the results would overwrite this file. Choose another place for --out.");
      }
    } catch (IOException e) {
      // One of them is not there, so nothing is overwritten.
    }
  }

  /**
   * These come first, so that nothing that befalls a later check or the export can lose the design.
   */
  public void writeShape(Study study, Analyser analyser, Design start, Design end) {
    try {

      files.write(
          ResultFiles.STUDY,
          StudyResource.of(study).textFor(ResultStudy.of(study, analyser, start, end, folder)));
      files.write(ResultFiles.SHAPE, out -> ObjFile.write(shape(end), out));
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  public void writeFields(RunRecord run) {
    try {
      files.write(ResultFiles.HISTORY, HistoryCsv.text(run));
      files.write(
          ResultFiles.FIELDS,
          out -> VtuFile.write(new FieldSamples(run.end(), run.analyser().workers()), out));
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  public ResultSolid.Written writeSolid(
      RunRecord run, Extensions extensions, Progress progress, Consumer<String> warnings) {
    return new ResultSolid(files, extensions, run, progress, warnings).write();
  }

  /** A run of the study without its manufacturing limits, here or in a folder beside this. */
  public Optional<FreeRun> freeRun() {
    return freeRun;
  }

  /** The last file is result.json, so a script that finds it finds the others too. */
  public void writeSummary(
      RunRecord run, ResultSolid.Written solid, String report, StageTimer timer) {
    try {
      files.write(ResultFiles.REPORT, report);
      files.write(
          ResultFiles.SUMMARY, ResultJson.text(run, solid.files(), timer.seconds(), freeKey));
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  public static BadInput cannotWrite(Path folder, IOException e) {
    return new BadInput(
        Place.startOf(folder),
        "cannot write to this folder: " + UserFiles.reason(e) + ". Choose another for --out.");
  }
}
