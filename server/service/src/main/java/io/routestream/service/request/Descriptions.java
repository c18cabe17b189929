package io.routestream.service.request;

import io.routestream.solver.evaluation.FleetShortfall;
import io.routestream.solver.evaluation.Infeasibility;
import io.routestream.solver.evaluation.RouteViolation;
import io.routestream.solver.model.Route;
import io.routestream.v1.Rule;
import io.routestream.v1.UnassignedReason;
import io.routestream.v1.Violation;
import java.util.HashSet;
import java.util.Set;

/** Puts the solver's findings into the caller's names and units. */
final class Descriptions {
  private final NamedProblem problem;

  Descriptions(NamedProblem problem) {
    this.problem = problem;
  }

  Violation.Builder violation(RouteViolation broken, Route route) {
    return Violation.newBuilder()
        .setRule(Rule.valueOf("RULE_" + broken.rule().name()))
        .setStopId(
            broken.stop() == RouteViolation.NO_STOP ? "" : problem.stops().get(broken.stop()))
        .setDescription(describe(broken, route));
  }

  static UnassignedReason reason(Infeasibility infeasibility) {
    return switch (infeasibility.cause()) {
      case SKILLS -> UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_SKILLS;
      case CAPACITY -> UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_CAPACITY;
      case NO_WAY_THERE, NO_WAY_BACK -> UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_UNREACHABLE;
      case TIME_WINDOW, SHIFT -> UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_TIME;
      case MAX_DISTANCE, MAX_DURATION -> UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_ROUTE_LIMIT;
    };
  }

  String describe(Infeasibility infeasibility, int stop) {
    String value = Text.excess(infeasibility.value());
    String limit = Text.number(infeasibility.limit());
    int d = infeasibility.dimension();
    String cause =
        switch (infeasibility.cause()) {
          case SKILLS -> "no vehicle has all its skills: " + Text.quote(skillsOf(stop));
          case CAPACITY ->
              "its load of " + overload(infeasibility.value(), infeasibility.limit(), d);
          case NO_WAY_THERE -> "no passable way leads to it from the vehicle's start";
          case NO_WAY_BACK -> "no passable way leads from it to the vehicle's end";
          case TIME_WINDOW -> "the earliest arrival is " + value + ", but it closes at " + limit;
          case SHIFT -> "a route to it ends at " + value + " or later, but the shift at " + limit;
          case MAX_DISTANCE -> "a route to it is at least " + past(value, "max_distance", limit);
          case MAX_DURATION -> "a route to it takes at least " + past(value, "max_duration", limit);
        };
    if (problem.fleet().typeCount() > 1 && infeasibility.cause() != Infeasibility.Cause.SKILLS) {
      cause +=
          " (" + problem.fleet().ids().mention(infeasibility.vehicleType()) + " comes closest)";
    }
    return "impossible, because " + cause;
  }

  String describe(FleetShortfall shortfall) {
    long needed = shortfall.needed();
    long available = shortfall.available();
    if (shortfall.need() == FleetShortfall.Need.STOPS) {
      return "the fleet is %s short: it may make %s of the %s required stops"
          .formatted(needed - available, available, needed);
    }
    int d = shortfall.dimension();
    return "the fleet is %s short%s: it holds %s of the required %s of %s"
        .formatted(
            amount((double) (needed - available), d),
            dimension(d),
            amount((double) available, d),
            shortfall.need() == FleetShortfall.Need.DEMAND ? "demand" : "pickup",
            amount((double) needed, d));
  }

  private String describe(RouteViolation broken, Route route) {
    boolean atStop = broken.stop() != RouteViolation.NO_STOP;
    String stop = atStop ? problem.stops().mention(broken.stop()) : "";
    String value = Text.excess(broken.value());
    String limit = Text.number(broken.limit());
    return switch (broken.rule()) {
      case CAPACITY ->
          (atStop ? "after " + stop : "at the start")
              + ", the load of "
              + overload(broken.value(), broken.limit(), broken.dimension());
      case SKILLS -> stop + " needs skills that the vehicle lacks: " + lacking(broken, route);
      case PASSABLE -> "the way to " + (atStop ? stop : "the vehicle's end") + " is impassable";
      case TIME_WINDOW -> stop + " is reached at " + value + ", but closes at " + limit;
      case SHIFT -> "the route ends at " + value + ", but the shift at " + limit;
      case MAX_STOPS -> "the number of stops is " + past(value, "max_stops", limit);
      case MAX_DISTANCE -> "the distance is " + past(value, "max_distance", limit);
      case MAX_DURATION -> "the duration is " + past(value, "max_duration", limit);
    };
  }

  private String lacking(RouteViolation broken, Route route) {
    Set<String> skills = new HashSet<>(skillsOf(broken.stop()));
    skills.removeAll(problem.model().vehicleTypes().get(route.vehicleType()).skills());
    return Text.quote(skills);
  }

  private Set<String> skillsOf(int stop) {
    return problem.model().stops().get(stop).skills();
  }

  private String overload(double load, double capacity, int d) {
    return amount(load, d) + dimension(d) + " is above the capacity of " + amount(capacity, d);
  }

  private String amount(double units, int dimension) {
    return Text.number(problem.scales().get(dimension).amount(units));
  }

  private String dimension(int dimension) {
    return problem.scales().size() > 1 ? " in dimension " + (dimension + 1) : "";
  }

  private static String past(String value, String field, String limit) {
    return value + ", but " + field + " is " + limit;
  }
}
