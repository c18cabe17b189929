package io.routestream.service.request;

import io.routestream.service.request.GivenRoutes.GivenRoute;
import io.routestream.solver.model.LockedRoute;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Start;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads what earlier planning has settled: a warm start leniently, locked routes strictly. */
final class StartReader {
  private final List<Route> warm;
  private final GivenRoutes locked;

  StartReader(Field field, io.routestream.v1.Start given, NamedProblem problem) {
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
    locked =
        new GivenRoutes(
            lockedField,
            given.getLockedRoutesList(),
            problem,
            broken -> lockedField.at(broken.getRouteIndex()).fault(broken.getDescription()));
  }

  /** Notes each locked route that could not be driven as it stands. Needs a sound problem. */
  void auditLockedRoutes() {
    locked.audit();
  }

  Start start() {
    return new Start(
        warm, locked.routes().stream().map(route -> new LockedRoute(route, route.size())).toList());
  }

  /** The vehicle that each locked route holds, by the route's first stop. */
  Map<Integer, Integer> lockedVehicles() {
    return locked.entries().stream()
        .collect(
            Collectors.toUnmodifiableMap(entry -> entry.route().activity(0), GivenRoute::vehicle));
  }
}
