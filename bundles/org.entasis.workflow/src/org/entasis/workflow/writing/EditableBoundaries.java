package org.entasis.workflow.writing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.cage.design.Shape;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.cage.fit.PartFit;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.io.Spelling;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.Combine;
import org.entasis.model.value.Amount;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.multiresolution.Multiresolution;
import org.entasis.workflow.plugins.Extensions;

/**
 * Replaces an imported part by subdivision boundaries that are fitted to it, so that it can be
 * edited.
 */
public final class EditableBoundaries {
  private EditableBoundaries() {}

  /** Each loop of an outline becomes a boundary, and the largest keeps the name. */
  public static List<Boundary> boundaries(
      Boundary given,
      Shape part,
      boolean isFirst,
      Amount tolerance,
      Extensions extensions,
      Workers workers,
      Consumer<String> notes) {
    Surface whole = part.surface();
    boolean isPlane = whole.dimension() == 2;
    List<Surface> targets =
        !isPlane
            ? List.of(whole)
            : whole.shells().stream()
                .map(whole::subset)
                .sorted(Comparator.comparingDouble(loop -> -Math.abs(loop.volume())))
                .toList();
    String name = Spelling.quote(part.name());
    if (targets.size() > 1 && !isFirst) {
      throw part.origin()
          .fault(
              name
                  + " has several loops, whose holes would cut the boundaries before it. Put it first.");
    }
    double size = whole.bounds().diagonal();
    double allowed = tolerance.given(size);
    Scheme scheme = extensions.usualScheme(whole.dimension(), part.origin().place());
    List<Boundary> boundaries = new ArrayList<>();
    int points = 0;
    int levels = 0;
    double error = 0;
    for (Surface target : targets) {
      PartFit.Fitted fit = PartFit.of(target, size, allowed, scheme, workers);
      String failure = "no cage was found for " + name;
      if (fit == null) {
        throw part.origin()
            .fault(failure + " that does not cross itself. Simplify its smallest features.");
      }
      if (fit.error() > allowed) {
        String advice =
            "Give a tolerance of " + Vectors.describe(1.05 * fit.error(), 3) + " or more.";
        throw part.origin()
            .fault(failure + " within " + Vectors.describe(allowed, 3) + ". " + advice);
      }
      Boundary boundary = EcoreUtil.copy(given);
      if (!boundaries.isEmpty()) {
        boundary.setName(
            part.name() + (target.volume() < 0 ? " hole " : " piece ") + boundaries.size());
        boundary.setCombine(target.volume() < 0 ? Combine.CUT : Combine.ADD);
      }
      List<List<String>> groups = isPlane ? List.of() : groups(part, fit.mesh());
      BoundaryWriter.store(
          SubdivisionShape.of(part.settings(), part.origin(), fit.mesh(), 0, groups), boundary);
      boundaries.add(boundary);
      points += fit.mesh().hierarchy().topology(0).vertexCount();
      levels = Math.max(levels, fit.mesh().depth());
      error = Math.max(error, fit.error());
    }
    String cage = points + " control points and " + levels + " levels of details";
    String distance = Vectors.describe(error, 2);
    notes.accept(name + " now has " + cage + ", and is within " + distance + " of the file.");
    return boundaries;
  }

  /** Each face joins the groups of the facet nearest to its middle. */
  private static List<List<String>> groups(Shape part, Multiresolution mesh) {
    double[] points = mesh.points(0);
    List<List<String>> groups = new ArrayList<>();
    for (int[] face : mesh.hierarchy().topology(0).faces()) {
      double[] middle = new double[3];
      for (int v : face) {
        Vectors.addAt(middle, 0, 1.0 / face.length, Vectors.at(points, v, 3));
      }
      groups.add(part.groups().get(part.tree().nearest(middle).facet()));
    }
    return groups;
  }
}
