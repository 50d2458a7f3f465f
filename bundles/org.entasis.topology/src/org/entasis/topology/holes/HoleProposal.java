package org.entasis.topology.holes;

import java.util.List;
import java.util.stream.IntStream;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.topology.domain.Connectivity;
import org.entasis.topology.domain.LayoutGrid;
import org.entasis.topology.domain.LayoutSettings;
import org.entasis.topology.domain.VoxelDomain;
import org.entasis.topology.trim.CheckedTrimming;

/**
 * The workbench's preview of a holes step: the material that would be removed for any fraction of
 * the volume.
 */
public final class HoleProposal {
  private final Analyser analyser;
  private final VoxelDomain domain;
  private final HoleSelection field;
  private final Connectivity connectivity;

  public HoleProposal(SolvedDesign start, Analyser analyser, LayoutSettings settings) {
    this.analyser = analyser;
    double cell = analyser.cell(start.design());
    domain =
        new VoxelDomain(start, settings, LayoutGrid.cellForHoles(start.design().surface(), cell));
    field =
        new HoleSelection(
            domain, settings.seeder().rate(domain.site(left(0.5), fraction -> {})), cell);
    connectivity = new Connectivity(domain, false);
  }

  private double left(double fraction) {
    return (1 - fraction) * domain.start().design().surface().volume();
  }

  /** The contours around what would go. They run a little past the body. */
  public Surface contours(double fraction) {
    SurfaceBuilder all = new SurfaceBuilder(domain.cells().grid().dimension());
    field
        .cages(field.leaving(left(fraction), connectivity))
        .shells()
        .forEach(shell -> all.addAll(shell.surface()));
    return all.build();
  }

  /** Cages for those contours. Empty if there are none that leave the body sound. */
  public List<SubdivisionShape> shapes(double fraction) {
    Design design =
        CheckedTrimming.of(
            analyser, domain, () -> {}, tried -> field.cages(field.leaving(left(fraction), tried)));
    return design == null
        ? List.of()
        : IntStream.range(domain.start().design().shapes().size(), design.shapes().size())
            .mapToObj(design::cage)
            .toList();
  }
}
