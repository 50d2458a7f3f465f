package org.entasis.testing;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.entasis.cage.edit.SubdivisionCage;
import org.entasis.model.yaml.StudyResource;
import org.entasis.workflow.CheckedStudy;
import org.entasis.workflow.Workflow;
import org.entasis.workflow.interactive.Preview;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.reading.BoundaryReader;

/** Runs studies in this JVM. */
public final class Studies {
  private static final Workflow WORKFLOW = new Workflow(Registries.ofClassPath(), 2, List.of());

  private Studies() {}

  public static Workflow workflow() {
    return WORKFLOW;
  }

  public static CheckedStudy prepare(Path study, String... overrides) {
    return WORKFLOW.prepare(
        StudyResource.open(study, List.of(overrides)).study(), new Progress() {});
  }

  public static JsonObject solve(Path study, Path folder, String... overrides) {
    prepare(study, overrides).solve(folder);
    return Results.read(folder);
  }

  public static JsonObject run(Path study, Path folder, String... overrides) {
    prepare(study, overrides).run(folder);
    return Results.read(folder);
  }

  /** The points of an OBJ file, or of a file with three numbers to a line. */
  public static List<double[]> points(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .filter(line -> line.matches("(v\\s|\\s*-?\\d).*"))
        .map(
            line ->
                Arrays.stream(line.replaceFirst("^v", "").strip().split("\\s+"))
                    .limit(3)
                    .mapToDouble(Double::parseDouble)
                    .toArray())
        .toList();
  }

  /** A study's shape, as the workbench would draw it. */
  public static Preview preview(Path study, String... overrides) {
    return new Preview(StudyResource.open(study, List.of(overrides)).study(), WORKFLOW, null);
  }

  /** The cage of one of a study's boundaries. */
  public static SubdivisionCage cage(Path study, int boundary) {
    return BoundaryReader.cageOf(
        StudyResource.open(study, List.of()).study().getBoundaries().get(boundary),
        WORKFLOW.extensions());
  }
}
