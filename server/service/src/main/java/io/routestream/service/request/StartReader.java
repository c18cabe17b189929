package io.routestream.service.request;

import io.routestream.service.request.GivenRoutes.GivenRoute;
import io.routestream.solver.evaluation.RouteAudit;
import io.routestream.solver.evaluation.RouteViolation;
import io.routestream.solver.model.LockedRoute;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Start;
import io.routestream.v1.Rule;
import io.routestream.v1.VehicleStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Reads what earlier planning has settled: a warm start leniently, locked routes strictly, and the
 * past as it is told.
 */
final class StartReader {
  private final Field field;
  private final io.routestream.v1.Start given;
  private final NamedProblem problem;
  private final double now;
  private final double reassignmentCost;
  private final GivenRoutes plan;
  private final GivenRoutes locked;
  private final List<String> warnings = new ArrayList<>();

  private StartReader(Field field, io.routestream.v1.Start given, NamedProblem problem) {
    this.field = field;
    this.given = given;
    this.problem = problem;
    field.refuseUnknownFields(given);
    now = field.get("now").number(given.getNow(), Range.TIME);
    reassignmentCost =
        field.get("reassignment_cost").number(given.getReassignmentCost(), Range.COST);
    if (!given.hasNow() && given.getVehiclesCount() > 0) {
      field.get("vehicles").fault("needs now");
    }
    plan =
        new GivenRoutes(
            field.get("plan").get("routes"),
            given.getPlan().getRoutesList(),
            problem,
            given.hasNow(),
            tolerated -> {});
    // With now, the faults of visits are found where their times are read.
    locked =
        new GivenRoutes(
            field.get("locked_routes"),
            given.getLockedRoutesList(),
            problem,
            given.hasNow(),
            broken -> {
              if (!given.hasNow() || broken.getRule() == Rule.RULE_FLEET) {
                field
                    .get("locked_routes")
                    .at(broken.getRouteIndex())
                    .fault(broken.getDescription());
              }
            });
  }

  /** The result means nothing if a fault was noted, and is not fit to solve while roads are due. */
  static CheckedStart read(Field field, io.routestream.v1.Start given, NamedProblem problem) {
    boolean sound = !field.anyFault() && problem.roadNeeds() == null;
    StartReader reader = new StartReader(field, given, problem);
    return given.hasNow() ? reader.withPast(sound) : reader.withLocks(sound);
  }

  private CheckedStart withLocks(boolean sound) {
    List<Route> warm = usable(plan.entries()).map(GivenRoute::route).toList();
    LockCompletion completion = new LockCompletion(problem.model(), locked::visits, warm);
    List<LockedRoute> locks = new ArrayList<>();
    for (GivenRoute entry : locked.entries()) {
      Route route = entry.route();
      if (sound && entry.typed()) {
        route = completion.complete(route);
        audit(
            field.get("locked_routes").at(entry.index()),
            route,
            route.size() > entry.route().size());
      }
      locks.add(new LockedRoute(route, entry.route().size()));
    }
    if (reassignmentCost == 0 || !sound || field.anyFault()) {
      return unreduced(new Start(warm, List.copyOf(locks)));
    }
    List<GivenRoute> planned = plan.numbered(vehicleOfStops(locked.entries()));
    List<GivenRoute> numbered = locked.numbered(vehicleOfStops(planned));
    List<KnownVehicle> known = with(with(List.of(), numbered), planned);
    RemainingProblem remaining = reduce(known, planned, numbered, Set.of(), List.of());
    for (int i = 0; i < locks.size(); i++) {
      Route route = remaining.remainderOf(locks.get(i).route(), numbered.get(i).vehicle());
      locks.set(i, new LockedRoute(route, locks.get(i).length()));
    }
    return new CheckedStart(
        remaining,
        new Start(warmStart(remaining, planned), List.copyOf(locks)),
        locked.entries(),
        List.of());
  }

