package io.routestream.service.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.Rule;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stop;
import io.routestream.v1.UnassignedStop;
import io.routestream.v1.VehicleType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Judges plans for a problem in which everything has an id, and with matrices an index. */
public final class Verifier {
  /** Well above the rounding error of Unix seconds, and well below any figure of a test. */
  public static final double SAME = 1e-3;

  /** A broken rule, and the route's position or -1. */
  public record Finding(Rule rule, int route) {}

  /** What a plan is worth, and what is wrong with it. */
  public record Judgement(PlanMerit merit, Set<Finding> findings) {}

  private final Problem problem;
  private final Catalogue catalogue;

  /** Most routes outlive many plans. */
  private final Map<Map.Entry<String, List<String>>, Journey> journeys = new HashMap<>();

  public Verifier(Problem problem) {
    this.problem = problem;
    this.catalogue = new Catalogue(problem);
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
        assertThat(
                PlanMerit.of(request.getProblem(), plan)
                    .beats(PlanMerit.of(request.getProblem(), last), 0))
            .as("each plan is better than the last")
            .isTrue();
      }
      last = plan;
    }
  }

  /** The ids of a route's stops. */
  public static List<String> ids(Route route) {
    return names(route).stream().filter(name -> !Activity.isReload(name)).toList();
  }

  /** The names of a route's stops and reloads. */
  static List<String> names(Route route) {
    return route.getVisitsList().stream()
        .filter(visit -> visit.getBreakId().isEmpty())
        .map(Activity::nameOf)
        .toList();
  }

  /** The routes on one line, for failure messages. */
  public static String sketch(Plan plan) {
    return plan.getRoutesList().stream()
        .map(r -> r.getVehicleType() + names(r))
        .toList()
        .toString();
  }

  /** Reads only the types, stops and reloads. What is unknown or repeated is not driven. */
  public Judgement judge(Plan plan) {
    Set<Finding> findings = new HashSet<>();
    Set<String> served = new HashSet<>();
    Map<String, Integer> used = new HashMap<>();
    List<Journey> routes = new ArrayList<>();
    for (int r = 0; r < plan.getRoutesCount(); r++) {
      List<String> visited = new ArrayList<>();
      for (String name : names(plan.getRoutes(r))) {
        if (catalogue.activity(name) == null) {
          findings.add(
              new Finding(Activity.isReload(name) ? Rule.RULE_RELOAD : Rule.RULE_KNOWN_STOP, r));
        } else if (Activity.isReload(name) || served.add(name)) {
          visited.add(name);
        } else {
          findings.add(new Finding(Rule.RULE_SINGLE_VISIT, r));
        }
      }
      if (visited.stream().allMatch(Activity::isReload)) {
        continue;
      }
      VehicleType type = catalogue.type(plan.getRoutes(r).getVehicleType());
      if (used.merge(type.getId(), 1, Integer::sum) > type.getCount() && type.hasCount()) {
        findings.add(new Finding(Rule.RULE_FLEET, r));
      }
      Journey journey = journey(type.getId(), visited);
      for (Rule rule : journey.broken()) {
        findings.add(new Finding(rule, r));
      }
      routes.add(journey);
    }
    List<Stop> left =
        problem.getStopsList().stream().filter(stop -> !served.contains(stop.getId())).toList();
    PlanMerit merit = PlanMerit.of(problem, routes, left);
    if (merit.missing() > 0) {
      findings.add(new Finding(Rule.RULE_REQUIRED_STOP, -1));
    }
    return new Judgement(merit, findings);
  }

  /** Asserts that every figure of a plan from the server is true, feasible or not. */
  public void verifyFigures(Plan plan) {
    PlanMerit merit = judge(plan).merit();
    List<Route> routes = plan.getRoutesList();
    List<Journey> driven = new ArrayList<>();
    Set<String> left = problem.getStopsList().stream().map(Stop::getId).collect(Collectors.toSet());
    for (Route route : routes) {
      assertThat(ids(route)).as("stops of a route").isNotEmpty();
      Journey journey = journey(route.getVehicleType(), names(route));
      new RouteFigures(route, journey).verify();
      driven.add(journey);
      ids(route).forEach(left::remove);
    }
    same("cost", plan.getCost(), merit.cost());
    same(
        "balance cost",
        plan.getBalanceCost(),
        PlanMerit.balanceCost(problem.getObjective(), driven));
    same("distance", plan.getDistance(), routes.stream().mapToDouble(Route::getDistance).sum());
    same("duration", plan.getDuration(), routes.stream().mapToDouble(Route::getDuration).sum());
    assertThat(plan.getUnassignedList().stream().map(UnassignedStop::getStopId).sorted().toList())
        .isEqualTo(left.stream().sorted().toList());
    same("routes", plan.getRouteCount(), routes.size());
    assertThat(plan.getUnassignedPriority()).as("priority left").isEqualTo(merit.priority());
    same("required stops left", plan.getUnassignedRequiredCount(), merit.missing());
    same("optional stops left", plan.getUnassignedOptionalCount(), left.size() - merit.missing());
  }

  /** Whether one of an unlimited type's vehicles could serve this stop, or its shipment, alone. */
  public boolean hasVehicleToItself(String stopId) {
    return catalogue.fleet().stream()
        .filter(type -> !type.hasCount())
        .anyMatch(
            type -> new Journey(catalogue, type, catalogue.request(stopId)).broken().isEmpty());
  }

  public static void same(String figure, double claimed, double truth) {
    if (claimed != truth && !(Math.abs(claimed - truth) <= SAME)) {
      throw new AssertionError(figure + " is " + claimed + ", but should be " + truth);
    }
  }

  private Journey journey(String type, List<String> names) {
    return journeys.computeIfAbsent(
        Map.entry(type, names),
        key ->
            new Journey(
                catalogue, catalogue.type(type), names.stream().map(catalogue::activity).toList()));
  }

  /** Each route has a number of its own, from the numbers of its type. */
  private void verifyVehicles(Plan plan) {
    List<String> counted = new ArrayList<>();
    for (VehicleType type : catalogue.fleet()) {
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
        assertThat(catalogue.type(route.getVehicleType()).hasCount())
            .as("numbered as unlimited")
            .isFalse();
      }
    }
  }

  private static void verifyLock(Route locked, Plan plan) {
    List<String> beginning = names(locked);
    assertThat(plan.getRoutesList())
        .withFailMessage(() -> "the lock on " + beginning + " is broken by " + sketch(plan))
        .anyMatch(
            route ->
                route.getVehicleType().equals(locked.getVehicleType())
                    && (locked.getVehicle() == 0 || locked.getVehicle() == route.getVehicle())
                    && names(route).stream().limit(beginning.size()).toList().equals(beginning));
  }
}
