package org.entasis.cli.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.entasis.io.BadInput;
import org.entasis.io.Dimension;
import org.entasis.io.Heap;
import org.entasis.io.Place;
import org.entasis.io.Spelling;
import org.entasis.io.Units;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.shape.check.GradientCheck;
import org.entasis.workflow.CheckedStudy;
import org.entasis.workflow.Outcome;
import org.entasis.workflow.Workflow;
import org.entasis.workflow.plugins.PluginFault;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/**
 * The command line's root command, with the main subcommands and the mapping of failures to exit
 * statuses.
 */
@Command(
    name = "entasis",
    version = "Entasis " + Workflow.VERSION,
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    description = "Optimises the shape of a loaded part.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      CommandLine.HelpCommand.class,
      FileCommands.Inspect.class,
      FileCommands.Export.class,
      FileCommands.Fit.class,
      SweepCommands.SweepCommand.class,
      SweepCommands.WorkerCommand.class
    },
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:Done, with every constraint met.",
      "1:A fault of ours or of a plug-in.",
      "2:Bad input or usage.",
      "3:Ran, but fell short: a limit is unmet, the design buckles, a solve did not converge, or the export is unfinished."
    })
public final class EntasisCommand {
  private static final int FAULT = 1;
  static final int BAD_INPUT = 2;
  static final int FELL_SHORT = 3;

  private final IExtensionRegistry registry;
  final PrintWriter out;
  final PrintWriter err;
  final ProgressLine progress;

