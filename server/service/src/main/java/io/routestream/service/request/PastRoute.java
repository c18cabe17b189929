package io.routestream.service.request;

import io.routestream.solver.model.Anchor;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Shipment;
import io.routestream.solver.model.SoftEnd;
import io.routestream.solver.model.StopTimes;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.Tolerance;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.v1.Visit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * What a vehicle has done, with its figures. Times and distances are the caller's wherever those
 * make sense, and otherwise the problem's. Read-only once it has been driven.
 */
final class PastRoute {
  private final NamedProblem named;
  private final Problem problem;
  private final int typeNumber;
  private final VehicleType type;
  private final Travel travel;
  private final List<Visit> visits = new ArrayList<>();
  private final List<Integer> activities = new ArrayList<>();
  private final List<Integer> nodes = new ArrayList<>();
  private final List<String> delays = new ArrayList<>();
  private final double start;

  private double clock;
  private double leftLastPlace;
  private double distance;
  private double drivingTime;

  /** Of service, lateness and arcs. */
  private double otherCost;

  /**
   * Follows the visits of a route.
   *
   * @param served the stops in the past of any vehicle so far, to which it adds
   */
  PastRoute(
      Field field,
      io.routestream.v1.Route given,
      int typeNumber,
      NamedProblem named,
      Set<Integer> served) {
    this.named = named;
    this.problem = named.model();
    this.typeNumber = typeNumber;
    type = problem.vehicleTypes().get(typeNumber);
    travel = problem.travel(type);
    nodes.add(type.start());
    start = readStart(field, given);
    clock = start;
    leftLastPlace = start;
    for (int i = 0; i < given.getVisitsCount(); i++) {
      Field at = field.get("visits").at(i);
      Visit visit = given.getVisits(i);
      if (GivenRoutes.isBreak(visit)) {
        addBreak(at, visit);
      } else if (find(visit) == Ids.UNKNOWN) {
        Ids ids = visit.getReloadPlaceId().isEmpty() ? named.stops() : named.reloadPlaces();
        at.fault(
            () ->
                ids.absence(visit.getStopId() + visit.getReloadPlaceId())
                    + "; keep what has been visited in the problem");
      } else {
        addActivity(at, visit, find(visit), served);
      }
    }
  }

  /** Drives on to a node where nothing is visited, and returns how long that takes. */
  double driveTo(int node) {
    double before = drivingTime;
    if (node != Travel.OPEN && !(hasDrivenOn() && travel.samePlace(node, position()))) {
      drive(node, 0, clock);
    }
    return drivingTime - before;
  }

  /** Takes the caller's word for a route that has ended, if its last leg was longer. */
  void endAt(double time, double wholeDistance) {
    if (Range.LIMIT.holds(wholeDistance)
        && distance > 0
        && Tolerance.exceeds(wholeDistance, distance)) {
      drivingTime += Math.min(drivingTime * (wholeDistance / distance - 1), time - leftLastPlace);
      distance = wholeDistance;
    }
  }

  /** Whether it is somewhere else than at its last visit or, without one, at its start. */
  boolean hasDrivenOn() {
    return nodes.size() > activities.size() + 1;
  }

  double start() {
    return start;
  }

  /** When its last visit ends. */
  double lastDeparture() {
    return clock;
  }

  int position() {
    return nodes.get(nodes.size() - 1);
  }

  /** Breaks included, and without their loads unless the caller gave those. */
  List<Visit> visits() {
    return visits;
  }

  Route route() {
    return new Route(typeNumber, activities.stream().mapToInt(Integer::intValue).toArray());
  }

  /** Where it has been, from its start on. */
  List<Integer> nodes() {
    return nodes;
  }

  /** In words, each visit that missed its windows. */
  List<String> delays() {
    return delays;
  }

  Anchor.Totals totals() {
    int stops = route().stopCount(problem);
    return new Anchor.Totals(stops, activities.size() - stops, distance, drivingTime);
  }

  /** All that it has cost but for its duration. */
  double cost() {
    VehicleType.Costs costs = type.costs();
    return costs.fixed()
        + costs.perDistance() * distance
        + costs.perDrivingTime() * drivingTime
        + otherCost;
  }

  boolean hasTaken(String breakId) {
    return visits.stream().anyMatch(visit -> visit.getBreakId().equals(breakId));
  }

  /** By how much a break of this vehicle begins after its windows. */
  double lateness(Visit pause) {
    int position = named.breaks().get(typeNumber).find(pause.getBreakId());
    return position == Ids.UNKNOWN ? 0 : lateness(pause, type.breaks().get(position).windows());
  }

  /** By how much a moment is after the vehicle's shift. */
  double pastShift(double moment) {
    return type.shift().closedAt(moment) ? moment - type.shift().end() : 0;
  }

  /** A start of zero may be one that the caller does not know. */
  private double readStart(Field field, io.routestream.v1.Route given) {
    double stated = field.get("start_time").number(given.getStartTime(), Range.TIME);
    if (stated > 0 || given.getVisitsCount() == 0) {
      return stated > 0 ? stated : type.shift().start();
    }
    Visit first = given.getVisits(0);
    int activity = find(first);
    if (activity == Ids.UNKNOWN || (type.shift().start() == 0 && first.getArrival() > 0)) {
      return 0;
    }
    StopTimes times = problem.times(activity, type);
    double arrival =
        first.getArrival() > 0
            ? first.getArrival()
            : first.getDeparture() - first.getWait() - times.setup() - times.service();
    double leaves = arrival - problem.drivingTime(type, type.start(), activity);
    return leaves > Tolerance.of(0) && leaves <= first.getDeparture() ? leaves : 0;
  }

