package io.routestream.solver.evaluation;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Stop;

/** What a vehicle carries: all demands from its start, and each pickup on to its end. */
public final class Loads {
  private final int dimensions;
  private final long[] units;

  public Loads(Problem problem, Route route) {
    dimensions = problem.dimensions();
    units = new long[(route.size() + 1) * dimensions];
    for (int d = 0; d < dimensions; d++) {
      long load = 0;
      for (int i = 0; i < route.size(); i++) {
        load += problem.stops().get(route.stop(i)).demand().get(d);
      }
      units[d] = load;
      for (int i = 0; i < route.size(); i++) {
        Stop stop = problem.stops().get(route.stop(i));
        load += stop.pickup().get(d) - stop.demand().get(d);
        units[(i + 1) * dimensions + d] = load;
      }
    }
  }

  /** The load once this many stops are served; with none, the load at the start. */
  public long after(int served, int dimension) {
    return units[served * dimensions + dimension];
  }

  /** How many stops are served when the load is first at its greatest. */
  int peak(int dimension) {
    int peak = 0;
    for (int served = 1; served < units.length / dimensions; served++) {
      if (after(served, dimension) > after(peak, dimension)) {
        peak = served;
      }
    }
    return peak;
  }
}
