package io.routestream.service.request;

import io.routestream.solver.evaluation.RouteViolation;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Shipment;
import io.routestream.v1.Rule;
import io.routestream.v1.Violation;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/** Puts the rules that a route breaks into the caller's names and units. */
record ViolationRenderer(NamedProblem problem, Route route) {
  Violation.Builder render(RouteViolation broken) {
    Rule rule = rule(broken);
    boolean atStop =
        rule != Rule.RULE_BREAK
            && broken.subject() != RouteViolation.WHOLE_ROUTE
            && problem.model().isStop(broken.subject());
    return Violation.newBuilder()
        .setRule(rule)
        .setStopId(atStop ? problem.stops().get(broken.subject()) : "")
        .setDescription(describe(broken));
  }

  private static Rule rule(RouteViolation broken) {
    return switch (broken.rule()) {
      case CAPACITY -> Rule.RULE_CAPACITY;
      case SKILLS -> Rule.RULE_SKILLS;
      case PASSABLE -> Rule.RULE_PASSABLE;
      case TIME_WINDOW -> Rule.RULE_TIME_WINDOW;
      case SHIFT -> Rule.RULE_SHIFT;
      case MAX_STOPS -> Rule.RULE_MAX_STOPS;
      case MAX_DISTANCE -> Rule.RULE_MAX_DISTANCE;
      case MAX_DURATION -> Rule.RULE_MAX_DURATION;
      case MAX_DRIVING_TIME -> Rule.RULE_MAX_DRIVING_TIME;
      case PICKUP_FIRST, DELIVERY_FOLLOWS -> Rule.RULE_SHIPMENT;
      case BREAK_WINDOW, BREAK_LOAD -> Rule.RULE_BREAK;
      case RELOAD_PLACE, RELOAD_WINDOW, MAX_RELOADS -> Rule.RULE_RELOAD;
      case OTHER_CARRIER, NOT_LOADED -> Rule.RULE_GOODS;
      case OUT_OF_SERVICE -> Rule.RULE_FLEET;
    };
  }

  private String describe(RouteViolation broken) {
    boolean whole = broken.subject() == RouteViolation.WHOLE_ROUTE;
    double value = broken.value();
    double limit = broken.limit();
    String late = " at " + Text.excess(value) + ", but ";
    return switch (broken.rule()) {
      case CAPACITY ->
          (whole ? "at the start" : "after " + activity(broken))
              + ", the load of "
              + problem.overload(value, "the capacity", limit, broken.dimension());
      case SKILLS -> activity(broken) + " needs skills that the vehicle lacks: " + lacking(broken);
      case PASSABLE ->
          "the way to " + (whole ? "the vehicle's end" : activity(broken)) + " is impassable";
      case TIME_WINDOW ->
          activity(broken) + " is reached" + late + "closes at " + Text.number(limit);
      case SHIFT -> "the route ends" + late + "the shift at " + Text.number(limit);
      case MAX_STOPS -> "the number of stops is " + Text.past(value, "max_stops", limit);
      case MAX_DISTANCE -> "the distance is " + Text.past(value, "max_distance", limit);
      case MAX_DURATION -> "the duration is " + Text.past(value, "max_duration", limit);
      case MAX_DRIVING_TIME -> "the driving time is " + Text.past(value, "max_driving_time", limit);
      case PICKUP_FIRST ->
          activity(broken) + " does not follow its shipment's pickup, " + partner(broken);
      case DELIVERY_FOLLOWS ->
          activity(broken) + " is not followed by its shipment's delivery, " + partner(broken);
      case BREAK_WINDOW ->
          pause(broken) + " begins" + late + "its last window closes at " + Text.number(limit);
      case BREAK_LOAD ->
          "during "
              + pause(broken)
              + ", the load of "
              + problem.overload(value, "its max_load", limit, broken.dimension());
      case RELOAD_PLACE -> "the vehicle may not use " + activity(broken);
      case RELOAD_WINDOW ->
          "loading at "
              + activity(broken)
              + " begins"
              + late
              + "it closes at "
              + Text.number(limit);
      case MAX_RELOADS -> "the number of reloads is " + Text.past(value, "max_reloads", limit);
      case OTHER_CARRIER -> "the goods of " + activity(broken) + " are on " + carrier(broken);
      case NOT_LOADED -> "the vehicle has left without the goods of " + activity(broken);
      case OUT_OF_SERVICE -> problem.whyNotInService(route.vehicleType());
    };
  }

  private String activity(RouteViolation broken) {
    return problem.mention(broken.subject());
  }

  private String carrier(RouteViolation broken) {
    return problem.mentionType(
        problem.model().stops().get(broken.subject()).commitment().carrier());
  }

  private String pause(RouteViolation broken) {
    return problem.breaks().get(route.vehicleType()).mention(broken.subject());
  }

  private String partner(RouteViolation broken) {
    Shipment shipment = Objects.requireNonNull(problem.model().shipmentOf(broken.subject()));
    return problem.mention(shipment.partnerOf(broken.subject()));
  }

  private String lacking(RouteViolation broken) {
    Set<String> skills = new HashSet<>(problem.model().stops().get(broken.subject()).skills());
    skills.removeAll(problem.model().vehicleTypes().get(route.vehicleType()).skills());
    return Text.quote(skills);
  }
}