  @Option(
      names = "--threads",
      paramLabel = "N",
      scope = ScopeType.INHERIT,
      description = "Use at most N cores.")
  int threads = Integer.MAX_VALUE;

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "Also load the plug-ins in DIR.")
  List<Path> pluginFolders = new ArrayList<>();

  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Also print each iteration, and each check of a layout.")
  boolean isVerbose;

  /** A command with a class of its own, for which the workflow is opened. */
  abstract static class Subcommand implements Callable<Integer> {
    @CommandLine.ParentCommand private @Nullable EntasisCommand parent;

    abstract int run(Workflow workflow, EntasisCommand main);

    @Override
    public Integer call() {
      EntasisCommand main = requireNonNull(parent);
      try (Workflow workflow = main.openWorkflow()) {
        return run(workflow, main);
      }
    }
  }

  /** The arguments of each command that reads a study. */
  static final class StudyArguments {
    @Parameters(paramLabel = "STUDY", description = "The study file.")
    private Path file = Path.of("");

    @Option(
        names = "--set",
        paramLabel = "PATH=VALUE",
        description = "Override or add a key, as in grid.cell=0.05.")
    private List<String> overrides = new ArrayList<>();

    Study read() {
      return StudyResource.open(file, overrides).study();
    }
  }

  /** The option of each command that writes a folder of results. */
  static final class ResultFolder {
    @Option(
        names = "--out",
        paramLabel = "DIR",
        required = true,
        description = "The folder for the results.")
    Path path = Path.of("");
  }

  /** The arguments of the commands that change a cage's level. */
  static final class CageArguments {
    @Parameters(paramLabel = "CAGE", description = "An OBJ control mesh.")
    private Path file = Path.of("");

    @Option(
        names = "--levels",
        paramLabel = "N",
        description = "How many levels. The default is 1.")
    private int levels = 1;

    @Option(
        names = "--out",
        paramLabel = "FILE",
        required = true,
        description = "The OBJ file to write.")
    private Path output = Path.of("");

    int levels() {
      if (levels < 0) {
        throw new BadInput(Place.startOf(file), "--levels is negative. Give 0 or more.");
      }
      return levels;
    }
  }

  private EntasisCommand(IExtensionRegistry registry, PrintWriter out, PrintWriter err) {
    this.registry = registry;
    this.out = out;
    this.err = err;
    progress = new ProgressLine(err, Boolean.getBoolean("entasis.terminal"), () -> isVerbose);
  }

  public static int execute(
      IExtensionRegistry registry, PrintWriter out, PrintWriter err, String... arguments) {
    EntasisCommand command = new EntasisCommand(registry, out, err);
    CommandLine line =
        new CommandLine(command)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
    line.setParameterExceptionHandler((e, given) -> command.reportUsageError(e));
    line.setExecutionExceptionHandler((e, failed, parsed) -> command.reportFailure(e));
    line.setExecutionStrategy(command::dispatch);
    int status = FAULT;
    try {
      status = line.execute(arguments);
      return status;
    } finally {
      command.progress.interruption.end(status);
    }
  }

  private int dispatch(CommandLine.ParseResult parsed) {
    if (threads < 1) {
      err.println("entasis: --threads is " + threads + ". Give 1 or more.");
      return BAD_INPUT;
    }
    return new CommandLine.RunLast().execute(parsed);
  }

  private int reportUsageError(CommandLine.ParameterException e) {
    if (e instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.isUnknownOption()
        && e.getCommandLine().getParent() == null) {
      String word = unmatched.getUnmatched().get(0);
      String advice = Spelling.suggest(word, e.getCommandLine().getSubcommands().keySet());
      err.println("entasis: there is no command " + Spelling.quote(word) + ". " + advice);
    } else {
      err.println("entasis: " + e.getMessage());
      CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
    }
    err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private int reportFailure(Exception thrown) {
    boolean isWrapped = thrown instanceof CommandLine.ExecutionException;
    Throwable e = isWrapped ? requireNonNullElse(thrown.getCause(), thrown) : thrown;
    progress.finish();
    if (e instanceof BadInput) {
      err.println(e.getMessage());
      return BAD_INPUT;
    }
    if (e instanceof CancellationException) {
      err.println("entasis: interrupted.");
      return FELL_SHORT;
    }
    if (e instanceof PluginFault) {
      err.println("entasis: " + e.getMessage());
    } else if (e instanceof OutOfMemoryError) {
      err.println("entasis: out of memory. Use a coarser grid." + Heap.advice(0));
    } else {
      err.println(
          "entasis: a fault in Entasis or in a plug-in. Please report it, with the study and what follows.");
      e.printStackTrace(err);
    }
    return FAULT;
  }

  @Command(description = "Run the study's steps, and write the results.")
  int run(
      @Mixin StudyArguments study,
      @Mixin ResultFolder folder,
      @Option(names = "--resume", description = "Go on from the folder's checkpoint.")
          boolean resumes) {
    try (Workflow workflow = openWorkflow()) {
      CheckedStudy job = prepare(workflow, study);
      String notice = "\nStopping, to write the best design so far. --resume goes on from there.";
      progress.interruption.watch(() -> err.println(notice));
      job.picks().forEach(progress::note);
      return report(job.run(folder.path, resumes), folder.path);
    }
  }

  @Command(description = "Analyse the shape as it is, and write the results.")
  int solve(@Mixin StudyArguments study, @Mixin ResultFolder folder) {
    try (Workflow workflow = openWorkflow()) {
      CheckedStudy job = prepare(workflow, study);
      job.picks().forEach(progress::note);
      return report(job.solve(folder.path), folder.path);
    }
  }

  @Command(description = "Validate a study without solving it.")
  int check(
      @Mixin StudyArguments study,
      @Option(names = "--gradients", description = "Compare each gradient with finite differences.")
          boolean gradients) {
    try (Workflow workflow = openWorkflow()) {
      CheckedStudy job = prepare(workflow, study);
      job.checkResolution();
      List<GradientCheck> checks = new ArrayList<>();
      if (gradients) {
        Consumer<GradientCheck> record = checks::add;
        job.checkGradients(record.andThen(this::print));
      }
      if (!checks.stream().allMatch(GradientCheck::passes)) {
        err.println(
            Place.startOf(study.file)
                .say(
                    "some gradients do not match their finite differences. Refine the grid, or keep moving surface away from the ends of supports."));
        return FELL_SHORT;
      }
      job.picks().forEach(out::println);
      out.println(study.file + " is valid.");
      return 0;
    }
  }

  private void print(GradientCheck check) {
    out.printf(
        Locale.ROOT,
        "step %d level %d  %-24s derivative %13.6e  difference %13.6e  error %.1e  %s%n",
        check.step(),
        check.level(),
        check.quantity(),
        check.derivative(),
        check.difference(),
        check.error(),
        check.passes() ? "ok" : "MISMATCH");
  }

  @Command(description = "Write a cage's refined control mesh.")
  int subdivide(@Mixin CageArguments cage) {
    return changeLevel(cage, cage.levels());
  }

  @Command(description = "Recover the coarse cage from a subdivided mesh.")
  int coarsen(@Mixin CageArguments cage) {
    return changeLevel(cage, -cage.levels());
  }

  @Command(description = "List each extension point's contributions.")
  int plugins() {
    try (Workflow workflow = openWorkflow()) {
      String point = "";
      for (Workflow.Contribution each : workflow.contributions()) {
        if (!each.point().equals(point)) {
          out.println(each.point());
        }
        point = each.point();
        String source = each.bundle() + " " + each.version() + ", " + each.origin();
        out.printf(Locale.ROOT, "  %-20s %s (%s)%n", each.id(), each.name(), source);
      }
      workflow.pluginProblems(true).forEach(problem -> out.println("Problem: " + problem));
      return 0;
    }
  }

  private int changeLevel(CageArguments cage, int levels) {
    try (Workflow workflow = openWorkflow()) {
      workflow.exchange().relevel(cage.file, levels, cage.output);
      return 0;
    }
  }

  private CheckedStudy prepare(Workflow workflow, StudyArguments study) {
    workflow.pluginProblems(false).forEach(problem -> err.println("Warning: " + problem));
    return workflow.prepare(study.read(), progress);
  }

  private Workflow openWorkflow() {
    return new Workflow(registry, cores(), pluginFolders);
  }

  int cores() {
    return Math.min(threads, Runtime.getRuntime().availableProcessors());
  }

  private int report(Outcome outcome, Path folder) {
    progress.finish();
    Units units = outcome.units();
    out.printf(
        Locale.ROOT, "Compliance %.6g%s", outcome.compliance(), units.after(Dimension.MOMENT));
    if (outcome.compliance() != outcome.initialCompliance()) {
      out.printf(Locale.ROOT, " (from %.6g)", outcome.initialCompliance());
    }
    out.printf(Locale.ROOT, ", volume %.6g%s", outcome.volume(), units.after(Dimension.VOLUME));
    if (units != Units.NONE) {
      outcome.mass().ifPresent(mass -> out.print(", mass " + units.describeMass(mass)));
    }
    out.printf(
        Locale.ROOT,
        ", largest stress %.4g%s.%n",
        outcome.maxStress(),
        units.after(Dimension.STRESS));
    outcome.bucklingFactors().stream()
        .findFirst()
        .ifPresent(factor -> out.printf(Locale.ROOT, "Lowest buckling factor %.4g.%n", factor));
    out.println(outcome.verdict().headline());
    outcome.verdict().reasons().forEach(reason -> out.println("  " + reason));
    out.println("Report: " + folder.resolve("report.html"));
    outcome.exported().stream()
        .findFirst()
        .ifPresent(name -> out.println("Solid: " + folder.resolve(name)));
    outcome.shortfalls().forEach(fault -> err.println(fault.line()));
    return outcome.hasFailed() ? FAULT : outcome.shortfalls().isEmpty() ? 0 : FELL_SHORT;
  }
}
