package org.entasis.workflow.internal.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.entasis.geometry.Surface;
import org.entasis.model.io.BadInput;
import org.entasis.model.io.Place;
import org.entasis.model.io.UserFiles;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.workflow.Iteration;
import org.entasis.workflow.internal.shapes.Design;
import org.entasis.workflow.internal.shapes.GeometryFiles;

/** The folder that takes a run's six files. */
public final class OutputFolder {
  private static final String STUDY = "result.entasis";
  private static final String SHAPE = "shape.obj";

  private final Path folder;

  /** Makes the folder, and refuses one that cannot be used before any work is spent. */
  public OutputFolder(Path folder, Study study) {
    this.folder = folder;
    try {
      Files.createDirectories(Files.exists(folder) ? folder.toRealPath() : folder);
      Files.delete(Files.createTempFile(folder, ".probe", ".part"));
      if (!study.getSteps().isEmpty()) {
        checkSpared(StudyResource.of(study).file(), folder.resolve(STUDY));
      }
      checkSpared(study, folder.resolve(SHAPE));
      UserFiles.clearDrafts(folder);
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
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

  /** The last file is result.json, so a script that finds it finds the others too. */
  public void write(RunRecord run, String report, DoubleSupplier seconds) {
    try {
      UserFiles.replace(
          folder.resolve(STUDY),
          StudyResource.of(run.study()).textFor(ResultStudy.of(run, folder)));
      UserFiles.replace(
          folder.resolve(SHAPE), out -> ObjFile.write(shape(run.end().design()), out));
      UserFiles.replace(folder.resolve("history.csv"), history(run));
      UserFiles.replace(
          folder.resolve("fields.vtu"),
          out -> VtuFile.write(new FieldSamples(run.end(), run.analyser().workers()), out));
      UserFiles.replace(folder.resolve("report.html"), report);
      UserFiles.replace(folder.resolve("result.json"), ResultJson.text(run, seconds.getAsDouble()));
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  public static BadInput cannotWrite(Path folder, IOException e) {
    return new BadInput(
        Place.startOf(folder),
        "cannot write to this folder: " + UserFiles.reason(e) + ". Choose another for --out.");
  }

  /** A label starts with our own word, so a spreadsheet never takes a user's name for a formula. */
  private static String history(RunRecord run) {
    List<String> labels =
        run.history().stream()
            .flatMap(row -> row.constraints().keySet().stream())
            .distinct()
            .toList();
    StringBuilder csv = new StringBuilder("step,level,iteration,cost,compliance");
    labels.forEach(
        label ->
            csv.append(",\"")
                .append(label.replaceAll("[\\p{Cc};]", " ").replace("\"", "\"\""))
                .append('"'));
    for (Iteration row : run.history()) {
      csv.append('\n')
          .append(row.step())
          .append(',')
          .append(row.level())
          .append(',')
          .append(row.number())
          .append(',')
          .append(row.cost())
          .append(',')
          .append(row.compliance());
      labels.forEach(
          label -> csv.append(',').append(Objects.toString(row.constraints().get(label), "")));
    }
    return csv.append('\n').toString();
  }
}
