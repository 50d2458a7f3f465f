package org.entasis.cli.internal;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.entasis.io.Spelling;
import org.entasis.model.yaml.SweepFile;
import org.entasis.sweep.LocalRunner;
import org.entasis.sweep.Runner;
import org.entasis.sweep.SlurmRunner;
import org.entasis.sweep.Sweep;
import org.entasis.sweep.SweepRun;
import org.entasis.workflow.Workflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The sweep command, and the hidden command that its worker processes run. */
final class SweepCommands {
  private SweepCommands() {}

  @Command(
      name = "sweep",
      description = "Run a family of studies. Running it again redoes only what has not finished.")
  static final class SweepCommand extends EntasisCommand.Subcommand {

    @Parameters(paramLabel = "SWEEP", description = "The sweep file.")
    private Path file = Path.of("");

    @Mixin private EntasisCommand.ResultFolder folder = new EntasisCommand.ResultFolder();

    @Option(
        names = "--on",
        paramLabel = "PLACE",
        description = "local, which is the default, or slurm.")
    private String place = "local";

    @Option(names = "--partition", paramLabel = "NAME", description = "Slurm's partition.")
    private String partition = "";

    @Option(
        names = "--time",
        paramLabel = "LIMIT",
        description = "Slurm's time limit for each run.")
    private String time = "";

    @Option(names = "--account", paramLabel = "NAME", description = "Slurm's account.")
    private String account = "";

    @Option(
        names = "--mem",
        paramLabel = "SIZE",
        description = "Slurm's memory for each run, such as 4G.")
    private String memory = "";

    @Override
    int run(Workflow workflow, EntasisCommand main) {
      List<String> options =
          Stream.of(
                  "--partition=" + partition,
                  "--time=" + time,
                  "--account=" + account,
                  "--mem=" + memory)
              .filter(option -> option.indexOf('=') < option.length() - 1)
              .toList();
      boolean isOnSlurm = place.equalsIgnoreCase("slurm");
      if (!isOnSlurm && !(place.equalsIgnoreCase("local") && options.isEmpty())) {
        String fault =
            place.equalsIgnoreCase("local")
                ? options.get(0).replaceAll("=.*", "")
                    + " is for Slurm. Add --on slurm, or remove it."
                : "there is no place " + Spelling.quote(place) + ". Give --on local or --on slurm.";
        main.err.println("entasis: " + fault);
        return EntasisCommand.BAD_INPUT;
      }
      Path out = folder.path.toAbsolutePath().normalize();
      String launcher = File.separatorChar == '/' ? "entasis" : "entasis.exe";
      List<String> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("entasis.home"), "bin", launcher).toString());
      main.pluginFolders.forEach(plugins -> command.add("--plugins=" + plugins.toAbsolutePath()));
      int threadsPerJob = main.threads == Integer.MAX_VALUE ? 1 : main.threads;
      Runner runner =
          isOnSlurm
              ? new SlurmRunner(command, threadsPerJob, options, out)
              : new LocalRunner(command, main.cores());
      Sweep sweep = new Sweep(SweepFile.open(file), out, main.progress);
      main.progress.interruption.watch(
          () -> main.err.println("\nStopping the runs. The same command goes on from here."));
      List<SweepRun> rows = sweep.run(workflow, runner);
      long done = rows.stream().filter(row -> row.status().equals("ok")).count();
      main.out.println(done + " of " + rows.size() + " runs ended with every constraint met.");
      main.out.println("Report: " + folder.path.resolve("report.html"));
      return done == rows.size() ? 0 : EntasisCommand.FELL_SHORT;
    }
  }

  @Command(name = Sweep.WORKER, hidden = true)
  static final class WorkerCommand extends EntasisCommand.Subcommand {

    @Parameters(paramLabel = "DIR")
    private Path folder = Path.of("");

    @Override
    int run(Workflow workflow, EntasisCommand main) {
      return Sweep.work(workflow, folder, main.progress) ? 0 : EntasisCommand.FELL_SHORT;
    }
  }
}