  private CheckedStart withPast(boolean sound) {
    Map<Integer, VehicleReport> reports = VehicleReport.readAll(field, given, problem);
    if (field.anyFault()) {
      return unreduced(Start.NONE);
    }
    List<GivenRoute> planned = plan.numbered(vehicleOfStops(locked.entries()));
    List<KnownVehicle> reported =
        new VehicleReader(field, given, problem, reports)
            .read(planned, locked.numbered(vehicleOfStops(planned)));
    List<KnownVehicle> known = with(reported, reassignmentCost > 0 ? planned : List.of());
    if (!sound || field.anyFault()) {
      return unreduced(Start.NONE);
    }
    List<VehicleStatus> statuses = reported.stream().map(v -> v.status(problem)).toList();
    List<GivenRoute> pasts = new ArrayList<>();
    for (KnownVehicle vehicle : known) {
      Underway underway = vehicle.underway();
      if (underway != null) {
        pasts.add(
            new GivenRoute(pasts.size(), underway.past().route(), vehicle.number(), true, ""));
        underway.past().delays().forEach(d -> warnings.add(vehicle.mention() + " was late: " + d));
      }
    }
    RemainingProblem remaining = reduce(known, planned, pasts, Set.of(), statuses);
    Anchoring anchoring = new Anchoring(remaining, warmStart(remaining, planned));
    if (!anchoring.pastLimits().isEmpty()) {
      warnings.addAll(anchoring.warnings());
      remaining = reduce(known, planned, pasts, anchoring.pastLimits(), statuses);
    }
    return new CheckedStart(
        remaining, new Start(warmStart(remaining, planned), anchoring.locks()), pasts, warnings);
  }

  private CheckedStart unreduced(Start start) {
    int[] usual = vehicleOfStops(locked.entries());
    return new CheckedStart(
        new RemainingProblem(problem, problem, null, usual, List.of()),
        start,
        locked.entries(),
        List.of());
  }

  private RemainingProblem reduce(
      List<KnownVehicle> known,
      List<GivenRoute> planned,
      List<GivenRoute> locks,
      Set<Integer> pastLimits,
      List<VehicleStatus> statuses) {
    Reduction reduction = new Reduction(problem, known);
    NamedProblem named =
        reduction.reduce(
            now, vehicleOfStops(planned), planned.isEmpty() ? 0 : reassignmentCost, pastLimits);
    int[] usual = vehicleOfStops(Stream.concat(planned.stream(), locks.stream()).toList());
    return new RemainingProblem(problem, named, reduction, usual, statuses);
  }

  /** Adds the vehicles of some routes, so that the solver can tell which of them serves a stop. */
  private List<KnownVehicle> with(List<KnownVehicle> known, List<GivenRoute> routes) {
    Map<Integer, KnownVehicle> all = new TreeMap<>();
    known.forEach(vehicle -> all.put(vehicle.number(), vehicle));
    for (GivenRoute route : routes) {
      if (route.vehicle() != VehicleNumbers.NO_NUMBER) {
        all.putIfAbsent(
            route.vehicle(),
            new KnownVehicle(route.vehicle(), route.route().vehicleType(), now, false, null));
      }
    }
    if (all.size() > VehicleReport.MOST_VEHICLES) {
      field.fault(
          "may tell of at most %d vehicles, but tells of %d"
              .formatted(VehicleReport.MOST_VEHICLES, all.size()));
      return List.of();
    }
    return List.copyOf(all.values());
  }

  private List<Route> warmStart(RemainingProblem remaining, List<GivenRoute> planned) {
    return remaining.warmStart(usable(planned).toList());
  }

  private Stream<GivenRoute> usable(List<GivenRoute> entries) {
    return entries.stream().filter(entry -> entry.typed() || problem.fleet().typeCount() == 1);
  }

  /** For each stop, the number of the last of the routes that has it. Empty without routes. */
  private int[] vehicleOfStops(List<GivenRoute> routes) {
    int[] vehicles = new int[routes.isEmpty() ? 0 : problem.model().stopCount()];
    for (GivenRoute route : routes) {
      Arrays.stream(route.route().activities())
          .filter(problem.model()::isStop)
          .forEach(stop -> vehicles[stop] = route.vehicle());
    }
    return vehicles;
  }

  private void audit(Field at, Route route, boolean completed) {
    String context =
        completed ? "no feasible order was found to deliver the shipments on board: " : "";
    ViolationRenderer renderer = new ViolationRenderer(problem, route);
    for (RouteViolation broken : RouteAudit.of(problem.model(), route)) {
      at.fault(() -> context + renderer.render(broken).getDescription());
    }
  }
}
