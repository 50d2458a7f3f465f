package org.entasis.workflow.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.entasis.testing.Folders;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The peak stress belongs to a shape, and not to its place, its units or its angle to the grid. */
@Tag("acceptance")
class PosedShapeTest {
  private static final Gson GSON = new Gson();
  private static final Rotation TURN =
      new Rotation(new Vector3D(1, 2, 3), Math.toRadians(30), RotationConvention.VECTOR_OPERATOR);
  private static final List<Pose> POSES =
      List.of(
          new Pose("arm", Rotation.IDENTITY, 1, Vector3D.ZERO),
          new Pose("arm-far", Rotation.IDENTITY, 1, new Vector3D(1e5, -2e5, 5e4)),
          new Pose("arm-in-metres", Rotation.IDENTITY, 1e-3, Vector3D.ZERO),
          new Pose("arm-turned", TURN, 1, Vector3D.ZERO));

  @TempDir Path folder;

  /** How the study of that name places the arm. */
  private record Pose(String name, Rotation turn, double scale, Vector3D shift) {
    Vector3D place(Vector3D point) {
      return shift.add(scale, turn.applyTo(point));
    }

    /** Details are in each vertex's own frame, so they only scale. */
    JsonObject place(JsonObject boundary) {
      JsonObject placed = boundary.deepCopy();
      assertTrue(placed.has("mesh"), "only a cage can be posed: " + placed.keySet());
      map(placed.getAsJsonObject("mesh").getAsJsonArray("vertices"), this::place);
      if (placed.has("details")) {
        for (JsonElement level : placed.getAsJsonArray("details")) {
          map(
              level.getAsJsonObject().getAsJsonArray("offsets"),
              offset -> offset.scalarMultiply(scale));
        }
      }
      return placed;
    }
  }

  @Test
  void oneOptimisedArmHasOnePeakInFourPoses() throws IOException {
    Path cases = Folders.shared("cases/accuracy");
    Studies.run(cases.resolve("arm.entasis"), folder.resolve("run"));
    JsonObject saved = read(folder.resolve("run/result.entasis"));
    double volume = Results.number(Results.read(folder.resolve("run")), "volume");
    DoubleSummaryStatistics peaks = new DoubleSummaryStatistics();
    for (Pose pose : POSES) {
      JsonObject result = Studies.solve(posed(saved, pose, cases), folder.resolve(pose.name));
      assertEquals("ok", result.get("status").getAsString(), pose.name);
      assertEquals(
          volume,
          Results.number(result, "volume") / Math.pow(pose.scale, 3),
          2e-3 * volume,
          pose.name + " is another shape");
      // The force is in newtons in every pose.
      double peak = Results.number(result, "max-stress") * pose.scale * pose.scale;
      System.out.printf(
          Locale.ROOT, "%s: %.2f MPa at %s%n", pose.name, peak, result.get("max-stress-at"));
      peaks.accept(peak);
    }
    assertTrue(peaks.getMax() <= 1.03 * peaks.getMin(), peaks.toString());
  }

  /** The pose's own part, grid, supports and loads, with the boundaries that the run added. */
  private Path posed(JsonObject saved, Pose pose, Path cases) throws IOException {
    JsonObject study = read(cases.resolve(pose.name + ".entasis"));
    for (String pick : List.of("supports.0.faces.0", "loads.0.faces.0")) {
      Vector3D placed = pose.place(vector(Results.find(saved, pick).orElseThrow()));
      assertEquals(
          0,
          placed.distance(vector(Results.find(study, pick).orElseThrow())),
          1e-6 * pose.scale,
          pose.name + " has another pose");
    }
    study.remove("steps");
    JsonArray boundaries = study.getAsJsonArray("boundaries");
    JsonObject part = boundaries.get(0).getAsJsonObject();
    part.addProperty("file", cases.resolve(part.get("file").getAsString()).toString());
    saved.getAsJsonArray("boundaries").asList().stream()
        .skip(1)
        .forEach(boundary -> boundaries.add(pose.place(boundary.getAsJsonObject())));
    return Files.writeString(folder.resolve(pose.name + ".entasis"), study.toString());
  }

  private static JsonObject read(Path study) throws IOException {
    return GSON.toJsonTree(
            new Load(LoadSettings.builder().build()).loadFromString(Files.readString(study)))
        .getAsJsonObject();
  }

  private static Vector3D vector(JsonElement point) {
    return new Vector3D(GSON.fromJson(point, double[].class));
  }

  private static void map(JsonArray points, UnaryOperator<Vector3D> change) {
    points.asList().replaceAll(point -> GSON.toJsonTree(change.apply(vector(point)).toArray()));
  }
}
