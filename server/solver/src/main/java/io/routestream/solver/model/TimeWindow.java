package io.routestream.solver.model;

/** A span of time, both ends included. The end may be infinite. */
public record TimeWindow(double start, double end) {
  public static final TimeWindow ALWAYS = new TimeWindow(0, Double.POSITIVE_INFINITY);
}
