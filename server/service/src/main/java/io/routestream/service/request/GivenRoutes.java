package io.routestream.service.request;

import io.routestream.solver.evaluation.RouteAudit;
import io.routestream.solver.evaluation.RouteViolation;
import io.routestream.solver.model.Route;
import io.routestream.v1.Rule;
import io.routestream.v1.Violation;
import io.routestream.v1.Visit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A caller's routes, matched to a problem by id. Visits to unknown stops or places and second
 * visits are reported and left out. Breaks are left out too, since a timetable places them. Routes
 * left without a stop use no vehicle.
 */
final class GivenRoutes {
  /** Bounds the work and the answer for routes that have little to do with their problem. */
  private static final int MOST_SURPLUS = 100_000;

  /**
   * A route that visits a stop.
   *
   * @param index its position among the routes given
   * @param vehicle its number if it has a valid one, or else {@link VehicleNumbers#NO_NUMBER}
   * @param typed false if its type is unknown, and the first stands in
   */
  record GivenRoute(int index, Route route, int vehicle, boolean typed) {}

  private final NamedProblem problem;
  private final VehicleNumbers fleet;
  private final Consumer<Violation> report;
  private final List<GivenRoute> entries = new ArrayList<>();
  private final boolean[] visited;
  private final int[] routesOfType;
  private final Set<Integer> vehicles = new HashSet<>();

  /** Reports the violations that concern ids and the fleet. */
  GivenRoutes(
      Field field,
      List<io.routestream.v1.Route> given,
      NamedProblem problem,
      Consumer<Violation> report) {
    this.problem = problem;
    this.fleet = problem.fleet();
    this.report = report;
    visited = new boolean[problem.model().stopCount()];
    routesOfType = new int[fleet.typeCount()];
    long visits =
        given.stream()
            .flatMap(route -> route.getVisitsList().stream())
            .filter(visit -> !isBreak(visit))
            .count();
    if (visits > visited.length + MOST_SURPLUS) {
      field.fault("may have at most " + MOST_SURPLUS + " more visits than the problem has stops");
      return;
    }
    for (int index = 0; index < given.size(); index++) {
      if (given.get(index).getVisitsCount() > 0) {
        add(field.at(index), index, given.get(index));
      }
    }
    if (routes().stream().mapToDouble(route -> SchedulingWork.of(problem.model(), route)).sum()
        > SchedulingWork.MOST) {
      field.fault("are too long to schedule, with so many time windows to choose from");
      entries.clear();
    }
  }

  List<GivenRoute> entries() {
    return entries;
  }

  List<Route> routes() {
    return entries.stream().map(GivenRoute::route).toList();
  }

  boolean visits(int stop) {
    return visited[stop];
  }

  /** Reports the rules that each route breaks by itself, where its type is known. */
  void audit() {
    for (GivenRoute entry : entries) {
      if (entry.typed()) {
        ViolationRenderer renderer = new ViolationRenderer(problem, entry.route());
        for (RouteViolation broken : RouteAudit.of(problem.model(), entry.route())) {
          report.accept(renderer.render(broken).setRouteIndex(entry.index()).build());
        }
      }
    }
  }

  private static boolean isBreak(Visit visit) {
    return !visit.getBreakId().isEmpty()
        && visit.getStopId().isEmpty()
        && visit.getReloadPlaceId().isEmpty();
  }

  private void add(Field field, int index, io.routestream.v1.Route given) {
    int[] activities = matchActivities(field, index, given);
    if (Arrays.stream(activities).noneMatch(problem.model()::isStop)) {
      return;
    }
    int type = fleet.typeOf(given);
    if (type == Ids.UNKNOWN) {
      report(Rule.RULE_FLEET, index, "", whyUntyped(given));
      entries.add(new GivenRoute(index, new Route(0, activities), VehicleNumbers.NO_NUMBER, false));
    } else {
      int vehicle = takeVehicle(index, type, given.getVehicle());
      entries.add(new GivenRoute(index, new Route(type, activities), vehicle, true));
    }
  }

  private int[] matchActivities(Field field, int index, io.routestream.v1.Route given) {
    IntStream.Builder activities = IntStream.builder();
    for (int i = 0; i < given.getVisitsCount(); i++) {
      Visit visit = given.getVisits(i);
      if (visit.getReloadPlaceId().isEmpty()) {
        if (!isBreak(visit)) {
          matchStop(index, visit.getStopId(), activities);
        }
      } else if (visit.getStopId().isEmpty()) {
        matchReload(index, visit.getReloadPlaceId(), activities);
      } else {
        field.get("visits").at(i).fault("cannot have both stop_id and reload_place_id");
      }
    }
    return activities.build().toArray();
  }

  private void matchStop(int index, String id, IntStream.Builder activities) {
    int stop = problem.stops().find(id);
    if (stop == Ids.UNKNOWN) {
      report(Rule.RULE_KNOWN_STOP, index, id, problem.stops().absence(id));
    } else if (visited[stop]) {
      String again = problem.stops().mention(stop) + " is visited more than once";
      report(Rule.RULE_SINGLE_VISIT, index, id, again);
    } else {
      visited[stop] = true;
      activities.add(stop);
    }
  }

  private void matchReload(int index, String id, IntStream.Builder activities) {
    int place = problem.reloadPlaces().find(id);
    if (place == Ids.UNKNOWN) {
      report(Rule.RULE_RELOAD, index, "", problem.reloadPlaces().absence(id));
    } else {
      activities.add(problem.model().stopCount() + place);
    }
  }

  private int takeVehicle(int index, int type, int number) {
    String mention = fleet.ids().mention(type);
    String fault;
    if (++routesOfType[type] > fleet.count(type)) {
      fault = "there are more routes than the " + fleet.count(type) + " of " + mention;
    } else if (number == VehicleNumbers.NO_NUMBER) {
      return number;
    } else if (!fleet.includes(type, number)) {
      fault = "vehicle " + number + " is not of " + mention;
    } else if (!vehicles.add(number)) {
      fault = "vehicle " + number + " drives more than one route";
    } else {
      return number;
    }
    report(Rule.RULE_FLEET, index, "", fault);
    return VehicleNumbers.NO_NUMBER;
  }

  private static String whyUntyped(io.routestream.v1.Route given) {
    if (!given.getVehicleType().isEmpty()) {
      return "the fleet has no vehicle type " + Text.quote(given.getVehicleType());
    }
    return given.getVehicle() == VehicleNumbers.NO_NUMBER
        ? "the route needs a vehicle_type, since the fleet has several"
        : "vehicle " + given.getVehicle() + " does not belong to exactly one type of the fleet";
  }

  private void report(Rule rule, int index, String stopId, String description) {
    report.accept(
        Violation.newBuilder()
            .setRule(rule)
            .setRouteIndex(index)
            .setStopId(stopId)
            .setDescription(description)
            .build());
  }
}
