package org.entasis.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.entasis.testing.Folders;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command behind releng/scoreboard. */
@Command(
    name = "releng/scoreboard",
    sortOptions = false,
    description =
        "Runs studies through the built product, and writes one table and a sheet of pictures.")
public final class Scoreboard implements Callable<Integer> {
  /** The judge's four views stand in a row, each this many pixels square on the sheet. */
  private static final int VIEW_PIXELS = 250;

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "SET|STUDY",
      description = "quick, reference, parts, topology, or the path of a study.")
  private List<String> chosen = new ArrayList<>();

  @Option(
      names = "--beside",
      paramLabel = "COMMIT|DIR",
      description = "Also runs a commit, or the installation in a folder.")
  private Optional<Build> beside = Optional.empty();

  @Option(
      names = "--reuse",
      description =
          "Keeps the other build's earlier results in the output folder, where the study and the options are the same.")
  private boolean reuses;

  @Option(names = "--solve", description = "Analyses the studies as they are, without their steps.")
  private boolean solves;

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description = "Overrides a key in each study.")
  private List<String> overrides = new ArrayList<>();

  @Option(
      names = "--set-this",
      paramLabel = "PATH=VALUE",
      description = "The same for this build only, as for a key that the other one lacks.")
  private List<String> ownOverrides = new ArrayList<>();

  @Option(names = "--out", paramLabel = "DIR", description = "By default out/scoreboard.")
  private Path out = Folders.ROOT.resolve("out/scoreboard");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  private boolean showsHelp;

  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Scoreboard()).registerConverter(Build.class, Build::of);
  }

  /** The exit status is 1 if any run left no result. */
  @Override
  public Integer call() throws IOException {
    List<Path> studies = studies();
    if (!Files.exists(Score.JUDGE)) {
      note("Skipped the figures of shape: " + Score.JUDGE + " is absent.");
    }
    List<List<Score>> scores = new ArrayList<>();
    PictureSheet sheet = new PictureSheet(beside.isPresent() ? 2 : 1, 4 * VIEW_PIXELS, VIEW_PIXELS);
    String table = "";
    for (Path study : studies) {
      List<Score> row = new ArrayList<>();
      row.add(
          measure(
              job(
                  Build.THIS,
                  study,
                  Stream.concat(overrides.stream(), ownOverrides.stream()).toList())));
      if (beside.isPresent()) {
        Score.Job job = job(beside.get(), study, overrides);
        Optional<Score> stored = reuses ? Score.stored(job) : Optional.empty();
        row.add(stored.isPresent() ? stored.get() : measure(job));
      }
      for (Score score : row) {
        sheet.add(score.picture(), score.study() + ", " + score.build());
      }
      scores.add(row);
      // A long set can be read, or stopped, part of the way through.
      table = ScoreTable.of(scores);
      Files.writeString(out.resolve("scoreboard.md"), table);
      sheet.write(out.resolve("sheet.png"));
    }
    spec.commandLine().getOut().println(table);
    note("The table, the sheet and each run's files are in " + out);
    return scores.stream().flatMap(List::stream).allMatch(Score::hasResult) ? 0 : 1;
  }

  private List<Path> studies() {
    List<Path> studies = new ArrayList<>();
    for (String word : chosen) {
      if (StudySets.ALL.containsKey(word)) {
        studies.addAll(StudySets.ALL.get(word));
      } else if (Files.isRegularFile(Path.of(word))) {
        studies.add(Path.of(word).toAbsolutePath().normalize());
      } else {
        throw new ParameterException(
            spec.commandLine(),
            word + " is neither a file nor one of the sets " + StudySets.ALL.keySet());
      }
    }
    List<Path> present = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Path study : studies.stream().map(Path::normalize).distinct().toList()) {
      if (!names.add(StudySets.nameOf(study))) {
        throw new ParameterException(
            spec.commandLine(),
            "Two studies are named " + StudySets.nameOf(study) + ". Rename one.");
      } else if (Files.exists(study)) {
        present.add(study);
      } else {
        note("Skipped " + StudySets.nameOf(study) + ": " + study + " is absent.");
      }
    }
    return present;
  }

  private Score.Job job(Build build, Path study, List<String> settings) {
    return new Score.Job(
        build,
        solves ? "solve" : "run",
        study,
        settings,
        out.toAbsolutePath().resolve(build.name()).resolve(StudySets.nameOf(study)));
  }

  private Score measure(Score.Job job) throws IOException {
    note("Running " + StudySets.nameOf(job.study()) + " (" + job.build().name() + ").");
    return Score.measure(job);
  }

  private void note(String line) {
    spec.commandLine().getErr().println(line);
  }
}
