package io.routestream.service.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.service.oracle.Journey.Schedule;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.Rule;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stop;
import io.routestream.v1.UnassignedStop;
import io.routestream.v1.VehicleType;
import io.routestream.v1.Visit;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Judges plans for a problem in which everything has an id, and with matrices an index. */
public final class Verifier {
  /** Well above the rounding error of Unix seconds, and well below any figure of a test. */
  private static final double SAME = 1e-3;

  /** A broken rule, and the route's position or -1. */
  public record Finding(Rule rule, int route) {}

  /** What a plan is worth, and what is wrong with it. */
  public record Verdict(int missing, double cost, Set<Finding> findings) {}

  private final Problem problem;
  private final Map<String, Stop> stops = new LinkedHashMap<>();
  private final Map<String, VehicleType> types = new LinkedHashMap<>();

  public Verifier(Problem problem) {
    this.problem = problem;
    problem.getStopsList().forEach(stop -> stops.put(stop.getId(), stop));
    fleet(problem).forEach(type -> types.put(type.getId(), type));
  }

  static List<VehicleType> fleet(Problem problem) {
    VehicleType.Builder implied = VehicleType.newBuilder().setId("vehicle");
    return problem.getVehicleTypesCount() > 0
        ? problem.getVehicleTypesList()
        : List.of(implied.addAllCapacity(problem.getCapacityList()).build());
  }

  /** Asserts the promises of a stream: sound plans, locks kept, each better than the last. */
  public static void verifyStream(SolveRequest request, List<Plan> plans) {
    assertThat(plans).as("plans").isNotEmpty();
    Verifier verifier = new Verifier(request.getProblem());
    Plan last = null;
    for (Plan plan : plans) {
      assertThat(verifier.judge(plan).findings())
          .as(() -> "rules broken by " + sketch(plan))
          .allMatch(finding -> finding.rule() == Rule.RULE_REQUIRED_STOP);
      verifier.verifyFigures(plan);
      verifier.verifyVehicles(plan);
      request.getStart().getLockedRoutesList().forEach(locked -> verifyLock(locked, plan));
      if (last != null) {
        int gained = last.getUnassignedRequiredCount() - plan.getUnassignedRequiredCount();
        assertThat(gained > 0 || (gained == 0 && plan.getCost() < last.getCost()))
            .as("each plan is better than the last")
            .isTrue();
      }
      last = plan;
    }
  }

  public static List<String> ids(Route route) {
    return route.getVisitsList().stream().map(Visit::getStopId).toList();
  }

  /** The routes on one line, for failure messages. */
  public static String sketch(Plan plan) {
    return plan.getRoutesList().stream().map(r -> r.getVehicleType() + ids(r)).toList().toString();
  }

  /** Reads only the types and stops of the plan. Unknown stops and second visits are not driven. */
  public Verdict judge(Plan plan) {
    Set<Finding> findings = new HashSet<>();
    Map<String, Stop> waiting = new HashMap<>(stops);
    Map<String, Integer> used = new HashMap<>();
    double cost = 0;
    for (int r = 0; r < plan.getRoutesCount(); r++) {
      List<Stop> visited = new ArrayList<>();
      for (String id : ids(plan.getRoutes(r))) {
        if (waiting.containsKey(id)) {
          visited.add(waiting.remove(id));
        } else {
          Rule rule = stops.containsKey(id) ? Rule.RULE_SINGLE_VISIT : Rule.RULE_KNOWN_STOP;
          findings.add(new Finding(rule, r));
        }
      }
      if (visited.isEmpty()) {
        continue;
      }
      VehicleType type = types.get(plan.getRoutes(r).getVehicleType());
      if (used.merge(type.getId(), 1, Integer::sum) > type.getCount() && type.hasCount()) {
        findings.add(new Finding(Rule.RULE_FLEET, r));
      }
      Journey journey = new Journey(problem, type, visited);
      for (Rule rule : journey.broken()) {
        findings.add(new Finding(rule, r));
      }
      cost += journey.cost();
    }
    int missing = (int) waiting.values().stream().filter(stop -> !stop.hasPenalty()).count();
    if (missing > 0) {
      findings.add(new Finding(Rule.RULE_REQUIRED_STOP, -1));
    }
    double penalties = waiting.values().stream().mapToDouble(Stop::getPenalty).sum();
    return new Verdict(missing, cost + penalties, findings);
  }

