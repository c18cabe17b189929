package io.routestream.service.request;

import io.routestream.solver.evaluation.RouteAudit;
import io.routestream.solver.evaluation.RouteViolation;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Shipment;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.Travel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Appends to locked beginnings the deliveries of the shipments that they leave on board, in an
 * order that makes the route feasible. It tries the order of the warm start, or else of the
 * pickups, and then others, the most urgent delivery first, within a bound on the work for all of a
 * request's locks.
 */
final class LockCompletion {
  /** So few deliveries are tried in every order, even those that begin badly. */
  private static final int FEW_DELIVERIES = 5;

  /** What auditing an activity takes, in the units of {@link SchedulingWork}. */
  private static final int WORK_PER_ACTIVITY = 100;

  private final Problem problem;
  private final IntPredicate locked;
  private final Map<Integer, Integer> warmPosition = new HashMap<>();
  private double workLeft = SchedulingWork.MOST;

  /** {@code locked} tells the stops that are in any lock. */
  LockCompletion(Problem problem, IntPredicate locked, List<Route> warm) {
    this.problem = problem;
    this.locked = locked;
    for (int r = 0; r < warm.size() && !problem.shipments().isEmpty(); r++) {
      for (int i = 0; i < warm.get(r).size(); i++) {
        warmPosition.put(warm.get(r).activity(i), i);
      }
    }
  }

  /** A feasible route if one is found, or else one to show what is wrong. */
  Route complete(Route beginning) {
    List<Integer> deliveries = new ArrayList<>();
    for (int i = 0; i < beginning.size(); i++) {
      Shipment shipment = problem.shipmentOf(beginning.activity(i));
      if (shipment != null && !locked.test(shipment.delivery())) {
        deliveries.add(shipment.delivery());
      }
    }
    if (deliveries.isEmpty()) {
      return beginning;
    }
    deliveries.sort(
        Comparator.comparing(stop -> warmPosition.getOrDefault(stop, Integer.MAX_VALUE)));
    Route first = append(beginning, deliveries);
    if (SchedulingWork.of(problem, first) > SchedulingWork.MOST) {
      return beginning;
    }
    if (audit(first).isEmpty()) {
      return first;
    }
    return Objects.requireNonNullElse(search(beginning, deliveries), first);
  }

  private @Nullable Route search(Route route, List<Integer> left) {
    if (workLeft < 0) {
      return null;
    }
    if (left.isEmpty()) {
      return audit(route).isEmpty() ? route : null;
    }
    if (left.size() > FEW_DELIVERIES && audit(route).stream().anyMatch(LockCompletion::isLate)) {
      return null;
    }
    for (Integer next : mostUrgentFirst(route, left)) {
      List<Integer> rest = new ArrayList<>(left);
      rest.remove(next);
      Route found = search(append(route, List.of(next)), rest);
      if (found != null || workLeft < 0) {
        return found;
      }
    }
    return null;
  }

  private List<Integer> mostUrgentFirst(Route route, List<Integer> stops) {
    Travel travel = problem.travel(problem.vehicleTypes().get(route.vehicleType()));
    int last = route.activity(route.size() - 1);
    workLeft -= (double) WORK_PER_ACTIVITY * stops.size();
    return stops.stream()
        .sorted(
            Comparator.comparingDouble(this::closing)
                .thenComparingDouble(stop -> travel.distance(last, stop)))
        .toList();
  }

  private double closing(int stop) {
    List<TimeWindow> windows = problem.windows(stop);
    return windows.get(windows.size() - 1).end();
  }

  private static boolean isLate(RouteViolation broken) {
    return broken.rule() == RouteViolation.Rule.TIME_WINDOW;
  }

  private List<RouteViolation> audit(Route route) {
    workLeft -= (double) WORK_PER_ACTIVITY * route.size() + SchedulingWork.of(problem, route);
    return RouteAudit.of(problem, route);
  }

  private static Route append(Route route, List<Integer> stops) {
    IntStream more = stops.stream().mapToInt(Integer::intValue);
    return new Route(
        route.vehicleType(), IntStream.concat(Arrays.stream(route.activities()), more).toArray());
  }
}
