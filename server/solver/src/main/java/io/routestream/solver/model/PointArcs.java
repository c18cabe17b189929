package io.routestream.solver.model;

import java.util.Arrays;

/** Arcs computed from coordinates. */
final class PointArcs implements Arcs {
  private final double[] x;
  private final double[] y;
  private final Metric metric;
  private final Rounding rounding;
  private final double speed;

  PointArcs(double[] x, double[] y, Metric metric, Rounding rounding, double speed) {
    this.x = x;
    this.y = y;
    this.metric = metric;
    this.rounding = rounding;
    this.speed = speed;
  }

  @Override
  public int nodeCount() {
    return x.length;
  }

  @Override
  public double distance(int from, int to) {
    return rounding.apply(metric.between(x[from], y[from], x[to], y[to]));
  }

  @Override
  public double duration(int from, int to, Travel known) {
    return known.distance(from, to) / speed;
  }

  @Override
  public boolean hasCosts() {
    return false;
  }

  @Override
  public double cost(int from, int to) {
    return 0;
  }

  @Override
  public boolean samePlace(int a, int b) {
    return x[a] == x[b] && y[a] == y[b];
  }

  @Override
  public double longestLeg() {
    double radius = 0;
    for (int node = 1; node < x.length; node++) {
      radius = Math.max(radius, distance(0, node));
    }
    double roundingError = rounding == Rounding.NONE ? 0 : 2;
    return (2 * radius + roundingError) / Math.min(1, speed);
  }

  @Override
  public Arcs select(int[] nodes) {
    return new PointArcs(pick(x, nodes), pick(y, nodes), metric, rounding, speed);
  }

  /** Points on a sphere are projected around their mean direction, so the date line is no edge. */
  Plane plane() {
    if (!metric.onSphere()) {
      return new Plane(x, y);
    }
    double[] lat = Arrays.stream(x).map(metric::radians).toArray();
    double[] lng = Arrays.stream(y).map(metric::radians).toArray();
    double meridian =
        Math.atan2(
            Arrays.stream(lng).map(Math::sin).sum(), Arrays.stream(lng).map(Math::cos).sum());
    double shrink = Math.cos(Arrays.stream(lat).average().orElse(0));
    Arrays.setAll(lng, i -> shrink * Math.IEEEremainder(lng[i] - meridian, 2 * Math.PI));
    return new Plane(lng, lat);
  }

  private static double[] pick(double[] values, int[] nodes) {
    return Arrays.stream(nodes).mapToDouble(node -> values[node]).toArray();
  }
}
