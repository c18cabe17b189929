package io.routestream.service.request;

import io.routestream.service.request.GivenRoutes.GivenRoute;
import io.routestream.solver.evaluation.RouteAudit;
import io.routestream.solver.evaluation.RouteViolation;
import io.routestream.solver.model.LockedRoute;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Start;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads what earlier planning has settled: a warm start leniently, locked routes strictly. */
final class StartReader {
  private final List<Route> warm;
  private final List<LockedRoute> locks = new ArrayList<>();
  private final Map<Integer, Integer> lockedVehicles = new HashMap<>();

  /** Only for a {@code sound} problem does it find out whether the locked routes can be driven. */
  StartReader(Field field, io.routestream.v1.Start given, NamedProblem problem, boolean sound) {
    field.refuseUnknownFields(given);
    Field warmField = field.get("plan").get("routes");
    boolean oneType = problem.fleet().typeCount() == 1;
    warm =
        new GivenRoutes(warmField, given.getPlan().getRoutesList(), problem, tolerated -> {})
            .entries().stream()
                .filter(entry -> entry.typed() || oneType)
                .map(GivenRoute::route)
                .toList();
    Field lockedField = field.get("locked_routes");
    GivenRoutes locked =
        new GivenRoutes(
            lockedField,
            given.getLockedRoutesList(),
            problem,
            broken -> lockedField.at(broken.getRouteIndex()).fault(broken.getDescription()));
    LockCompletion completion = new LockCompletion(problem.model(), locked::visits, warm);
    for (GivenRoute entry : locked.entries()) {
      Route route = entry.route();
      if (sound && entry.typed()) {
        route = completion.complete(route);
        audit(lockedField.at(entry.index()), problem, route, route.size() > entry.route().size());
      }
      locks.add(new LockedRoute(route, entry.route().size()));
      lockedVehicles.put(route.firstStop(problem.model()), entry.vehicle());
    }
  }

  Start start() {
    return new Start(warm, List.copyOf(locks));
  }

  /** The vehicle that each locked route holds, by the route's first stop. */
  Map<Integer, Integer> lockedVehicles() {
    return lockedVehicles;
  }

  private static void audit(Field field, NamedProblem problem, Route route, boolean completed) {
    String context =
        completed ? "no feasible order was found to deliver the shipments on board: " : "";
    ViolationRenderer renderer = new ViolationRenderer(problem, route);
    for (RouteViolation broken : RouteAudit.of(problem.model(), route)) {
      field.fault(() -> context + renderer.render(broken).getDescription());
    }
  }
}
