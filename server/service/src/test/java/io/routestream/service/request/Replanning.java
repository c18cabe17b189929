package io.routestream.service.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.Rule;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Start;
import io.routestream.v1.Stop;
import io.routestream.v1.Visit;
import java.util.List;
import java.util.stream.Collectors;

/** A small day along a line, whose problem and start a test changes from plan to plan. */
final class Replanning {
  final Problem.Builder problem;
  Start.Builder start = Start.newBuilder();
  Plan plan = Plan.getDefaultInstance();

  /** The depot is at 0, and the fleet is one type with the given fields. */
  Replanning(String vehicleType) {
    problem =
        JsonRequests.merge(
            "{depot: {x: 0, y: 0}, vehicle_types: [{" + vehicleType + "}]}", Problem.newBuilder());
  }

  Replanning stop(String id, double x, String fields) {
    JsonRequests.merge("{" + fields + "}", problem.addStopsBuilder())
        .setId(id)
        .getLocationBuilder()
        .setX(x)
        .setY(0);
    return this;
  }

  Replanning cancel(String id) {
    List<Stop> kept = problem.getStopsList().stream().filter(s -> !s.getId().equals(id)).toList();
    problem.clearStops().addAllStops(kept);
    return this;
  }

  /** Takes some routes, with the times that they would have, as the plan so far. */
  Replanning planned(String... routes) {
    start = Start.newBuilder();
    plan = evaluate(routes).getPlan();
    return this;
  }

  /** Gives the next start the last plan and some more fields. */
  Replanning from(String fields) {
    start = JsonRequests.merge("{" + fields + "}", Start.newBuilder()).setPlan(plan);
    return this;
  }

  SolveRequest.Builder request() {
    SolveRequest.Builder request = SolveRequest.newBuilder().setProblem(problem).setStart(start);
    request.getOptionsBuilder().setIterationLimit(300);
    return request;
  }

  /** The best plan, which Evaluate must find feasible at the same cost. */
  Plan solve() {
    List<Plan> plans = Solving.plans(request().build());
    plan = plans.get(plans.size() - 1);
    EvaluateResponse verdict = evaluate(plan);
    assertThat(verdict.getViolationsList()).allMatch(v -> v.getRule() == Rule.RULE_REQUIRED_STOP);
    assertThat(verdict.getPlan().getCost()).isCloseTo(plan.getCost(), within(1e-9));
    return plan;
  }

  /** Each route is the ids of its visits, and the vehicles are numbered in order. */
  EvaluateResponse evaluate(String... routes) {
    Plan.Builder given = Plan.newBuilder();
    for (String ids : routes) {
      Route.Builder route = given.addRoutesBuilder().setVehicle(given.getRoutesCount());
      for (String id : ids.split(" ", -1)) {
        if (id.equals("yard")) {
          route.addVisitsBuilder().setReloadPlaceId(id);
        } else if (!id.isEmpty()) {
          route.addVisitsBuilder().setStopId(id);
        }
      }
    }
    return evaluate(given.build());
  }

  EvaluateResponse evaluate(Plan given) {
    return Evaluation.of(
            EvaluateRequest.newBuilder().setProblem(problem).setStart(start).setPlan(given).build())
        .verdict();
  }

  /** Such as {@code 1: a@10 yard@20}, with each visit's arrival. */
  static List<String> routes(Plan plan) {
    return plan.getRoutesList().stream()
        .map(
            route ->
                route.getVehicle()
                    + ":"
                    + route.getVisitsList().stream()
                        .map(Replanning::visit)
                        .collect(Collectors.joining()))
        .toList();
  }

  static List<String> unassigned(Plan plan) {
    return plan.getUnassignedList().stream()
        .map(stop -> stop.getStopId() + ": " + stop.getDescription())
        .toList();
  }

  private static String visit(Visit visit) {
    return " "
        + visit.getStopId()
        + visit.getReloadPlaceId()
        + visit.getBreakId()
        + "@"
        + Text.number(visit.getArrival());
  }
}
