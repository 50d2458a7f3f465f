package org.entasis.workflow.internal.steps;

import java.util.List;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.model.study.StudyFactory;
import org.entasis.workflow.Progress;
import org.entasis.workflow.internal.analysis.Analyser;
import org.entasis.workflow.internal.analysis.SolvedDesign;
import org.entasis.workflow.internal.plugins.Extensions;

/** What a holes step would do to a solved design, for each share of its volume. */
public final class HoleProposal {
  private final PreparedStep task;
  private final VoxelDomain stock;
  private final HoleSelection field;
  private final Connectivity skeleton;

  public HoleProposal(SolvedDesign start, Analyser analyser, Extensions extensions) {
    task =
        new PreparedStep(
            StudyFactory.eINSTANCE.createHolesStep(), 0, analyser, extensions, new Progress() {});
    double cell = analyser.cell(start.design());
    stock =
        new VoxelDomain(start, task.step, task.guard(start.design()), cell, 1, analyser.workers());
    field =
        new HoleSelection(
            stock,
            task.seeder().rate(stock.site(task.seederOptions(), left(0.5), null, share -> {})),
            cell);
    skeleton = new Connectivity(stock, false);
  }

  private double left(double share) {
    return (1 - share) * stock.start.design().surface().volume();
  }

  /** The contours around what would go. They run a little past the body. */
  public Surface contours(double share) {
    SurfaceBuilder all = new SurfaceBuilder(stock.cells.grid().dimension());
    field
        .carving(field.leaving(left(share), skeleton))
        .shells()
        .forEach(shell -> all.addAll(shell.tree().surface()));
    return all.build();
  }

  /** Cages for those contours. Empty if there are none that leave the body sound. */
  public List<Shape> shapes(double share) {
    Design design =
        SoundTrimming.of(task, stock, tried -> field.carving(field.leaving(left(share), tried)));
    return design == null
        ? List.of()
        : design.shapes().subList(stock.start.design().shapes().size(), design.shapes().size());
  }
}
