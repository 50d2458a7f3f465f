package org.entasis.workflow.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.region.Regions;
import org.entasis.analysis.solve.Analyser;
import org.entasis.cage.design.BoundaryNames;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.FixedShape;
import org.entasis.cage.design.Shape;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.io.BadInput;
import org.entasis.manufacture.ManufacturingRule;
import org.entasis.model.check.Costs;
import org.entasis.model.study.KeptMaterial;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.TopologyStep;
import org.entasis.shape.keep.KeepOutPenalty;
import org.entasis.shape.keep.OffsetSolid;
import org.entasis.shape.plan.Constraint;
import org.entasis.topology.domain.VolumeFeasibility;
import org.entasis.workflow.plugins.Extensions;
import org.jspecify.annotations.Nullable;

/**
 * Reads a step's non-design region: loaded surface, kept supports and the solids under {@code
 * keep}.
 */
public final class KeptMaterials {
  private final Step step;
  private final Analyser analyser;
  private final List<CriterionUse> criteria;
  private final Extensions extensions;
  private final List<KeptMaterial> entries;
  private final List<Shape> kept;

  /** Throws {@link BadInput} if a solid under {@code keep} cannot be used. */
  public KeptMaterials(
      Step step,
      List<CriterionUse> criteria,
      Analyser analyser,
      Extensions extensions,
      Consumer<String> notes) {
    this.step = step;
    this.criteria = criteria;
    this.analyser = analyser;
    this.extensions = extensions;
    entries = step.getKeep().stream().filter(each -> each.getAround() == null).toList();
    kept = entries.stream().map(each -> BoundaryReader.read(each, extensions, notes)).toList();
    kept.forEach(Design::checkSimple);
  }

  /**
   * Loaded surface, kept supports, regions that criteria read, and the material under {@code keep}.
   */
  public KeepOutPenalty keepOut(Design design) {
    Stream<Patch> watched =
        criteria.stream()
            .flatMap(use -> Stream.ofNullable(use.region()))
            .map(region -> Regions.pick(region, design));
    return new KeepOutPenalty(
        design,
        Stream.concat(analyser.conditions(design).kept().stream(), watched).toList(),
        Stream.concat(
                kept.stream(),
                step.getKeep().stream()
                    .filter(each -> each.getAround() != null)
                    .map(each -> around(each, design, analyser.workers())))
            .toList());
  }

  /** The solid that an entry with {@code around} stands for. */
  public static Shape around(KeptMaterial entry, Design design, Workers workers) {
    Surface patch =
        Regions.pick(RegionReader.read(entry.getAround().getRegion()), design).surface();
    return FixedShape.of(
        BoundaryReader.settings(entry),
        new ModelOrigin(entry),
        OffsetSolid.of(patch, entry.getDepth(), workers));
  }

  /**
   * The kept solids that a design lacks, and whose faces may show. Cages go round the others: those
   * from files have no exact union, and the faces of some could not be made.
   */
  public List<Shape> united(Design design, List<ManufacturingRule> rules) {
    Bosses bosses = new Bosses(rules, design, analyser, extensions);

    List<Shape> united = new ArrayList<>();
    for (Shape solid :
        widened(design, bosses).stream().filter(each -> !bosses.hangs(each)).toList()) {
      united.add(
          solid
              .as(solid.settings().keptAs(BoundaryNames.unused("kept-", design, united)))
              .atRest());
    }
    return united;
  }

  private List<Shape> widened(Design design, Bosses bosses) {
    return IntStream.range(0, kept.size())
        .boxed()
        .filter(
            i ->
                kept.get(i) instanceof SubdivisionShape
                    && !KeepOutPenalty.isShielded(kept.get(i), design))
        .flatMap(i -> Stream.ofNullable(bosses.widened(entries.get(i), kept.get(i))))
        .toList();
  }

  /**
   * Refuses a volume that what must be kept already exceeds. A step that minimises it only starts
   * there.
   */
  public void checkRoom(@Nullable Constraint volume, KeepOutPenalty keepOut, Design design) {
    if (volume == null || step instanceof ShapeStep shape && Costs.isVolume(shape)) {
      return;
    }
    checkFits(keepOut, volume, "", "keep less");
    List<ManufacturingRule> rules =
        ProcessReader.rules(step, design.dimension(), analyser.cell(design));
    if (step instanceof TopologyStep topology && topology.getMinThickness() != null) {
      List<Shape> bosses = widened(design, new Bosses(rules, design, analyser, extensions));
      checkFits(
          new KeepOutPenalty(design, List.of(), bosses),
          volume,
          "with walls of 'min-thickness', ",
          "allow thinner walls");
    }
    VolumeFeasibility.objection(
            volume.max() / analyser.setup().thickness(),
            design.surface(),
            rules,
            ProcessReader.symmetry(step, design.dimension()),
            keepOut)
        .ifPresent(
            reason -> {
              throw new BadInput(volume.place(), reason);
            });
  }

  private void checkFits(KeepOutPenalty material, Constraint volume, String proviso, String cure) {
    double needed = analyser.setup().thickness() * material.volume();
    if (needed >= volume.max()) {
      throw new BadInput(
          volume.place(),
          proviso
              + "the material under 'keep' has a volume of "
              + Vectors.describe(needed, 4)
              + ", and this step is to leave only "
              + Vectors.describe(volume.max(), 4)
              + ". Give a larger 'volume', or "
              + cure
              + ".");
    }
  }
}
