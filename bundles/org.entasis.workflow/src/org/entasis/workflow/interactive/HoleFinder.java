package org.entasis.workflow.interactive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.geometry.Surface;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.Combine;
import org.entasis.model.study.HolesStep;
import org.entasis.model.study.StudyFactory;
import org.entasis.topology.holes.HoleProposal;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.steps.PreparedHolesStep;
import org.entasis.workflow.writing.BoundaryWriter;

/** Proposes holes where the topological derivative is lowest. One background thread uses it. */
public final class HoleFinder {
  private final HoleProposal proposal;
  private final double size;

  /** The step supplies the kept material and the planes of symmetry. */
  HoleFinder(HolesStep holes, SolvedDesign start, Analyser analyser, Extensions extensions) {
    PreparedHolesStep step =
        new PreparedHolesStep(holes, 0, analyser, extensions, new Progress() {});
    proposal = new HoleProposal(start, analyser, step.layout(start.design()));
    size = start.design().surface().bounds().diagonal();
  }

  /** The surface of the material that removing a fraction of the volume would take. */
  public Surface preview(double volumeFraction) {
    return proposal.contours(volumeFraction);
  }

  /** The holes as cage boundaries. Empty if none leaves a valid body. */
  public List<Boundary> boundaries(double volumeFraction) {
    double scale = Math.pow(10, 5 - Math.floor(Math.log10(size)));
    List<Boundary> boundaries = new ArrayList<>();
    for (SubdivisionShape shape : proposal.shapes(volumeFraction)) {
      Boundary boundary = StudyFactory.eINSTANCE.createBoundary();
      boundary.setName(shape.name());
      boundary.setCombine(Combine.valueOf(shape.operation().name()));
      boundary.setFree(true);
      BoundaryWriter.store(
          shape.moved(
              0,
              Arrays.stream(shape.mesh().points(0))
                  .map(x -> Math.rint(x * scale) / scale)
                  .toArray()),
          boundary);
      BoundaryWriter.pinAnalysis(shape, boundary);
      boundaries.add(boundary);
    }
    return boundaries;
  }
}
