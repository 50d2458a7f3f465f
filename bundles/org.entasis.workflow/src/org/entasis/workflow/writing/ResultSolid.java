package org.entasis.workflow.writing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.entasis.cage.design.Design;
import org.entasis.cage.export.ExportedDesign;
import org.entasis.formats.Export;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.io.UserFiles;
import org.entasis.model.yaml.StudyResource;
import org.entasis.report.RunRecord;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.plugins.PluginFault;
import org.entasis.workflow.progress.ExportMonitor;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.reading.GeometryFiles;

/**
 * Writes a run's finished solid: as STEP where that can be had, and otherwise as 3MF. An
 * extrusion's profile goes beside it.
 */
public final class ResultSolid {
  static final String STEP = "result.step";
  static final String MESH = "result.3mf";
  static final String PROFILE = "profile.dxf";

  /** How far the exported volume may be from the analysed one without a word. */
  private static final double VOLUME_ERROR = 1e-3;

  private final ResultFiles folder;
  private final Extensions extensions;
  private final RunRecord run;
  private final Progress progress;
  private final Consumer<String> warnings;
  private final List<String> files = new ArrayList<>();
  private boolean isUnfinished;

  /**
   * What was written.
   *
   * @param files names within the run's folder, with the finished solid first
   * @param isUnfinished whether the best format that this machine can write did not end in the
   *     solid
   */
  public record Written(List<String> files, boolean isUnfinished) {
    public static final Written NOTHING = new Written(List.of(), false);
  }

  ResultSolid(
      ResultFiles folder,
      Extensions extensions,
      RunRecord run,
      Progress progress,
      Consumer<String> warnings) {
    this.folder = folder;
    this.extensions = extensions;
    this.run = run;
    this.progress = progress;
    this.warnings = warnings;
  }

  /** Whatever goes wrong is a warning, since the run's other results must still be written. */
  Written write() {
    try {
      writeFiles();
    } catch (CancellationException e) {
      progress.note("The export was interrupted.");
    } catch (RuntimeException | OutOfMemoryError e) {
      warnings.accept("The solid could not be made: " + e + ".");
      isUnfinished = true;
    }
    return new Written(files, isUnfinished);
  }

  private void writeFiles() {
    Design design = run.end().design();
    ExportMonitor monitor = new ExportMonitor(progress, run.analyser().workers().threads());
    ExportedDesign shape =
        GeometryFiles.exported(run.study(), design, GeometryFiles.CHORD, monitor, warnings);
    boolean hasStep = !shape.comesFromMesh() && write(shape, STEP);
    if ((!hasStep || !monitor.isFinished()) && write(shape, MESH) && hasStep) {
      Collections.reverse(files);
    }
    isUnfinished |= !monitor.isFinished();
    if (!files.isEmpty()) {
      shape.profile().ifPresent(profile -> write(profile, PROFILE));
    }
  }

  private boolean write(ExportedDesign shape, String name) {
    String type = GeometryFiles.extension(Path.of(name));
    try {
      Format format = extensions.formats().get(type, StudyResource.placeOf(run.study()));
      Optional<String> obstacle = format.obstacle();
      if (obstacle.isPresent()) {
        warnings.accept(obstacle.get() + " There is no " + name + " until then.");
        return false;
      }
      List<String> notes = new ArrayList<>();
      folder.write(name, out -> notes.addAll(format.write(shape, out)));
      for (String note : notes) {
        if (note.equals(Export.TAKEN_AS_MILLIMETRES)) {
          progress.note(note);
        } else {
          warnings.accept(note);
        }
      }
      files.add(name);
      if (files.size() == 1) {
        checkVolume(shape);
      }
      return true;
    } catch (IOException e) {
      warnings.accept(name + " could not be written: " + UserFiles.reason(e) + ".");
    } catch (BadInput | PluginFault | FormatException | GeometryException e) {
      warnings.accept(name + " could not be written: " + e.getMessage());
    }
    isUnfinished = true;
    return false;
  }

  private void checkVolume(ExportedDesign shape) {
    double error = shape.limitBody().volume() / run.figures().volume() - 1;
    if (Math.abs(error) > VOLUME_ERROR) {
      warnings.accept(
          "The exported solid's volume differs from the analysed one by "
              + Vectors.percent(error)
              + ". Raise 'analysis-level', or set 'analysis-mesh: limit'.");
    }
  }
}
