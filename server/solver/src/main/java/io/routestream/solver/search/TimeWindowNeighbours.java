package io.routestream.solver.search;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.spatial.Neighbours;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Neighbours under time windows: the stops that are near in time as well as in space, much as in
 * Vidal, Crainic, Gendreau and Prins (2013).
 */
final class TimeWindowNeighbours {
  /** They are chosen from so many of the stops that are nearest in space. */
  private static final int CANDIDATES = 150;

  private static final int COUNT = 48;

  /** Waiting counts for this much of driving; being late counts in full. */
  private static final double WAITING_WEIGHT = 0.1;

  private TimeWindowNeighbours() {}

  static Neighbours of(Problem problem, BooleanSupplier stop) {
    return Neighbours.of(problem, CANDIDATES, stop)
        .nearestBy((a, b) -> Math.min(gap(problem, a, b), gap(problem, b, a)), COUNT, stop);
  }

  /** How ill one stop follows another, as a time. */
  private static double gap(Problem problem, int from, int to) {
    Stop first = problem.stops().get(from);
    Stop second = problem.stops().get(to);
    double drive = problem.travel().legDuration(from, to);
    double lead = first.times().service() + drive;
    double leastWait = opens(second) - (closes(first) + lead);
    double leastLateness = opens(first) + lead - closes(second);
    return Double.isInfinite(drive)
        ? drive
        : drive + WAITING_WEIGHT * Math.max(0, leastWait) + Math.max(0, leastLateness);
  }

  private static double opens(Stop stop) {
    return stop.windows().get(0).start();
  }

  private static double closes(Stop stop) {
    List<TimeWindow> windows = stop.windows();
    return windows.get(windows.size() - 1).end();
  }
}
