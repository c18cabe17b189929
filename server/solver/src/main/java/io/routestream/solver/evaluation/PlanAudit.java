package io.routestream.solver.evaluation;

import io.routestream.solver.model.LockedRoute;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Stop;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks whole plans against a problem and its locks, trusting nothing that a search has worked
 * out. Not thread-safe.
 */
public final class PlanAudit {
  private final Problem problem;
  private final List<LockedRoute> locks;

  /** A timetable costs far more than a look-up, and most routes outlive many plans. */
  private final boolean remembersRoutes;

  private Set<Route> passed = Set.of();

  public PlanAudit(Problem problem, List<LockedRoute> locks) {
    this.problem = problem;
    this.locks = locks;
    remembersRoutes =
        problem.vehicleTypes().stream().anyMatch(RouteAudit::limitsTime)
            || problem.stops().stream().anyMatch(stop -> !stop.windows().equals(Stop.ANY_TIME));
  }

  /** The first fault in a few words, which hold none of the problem's data; null without any. */
  public @Nullable String faultOf(List<Route> routes) {
    int[] routeOf = new int[problem.stopCount()];
    Arrays.fill(routeOf, -1);
    int[] used = new int[problem.vehicleTypes().size()];
    for (int r = 0; r < routes.size(); r++) {
      Route route = routes.get(r);
      if (!claimStops(route, r, routeOf)) {
        return "a stop is visited twice";
      }
      if (route.stopCount(problem) == 0) {
        return "a route has no stop";
      }
      if (++used[route.vehicleType()] > problem.vehicleTypes().get(route.vehicleType()).count()) {
        return "a vehicle type has more routes than vehicles";
      }
    }
    for (LockedRoute lock : locks) {
      int r = routeOf[lock.route().firstStop(problem)];
      if (r < 0 || !keeps(routes.get(r), lock)) {
        return "a lock is broken";
      }
    }
    return faultOfRoutes(routes);
  }

  private boolean claimStops(Route route, int number, int[] routeOf) {
    for (int i = 0; i < route.size(); i++) {
      int activity = route.activity(i);
      if (problem.isStop(activity)) {
        if (routeOf[activity] >= 0) {
          return false;
        }
        routeOf[activity] = number;
      }
    }
    return true;
  }

  private static boolean keeps(Route route, LockedRoute lock) {
    boolean same =
        route.vehicleType() == lock.route().vehicleType() && route.size() >= lock.length();
    for (int i = 0; same && i < lock.length(); i++) {
      same = route.activity(i) == lock.route().activity(i);
    }
    return same;
  }

  private @Nullable String faultOfRoutes(List<Route> routes) {
    for (Route route : routes) {
      if (remembersRoutes && passed.contains(route)) {
        continue;
      }
      List<RouteViolation> violations = RouteAudit.of(problem, route);
      if (!violations.isEmpty()) {
        return "a route breaks the rule " + violations.get(0).rule();
      }
    }
    if (remembersRoutes) {
      passed = new HashSet<>(routes);
    }
    return null;
  }
}
