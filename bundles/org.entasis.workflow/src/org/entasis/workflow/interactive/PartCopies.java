package org.entasis.workflow.interactive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.entasis.io.UserFiles;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.CageSource;
import org.entasis.model.study.FileSource;
import org.entasis.model.study.Source;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.Containment;
import org.entasis.workflow.reading.GeometryFiles;

/**
 * Copies a study's geometry files into a run's folder, so that the run can still be shown after the
 * originals change.
 */
public final class PartCopies {
  private PartCopies() {}

  /** Call it before the run starts. */
  public static void keep(Study study, Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Boundary boundary : fromFiles(study)) {
      UserFiles.replace(copyOf(boundary, folder), out -> Files.copy(fileOf(boundary), out));
    }
  }

  /** Points a study in that folder at the copies of those files that have since changed or gone. */
  static void restore(Study study, Path folder) throws IOException {
    for (Boundary boundary : fromFiles(study)) {
      Path part = fileOf(boundary);
      Path copy = copyOf(boundary, folder);
      if (Files.exists(copy) && (!Files.isReadable(part) || Files.mismatch(part, copy) >= 0)) {
        Containment.replacePaths(boundary, path -> String.valueOf(copy.getFileName()));
      }
    }
  }

  private static List<Boundary> fromFiles(Study study) {
    return study.getBoundaries().stream()
        .filter(
            each ->
                each.getSource() instanceof FileSource || each.getSource() instanceof CageSource)
        .toList();
  }

  private static Path fileOf(Boundary boundary) {
    Source source = boundary.getSource();
    return GeometryFiles.resolve(
        source, (String) source.eGet(source.eClass().getEStructuralFeature("path")));
  }

  private static Path copyOf(Boundary boundary, Path folder) {

    return folder.resolve(
        "part-" + Containment.indexOf(boundary) + "." + GeometryFiles.extension(fileOf(boundary)));
  }
}
