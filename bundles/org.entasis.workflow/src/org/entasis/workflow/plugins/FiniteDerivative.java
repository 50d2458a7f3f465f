package org.entasis.workflow.plugins;

import org.entasis.criterion.ShapeDerivative;

/** Passes on a criterion's rates, and names the plug-in if one is not a number. */
record FiniteDerivative(ShapeDerivative derivative, String plugin) implements ShapeDerivative {
  private double finite(double number) {
    if (!Double.isFinite(number)) {
      throw new PluginFault(plugin, "gave something that is not a number for its derivative", null);
    }
    return number;
  }

  @Override
  public void addSwept(Rate rate) {
    derivative.addSwept((point, normal) -> finite(rate.at(point, normal)));
  }

  @Override
  public void addGained(Rate rate) {
    derivative.addGained((point, normal) -> finite(rate.at(point, normal)));
  }

  @Override
  public void addSwept(double rate) {
    derivative.addSwept(finite(rate));
  }

  @Override
  public void addGained(double rate) {
    derivative.addGained(finite(rate));
  }

  @Override
  public void scale(double factor) {
    derivative.scale(finite(factor));
  }
}
