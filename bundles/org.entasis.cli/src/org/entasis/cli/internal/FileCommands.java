package org.entasis.cli.internal;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.entasis.model.study.Study;
import org.entasis.model.value.Amount;
import org.entasis.workflow.Exchange;
import org.entasis.workflow.Workflow;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that bring geometry in and out. */
final class FileCommands {
  private FileCommands() {}

  /** Reads a length, or a percentage of the diagonal. */
  static final class Length implements CommandLine.ITypeConverter<Amount> {
    @Override
    public Amount convert(String text) {
      if (!text.matches("(\\d+\\.?\\d*|\\.\\d+)([eE]-?\\d{1,2})?%?")
          || Double.parseDouble(text.replace("%", "")) == 0) {
        throw new CommandLine.TypeConversionException(
            "give a length above 0 with a decimal point, or a percentage such as 0.1%");
      }
      return new Amount(Double.parseDouble(text.replace("%", "")), text.endsWith("%"));
    }
  }

  @Command(name = "inspect", description = "Describe a geometry file.")
  static final class Inspect extends EntasisCommand.Subcommand {
    @Parameters(paramLabel = "FILE", description = "A solid or an outline.")
    private Path file = Path.of("");

    @Option(names = "--json", description = "Print JSON.")
    private boolean isJson;

    @Option(
        names = "--cage",
        description = "Take the file as a cage, and describe its limit surface.")
    private boolean isCage;

    @Option(
        names = "--only",
        paramLabel = "NAME",
        description = "Take only this layer, id, object or solid. It may be repeated.")
    private List<String> only = new ArrayList<>();

    @Override
    int run(Workflow workflow, EntasisCommand main) {
      Exchange.Inspection found = workflow.exchange().inspect(file, isCage, only);
      String json = found.json();
      String plain =
          json.replaceAll("(?m)\\n    |\\n  (?=])", " ")
              .replaceAll("(?m)^[{}]\\n|^  \"|\"(?=:)|,$", "");
      main.out.print(isJson ? json : plain);
      main.out.flush();
      Optional.ofNullable(found.fault()).ifPresent(fault -> main.err.println(fault.line()));
      return found.fault() == null ? 0 : EntasisCommand.BAD_INPUT;
    }
  }

  @Command(
      name = "export",
      description = "Write a study's shape in the format of FILE's extension.")
  static final class Export extends EntasisCommand.Subcommand {
    @Mixin private EntasisCommand.StudyArguments study = new EntasisCommand.StudyArguments();

    @Option(
        names = "--out",
        paramLabel = "FILE",
        required = true,
        description = "Ends in stl, 3mf, obj, step, dxf or svg.")
    private Path file = Path.of("");

    @Option(
        names = "--tolerance",
        paramLabel = "LENGTH",
        converter = Length.class,
        description =
            "How far triangles may be from the shape. The default is 0.05%% of its diagonal.")
    private @Nullable Amount tolerance;

    @Option(names = "--cage", description = "Write the control cages, as OBJ with creases.")
    private boolean isCage;

    @Override
    int run(Workflow workflow, EntasisCommand main) {
      if (tolerance != null && (isCage || file.toString().matches("(?i).*\\.(step|stp|dxf|svg)"))) {
        throw new BadInput(
            Place.startOf(file),
            "--tolerance is for triangles, and this file has exact curves or a cage. Leave it out.");
      }
      Study read = study.read();
      Exchange exchange = workflow.exchange();
      Amount chord = requireNonNullElse(tolerance, Exchange.CHORD);
      List<String> notes =
          isCage
              ? exchange.exportCages(read, file)
              : exchange.export(read, file, chord, main.progress);
      notes.forEach(main.err::println);
      if (!read.getSteps().isEmpty()) {
        main.err.println(
            "This is the shape before the study's steps. For their result, export a run's result.entasis.");
      }
      return main.progress.hasExportFallenShort ? EntasisCommand.FELL_SHORT : 0;
    }
  }

  @Command(
      name = "fit",
      description = "Make a study's parts from files editable, as subdivision boundaries.")
  static final class Fit extends EntasisCommand.Subcommand {
    @Mixin private EntasisCommand.StudyArguments study = new EntasisCommand.StudyArguments();

    @Option(
        names = "--out",
        paramLabel = "FILE",
        required = true,
        description = "The study to write.")
    private Path file = Path.of("");

    @Option(
        names = "--tolerance",
        paramLabel = "LENGTH",
        converter = Length.class,
        description = "How far the fit may be from a part. The default is 0.2%% of its diagonal.")
    private Amount tolerance = Exchange.FIT;

    @Override
    int run(Workflow workflow, EntasisCommand main) {
      if (!file.toString().matches("(?i).*\\.entasis")) {
        throw new BadInput(
            Place.startOf(file), "a study is written. Give a name that ends in .entasis.");
      }
      Study read = study.read();
      Exchange.Edit edit = workflow.exchange().makeEditable(read, tolerance);
      workflow.exchange().save(read, edit.change(), file);
      edit.notes().forEach(main.err::println);
      return 0;
    }
  }
}
