package io.routestream.service.request;

import io.routestream.solver.evaluation.Breach;
import io.routestream.solver.evaluation.Obstacle;
import io.routestream.solver.evaluation.Shortfall;
import io.routestream.solver.model.Route;
import io.routestream.v1.Rule;
import io.routestream.v1.UnassignedReason;
import io.routestream.v1.Violation;
import java.util.HashSet;
import java.util.Set;

/** Puts the solver's findings into the caller's names and units. */
final class Wording {
  private final NamedProblem problem;

  Wording(NamedProblem problem) {
    this.problem = problem;
  }

  Violation.Builder violation(Breach breach, Route route) {
    return Violation.newBuilder()
        .setRule(Rule.valueOf("RULE_" + breach.rule().name()))
        .setStopId(breach.stop() == Breach.NO_STOP ? "" : problem.stops().get(breach.stop()))
        .setDescription(describe(breach, route));
  }

  static UnassignedReason reason(Obstacle obstacle) {
    return switch (obstacle.cause()) {
      case SKILLS -> UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_SKILLS;
      case CAPACITY -> UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_CAPACITY;
      case NO_WAY_THERE, NO_WAY_BACK -> UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_UNREACHABLE;
      case TIME_WINDOW, SHIFT -> UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_TIME;
      case MAX_DISTANCE, MAX_DURATION -> UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_ROUTE_LIMIT;
    };
  }

  String describe(Obstacle obstacle, int stop) {
    String value = Text.excess(obstacle.value());
    String limit = Text.number(obstacle.limit());
    int d = obstacle.dimension();
    String cause =
        switch (obstacle.cause()) {
          case SKILLS -> "no vehicle has all its skills: " + Text.quote(skillsOf(stop));
          case CAPACITY -> "its load of " + overload(obstacle.value(), obstacle.limit(), d);
          case NO_WAY_THERE -> "no passable way leads to it from the vehicle's start";
          case NO_WAY_BACK -> "no passable way leads from it to the vehicle's end";
          case TIME_WINDOW -> "the earliest arrival is " + value + ", but it closes at " + limit;
          case SHIFT -> "a route to it ends at " + value + " or later, but the shift at " + limit;
          case MAX_DISTANCE -> "a route to it is at least " + past(value, "max_distance", limit);
          case MAX_DURATION -> "a route to it takes at least " + past(value, "max_duration", limit);
        };
    if (problem.fleet().typeCount() > 1 && obstacle.cause() != Obstacle.Cause.SKILLS) {
      cause += " (" + problem.fleet().ids().mention(obstacle.vehicleType()) + " comes closest)";
    }
    return "impossible, because " + cause;
  }

  String describe(Shortfall shortfall) {
    long needed = shortfall.needed();
    long available = shortfall.available();
    if (shortfall.need() == Shortfall.Need.STOPS) {
      return "the fleet is %s short: it may make %s of the %s required stops"
          .formatted(needed - available, available, needed);
    }
    int d = shortfall.dimension();
    return "the fleet is %s short%s: it holds %s of the required %s of %s"
        .formatted(
            amount((double) (needed - available), d),
            dimension(d),
            amount((double) available, d),
            shortfall.need() == Shortfall.Need.DEMAND ? "demand" : "pickup",
            amount((double) needed, d));
  }

  private String describe(Breach breach, Route route) {
    boolean atStop = breach.stop() != Breach.NO_STOP;
    String stop = atStop ? problem.stops().mention(breach.stop()) : "";
    String value = Text.excess(breach.value());
    String limit = Text.number(breach.limit());
    return switch (breach.rule()) {
      case CAPACITY ->
          (atStop ? "after " + stop : "at the start")
              + ", the load of "
              + overload(breach.value(), breach.limit(), breach.dimension());
      case SKILLS -> stop + " needs skills that the vehicle lacks: " + lacking(breach, route);
      case PASSABLE -> "the way to " + (atStop ? stop : "the vehicle's end") + " is impassable";
      case TIME_WINDOW -> stop + " is reached at " + value + ", but closes at " + limit;
      case SHIFT -> "the route ends at " + value + ", but the shift at " + limit;
      case MAX_STOPS -> "the number of stops is " + past(value, "max_stops", limit);
      case MAX_DISTANCE -> "the distance is " + past(value, "max_distance", limit);
      case MAX_DURATION -> "the duration is " + past(value, "max_duration", limit);
    };
  }

  private String lacking(Breach breach, Route route) {
    Set<String> skills = new HashSet<>(skillsOf(breach.stop()));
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