  /** Asserts that every figure of a plan from the server is true, feasible or not. */
  public void verifyFigures(Plan plan) {
    Verdict verdict = judge(plan);
    List<Route> routes = plan.getRoutesList();
    routes.forEach(this::verifyFigures);
    same("cost", plan.getCost(), verdict.cost());
    same("distance", plan.getDistance(), routes.stream().mapToDouble(Route::getDistance).sum());
    same("duration", plan.getDuration(), routes.stream().mapToDouble(Route::getDuration).sum());
    Set<String> left = new HashSet<>(stops.keySet());
    routes.forEach(route -> ids(route).forEach(left::remove));
    assertThat(plan.getUnassignedList().stream().map(UnassignedStop::getStopId).sorted().toList())
        .isEqualTo(left.stream().sorted().toList());
    same("routes", plan.getRouteCount(), routes.size());
    same("required stops left", plan.getUnassignedRequiredCount(), verdict.missing());
    same("optional stops left", plan.getUnassignedOptionalCount(), left.size() - verdict.missing());
  }

  /** Whether one of an unlimited type's vehicles could make a trip for this stop alone. */
  public boolean hasVehicleToItself(String stopId) {
    return types.values().stream()
        .filter(type -> !type.hasCount())
        .anyMatch(
            type -> new Journey(problem, type, List.of(stops.get(stopId))).broken().isEmpty());
  }

  public static void same(String figure, double claimed, double truth) {
    if (claimed != truth && !(Math.abs(claimed - truth) <= SAME)) {
      throw new AssertionError(figure + " is " + claimed + ", but should be " + truth);
    }
  }

  private void verifyFigures(Route route) {
    assertThat(route.getVisitsCount()).as("visits of a route").isPositive();
    List<Stop> visited = ids(route).stream().map(stops::get).toList();
    VehicleType type = types.get(route.getVehicleType());
    Journey journey = new Journey(problem, type, visited);
    Schedule schedule = journey.schedule();
    same("route cost", route.getCost(), journey.cost());
    same("route distance", route.getDistance(), journey.distance());
    same("route duration", route.getDuration(), schedule.duration());
    same("start time", route.getStartTime(), schedule.start());
    same("end time", route.getEndTime(), schedule.end());
    assertThat(route.getStartLoadCount()).isGreaterThanOrEqualTo(type.getCapacityCount());
    for (int i = 0; i < visited.size(); i++) {
      Visit visit = route.getVisits(i);
      double service = schedule.services()[i];
      same("arrival", visit.getArrival(), schedule.arrivals()[i]);
      same("start of service", visit.getArrival() + visit.getWait(), service);
      same("departure", visit.getDeparture(), service + visited.get(i).getServiceTime());
      same("distance so far", visit.getDistance(), journey.distanceTo(i));
      same("load dimensions", visit.getLoadCount(), route.getStartLoadCount());
    }
    verifyLoads(route, journey);
  }

  private static void verifyLoads(Route route, Journey journey) {
    for (int d = 0; d < route.getStartLoadCount(); d++) {
      List<Double> claimed = new ArrayList<>(List.of(route.getStartLoad(d)));
      for (Visit visit : route.getVisitsList()) {
        claimed.add(visit.getLoad(d));
      }
      assertThat(claimed)
          .isEqualTo(journey.loads(d).stream().map(BigDecimal::doubleValue).toList());
    }
  }

  /** Each route has a number of its own, from the numbers of its type. */
  private void verifyVehicles(Plan plan) {
    List<String> counted = new ArrayList<>();
    for (VehicleType type : types.values()) {
      for (int i = 0; i < type.getCount(); i++) {
        counted.add(type.getId());
      }
    }
    int last = 0;
    for (Route route : plan.getRoutesList()) {
      assertThat(route.getVehicle()).as("vehicle").isGreaterThan(last);
      last = route.getVehicle();
      if (last <= counted.size()) {
        assertThat(route.getVehicleType()).isEqualTo(counted.get(last - 1));
      } else {
        assertThat(types.get(route.getVehicleType()).hasCount())
            .as("numbered as unlimited")
            .isFalse();
      }
    }
  }

  private static void verifyLock(Route locked, Plan plan) {
    List<String> beginning = ids(locked);
    assertThat(plan.getRoutesList())
        .withFailMessage(() -> "the lock on " + beginning + " is broken by " + sketch(plan))
        .anyMatch(
            route ->
                route.getVehicleType().equals(locked.getVehicleType())
                    && (locked.getVehicle() == 0 || locked.getVehicle() == route.getVehicle())
                    && ids(route).stream().limit(beginning.size()).toList().equals(beginning));
  }
}
