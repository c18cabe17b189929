package io.routestream.solver.model;

/**
 * A flat map of the nodes, on which nearby nodes lie near each other. It serves to find candidates;
 * lengths on it are not in the problem's units and are never costs.
 */
public final class Plane {
  private final double[] x;
  private final double[] y;

  Plane(double[] x, double[] y) {
    this.x = x;
    this.y = y;
  }

  public double x(int node) {
    return x[node];
  }

  public double y(int node) {
    return y[node];
  }
}
