package org.entasis.formats.step.writing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.entasis.formats.Brep;
import org.entasis.formats.CadPart;
import org.entasis.formats.Export;
import org.entasis.formats.Operand;
import org.entasis.formats.step.kernel.Kernel;
import org.entasis.formats.step.kernel.KernelFault;
import org.entasis.formats.step.text.StepBodies;
import org.entasis.formats.step.text.StepText;
import org.entasis.geometry.Body;
import org.jspecify.annotations.Nullable;

/**
 * Exports the finished body as a checked STEP solid. If the kernel cannot make a correct one, the
 * file holds the Boolean operands instead.
 */
public final class StepExport {
  /** Each perturbs the shape by far less than a cell. The second cures most failures. */
  private static final List<BooleanScript.Attempt> ATTEMPTS =
      List.of(
          new BooleanScript.Attempt(0, 0, true),
          new BooleanScript.Attempt(0, 3e-5, true),
          new BooleanScript.Attempt(1e-6, -6e-5, true),
          new BooleanScript.Attempt(0, -1.5e-4, false),
          new BooleanScript.Attempt(1e-5, 2e-4, false));

  /** The time limit for one run of the kernel. A body of 2,000 faces takes about a tenth of it. */
  private static final double SECONDS = 180;

  /** No further attempt starts after this long. */
  private static final double RETRY_SECONDS = 300;

  private final Export shape;
  private final List<Operand> operands;
  private final double scale;
  private final Consumer<String> notes;

  /** The CAD parts that give the body its material, and so its name and colours. */
  private final List<StepBodies> parts;

  /** Why there is no finished solid, as sentences. */
  private String failure = "";

  private StepExport(Export shape, Consumer<String> notes) {
    this.shape = shape;
    this.notes = notes;
    operands = shape.operands();
    parts = material(operands).map(part -> new StepBodies(part.step())).toList();
    scale = shape.millimetres() > 0 ? shape.millimetres() : 1;
  }

  private static Stream<CadPart> material(List<Operand> operands) {
    return operands.stream()
        .filter(operand -> operand.operation() != Body.Operation.CUT)
        .flatMap(
            operand ->
                operand.exact() instanceof CadPart part
                    ? Stream.of(part)
                    : material(operand.parts()));
  }

  /** The consumer receives notes for the user about the file. */
  public static String text(Export shape, Consumer<String> notes) {
    StepExport export = new StepExport(shape, notes);
    String finished = export.operands.isEmpty() ? null : export.finished();
    if (finished != null) {
      return finished;
    }
    List<String> remainingBooleans = shape.booleans();
    if (!remainingBooleans.isEmpty()) {
      shape.monitor().unfinished();
      notes.accept(
          "Warning: the STEP file holds operands, and not the finished solid. " + export.failure);
      remainingBooleans.forEach(notes);
    }
    return export.operandsAsSolids().file(shape.title(), remainingBooleans, Instant.now());
  }

  private @Nullable String finished() {
    ExportCheck expected = new ExportCheck(shape.body(), scale);
    long start = System.nanoTime();
    try (Kernel kernel = new Kernel(shape.monitor())) {
      for (BooleanScript.Attempt attempt : ATTEMPTS) {
        if (System.nanoTime() - start > RETRY_SECONDS * 1e9) {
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
      BooleanScript.Attempt attempt, ExportCheck expected, Kernel kernel) {
    try {
      boolean isComplete =
          kernel.run(BooleanScript.of(operands, expected, attempt, kernel), SECONDS).isComplete();
      String written = kernel.take(BooleanScript.RESULT);
      if (!isComplete || !written.contains("END-ISO-10303-21;")) {
        failure = "The CAD kernel could not combine the boundaries.";
        return null;
      }
      StepText solid = named(StepText.parse(written));
      shape.monitor().stage("Reading it back, to check it.");
      Optional<String> defect = expected.defect(solid.file("check", List.of()), kernel, SECONDS);
      defect.ifPresent(why -> failure = "The CAD kernel's solid is wrong: " + why + ".");
      return defect.isEmpty()
          ? coloured(solid, expected, kernel).file(shape.title(), List.of(), Instant.now())
          : null;
    } catch (KernelFault e) {
      if (e.isUnusable()) {
        throw e;
      }
      failure = e.reason();
      return null;
    }
  }

  /** If the colours cannot be transferred, the solid is exported without them. */
  private StepText coloured(StepText solid, ExportCheck expected, Kernel kernel) {
    String cause = "The CAD kernel's faces could not be matched with the part's.";
    try {
      Optional<StepText> painted =
          new ColourTransfer(kernel, expected.edge(), SECONDS)
              .painted(
                  solid, parts.stream().flatMap(part -> part.colourGroups().stream()).toList());
      if (painted.isPresent()) {
        return painted.get();
      }
    } catch (KernelFault e) {
      cause = e.reason();
    }
    notes.accept("The STEP file has no colours. " + cause);
    return solid;
  }

  /** The kernel names each product after itself. It gets the first part's name, or the study's. */
  private StepText named(StepText text) {
    List<String> product =
        parts.stream()
            .map(StepBodies::product)
            .filter(each -> !each.isEmpty())
            .findFirst()
            .orElse(List.of(shape.title(), shape.title()));
    String head =
        "PRODUCT(" + StepText.quoted(product.get(0)) + "," + StepText.quoted(product.get(1));
    List<StepText.Instance> instances = new ArrayList<>(text.instances());
    instances.replaceAll(
        each ->
            each.type().equals("PRODUCT")
                ? each.with(head + ",'',(#" + each.references()[0] + "))")
                : each);
    return new StepText(instances);
  }

  /** A CAD part is copied as the entities of its own file, which needs no kernel. */
  private StepText operandsAsSolids() {
    List<Operand> leaves = operands.stream().flatMap(Operand::boundaries).toList();
    Stream<Operand.Shell> shells = leaves.stream().flatMap(leaf -> leaf.shells().stream());
    List<Brep> solids =
        operands.isEmpty() ? shape.solids() : shells.map(Operand.Shell::brep).toList();
    StepText text = BrepWriter.of(solids, scale);
    for (Operand leaf : leaves) {
      if (leaf.exact() instanceof CadPart part) {
        text = text.plus(StepText.parse(part.step()));
      }
    }
    return text;
  }
}
