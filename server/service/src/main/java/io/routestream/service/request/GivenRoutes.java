package io.routestream.service.request;

import io.routestream.solver.model.Route;
import io.routestream.v1.Rule;
import io.routestream.v1.Violation;
import io.routestream.v1.Visit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A caller's routes, matched to a problem by id. Visits to unknown stops or places and second
 * visits are reported and left out. Breaks are left out too, since a timetable places them. Routes
 * left without a stop use no vehicle, unless vehicles may have left.
 */
final class GivenRoutes {
  /** Bounds the work and the answer for routes that have little to do with their problem. */
  private static final int MOST_SURPLUS = 100_000;

  /**
   * A route that takes a vehicle.
   *
   * @param index its position among the routes given
   * @param vehicle its number if it has a valid one, or else {@link VehicleNumbers#NO_NUMBER}
   * @param typed false if its type is unknown, and the first stands in
   * @param fleetFault why it has no vehicle of the fleet; empty if it has one
   */
  record GivenRoute(int index, Route route, int vehicle, boolean typed, String fleetFault) {}

  private final NamedProblem problem;
  private final VehicleNumbers fleet;
  private final Consumer<Violation> report;
  private final List<GivenRoute> entries = new ArrayList<>();
  private final boolean[] visited;
  private final int[] routesOfType;
  private final Set<Integer> vehicles = new HashSet<>();

  /**
   * Reports the violations that concern ids and the fleet.
   *
   * @param mayHaveLeft whether a route with a vehicle's number or any visit takes a vehicle even
   *     without a stop
   */
  GivenRoutes(
      Field field,
      List<io.routestream.v1.Route> given,
      NamedProblem problem,
      boolean mayHaveLeft,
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
      io.routestream.v1.Route route = given.get(index);
      if (route.getVisitsCount() > 0
          || (mayHaveLeft && route.getVehicle() != VehicleNumbers.NO_NUMBER)) {
        add(field.at(index), index, route, mayHaveLeft);
      }
    }
    if (entries.stream()
            .mapToDouble(entry -> SchedulingWork.of(problem.model(), entry.route()))
            .sum()
        > SchedulingWork.MOST) {
      field.fault("are too long to schedule, with so many time windows to choose from");
      entries.clear();
    }
  }

  List<GivenRoute> entries() {
    return entries;
  }

  /**
   * The entries, each with a number unless the fleet has no vehicle for it.
   *
   * @param usualVehicle for each stop, the number that a route prefers if it begins there; may be
   *     empty
   */
  List<GivenRoute> numbered(int[] usualVehicle) {
    List<GivenRoute> sound =
        entries.stream().filter(entry -> entry.fleetFault().isEmpty()).toList();
    int[] types = sound.stream().mapToInt(entry -> entry.route().vehicleType()).toArray();
    int[] held = sound.stream().mapToInt(GivenRoute::vehicle).toArray();
    Set<Integer> taken = new HashSet<>(vehicles);
    for (int r = 0; r < held.length && usualVehicle.length > 0; r++) {
      Route route = sound.get(r).route();
      if (held[r] == VehicleNumbers.NO_NUMBER && route.stopCount(problem.model()) > 0) {
        int usual = usualVehicle[route.firstStop(problem.model())];
        held[r] = fleet.includes(types[r], usual) && taken.add(usual) ? usual : held[r];
      }
    }
    PrimitiveIterator.OfInt numbers = Arrays.stream(fleet.number(types, held, Set.of())).iterator();
    List<GivenRoute> numbered = new ArrayList<>();
    for (GivenRoute entry : entries) {
      numbered.add(
          entry.fleetFault().isEmpty()
              ? new GivenRoute(entry.index(), entry.route(), numbers.nextInt(), true, "")
              : entry);
    }
    return numbered;
  }

  boolean visits(int stop) {
    return visited[stop];
  }

  static boolean isBreak(Visit visit) {
    return !visit.getBreakId().isEmpty()
        && visit.getStopId().isEmpty()
        && visit.getReloadPlaceId().isEmpty();
  }

  private void add(Field field, int index, io.routestream.v1.Route given, boolean mayHaveLeft) {
    int[] activities = matchActivities(field, index, given);
    if (!mayHaveLeft && Arrays.stream(activities).noneMatch(problem.model()::isStop)) {
      return;
    }
    int type = fleet.typeOf(given);
    boolean typed = type != Ids.UNKNOWN;
    String fault = typed ? takeVehicle(type, given.getVehicle()) : whyUntyped(given);
    if (!fault.isEmpty()) {
      report(Rule.RULE_FLEET, index, "", fault);
    }
    int vehicle = fault.isEmpty() ? given.getVehicle() : VehicleNumbers.NO_NUMBER;
    entries.add(
        new GivenRoute(index, new Route(typed ? type : 0, activities), vehicle, typed, fault));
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

  /** Returns why the fleet has no such vehicle to spare, or nothing. */
  private String takeVehicle(int type, int number) {
    String mention = fleet.ids().mention(type);
    if (++routesOfType[type] > fleet.count(type)) {
      return "there are more routes than the " + fleet.count(type) + " of " + mention;
    }
    if (number == VehicleNumbers.NO_NUMBER) {
      return "";
    }
    if (!fleet.includes(type, number)) {
      return "vehicle " + number + " is not of " + mention;
    }
    return vehicles.add(number) ? "" : "vehicle " + number + " drives more than one route";
  }

  private static String whyUntyped(io.routestream.v1.Route given) {
    if (!given.getVehicleType().isEmpty()) {
      return "the fleet has no vehicle type " + Text.quote(given.getVehicleType());
    }
    return given.getVehicle() == VehicleNumbers.NO_NUMBER
        ? "the route needs a vehicle_type, since the fleet has several"
        : VehicleNumbers.untyped(given.getVehicle());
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
