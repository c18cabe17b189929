package io.routestream.solver.search;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.Travel;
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

  private final Travel travel;
  private final double[] opens;
  private final double[] closes;
  private final double[] service;

  private TimeWindowNeighbours(Problem problem) {
    travel = problem.travel();
    opens = new double[problem.stopCount()];
    closes = new double[opens.length];
    service = new double[opens.length];
    for (int stop = 0; stop < opens.length; stop++) {
      List<TimeWindow> windows = problem.windows(stop);
      opens[stop] = windows.get(0).start();
      closes[stop] = windows.get(windows.size() - 1).end();
      service[stop] = problem.stops().get(stop).times().service();
    }
  }

  static Neighbours of(Problem problem, BooleanSupplier stop) {
    TimeWindowNeighbours times = new TimeWindowNeighbours(problem);
    return Neighbours.of(problem, CANDIDATES, stop)
        .nearestBy((a, b) -> Math.min(times.gap(a, b), times.gap(b, a)), COUNT, stop);
  }

  /** How badly one stop follows another, as a time. */
  private double gap(int from, int to) {
    double drive = travel.legDuration(from, to);
    double lead = service[from] + drive;
    double leastWait = opens[to] - (closes[from] + lead);
    double leastLateness = opens[from] + lead - closes[to];
    return Double.isInfinite(drive)
        ? drive
        : drive + WAITING_WEIGHT * Math.max(0, leastWait) + Math.max(0, leastLateness);
  }
}
