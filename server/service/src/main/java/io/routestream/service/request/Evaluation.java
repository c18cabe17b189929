package io.routestream.service.request;

import io.routestream.roads.RoadNetwork;
import io.routestream.roads.RoadWork;
import io.routestream.service.request.GivenRoutes.GivenRoute;
import io.routestream.solver.evaluation.RouteAudit;
import io.routestream.solver.evaluation.RouteViolation;
import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Route;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Rule;
import io.routestream.v1.Violation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One sound request of {@code Evaluate}. */
public final class Evaluation {
  private final EvaluateRequest request;
  private final NamedProblem problem;
  private final List<Violation> violations = new ArrayList<>();
  private final GivenRoutes given;
  private final CheckedStart start;

  private Evaluation(EvaluateRequest request, NamedProblem problem, Faults faults) {
    this.request = request;
    this.problem = problem;
    Field root = new Field(faults);
    start = StartReader.read(root.get("start"), request.getStart(), problem);
    given =
        new GivenRoutes(
            root.get("plan").get("routes"),
            request.getPlan().getRoutesList(),
            problem,
            request.getStart().hasNow(),
            violations::add);
    root.refuseUnknownFields(request);
    faults.throwIfAny();
  }

  /**
   * Reads the problem, the start and the plan.
   *
   * @throws InvalidRequest with every fault of the problem and the start
   */
  public static Evaluation of(EvaluateRequest request) {
    Faults faults = new Faults();
    NamedProblem problem =
        ProblemReader.read(
            new Field(faults), request.hasProblem(), request.getProblem(), request.getStart());
    return new Evaluation(request, problem, faults);
  }

  /** Null unless the problem asks for roads, which takes {@link #verdictOn}. */
  public @Nullable RoadNeeds roadNeeds() {
    return problem.roadNeeds();
  }

  /** Costs the plan, however wrong it is, and lists the rules it breaks, route by route. */
  public EvaluateResponse verdict() {
    return verdict(RoadWork.UNLIMITED);
  }

  /**
   * The same, on roads.
   *
   * @throws InvalidRequest with the faults that only the roads could show
   * @throws io.routestream.roads.RoadFailure if the roads do not answer
   */
  public EvaluateResponse verdictOn(RoadNetwork network, RoadWork work) {
    NamedProblem onRoads = problem.onRoads(request.getProblem(), network, work);
    return new Evaluation(request, onRoads, new Faults()).verdict(work);
  }

  private EvaluateResponse verdict(RoadWork drawing) {
    if (!request.hasPlan()) {
      return EvaluateResponse.getDefaultInstance();
    }
    RemainingProblem remaining = start.remaining();
    List<GivenRoute> entries =
        request.hasStart() ? given.numbered(remaining.usualVehicle()) : given.entries();
    checkBeginnings(entries);
    List<GivenRoute> remainders = remainders(entries);
    remainders.stream().filter(GivenRoute::typed).forEach(this::audit);
    violations.sort(Comparator.comparingInt(Violation::getRouteIndex));
    List<Route> routes = remainders.stream().map(GivenRoute::route).toList();
    checkRequiredStops(routes);
    Plan plan = Plan.of(remaining.named().model(), routes);
    int[] vehicles = remainders.stream().mapToInt(GivenRoute::vehicle).toArray();
    io.routestream.v1.Plan costed = new PlanRenderer(remaining).render(plan, vehicles, drawing);
    return EvaluateResponse.newBuilder()
        .setPlan(costed)
        .addAllViolations(violations)
        .addAllWarnings(warnings(costed))
        .addAllWarnings(start.warnings())
        .build();
  }

