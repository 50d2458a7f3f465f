package org.entasis.workflow.internal.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.model.study.AnalysisMesh;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.Combine;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.yaml.StudyResource;
import org.entasis.workflow.internal.shapes.Design;
import org.entasis.workflow.internal.shapes.Shape;

/** Names the boundaries that steps add. */
public final class BoundaryNames {
  private BoundaryNames() {}

  /**
   * A free boundary without a source, whose name is new among a design's shapes and some others.
   */
  static Boundary boundary(Combine combine, Design design, List<Shape> others) {
    Set<String> taken =
        Stream.concat(design.shapes().stream(), others.stream())
            .map(Shape::name)
            .collect(Collectors.toSet());
    Boundary boundary = StudyFactory.eINSTANCE.createBoundary();
    boundary.setName(
        IntStream.iterate(1, n -> n + 1)
            .mapToObj(n -> (combine == Combine.CUT ? "hole-" : "form-") + n)
            .filter(name -> !taken.contains(name))
            .findFirst()
            .orElseThrow());
    boundary.setCombine(combine);
    boundary.setFree(true);
    if (design.dimension() == 3) {
      boundary.setAnalysisMesh(AnalysisMesh.LIMIT);
    }
    return boundary;
  }

  /** The shapes under {@code add}, with their defaults: they cut, and are free. */
  public static List<Shape> added(List<Shape> given, Design design) {
    List<Shape> named = new ArrayList<>();
    for (Shape shape : given) {
      Boundary boundary = EcoreUtil.copy(shape.boundary());
      boundary.setCombine(boundary.isSetCombine() ? boundary.getCombine() : Combine.CUT);
      boundary.setFree(!boundary.isSetFree() || boundary.isFree());
      if (boundary.getName() == null) {
        boundary.setName(
            boundary(
                    boundary.getCombine(),
                    design,
                    Stream.concat(given.stream(), named.stream()).toList())
                .getName());
      } else if (design.indexOf(boundary.getName()) >= 0) {
        throw StudyResource.fault(
            shape.boundary(),
            "name",
            "an earlier step has made a boundary of this name. Choose another.");
      }
      named.add(shape.as(boundary).forRun());
    }
    return named;
  }
}
