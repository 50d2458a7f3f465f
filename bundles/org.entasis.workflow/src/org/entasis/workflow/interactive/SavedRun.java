package org.entasis.workflow.interactive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.entasis.io.Units;
import org.entasis.io.UserFiles;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.Containment;
import org.entasis.model.yaml.StudyResource;
import org.entasis.report.RunRecord;
import org.entasis.report.Verdict;
import org.entasis.report.picture.Thumbnail;
import org.entasis.workflow.reading.GeometryFiles;
import org.entasis.workflow.writing.ResultFiles;

/**
 * A run's folder: the output of {@code entasis run}, and the metadata that an editor needs to show
 * it again.
 *
 * @param key a hash of the study and its files, which tells whether the run is stale
 * @param goal the goal in words
 */
public record SavedRun(Path folder, String key, String goal, Summary summary) {
  /** The finished design, with no steps. */
  public static final String RESULT = ResultFiles.STUDY;

  /** The finished design, with the steps that would continue its optimisation. */
  public static final String CONTINUED = "continued.entasis";

  public static final String PICTURE = "picture.png";
  public static final String REPORT = ResultFiles.REPORT;

  /** Written last, so it marks the folder as complete. */
  private static final String METADATA = "run.json";

  /** In pixels. It is shown at half of this, and so is sharp at double resolution. */
  private static final int PICTURE_SIDE = 440;

  private static final int MAX_MEGABYTES = 512;

  /** Where the runs of a study are saved. */
  public static Path folderFor(Path study) {
    return study.resolveSibling(
        String.valueOf(study.getFileName()).replaceFirst("(?i)\\.entasis$", "") + ".runs");
  }

  /** Hashes a study and the contents of its files, but not its title or their paths. */
  public static String keyOf(Study study) {
    Study copy = EcoreUtil.copy(study);
    copy.setTitle(null);
    Containment.replacePaths(copy, path -> "");
    return GeometryFiles.fingerprint(StudyResource.canonicalText(copy), study);
  }

  /**
   * Adds the metadata, the thumbnail and the continued study to a run's output.
   *
   * @param remainder changes a copy of the study so that its steps continue from the result
   */
  public static SavedRun complete(
      Path folder, RunRecord run, String key, String goal, Consumer<Study> remainder)
      throws IOException {
    Study steps = EcoreUtil.copy(run.study());
    remainder.accept(steps);
    StudyResource.relocate(steps, StudyResource.of(run.study()).file(), folder.resolve(RESULT));
    StudyResource result = StudyResource.open(folder.resolve(RESULT), List.of());
    result.study().getSteps().addAll(List.copyOf(steps.getSteps()));
    UserFiles.replace(folder.resolve(CONTINUED), result.textFor(result.study()));
    UserFiles.replace(
        folder.resolve(PICTURE),
        out -> out.write(Thumbnail.of(run.end().design().surface(), PICTURE_SIDE)));
    JsonObject metadata = new JsonObject();
    metadata.addProperty("key", key);
    metadata.addProperty("goal", goal);

    metadata.addProperty("units", run.units().name());
    JsonArray shortfalls = new JsonArray();
    run.shortfalls().forEach(fault -> shortfalls.add(fault.sentence()));
    metadata.add("shortfalls", shortfalls);
    UserFiles.replace(folder.resolve(METADATA), metadata + "\n");
    return read(folder);
  }

  private static JsonObject json(Path file) {
    return JsonParser.parseString(
            new String(UserFiles.read(file, MAX_MEGABYTES, Place.startOf(file)), UTF_8))
        .getAsJsonObject();
  }

  private static List<String> strings(JsonObject json, String key) {
    return json.getAsJsonArray(key).asList().stream().map(JsonElement::getAsString).toList();
  }

  /** Runs saved by the first release have a sentence and a tone in run.json instead. */
  private static Verdict verdict(JsonObject result, JsonObject metadata) {
    if (result.has("reasons")) {
      JsonElement kind = result.get("verdict");
      return new Verdict(
          kind.isJsonNull()
              ? null
              : Verdict.Kind.valueOf(kind.getAsString().toUpperCase(Locale.ROOT)),
          strings(result, "reasons"));
    }
    return new Verdict(
        switch (metadata.get("tone").getAsString()) {
          case "SHORT" -> Verdict.Kind.FAILS;
          case "WARNING" -> Verdict.Kind.UNCERTAIN;
          default -> result.has("safety-factor") ? Verdict.Kind.HOLDS : null;
        },
        List.of(metadata.get("verdict").getAsString()));
  }

