package io.routestream.service.request;

import io.routestream.solver.model.Loads;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Timetable;
import io.routestream.solver.model.Timetable.TakenBreak;
import io.routestream.solver.model.VehicleType;
import io.routestream.v1.Visit;
import java.util.List;

/** Turns one route into its message, with its stops, breaks and reloads in driving order. */
final class RouteRenderer {
  private final NamedProblem named;
  private final Problem problem;
  private final Route route;
  private final Timetable times;
  private final Loads loads;
  private final io.routestream.v1.Route.Builder message = io.routestream.v1.Route.newBuilder();
  private int breaksTaken;

  private RouteRenderer(NamedProblem named, Route route) {
    this.named = named;
    this.problem = named.model();
    this.route = route;
    times = Timetable.of(problem, route);
    loads = new Loads(problem, route);
  }

  static io.routestream.v1.Route render(NamedProblem named, Route route, int vehicle) {
    return new RouteRenderer(named, route).render().setVehicle(vehicle).build();
  }

  /** A caller's plan may drive an impassable arc, which at a rate of zero costs NaN. */
  static double endlessIfUndefined(double cost) {
    return Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost;
  }

  private io.routestream.v1.Route.Builder render() {
    VehicleType type = problem.vehicleTypes().get(route.vehicleType());
    for (int d = 0; d < named.scales().size(); d++) {
      message.addStartLoad(load(0, d));
    }
    double distance = 0;
    int at = type.start();
    for (int leg = 0; leg <= route.size(); leg++) {
      int next = leg < route.size() ? route.activity(leg) : type.end();
      double length = problem.travel(type).legDistance(at, next);
      addBreaks(leg, distance, length);
      distance += length;
      if (leg < route.size()) {
        addActivity(leg, distance);
      }
      at = next;
    }
    return message
        .setVehicleType(named.fleet().ids().get(route.vehicleType()))
        .setCost(endlessIfUndefined(route.cost(problem)))
        .setDistance(distance)
        .setDuration(times.duration())
        .setStartTime(times.start())
        .setEndTime(times.end())
        .setOvertime(times.overtime());
  }

  private void addBreaks(int leg, double before, double length) {
    List<TakenBreak> breaks = times.breaks();
    while (breaksTaken < breaks.size() && breaks.get(breaksTaken).leg() == leg) {
      TakenBreak taken = breaks.get(breaksTaken);
      message.addVisits(
          visit(taken.arrival(), taken.start(), taken.departure(), leg)
              .setBreakId(named.breaks().get(route.vehicleType()).get(breaksTaken++))
              .setDistance(taken.driven() > 0 ? before + taken.driven() * length : before));
    }
  }

  private void addActivity(int position, double distance) {
    int activity = route.activity(position);
    Visit.Builder visit =
        visit(
                times.arrival(position),
                times.serviceStart(position),
                times.departure(position),
                position + 1)
            .setDistance(distance);
    if (problem.isStop(activity)) {
      visit
          .setStopId(named.stops().get(activity))
          .setSetupTime(times.setupTime(position))
          .setLateness(times.lateness(position));
    } else {
      visit.setReloadPlaceId(named.reloadPlaces().get(activity - problem.stopCount()));
    }
    message.addVisits(visit);
  }

  /** {@code done} is how many activities are behind the vehicle when it leaves. */
  private Visit.Builder visit(double arrival, double start, double departure, int done) {
    Visit.Builder visit =
        Visit.newBuilder()
            .setArrival(arrival)
            .setWait(start > arrival ? start - arrival : 0)
            .setDeparture(departure);
    for (int d = 0; d < named.scales().size(); d++) {
      visit.addLoad(load(done, d));
    }
    return visit;
  }

  private double load(int done, int dimension) {
    return named.scales().get(dimension).amount((double) loads.after(done, dimension));
  }
}
