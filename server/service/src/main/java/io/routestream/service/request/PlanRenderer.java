package io.routestream.service.request;

import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Timetable;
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
    boolean[] served = new boolean[problem.activityCount()];
    double duration = 0;
    for (int r = 0; r < vehicles.length; r++) {
      Route route = plan.routes().get(r);
      routes.add(RouteRenderer.render(named, route, vehicles[r]));
      duration += routes.get(r).getDuration();
      for (int i = 0; i < route.size(); i++) {
        served[route.activity(i)] = true;
      }
    }
    routes.sort(Comparator.comparingInt(io.routestream.v1.Route::getVehicle));
    io.routestream.v1.Plan.Builder message = totals(plan, duration).addAllRoutes(routes);
    for (int stop = 0; stop < problem.stopCount(); stop++) {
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
      served += route.stopCount(problem);
    }
    return io.routestream.v1.Plan.newBuilder()
        .setCost(RouteRenderer.endlessIfUndefined(plan.cost()))
        .setBalanceCost(RouteRenderer.endlessIfUndefined(plan.balanceCost()))
        .setUnassignedPriority(plan.score().priority())
        .setDistance(distance)
        .setDuration(duration)
        .setRouteCount(plan.routes().size())
        .setUnassignedRequiredCount(plan.missing())
        .setUnassignedOptionalCount(problem.stopCount() - served - plan.missing());
  }
}
