package org.entasis.benchmarks;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.entasis.report.picture.Thumbnail;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.entasis.testing.Results;
import org.entasis.testing.Shapes;
import org.entasis.testing.StepFiles;

/**
 * What one build made of one study. The figures are those of result.json, with {@code wall}, {@code
 * gigabytes}, {@code control-points} and the shape judge's, which are under {@code judged}.
 */
record Score(String study, String build, Path folder, JsonObject figures) {
  static final Path JUDGE = Folders.SHARED.resolve("tools/judge_shape.py");
  private static final String FIGURES = "score.json";
  private static final String VIEWS = "views.png";
  private static final int THUMBNAIL_PIXELS = 500;

  /** One study, with the command ({@code run} or {@code solve}) and the values of its --set. */
  record Job(Build build, String command, Path study, List<String> overrides, Path folder) {
    private Product.Ending execute(String verb, Object... options) {
      return build.run(
          Stream.of(
                  Stream.of(verb, study),
                  Arrays.stream(options),
                  overrides.stream().map(override -> "--set=" + override))
              .flatMap(words -> words)
              .toArray());
    }

    /** Changes whenever the job or the study's text does. */
    private String fingerprint() throws IOException {
      return this + " " + Files.readString(study, StandardCharsets.ISO_8859_1).hashCode();
    }

    private Score score(JsonObject figures) {
      return new Score(StudySets.nameOf(study), build.name(), folder, figures);
    }
  }

  /** The score that the same job left in its folder earlier. */
  static Optional<Score> stored(Job job) throws IOException {
    Path file = job.folder.resolve(FIGURES);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    JsonObject figures = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    return figures.get("job").getAsString().equals(job.fingerprint())
        ? Optional.of(job.score(figures))
        : Optional.empty();
  }

  static Score measure(Job job) throws IOException {
    Path folder = Files.createDirectories(job.folder);
    // A refused study would leave an earlier run's files in place.
    for (String stale : List.of("result.json", FIGURES, VIEWS)) {
      Files.deleteIfExists(folder.resolve(stale));
    }
    // This fills the launcher's and the STEP reader's caches, so that no build is timed cold.
    job.execute("check");
    Product.Ending ending = job.execute(job.command, "--out", folder);
    Files.writeString(folder.resolve("log.txt"), ending.err() + ending.out());
    if (!Files.exists(folder.resolve("result.json"))) {
      System.err.print(ending.err());
      JsonObject failure = new JsonObject();
      failure.addProperty("status", "exit " + ending.status());
      return job.score(failure);
    }
    JsonObject figures = Results.read(folder);
    figures.addProperty("job", job.fingerprint());
    figures.addProperty("wall", ending.seconds());
    figures.addProperty("gigabytes", ending.gigabytes());
    if (figures.has("boundaries")) {
      int free = Shapes.freeControlPoints(folder);
      figures.addProperty("control-points", free > 0 ? free : Shapes.controlPoints(figures));
    }
    boolean isFinishedStep =
        Results.find(figures, "exported.0")
            .filter(name -> name.getAsString().equals("result.step"))
            .isPresent();
    if (isFinishedStep && Files.exists(JUDGE)) {
      judge(job).ifPresent(judged -> figures.add("judged", judged));
    }
    Files.writeString(folder.resolve(FIGURES), figures.toString());
    return job.score(figures);
  }

  /** The judge tells new surface from old by the part before its steps, which export writes. */
  private static Optional<JsonObject> judge(Job job) {
    Path part = job.folder.resolve("part.step");
    Product.Ending ending = job.execute("export", "--out", part);
    if (ending.status() == 0) {
      ending =
          Product.execute(
              Map.of(),
              "xvfb-run",
              "--auto-servernum",
              "/usr/bin/python3",
              JUDGE,
              job.folder.resolve("result.step"),
              "--part",
              part,
              "--picture",
              job.folder.resolve(VIEWS));
    }
    if (ending.status() != 0) {
      System.err.println("The shape was not judged: " + ending.out() + ending.err());
      return Optional.empty();
    }
    return Optional.of(StepFiles.json(ending));
  }

  Optional<JsonElement> figure(String path) {
    return Results.find(figures, path);
  }

  boolean hasResult() {
    return figures.has("compliance");
  }

  /** The judge's four plain views, or else a thumbnail. It is blank where there is no result. */
  BufferedImage picture() throws IOException {
    if (figures.has("judged")) {
      BufferedImage views = ImageIO.read(folder.resolve(VIEWS).toFile());
      return views.getSubimage(0, 0, views.getWidth(), views.getHeight() / 2);
    }
    return hasResult()
        ? ImageIO.read(
            new ByteArrayInputStream(Thumbnail.of(Shapes.read(folder), THUMBNAIL_PIXELS)))
        : new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB);
  }
}