  /** Throws {@link BadInput}. */
  public static SavedRun read(Path folder) {
    try {
      JsonObject metadata = json(folder.resolve(METADATA));
      JsonObject result = json(folder.resolve(ResultFiles.SUMMARY));
      SavedRun run =
          new SavedRun(
              folder,
              metadata.get("key").getAsString(),
              metadata.get("goal").getAsString(),
              new Summary(
                  result,
                  Units.valueOf(metadata.get("units").getAsString()),
                  verdict(result, metadata),
                  strings(metadata, "shortfalls")));
      run.summary.status();
      return run;
    } catch (JsonParseException
        | IllegalStateException
        | IllegalArgumentException
        | NullPointerException
        | ClassCastException
        | UnsupportedOperationException e) {
      throw new BadInput(
          Place.startOf(folder),
          "the saved run in "
              + folder
              + " is damaged. Run the study again, or delete that folder.");
    }
  }

  /** The folders of the complete runs, in the order of their numbers. */
  public static List<Path> foldersIn(Path parent) {
    return Arrays.stream(requireNonNullElse(parent.toFile().list(), new String[0]))
        .filter(
            name ->
                name.matches("\\d{1,9}") && Files.exists(parent.resolve(name).resolve(METADATA)))
        .sorted(Comparator.comparingInt(Integer::parseInt))
        .map(parent::resolve)
        .toList();
  }

  public int number() {
    return Integer.parseInt(String.valueOf(folder.getFileName()));
  }

  /**
   * The names of its files, with run.json last, so that a partial copy is not taken as complete.
   */
  public List<String> files() {
    return Arrays.stream(requireNonNullElse(folder.toFile().list(), new String[0]))
        .filter(name -> !name.startsWith("."))
        .sorted(Comparator.comparing(METADATA::equals))
        .toList();
  }

  /** Copies the folder, and rewrites the relative paths in its studies. */
  public SavedRun copyTo(Path other) throws IOException {
    Files.createDirectories(other);
    for (String name : files()) {
      if (name.endsWith(".entasis")) {
        UserFiles.replace(
            other.resolve(name),
            relocatedText(
                StudyResource.open(folder.toRealPath().resolve(name), List.of()),
                other.toRealPath().resolve(name)));
      } else {
        UserFiles.replace(other.resolve(name), out -> Files.copy(folder.resolve(name), out));
      }
    }
    return new SavedRun(other, key, goal, summary);
  }

  /** Opens one of its studies, with the geometry files as they were during the run. */
  public StudyResource open(String name) throws IOException {
    StudyResource resource = StudyResource.open(folder.toRealPath().resolve(name), List.of());
    PartCopies.restore(resource.study(), folder);
    return resource;
  }

  /** The text of one of its studies, with paths relative to another file. */
  public String textAt(String name, Path place) throws IOException {
    return relocatedText(open(name), place);
  }

  /** Writes what the command line would have, in place of any result that a folder has. */
  public void writeResults(ResultFiles target) throws IOException {
    for (String name :
        files().stream()
            .filter(ResultFiles::isOurs)
            .sorted(Comparator.comparing(ResultFiles.SUMMARY::equals))
            .toList()) {
      if (name.equals(RESULT)) {
        target.write(name, textAt(name, target.folder().toRealPath().resolve(name)));
      } else {
        target.write(name, out -> Files.copy(folder.resolve(name), out));
      }
    }
  }

  private static String relocatedText(StudyResource study, Path place) throws IOException {
    StudyResource.relocate(study.study(), study.file(), place);
    return study.textFor(study.study());
  }

  public void delete() throws IOException {
    Files.deleteIfExists(folder.resolve(METADATA));
    for (String name : files()) {
      Files.deleteIfExists(folder.resolve(name));
    }
    Files.deleteIfExists(folder);
  }
}
