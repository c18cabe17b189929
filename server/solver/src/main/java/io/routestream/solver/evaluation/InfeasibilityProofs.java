package io.routestream.solver.evaluation;

import io.routestream.solver.evaluation.Infeasibility.Cause;
import io.routestream.solver.model.Amounts;
import io.routestream.solver.model.Anchor;
import io.routestream.solver.model.LoadSegment;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Shipment;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.StopTimes;
import io.routestream.solver.model.Tolerance;
import io.routestream.solver.model.VehicleType;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proves that stops and shipments are impossible to serve. It may miss a proof, but never gives a
 * false one: what no vehicle can serve alone may still be served by way of other stops. Safe for
 * all threads.
 */
public final class InfeasibilityProofs {
  /** Up to here it is quick to find out whether anything shares a stop's place. */
  private static final int MOST_PLACES_COMPARED = 6000;

  private final Problem problem;
  private final TravelBounds direct;
  private final @Nullable ShortestPaths shortestPaths;

  /** With {@code shortCuts}, a way through other stops may be shorter than the direct arc. */
  public InfeasibilityProofs(Problem problem, boolean shortCuts) {
    this.problem = problem;
    this.direct = TravelBounds.direct(problem);
    this.shortestPaths = shortCuts ? new ShortestPaths(problem) : null;
  }

  /** What stops the type that comes closest; null unless there is a proof for every type. */
  public @Nullable Infeasibility find(int stop) {
    int[] request = requestOf(problem, stop);
    boolean[] setupAvoidable = new boolean[request.length];
    Infeasibility alone = closest(request, direct, setupAvoidable);
    if (alone == null) {
      return null;
    }
    boolean relaxed = shortestPaths != null;
    for (int i = 0; i < request.length; i++) {
      setupAvoidable[i] = hasSetup(request[i]) && maySharePlace(request[i]);
      relaxed |= setupAvoidable[i];
    }
    return relaxed
        ? closest(request, shortestPaths == null ? direct : shortestPaths, setupAvoidable)
        : alone;
  }

  /** The stop, or both stops of its shipment in their order. */
  static int[] requestOf(Problem problem, int stop) {
    Shipment shipment = problem.shipmentOf(stop);
    return shipment == null ? new int[] {stop} : new int[] {shipment.pickup(), shipment.delivery()};
  }

  /** What rules out the type for a request wherever its stops are, or null. */
  static @Nullable Infeasibility misfit(Problem problem, int t, int[] request) {
    VehicleType type = problem.vehicleTypes().get(t);
    for (int stop : request) {
      Cause cause = obstacle(problem, t, problem.stops().get(stop));
      if (cause != null) {
        return new Infeasibility(cause, t, stop, 0, 0, 0);
      }
    }
    for (int d = 0; d < problem.dimensions(); d++) {
      long capacity = type.capacity().get(d);
      LoadSegment load = new LoadSegment();
      for (int stop : request) {
        if (type.mayReload()) {
          load.reloadAfter(load, Amounts.UNLIMITED);
        }
        long peak = load.merge(load, new LoadSegment().set(problem, stop, d)).excess(0);
        if (peak > capacity) {
          return new Infeasibility(Cause.CAPACITY, t, stop, d, (double) peak, (double) capacity);
        }
      }
    }
    int stops = problem.done(type).stops() + request.length;
    return stops > type.limits().stops()
        ? new Infeasibility(Cause.MAX_STOPS, t, request[0], 0, stops, type.limits().stops())
        : null;
  }

  private static @Nullable Cause obstacle(Problem problem, int t, Stop stop) {
    VehicleType type = problem.vehicleTypes().get(t);
    if (!stop.commitment().allows(t)) {
      return Cause.OTHER_CARRIER;
    }
    if (!type.skills().containsAll(stop.skills())) {
      return Cause.SKILLS;
    }
    if (!problem.inService(type)) {
      return Cause.OUT_OF_SERVICE;
    }
    Anchor anchor = problem.anchor(type);
    boolean lacksGoods =
        anchor != null
            && !type.mayReload()
            && (Tolerance.exceeds(stop.releaseTime(), type.shift().start())
                || IntStream.range(0, problem.dimensions())
                    .anyMatch(d -> stop.demand().get(d) > anchor.stock().get(d)));
    return lacksGoods ? Cause.NOT_LOADED : null;
  }

  private @Nullable Infeasibility closest(
      int[] request, TravelBounds bounds, boolean[] setupAvoidable) {
    Infeasibility closest = null;
    for (int t = 0; t < problem.vehicleTypes().size(); t++) {
      Infeasibility proof = misfit(problem, t, request);
      if (proof == null) {
        proof = new RelaxedRoute(problem, t, request, bounds, setupAvoidable).infeasibility();
      }
      if (proof == null) {
        return null;
      }
      if (closest == null || proof.closerThan(closest)) {
        closest = proof;
      }
    }
    return closest;
  }

  private boolean hasSetup(int stop) {
    StopTimes times = problem.stops().get(stop).times();
    return times.setup() > 0 || times.byCategory().values().stream().anyMatch(t -> t.setup() > 0);
  }

  private boolean maySharePlace(int stop) {
    boolean reloads = problem.vehicleTypes().stream().anyMatch(VehicleType::mayReload);
    return problem.activityCount() > MOST_PLACES_COMPARED
        || IntStream.range(0, reloads ? problem.activityCount() : problem.stopCount())
            .anyMatch(other -> other != stop && problem.travel().samePlace(other, stop));
  }
}
