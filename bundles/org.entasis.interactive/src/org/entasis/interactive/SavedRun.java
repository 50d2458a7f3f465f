package org.entasis.interactive;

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
 * A run's folder: all that {@code entasis run} writes, and what an editor needs to show it again.
 *
 * @param key differs from that of any study that could give another result
 * @param goal in words
 */
public record SavedRun(Path folder, String key, String goal, Summary summary) {
  /** The finished design, with no steps. */
  public static final String RESULT = ResultFiles.STUDY;

  /** The same, with the steps that would go on from it. */
  public static final String CONTINUED = "continued.entasis";

  public static final String PICTURE = "picture.png";
  public static final String REPORT = ResultFiles.REPORT;

  /** It is written last, so a folder that has it is whole. */
  private static final String NOTES = "run.json";

  /** In pixels. It is shown at half of this, and so is sharp at double resolution. */
  private static final int PICTURE_SIDE = 440;

  private static final int MOST_MEGABYTES = 512;

  /** Where the runs of a study are saved. */
  public static Path folderFor(Path study) {
    return study.resolveSibling(
        String.valueOf(study.getFileName()).replaceFirst("(?i)\\.entasis$", "") + ".runs");
  }

  /** It depends on what the study's files hold, and not on where they are. */
  public static String keyOf(Study study) {
    Study copy = EcoreUtil.copy(study);
    copy.setTitle(null);
    Containment.replacePaths(copy, path -> "");
    return GeometryFiles.fingerprint(StudyResource.essence(copy), study);
  }

  /**
   * Completes a folder that a run has written.
   *
   * @param remainder turns a copy of the study into one whose steps go on from the result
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
    JsonObject notes = new JsonObject();
    notes.addProperty("key", key);
    notes.addProperty("goal", goal);

    notes.addProperty("units", run.units().name());
    JsonArray shortfalls = new JsonArray();
    run.shortfalls().forEach(fault -> shortfalls.add(fault.sentence()));
    notes.add("shortfalls", shortfalls);
    UserFiles.replace(folder.resolve(NOTES), notes + "\n");
    return read(folder);
  }

  private static JsonObject json(Path file) {
    return JsonParser.parseString(
            new String(UserFiles.read(file, MOST_MEGABYTES, Place.startOf(file)), UTF_8))
        .getAsJsonObject();
  }

  private static List<String> strings(JsonObject json, String key) {
    return json.getAsJsonArray(key).asList().stream().map(JsonElement::getAsString).toList();
  }

  /**
   * A run that was saved before results had reasons has one sentence and its tone, among its notes.
   */
  private static Verdict verdict(JsonObject result, JsonObject notes) {
    if (result.has("reasons")) {
      JsonElement kind = result.get("verdict");
      return new Verdict(
          kind.isJsonNull()
              ? null
              : Verdict.Kind.valueOf(kind.getAsString().toUpperCase(Locale.ROOT)),
          strings(result, "reasons"));
    }
    return new Verdict(
        switch (notes.get("tone").getAsString()) {
          case "SHORT" -> Verdict.Kind.FAILS;
          case "WARNING" -> Verdict.Kind.UNCERTAIN;
          default -> result.has("safety-factor") ? Verdict.Kind.HOLDS : null;
        },
        List.of(notes.get("verdict").getAsString()));
  }

  /** Throws {@link BadInput}. */
  public static SavedRun read(Path folder) {
    try {
      JsonObject notes = json(folder.resolve(NOTES));
      JsonObject result = json(folder.resolve(ResultFiles.SUMMARY));
      SavedRun run =
          new SavedRun(
              folder,
              notes.get("key").getAsString(),
              notes.get("goal").getAsString(),
              new Summary(
                  result,
                  Units.valueOf(notes.get("units").getAsString()),
                  verdict(result, notes),
                  strings(notes, "shortfalls")));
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

  /** The folders of the whole runs in a folder, in the order of their numbers. */
  public static List<Path> foldersIn(Path parent) {
    return Arrays.stream(requireNonNullElse(parent.toFile().list(), new String[0]))
        .filter(
            name -> name.matches("\\d{1,9}") && Files.exists(parent.resolve(name).resolve(NOTES)))
        .sorted(Comparator.comparingInt(Integer::parseInt))
        .map(parent::resolve)
        .toList();
  }

  public int number() {
    return Integer.parseInt(String.valueOf(folder.getFileName()));
  }

  /** The names of its files, with the one that makes it whole last. */
  public List<String> files() {
    return Arrays.stream(requireNonNullElse(folder.toFile().list(), new String[0]))
        .filter(name -> !name.startsWith("."))
        .sorted(Comparator.comparing(NOTES::equals))
        .toList();
  }

  /** The copy's studies still find their parts. */
  public SavedRun copyTo(Path other) throws IOException {
    Files.createDirectories(other);
    for (String name : files()) {
      if (name.endsWith(".entasis")) {
        UserFiles.replace(
            other.resolve(name),
            moved(
                StudyResource.open(folder.toRealPath().resolve(name), List.of()),
                other.toRealPath().resolve(name)));
      } else {
        UserFiles.replace(other.resolve(name), out -> Files.copy(folder.resolve(name), out));
      }
    }
    return new SavedRun(other, key, goal, summary);
  }

  /** One of its studies, on the parts that the run had. */
  public StudyResource open(String name) throws IOException {
    StudyResource resource = StudyResource.open(folder.toRealPath().resolve(name), List.of());
    PartCopies.restore(resource.study(), folder);
    return resource;
  }

  /** The text of one of its studies, as it would be in another place. */
  public String textAt(String name, Path place) throws IOException {
    return moved(open(name), place);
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

  private static String moved(StudyResource study, Path place) throws IOException {
    StudyResource.relocate(study.study(), study.file(), place);
    return study.textFor(study.study());
  }

  public void delete() throws IOException {
    Files.deleteIfExists(folder.resolve(NOTES));
    for (String name : files()) {
      Files.deleteIfExists(folder.resolve(name));
    }
    Files.deleteIfExists(folder);
  }
}
