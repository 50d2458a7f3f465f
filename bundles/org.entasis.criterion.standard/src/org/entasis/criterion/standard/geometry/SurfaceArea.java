package org.entasis.criterion.standard.geometry;

import org.entasis.criterion.Criterion;
import org.entasis.criterion.ShapeDerivative;
import org.entasis.criterion.State;

/**
 * The area A of a surface, with the shape derivative δA = ∫ δ(dΓ). In 2D it is the perimeter times
 * the thickness.
 */
public final class SurfaceArea implements Criterion {
  @Override
  public Basis basis() {
    return Basis.SHAPE;
  }

  @Override
  public double value(State state) {
    return state.thickness() * state.surface().measure();
  }

  @Override
  public void differentiate(State state, ShapeDerivative derivative) {
    derivative.addGained(state.thickness());
  }
}
