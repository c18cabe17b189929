package io.routestream.formats.vroom;

import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.model.VisitKind;
import io.routestream.v1.Route;
import io.routestream.v1.Shipment;
import io.routestream.v1.VehicleType;
import io.routestream.v1.Visit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the violations of a route in plan mode. As in VROOM, a limit once passed stays passed. */
final class RouteRules {
  /** Sums of times and distances carry rounding errors. */
  private static final double TOLERANCE = 1e-4;

  private final ProblemIndex lookup;
  private final Route route;
  private final VehicleType type;
  private final int maxTasks;
  private final Map<String, Integer> positions = new HashMap<>();

  RouteRules(ProblemIndex lookup, Route route, VehicleDetails vehicle) {
    this.lookup = lookup;
    this.route = route;
    type = lookup.type(route);
    int limit = type.hasMaxStops() ? type.getMaxStops() : Integer.MAX_VALUE;
    maxTasks = vehicle.takesTasks() ? limit : 0;
    for (Visit visit : VisitKind.withoutBreaks(route)) {
      positions.put(visit.getStopId(), positions.size());
    }
  }

  RouteViolations check(PlanModeRoute given) {
    List<Map<ViolationCause, Double>> steps = new ArrayList<>();
    List<Double> load = route.getStartLoadList();
    steps.add(atAnyStep(given.missedBy(0), load, 0, 0));
    double free = route.getStartTime();
    double driving = 0;
    for (Visit visit : route.getVisitsList()) {
      driving += visit.getArrival() - free;
      free = visit.getDeparture();
      load = visit.getLoadList();
      Map<ViolationCause, Double> found =
          atAnyStep(given.missedBy(steps.size()), load, driving, visit.getDistance());
      if (VisitKind.of(visit) == VisitKind.BREAK) {
        List<Double> most = lookup.breakOf(route, visit.getBreakId()).getMaxLoadList();
        note(found, ViolationCause.MAX_LOAD, exceeds(load, most));
      } else {
        atTask(found, visit.getStopId());
      }
      steps.add(found);
    }
    driving += route.getEndTime() - free;
    steps.add(atAnyStep(given.missedBy(steps.size()), load, driving, route.getDistance()));
    boolean missingBreak = VisitKind.BREAK.countOn(route) < type.getBreaksCount();
    return new RouteViolations(steps, missingBreak, given.endTime() - route.getEndTime());
  }

  private Map<ViolationCause, Double> atAnyStep(
      double missedBy, List<Double> load, double driving, double distance) {
    Map<ViolationCause, Double> found = new EnumMap<>(ViolationCause.class);
    if (missedBy != 0) {
      found.put(missedBy < 0 ? ViolationCause.LEAD_TIME : ViolationCause.DELAY, Math.abs(missedBy));
    }
    note(found, ViolationCause.LOAD, exceeds(load, type.getCapacityList()));
    note(
        found,
        ViolationCause.MAX_TRAVEL_TIME,
        type.hasMaxDrivingTime() && driving > type.getMaxDrivingTime() + TOLERANCE);
    note(
        found,
        ViolationCause.MAX_DISTANCE,
        type.hasMaxDistance() && distance > type.getMaxDistance() + TOLERANCE);
    return found;
  }

  private void atTask(Map<ViolationCause, Double> found, String stopId) {
    boolean skilled =
        lookup.stop(stopId).getSkillsList().stream()
            .filter(skill -> !skill.equals(VroomVehicles.TAKES_TASKS))
            .allMatch(type.getSkillsList()::contains);
    note(found, ViolationCause.SKILLS, !skilled);
    note(found, ViolationCause.MAX_TASKS, positions.getOrDefault(stopId, 0) >= maxTasks);
    note(
        found,
        ViolationCause.PRECEDENCE,
        !lookup.shipment(stopId).map(this::isInOrder).orElse(true));
  }

  private boolean isInOrder(Shipment shipment) {
    return positions.getOrDefault(shipment.getPickupStopId(), Integer.MAX_VALUE)
        < positions.getOrDefault(shipment.getDeliveryStopId(), -1);
  }

  private static boolean exceeds(List<Double> load, List<Double> limits) {
    return IntStream.range(0, limits.size()).anyMatch(i -> load.get(i) > limits.get(i));
  }

  private static void note(
      Map<ViolationCause, Double> found, ViolationCause cause, boolean broken) {
    if (broken) {
      found.put(cause, 0.0);
    }
  }
}
