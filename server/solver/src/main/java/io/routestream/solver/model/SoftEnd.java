package io.routestream.solver.model;

/** A moment that may be missed, at a cost for each time unit after it. */
public record SoftEnd(double time, double costPerTime) {
  public static final SoftEnd NONE = new SoftEnd(Double.POSITIVE_INFINITY, 0);

  /** How far a moment is past this one; zero within the {@link Tolerance}. */
  public double lateness(double moment) {
    return Tolerance.exceeds(moment, time) ? moment - time : 0;
  }

  public double cost(double moment) {
    return costs() ? costPerTime * lateness(moment) : 0;
  }

  /** Whether missing it costs anything. */
  public boolean costs() {
    return costPerTime > 0;
  }
}
