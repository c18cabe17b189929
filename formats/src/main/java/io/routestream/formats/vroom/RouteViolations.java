package io.routestream.formats.vroom;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The rules that a route breaks in plan mode.
 *
 * @param steps for its start, each visit and its end, the causes with their seconds or 0
 * @param missingBreak whether its steps leave out one of the vehicle's breaks
 * @param endWait how long before its end's service_after it arrives there
 */
record RouteViolations(
    List<Map<ViolationCause, Double>> steps, boolean missingBreak, double endWait) {
  static final RouteViolations NONE = new RouteViolations(List.of(), false, 0);

  /** The start is step 0. */
  Map<ViolationCause, Double> at(int step) {
    return step < steps.size() ? steps.get(step) : Map.of();
  }

  /** Each cause on some routes once, with the sum of its seconds. */
  static Map<ViolationCause, Double> sum(List<RouteViolations> routes) {
    Map<ViolationCause, Double> sums = new EnumMap<>(ViolationCause.class);
    for (RouteViolations route : routes) {
      route.steps.forEach(
          step -> step.forEach((cause, seconds) -> sums.merge(cause, seconds, Double::sum)));
      if (route.missingBreak) {
        sums.put(ViolationCause.MISSING_BREAK, 0.0);
      }
    }
    return sums;
  }
}
