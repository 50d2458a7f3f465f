package org.entasis.workflow.steps;

import java.util.List;
import org.entasis.analysis.solve.Analyser;
import org.entasis.cage.design.AnalysisLevels;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.io.Spelling;
import org.entasis.model.study.HolesStep;
import org.entasis.model.yaml.StudyResource;
import org.entasis.plugin.Options;
import org.entasis.seeder.Seeder;
import org.entasis.shape.keep.KeepOutPenalty;
import org.entasis.shape.variables.MovingBoundaries;
import org.entasis.solver.Problem;
import org.entasis.topology.symmetry.PartSymmetry;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.plugins.PluginOptions;
import org.entasis.workflow.reading.AddedBoundaries;
import org.entasis.workflow.reading.ProcessReader;
import org.entasis.workflow.reading.ShapeStepReader;

/** What holes and topology steps share: the seeder, and the boundaries under {@code add}. */
final class Seeding {
  private final PreparedStep owner;
  private final HolesStep step;
  private final Extensions extensions;
  private final AddedBoundaries added;

  Seeding(PreparedStep owner, HolesStep step) {
    this.owner = owner;
    this.step = step;
    extensions = owner.extensions;
    added = new AddedBoundaries(step, extensions, owner.progress::note);
    added.asRead().forEach(Design::checkSimple);
  }

  Seeder seeder() {
    return extensions
        .seeders()
        .get(extensions.seederOf(step), StudyResource.placeOf(step, "seeder", -1));
  }

  Options options() {
    return PluginOptions.of(seeder(), step.getSeederOptions(), List.of());
  }

  /** Refuses wrong options, and problems that the seeder cannot take. */
  void checkSeeder(List<Problem> problems) {
    options();
    for (Problem problem : problems) {
      seeder()
          .objection(problem)
          .ifPresent(
              reason -> {
                throw StudyResource.fault(
                    step,
                    "seeder",
                    "the seeder "
                        + Spelling.quote(extensions.seederOf(step))
                        + " cannot be used here: "
                        + reason
                        + ".");
              });
    }
  }

  /** Refuses a symmetry, added boundaries or a volume that a design cannot have. */
  void check(Design design) {
    KeepOutPenalty keepOut = owner.kept.keepOut(design);
    PartSymmetry.of(ProcessReader.symmetry(step, design.dimension()), design.part().surface());
    withAdded(design);
    if (owner.index == 0) {
      owner.kept.checkRoom(owner.reader.volumeLeft(design), keepOut, design);
    }
  }

  /** The restrictions on the boundaries that the step will make. */
  MovingBoundaries boundaries(Design design) {
    return ShapeStepReader.boundaries(step, design, owner.kept.keepOut(design));
  }

  /** The design with the boundaries under {@code add}. */
  Design withAdded(Design design) {
    if (added.asRead().isEmpty()) {
      return design;
    }
    Analyser analyser = owner.analyser;
    KeepOutPenalty keepOut = owner.kept.keepOut(design);
    List<Shape> shapes =
        added.after(design).stream()
            .map(shape -> AnalysisLevels.forCell(shape, analyser.cell(design), 0, false))
            .toList();
    for (Shape shape : shapes) {
      if (!keepOut.spares(shape)) {
        throw shape
            .origin()
            .fault(
                Spelling.quote(shape.name())
                    + " would take away loaded surface, or something that is to be kept. Move it clear.");
      }
    }
    Design holed = design.plus(shapes);
    analyser.pose(holed, analyser.conditions(holed));
    return holed;
  }
}
