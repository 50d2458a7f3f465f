package org.entasis.formats.step.writing;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.entasis.formats.CadPart;
import org.entasis.formats.Export;
import org.entasis.formats.Operand;
import org.entasis.formats.step.kernel.Kernel;
import org.entasis.formats.step.kernel.KernelFault;
import org.entasis.formats.step.text.StepText;
import org.jspecify.annotations.Nullable;

/** Makes a STEP file of the finished body, or else of its operands. It never makes a wrong one. */
public final class StepExport {
  /** Each moves the shape by far less than a cell, and most failures yield to the second. */
  private static final List<BooleanScript.Attempt> ATTEMPTS =
      List.of(
          new BooleanScript.Attempt(0, 0, true),
          new BooleanScript.Attempt(0, 3e-5, true),
          new BooleanScript.Attempt(1e-6, -6e-5, true),
          new BooleanScript.Attempt(0, -1.5e-4, false),
          new BooleanScript.Attempt(1e-5, 2e-4, false));

  /** For one run of the kernel. A body of 2,000 faces takes about a tenth of it. */
  private static final double SECONDS = 180;

  /** No further attempt starts after this long. */
  private static final double PATIENCE_SECONDS = 300;

  private final Export shape;
  private final List<Operand> operands;
  private final double scale;

  /** Why there is no finished solid, as sentences. */
  private String failure = "";

  private StepExport(Export shape) {
    this.shape = shape;
    operands = shape.operands();
    scale = shape.millimetres() > 0 ? shape.millimetres() : 1;
  }

  /** The notes hear what the user should know of the file. */
  public static String text(Export shape, Consumer<String> notes) {
    StepExport export = new StepExport(shape);
    String finished = export.operands.isEmpty() ? null : export.finished();
    if (finished != null) {
      return finished;
    }
    List<String> left = shape.booleans();
    if (!left.isEmpty()) {
      shape.monitor().unfinished();
      notes.accept(
          "Warning: the STEP file holds operands, and not the finished solid. " + export.failure);
      left.forEach(notes);
    }
    return export.operandsAsSolids().file(shape.title(), left, Instant.now());
  }

  private @Nullable String finished() {
    Expectation expected = new Expectation(shape.body(), scale);
    long start = System.nanoTime();
    try (Kernel kernel = new Kernel(shape.monitor())) {
      for (BooleanScript.Attempt attempt : ATTEMPTS) {
        if (System.nanoTime() - start > PATIENCE_SECONDS * 1e9) {
          break;
        }
        shape
            .monitor()
            .stage(
                failure.isEmpty()
                    ? "Making the STEP solid."
                    : failure + " Trying again, with other tolerances.");
        String text = attempt(attempt, expected, kernel);
        if (text != null) {
          return text;
        }
      }
    } catch (KernelFault e) {
      failure = e.reason();
    }
    return null;
  }

  private @Nullable String attempt(
      BooleanScript.Attempt attempt, Expectation expected, Kernel kernel) {
    try {
      boolean isComplete =
          kernel.run(BooleanScript.of(operands, expected, attempt, kernel), SECONDS).isComplete();
      String written = kernel.take(BooleanScript.RESULT);
      if (!isComplete || !written.contains("END-ISO-10303-21;")) {
        failure = "The CAD kernel could not combine the boundaries.";
        return null;
      }
      String text = named(StepText.parse(written)).file(shape.title(), List.of(), Instant.now());
      shape.monitor().stage("Reading it back, to check it.");
      Optional<String> objection = expected.objection(text, kernel, SECONDS);
      objection.ifPresent(why -> failure = "The CAD kernel's solid is wrong: " + why + ".");
      return objection.isEmpty() ? text : null;
    } catch (KernelFault e) {
      if (e.isUnusable()) {
        throw e;
      }
      failure = e.reason();
      return null;
    }
  }

  /** The kernel names each product after itself. */
  private StepText named(StepText text) {
    String name = StepText.quoted(shape.title());
    return new StepText(
        text.instances().stream()
            .map(
                each ->
                    each.type().equals("PRODUCT")
                        ? each.with(
                            "PRODUCT(" + name + "," + name + ",'',(#" + each.references()[0] + "))")
                        : each)
            .toList());
  }

  /** A CAD part goes out as the entities of its own file, which takes no kernel. */
  private StepText operandsAsSolids() {
    StepText text =
        BrepWriter.of(
            operands.isEmpty()
                ? shape.solids()
                : operands.stream()
                    .flatMap(Operand::boundaries)
                    .flatMap(operand -> operand.shells().stream())
                    .map(Operand.Shell::brep)
                    .toList(),
            scale);
    for (Operand operand : operands.stream().flatMap(Operand::boundaries).toList()) {
      if (operand.exact() instanceof CadPart part) {
        text = text.plus(StepText.parse(part.step()));
      }
    }
    return text;
  }
}
