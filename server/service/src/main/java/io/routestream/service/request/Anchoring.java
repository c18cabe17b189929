package io.routestream.service.request;

import io.routestream.solver.evaluation.RouteAudit;
import io.routestream.solver.evaluation.RouteViolation;
import io.routestream.solver.model.LockedRoute;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Tolerance;
import io.routestream.solver.model.VehicleType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Locks each vehicle that has left to its anchor, and finds those that cannot keep their limits
 * even so. A lock must be feasible, so these have to lose their limits and serve nothing more.
 */
final class Anchoring {
  private final NamedProblem named;
  private final Problem problem;
  private final List<LockedRoute> locks = new ArrayList<>();
  private final Set<Integer> pastLimits = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();

  Anchoring(RemainingProblem remaining, List<Route> warm) {
    named = remaining.named();
    problem = named.model();
    Map<Integer, Route> planned = new HashMap<>();
    warm.forEach(route -> planned.put(route.vehicleType(), route));
    for (KnownVehicle vehicle : named.vehicles()) {
      if (vehicle.underway() != null) {
        Route home = remaining.remainderOf(vehicle);
        locks.add(new LockedRoute(feasible(vehicle, home, planned.get(home.vehicleType())), 1));
      }
    }
  }

  List<LockedRoute> locks() {
    return List.copyOf(locks);
  }

  /** The numbers of the vehicles. */
  Set<Integer> pastLimits() {
    return pastLimits;
  }

  List<String> warnings() {
    return warnings;
  }

  /** The planned way may keep a limit that the direct one breaks, as by unloading for a break. */
  private Route feasible(KnownVehicle vehicle, Route home, @Nullable Route planned) {
    List<RouteViolation> broken = RouteAudit.of(problem, home);
    if (!broken.isEmpty() && planned != null && RouteAudit.of(problem, planned).isEmpty()) {
      return planned;
    }
    if (!broken.isEmpty() || dayIsOver(vehicle, problem.vehicleTypes().get(home.vehicleType()))) {
      pastLimits.add(vehicle.number());
    }
    ViolationRenderer renderer = new ViolationRenderer(named, home);
    for (RouteViolation violation : broken) {
      warnings.add(
          vehicle.mention()
              + " can serve nothing more: "
              + renderer.render(violation).getDescription());
    }
    return home;
  }

  /** A vehicle that ended its route in time may be too late to go out again. */
  private boolean dayIsOver(KnownVehicle vehicle, VehicleType type) {
    double ends = vehicle.free() + problem.drivingTime(type, type.start(), type.end());
    boolean idle = Objects.requireNonNull(vehicle.underway()).idleTime() > 0;
    return idle
        && (type.shift().closedAt(ends)
            || Tolerance.exceeds(ends, type.shift().start() + type.limits().duration()));
  }
}