  private int find(Visit visit) {
    if (visit.getReloadPlaceId().isEmpty()) {
      return named.stops().find(visit.getStopId());
    }
    int place = named.reloadPlaces().find(visit.getReloadPlaceId());
    return place == Ids.UNKNOWN ? place : problem.stopCount() + place;
  }

  private void addBreak(Field field, Visit given) {
    Visit.Builder visit = timed(field, given, 0).setBreakId(given.getBreakId());
    visit.setDistance(
        Range.LIMIT.holds(given.getDistance())
            ? Math.max(distance, given.getDistance())
            : distance);
    visits.add(visit.setLateness(lateness(visit.build())).build());
    clock = visit.getDeparture();
  }

  private void addActivity(Field field, Visit given, int activity, Set<Integer> served) {
    StopTimes times = problem.times(activity, type);
    double setup = travel.samePlace(position(), activity) ? 0 : times.setup();
    double expected = problem.drivingTime(type, position(), activity);
    if (given.getDeparture() == 0 && clock == 0 && expected + setup + times.service() > 0) {
      field.get("departure").fault("is required, since the start has now");
    }
    Visit.Builder visit = timed(field, given, expected);
    drive(activity, given.getDistance() - distance, visit.getArrival());
    double begins = visit.getArrival() + visit.getWait();
    List<TimeWindow> windows = problem.windows(activity);
    visit
        .setDistance(
            given.getDistance() > 0
                    && !Tolerance.exceeds(Math.abs(given.getDistance() - distance), 0)
                ? given.getDistance()
                : distance)
        .setLateness(lateness(visit.build(), windows));
    if (visit.getLateness() > 0) {
      double closes = windows.get(windows.size() - 1).end();
      delays.add(
          "%s is reached at %s, but closes at %s"
              .formatted(named.mention(activity), Text.excess(begins), Text.number(closes)));
    }
    if (problem.isStop(activity)) {
      checkStop(field, activity, served);
      SoftEnd softEnd = problem.stops().get(activity).softEnd();
      otherCost += softEnd.cost(begins) + type.costs().perServiceTime() * (setup + times.service());
      visit
          .setStopId(given.getStopId())
          .setSetupTime(setup)
          .setLateness(Math.max(visit.getLateness(), softEnd.lateness(begins)));
    } else {
      visit.setReloadPlaceId(given.getReloadPlaceId());
    }
    activities.add(activity);
    visits.add(visit.build());
    clock = visit.getDeparture();
    leftLastPlace = clock;
  }

  private void checkStop(Field field, int stop, Set<Integer> served) {
    if (!served.add(stop)) {
      field.fault(() -> named.mention(stop) + " is visited more than once");
    }
    Shipment shipment = problem.shipmentOf(stop);
    if (shipment != null
        && stop == shipment.delivery()
        && !activities.contains(shipment.pickup())) {
      field.fault(
          () ->
              named.mention(stop)
                  + " does not follow its shipment's pickup, "
                  + named.mention(shipment.pickup()));
    }
  }

  /** Only the departure is needed. An arrival or a wait that contradicts it is worked out anew. */
  private Visit.Builder timed(Field field, Visit given, double expectedDrive) {
    double departure = field.get("departure").number(given.getDeparture(), Range.TIME);
    double before = clock;
    if (Tolerance.exceeds(before, departure)) {
      field
          .get("departure")
          .fault(
              () ->
                  "is %s, but the vehicle left its place before at %s"
                      .formatted(Text.number(departure), Text.number(before)));
    }
    double arrival = given.getArrival();
    boolean sound =
        Range.TIME.holds(arrival)
            && !Tolerance.exceeds(clock, arrival)
            && arrival <= departure
            && (arrival > 0 || expectedDrive == 0);
    arrival = sound ? arrival : Math.min(departure, clock + expectedDrive);
    boolean waits = given.getWait() > 0 && !Tolerance.exceeds(arrival + given.getWait(), departure);
    return Visit.newBuilder()
        .setArrival(arrival)
        .setWait(waits ? given.getWait() : 0)
        .setDeparture(departure)
        .addAllLoad(given.getLoadList());
  }

  /** A leg that is stated to be longer than the arc was a detour, at the same speed. */
  private void drive(int node, double stated, double arrival) {
    double direct = travel.legDistance(position(), node);
    double time = problem.drivingTime(type, position(), node);
    double available = Math.max(0, arrival - leftLastPlace);
    if (Double.isInfinite(direct)) {
      direct = 0;
      time = available;
    } else {
      otherCost += travel.legCost(position(), node);
    }
    double length = stated > 0 && Range.LIMIT.holds(stated) ? stated : direct;
    if (Tolerance.exceeds(length, direct) && available > time) {
      time = direct > 0 ? Math.min(available, time * length / direct) : available;
    }
    distance += length;
    drivingTime += time;
    nodes.add(node);
  }

  private static double lateness(Visit visit, List<TimeWindow> windows) {
    double begins = visit.getArrival() + visit.getWait();
    TimeWindow last = windows.get(windows.size() - 1);
    return last.closedAt(begins) ? begins - last.end() : 0;
  }
}
