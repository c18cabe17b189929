package io.routestream.service.request;

import io.routestream.solver.model.Loads;
import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Timetable;
import io.routestream.solver.model.VehicleType;
import io.routestream.v1.Visit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Turns the solver's plans into messages, in time linear in their stops. Safe for all threads. */
final class PlanRenderer {
  private final NamedProblem named;
  private final Problem problem;
  private final UnassignedStops unassigned;

  PlanRenderer(NamedProblem named) {
    this.named = named;
    this.problem = named.model();
    this.unassigned = new UnassignedStops(named);
  }

  /** The totals alone, to the last bit those of the whole plan. */
  io.routestream.v1.Plan summarise(Plan plan) {
    double duration = 0;
    for (Route route : plan.routes()) {
      duration += Timetable.of(problem, route).duration();
    }
    return totals(plan, duration).build();
  }

  /**
   * The whole plan; {@code heldVehicles} has each route's number or {@link
   * VehicleNumbers#NO_NUMBER}.
   */
  io.routestream.v1.Plan render(Plan plan, int[] heldVehicles) {
    int[] vehicles = named.fleet().number(plan.routes(), heldVehicles);
    List<io.routestream.v1.Route> routes = new ArrayList<>(vehicles.length);
    boolean[] served = new boolean[problem.stopCount()];
    double duration = 0;
    for (int r = 0; r < vehicles.length; r++) {
      Route route = plan.routes().get(r);
      routes.add(render(route, vehicles[r]));
      duration += routes.get(r).getDuration();
      for (int i = 0; i < route.size(); i++) {
        served[route.activity(i)] = true;
      }
    }
    routes.sort(Comparator.comparingInt(io.routestream.v1.Route::getVehicle));
    io.routestream.v1.Plan.Builder message = totals(plan, duration).addAllRoutes(routes);
    for (int stop = 0; stop < served.length; stop++) {
      if (!served[stop]) {
        message.addUnassigned(unassigned.explain(stop));
      }
    }
    return message.build();
  }

  private io.routestream.v1.Plan.Builder totals(Plan plan, double duration) {
    double distance = 0;
    int served = 0;
    for (Route route : plan.routes()) {
      distance += route.distance(problem);
      served += route.size();
    }
    return io.routestream.v1.Plan.newBuilder()
        .setCost(endlessIfUndefined(plan.cost()))
        .setDistance(distance)
        .setDuration(duration)
        .setRouteCount(plan.routes().size())
        .setUnassignedRequiredCount(plan.missing())
        .setUnassignedOptionalCount(problem.stopCount() - served - plan.missing());
  }

  private io.routestream.v1.Route render(Route route, int vehicle) {
    VehicleType type = problem.vehicleTypes().get(route.vehicleType());
    Timetable times = Timetable.of(problem, route);
    Loads loads = new Loads(problem, route);
    List<LoadScale> scales = named.scales();
    io.routestream.v1.Route.Builder message = io.routestream.v1.Route.newBuilder();
    for (int d = 0; d < scales.size(); d++) {
      message.addStartLoad(scales.get(d).amount((double) loads.after(0, d)));
    }
    double distance = 0;
    int at = type.start();
    for (int i = 0; i < route.size(); i++) {
      distance += problem.travel().legDistance(at, route.activity(i));
      at = route.activity(i);
      double begin = times.serviceStart(i);
      Visit.Builder visit =
          Visit.newBuilder()
              .setStopId(named.stops().get(at))
              .setArrival(times.arrival(i))
              .setWait(begin > times.arrival(i) ? begin - times.arrival(i) : 0)
              .setDeparture(begin + problem.stops().get(at).times().service())
              .setDistance(distance);
      for (int d = 0; d < scales.size(); d++) {
        visit.addLoad(scales.get(d).amount((double) loads.after(i + 1, d)));
      }
      message.addVisits(visit);
    }
    distance += problem.travel().legDistance(at, type.end());
    return message
        .setVehicleType(named.fleet().ids().get(route.vehicleType()))
        .setVehicle(vehicle)
        .setCost(endlessIfUndefined(route.cost(problem)))
        .setDistance(distance)
        .setDuration(times.duration())
        .setStartTime(times.start())
        .setEndTime(times.end())
        .build();
  }

  /** A caller's plan may drive an impassable arc, which at a rate of zero costs NaN. */
  private static double endlessIfUndefined(double cost) {
    return Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost;
  }
}
