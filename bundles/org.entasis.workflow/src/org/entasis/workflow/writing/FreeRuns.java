package org.entasis.workflow.writing;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.report.FreeRun;
import org.entasis.workflow.reading.GeometryFiles;

/**
 * Finds an earlier run of the same study without its manufacturing limits, in or beside the output
 * folder. The report uses it to say what those limits cost.
 */
public final class FreeRuns {
  /** Folders. More are a home or a scratch directory, and not a family of runs. */
  private static final int MAX_SEARCHED = 500;

  private static final int MAX_MEGABYTES = 20;

  private FreeRuns() {}

  /** A key that studies share if they differ only in title and manufacturing limits. */
  public static String keyOf(Study study) {
    Study free = freed(study);
    free.setTitle(null);
    return GeometryFiles.fingerprint(StudyResource.canonicalText(free), study);
  }

  private static Study freed(Study study) {
    Study free = EcoreUtil.copy(study);
    for (Step step : free.getSteps()) {
      if (step instanceof ShapeStep shape) {
        shape.setMinThickness(null);
        shape.setMaxThickness(null);
        shape.setExtrude(null);
        shape.setDraw(null);
        shape.setOverhang(null);
      }
    }
    return free;
  }

  /** Empty if there is none, or if the study has no such limits. */
  public static Optional<FreeRun> near(Path folder, Study study) {
    if (EcoreUtil.equals(study, freed(study))) {
      return Optional.empty();
    }
    String key = keyOf(study);
    Path own = folder.toAbsolutePath().normalize();
    try (Stream<Path> beside = Files.list(requireNonNullElse(own.getParent(), own))) {
      return Stream.concat(Stream.of(own), beside.limit(MAX_SEARCHED).sorted())
          .flatMap(each -> read(each, key).stream())
          .findFirst();
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }

  private static Optional<FreeRun> read(Path folder, String key) {
    Path file = folder.resolve("result.json");
    try {
      if (!Files.isRegularFile(file) || Files.size(file) > MAX_MEGABYTES << 20) {
        return Optional.empty();
      }
      return FreeRun.of(JsonParser.parseString(Files.readString(file)).getAsJsonObject(), key);
    } catch (IOException | RuntimeException e) {
      // The file is another program's, or is damaged.
      return Optional.empty();
    }
  }
}