  /** A lock without a number is known by its first stop. */
  private void checkBeginnings(List<GivenRoute> entries) {
    Map<Integer, GivenRoute> byVehicle = new HashMap<>();
    Map<Integer, GivenRoute> byStop = new HashMap<>();
    for (GivenRoute entry : entries) {
      byVehicle.put(entry.vehicle(), entry);
      if (entry.route().stopCount(problem.model()) > 0) {
        byStop.put(entry.route().firstStop(problem.model()), entry);
      }
    }
    for (GivenRoute beginning : start.beginnings()) {
      Route locked = beginning.route();
      boolean numbered = beginning.vehicle() != VehicleNumbers.NO_NUMBER;
      GivenRoute entry =
          numbered
              ? byVehicle.get(beginning.vehicle())
              : byStop.get(locked.firstStop(problem.model()));
      int kept = entry == null ? 0 : sharedBeginning(entry.route(), locked);
      if (kept < locked.size()) {
        int lacking = locked.activity(kept);
        String vehicle =
            numbered
                ? "vehicle " + beginning.vehicle()
                : "a vehicle of " + problem.fleet().ids().mention(locked.vehicleType());
        Violation.Builder violation =
            Violation.newBuilder()
                .setRule(Rule.RULE_LOCK)
                .setStopId(problem.model().isStop(lacking) ? problem.stops().get(lacking) : "")
                .setDescription(
                    "%s is locked as visit %d of %s"
                        .formatted(problem.mention(lacking), kept + 1, vehicle));
        violations.add(
            (entry == null ? violation : violation.setRouteIndex(entry.index())).build());
      }
    }
  }

  private static int sharedBeginning(Route route, Route locked) {
    int shared = 0;
    while (route.vehicleType() == locked.vehicleType()
        && shared < Math.min(route.size(), locked.size())
        && route.activity(shared) == locked.activity(shared)) {
      shared++;
    }
    return shared;
  }

  /** The past stays as it was whatever the plan says, even for a vehicle that the plan lacks. */
  private List<GivenRoute> remainders(List<GivenRoute> entries) {
    RemainingProblem remaining = start.remaining();
    List<GivenRoute> remainders = new ArrayList<>();
    Set<Integer> types = new HashSet<>();
    for (GivenRoute entry : entries) {
      Route route = remaining.remainderOf(entry.route(), entry.vehicle());
      if (route.stopCount(remaining.named().model()) > 0) {
        remainders.add(new GivenRoute(entry.index(), route, entry.vehicle(), entry.typed(), ""));
        types.add(route.vehicleType());
      }
    }
    for (KnownVehicle vehicle : remaining.named().vehicles()) {
      Route home = remaining.remainderOf(vehicle);
      if (home.size() > 0 && !types.contains(home.vehicleType())) {
        remainders.add(new GivenRoute(-1, home, vehicle.number(), false, ""));
      }
    }
    return remainders;
  }

  private void audit(GivenRoute entry) {
    NamedProblem named = start.remaining().named();
    ViolationRenderer renderer = new ViolationRenderer(named, entry.route());
    for (RouteViolation broken : RouteAudit.of(named.model(), entry.route())) {
      violations.add(renderer.render(broken).setRouteIndex(entry.index()).build());
    }
  }

  private void checkRequiredStops(List<Route> routes) {
    NamedProblem named = start.remaining().named();
    boolean[] visited = new boolean[named.model().activityCount()];
    routes.forEach(route -> Arrays.stream(route.activities()).forEach(a -> visited[a] = true));
    for (int stop = 0; stop < named.model().stopCount(); stop++) {
      if (!visited[stop] && named.model().stops().get(stop).required()) {
        violations.add(missing(named.stops(), stop));
      }
    }
  }

  private List<String> warnings(io.routestream.v1.Plan costed) {
    String madeOn = request.getPlan().getRoads().getFingerprint();
    if (madeOn.isEmpty() || madeOn.equals(costed.getRoads().getFingerprint())) {
      return List.of();
    }
    return List.of(
        costed.hasRoads()
            ? "the plan was made with other road distances than these: the map, the router, the profile or a location has changed"
            : "the plan was made on roads, but is checked without them");
  }

  private static Violation missing(Ids stops, int stop) {
    return Violation.newBuilder()
        .setRule(Rule.RULE_REQUIRED_STOP)
        .setStopId(stops.get(stop))
        .setDescription(stops.mention(stop) + " is required, but on no route")
        .build();
  }
}
