package org.entasis.workflow.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.entasis.cage.design.BoundaryNames;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.geometry.Body;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.HolesStep;
import org.entasis.model.yaml.StudyResource;
import org.entasis.workflow.plugins.Extensions;

/** The boundaries under a step's {@code add}. By default they cut, and are free. */
public final class AddedBoundaries {
  private final List<Boundary> boundaries;
  private final List<Shape> shapes;

  public AddedBoundaries(HolesStep step, Extensions extensions, Consumer<String> notes) {
    boundaries = step.getAdd();
    shapes = boundaries.stream().map(each -> BoundaryReader.read(each, extensions, notes)).toList();
  }

  public List<Shape> asRead() {
    return shapes;
  }

  /** Each with a name that is new in a design. */
  public List<Shape> after(Design design) {
    List<Shape> named = new ArrayList<>();
    for (Boundary boundary : boundaries) {
      Shape shape = shapes.get(named.size());
      Body.Operation operation = boundary.isSetCombine() ? shape.operation() : Body.Operation.CUT;
      if (boundary.getName() != null && design.indexOf(boundary.getName()) >= 0) {
        throw StudyResource.fault(
            boundary, "name", "an earlier step has made a boundary of this name. Choose another.");
      }
      String name =
          boundary.getName() != null
              ? boundary.getName()
              : BoundaryNames.unused(
                  operation, design, Stream.concat(shapes.stream(), named.stream()).toList());
      named.add(
          shape.as(
              shape.settings().as(name, operation, !boundary.isSetFree() || boundary.isFree())));
    }
    return named;
  }
}
