package org.entasis.formats.step.surface;

/**
 * A rational tensor-product B-spline surface.
 *
 * @param poles x, y, z and the weight of each, with v running fastest
 */
record Nurbs(BSplineBasis alongU, BSplineBasis alongV, double[] poles)
    implements ParametricSurface.Chart {
  @Override
  public double[][] at(double u, double v) {
    BSplineBasis.Values first = alongU.at(u);
    BSplineBasis.Values second = alongV.at(v);
    double[] sum = new double[4];
    double[] byU = new double[4];
    double[] byV = new double[4];
    for (int i = 0; i <= alongU.degree(); i++) {
      int row = (first.first() + i) % alongU.poles() * alongV.poles();
      for (int j = 0; j <= alongV.degree(); j++) {
        int pole = 4 * (row + (second.first() + j) % alongV.poles());
        for (int a = 0; a < 4; a++) {
          double weighted = poles[pole + 3] * (a < 3 ? poles[pole + a] : 1);
          sum[a] += first.values()[i] * second.values()[j] * weighted;
          byU[a] += first.slopes()[i] * second.values()[j] * weighted;
          byV[a] += first.values()[i] * second.slopes()[j] * weighted;
        }
      }
    }
    double[][] jet = new double[3][3];
    for (int a = 0; a < 3; a++) {
      jet[0][a] = sum[a] / sum[3];
      jet[1][a] = (byU[a] - byU[3] * jet[0][a]) / sum[3];
      jet[2][a] = (byV[a] - byV[3] * jet[0][a]) / sum[3];
    }
    return jet;
  }

  ParametricSurface surface() {
    return new ParametricSurface(this, alongU.samples(), alongV.samples());
  }
}
