package io.routestream.solver.model;

import java.util.List;

/** A span of time, both ends included. The end may be infinite. */
public record TimeWindow(double start, double end) {
  public static final TimeWindow ALWAYS = new TimeWindow(0, Double.POSITIVE_INFINITY);

  /** Whether a vehicle that comes at this moment is too late. */
  public boolean closedAt(double moment) {
    return Tolerance.exceeds(moment, end);
  }

  /** Of some windows in order, the first that has not closed at a moment, or else the last. */
  public static TimeWindow firstOpen(List<TimeWindow> windows, double moment) {
    int w = 0;
    while (w < windows.size() - 1 && windows.get(w).closedAt(moment)) {
      w++;
    }
    return windows.get(w);
  }
}
