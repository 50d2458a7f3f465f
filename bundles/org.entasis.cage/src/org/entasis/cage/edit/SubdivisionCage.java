package org.entasis.cage.edit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Scalars;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.multiresolution.Hierarchy;
import org.entasis.subdivision.multiresolution.Multiresolution;

/**
 * A boundary's cage with its details, for editing at any level. It never changes.
 *
 * @param groups the names of each face's groups, at level 0. It is empty if there are none.
 */
public record SubdivisionCage(Multiresolution mesh, List<List<String>> groups) {
  /** More cannot be told apart on a screen. */
  private static final int MAX_EDITED_FACES = 25_000;

  private static final int FINEST_EDITED_LEVEL = 6;

  /** The finest level that is small enough to edit. */
  public int finestLevel() {
    Topology topology = mesh.hierarchy().topology(0);
    double corners = Arrays.stream(topology.faces()).mapToInt(face -> face.length).sum();
    return (int)
        Scalars.clamp(
            Math.log(MAX_EDITED_FACES / corners) / Math.log(topology.dimension() == 2 ? 2 : 4),
            0,
            FINEST_EDITED_LEVEL);
  }

  public ControlMesh net(int level) {
    return ControlMesh.of(
        mesh.hierarchy().topology(level), mesh.points(level), level == 0 ? groups : List.of());
  }

  /** Finer details follow. */
  public SubdivisionCage moved(int level, double[] points) {
    return new SubdivisionCage(mesh.edited(level, points), groups);
  }

  /**
   * The cage with another control mesh at level 0. Details stay wherever the surface is still near.
   */
  public SubdivisionCage with(ControlMesh net, Scheme scheme) {
    Topology topology = net.topology();
    Hierarchy hierarchy = new Hierarchy(scheme, topology);
    try {
      hierarchy.surface(0, net.points()).checkClosed();
    } catch (GeometryException e) {
      throw new RefusedEdit("That would leave the cage open. Select less.");
    }
    if (Arrays.deepEquals(topology.faces(), mesh.hierarchy().topology(0).faces())) {
      return new SubdivisionCage(
          new Multiresolution(
              hierarchy,
              net.points(),
              IntStream.rangeClosed(1, mesh.depth()).mapToObj(mesh::details).toList()),
          net.groups());
    }
    Multiresolution other = new Multiresolution(hierarchy, net.points(), List.of());
    for (int level = 1; level <= mesh.depth(); level++) {
      other = DetailTransfer.atLevel(mesh, other, level);
    }
    return new SubdivisionCage(other, net.groups());
  }
}
