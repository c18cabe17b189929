package io.routestream.solver.evaluation;

import static io.routestream.solver.model.Tolerance.exceeds;

import io.routestream.solver.evaluation.Infeasibility.Cause;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.VehicleType;
import org.jspecify.annotations.Nullable;

/**
 * Proves that stops are impossible to serve. It may miss a proof, but never gives a false one: a
 * stop that no vehicle can serve alone may still be served by way of others. Safe for all threads.
 */
public final class InfeasibilityProofs {
  private final Problem problem;
  private final @Nullable ShortestPaths shortestPaths;

  /** With {@code shortCuts}, a way through other stops may be shorter than the direct arc. */
  public InfeasibilityProofs(Problem problem, boolean shortCuts) {
    this.problem = problem;
    this.shortestPaths = shortCuts ? new ShortestPaths(problem) : null;
  }

  /** What stops the type that comes closest; null unless every type has an obstacle. */
  public @Nullable Infeasibility find(int stop) {
    Infeasibility direct =
        closest(stop, (type, s) -> TravelBounds.direct(problem.travel(), type, s));
    return direct == null || shortestPaths == null ? direct : closest(stop, shortestPaths::trip);
  }

  /** What rules out the type for the stop wherever the two are, or null. */
  static @Nullable Infeasibility misfit(Problem problem, int vehicleType, Stop stop) {
    VehicleType type = problem.vehicleTypes().get(vehicleType);
    if (!type.skills().containsAll(stop.skills())) {
      return new Infeasibility(Cause.SKILLS, vehicleType, 0, 0, 0);
    }
    for (int d = 0; d < problem.dimensions(); d++) {
      long size = Math.max(stop.demand().get(d), stop.pickup().get(d));
      long capacity = type.capacity().get(d);
      if (size > capacity) {
        return new Infeasibility(Cause.CAPACITY, vehicleType, d, (double) size, (double) capacity);
      }
    }
    return null;
  }

  private @Nullable Infeasibility closest(int stop, Trips trips) {
    Stop wanted = problem.stops().get(stop);
    Infeasibility closest = null;
    for (int t = 0; t < problem.vehicleTypes().size(); t++) {
      Infeasibility infeasibility = misfit(problem, t, wanted);
      if (infeasibility == null) {
        infeasibility = onTheWay(t, wanted, trips.of(problem.vehicleTypes().get(t), stop));
      }
      if (infeasibility == null) {
        return null;
      }
      if (closest == null || infeasibility.closerThan(closest)) {
        closest = infeasibility;
      }
    }
    return closest;
  }

  private @Nullable Infeasibility onTheWay(int t, Stop stop, TravelBounds trip) {
    VehicleType type = problem.vehicleTypes().get(t);
    if (Double.isInfinite(trip.timeThere())) {
      return new Infeasibility(Cause.NO_WAY_THERE, t, 0, 0, 0);
    }
    if (Double.isInfinite(trip.timeBack())) {
      return new Infeasibility(Cause.NO_WAY_BACK, t, 0, 0, 0);
    }
    double arrival = type.shift().start() + trip.timeThere();
    TimeWindow window = firstOpenOrLast(stop, arrival);
    if (exceeds(arrival, window.end())) {
      return new Infeasibility(Cause.TIME_WINDOW, t, 0, arrival, window.end());
    }
    double end = Math.max(arrival, window.start()) + stop.times().service() + trip.timeBack();
    if (exceeds(end, type.shift().end())) {
      return new Infeasibility(Cause.SHIFT, t, 0, end, type.shift().end());
    }
    if (exceeds(trip.distance(), type.limits().distance())) {
      return new Infeasibility(Cause.MAX_DISTANCE, t, 0, trip.distance(), type.limits().distance());
    }
    double duration = trip.timeThere() + stop.times().service() + trip.timeBack();
    return exceeds(duration, type.limits().duration())
        ? new Infeasibility(Cause.MAX_DURATION, t, 0, duration, type.limits().duration())
        : null;
  }

  private static TimeWindow firstOpenOrLast(Stop stop, double arrival) {
    int w = 0;
    while (w < stop.windows().size() - 1 && exceeds(arrival, stop.windows().get(w).end())) {
      w++;
    }
    return stop.windows().get(w);
  }

  private interface Trips {
    TravelBounds of(VehicleType type, int stop);
  }
}
