package org.entasis.cage.design;

import java.util.Arrays;
import org.entasis.geometry.Body;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/** The gradient of a scalar with respect to the surface points of each boundary of a design. */
public final class Gradient {
  private final Design design;
  private final double[][] byShape;

  /** Takes a derivative by the motion of one point of one facet. */
  public interface Push {
    void accept(int facet, double[] point, double[] derivative);
  }

  public Gradient(Design design) {
    this.design = design;
    byShape =
        design.shapes().stream()
            .map(shape -> new double[shape.surface().points().length])
            .toArray(double[][]::new);
  }

  public double[] of(int shape) {
    return byShape[shape];
  }

  public Gradient plus(double factor, Gradient other) {
    Gradient sum = new Gradient(design);
    Arrays.setAll(sum.byShape, s -> Vectors.plus(byShape[s], factor, other.byShape[s]));
    return sum;
  }

  public Gradient times(double factor) {
    return new Gradient(design).plus(factor, this);
  }

  /** For facets of one boundary, or of the body if the index is -1. */
  public Push on(int shape) {
    Body body = design.body();
    return shape >= 0
        ? (facet, point, derivative) -> add(shape, facet, point, derivative)
        : (facet, point, derivative) ->
            add(body.operands()[facet], body.sourceFacets()[facet], point, derivative);
  }

  private void add(int shape, int facet, double[] point, double[] derivative) {
    Surface surface = design.surface(shape);
    double[] weights = surface.weightsAt(facet, point);
    for (int c = 0; c < weights.length; c++) {
      Vectors.addAt(byShape[shape], surface.vertex(facet, c), weights[c], derivative);
    }
  }
}
