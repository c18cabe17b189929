package io.routestream.service.request;

import io.routestream.roads.RoadFailure;
import io.routestream.roads.RoadWork;
import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Timetable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the solver's plans into messages, in time linear in their stops. Safe for all threads. */
final class PlanRenderer {
  private final RemainingProblem remaining;
  private final NamedProblem named;
  private final Problem problem;
  private final UnassignedStops unassigned;
  private final @Nullable RouteLines lines;

  PlanRenderer(RemainingProblem remaining) {
    this.remaining = remaining;
    this.named = remaining.named();
    this.problem = named.model();
    this.unassigned = new UnassignedStops(named);
    RoadTravel roads = remaining.whole().roads();
    this.lines = roads == null ? null : roads.lines(remaining.whole().model());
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
   * The whole plan.
   *
   * @param heldVehicles each route's number, or {@link VehicleNumbers#NO_NUMBER}
   * @param drawing for the geometry; null for a plan that is not worth a router's work
   */
  io.routestream.v1.Plan render(Plan plan, int[] heldVehicles, @Nullable RoadWork drawing) {
    int[] vehicles = remaining.number(plan.routes(), heldVehicles);
    List<io.routestream.v1.Route> routes = new ArrayList<>(vehicles.length);
    boolean[] served = new boolean[problem.activityCount()];
    double duration = 0;
    for (int r = 0; r < vehicles.length; r++) {
      Route route = plan.routes().get(r);
      routes.add(wholeDay(route, vehicles[r]));
      duration += routes.get(r).getDuration();
      for (int i = 0; i < route.size(); i++) {
        served[route.activity(i)] = true;
      }
    }
    io.routestream.v1.Plan.Builder message = totals(plan, duration);
    if (lines != null) {
      message.getRoadsBuilder().setGeometryFailure(draw(lines, plan, routes, drawing));
    }
    routes.sort(Comparator.comparingInt(io.routestream.v1.Route::getVehicle));
    message.addAllRoutes(routes).addAllVehicles(remaining.statuses());
    for (int stop = 0; stop < problem.stopCount(); stop++) {
      if (!served[stop]) {
        message.addUnassigned(unassigned.explain(stop));
      }
    }
    return message.build();
  }

  private io.routestream.v1.Route wholeDay(Route route, int number) {
    io.routestream.v1.Route remainder = RouteRenderer.render(named, route, number);
    KnownVehicle vehicle = named.vehicle(route.vehicleType());
    Underway underway = vehicle == null ? null : vehicle.underway();
    return underway == null ? remainder : underway.wholeDay(remainder, named);
  }

  /** Gives the rendered routes their geometry, or returns why not. */
  private String draw(
      RouteLines lines, Plan plan, List<io.routestream.v1.Route> routes, @Nullable RoadWork work) {
    if (work == null && lines.onlyForLastPlan()) {
      return "the router is asked for geometry only when a solve ends";
    }
    try {
      List<RouteLines.Drive> drives = plan.routes().stream().map(remaining::drive).toList();
      List<String> drawn = lines.draw(drives, work == null ? RoadWork.UNLIMITED : work);
      for (int r = 0; r < routes.size(); r++) {
        routes.set(r, routes.get(r).toBuilder().setGeometry(drawn.get(r)).build());
      }
      return "";
    } catch (RoadFailure failure) {
      return String.valueOf(failure.getMessage());
    }
  }

  private io.routestream.v1.Plan.Builder totals(Plan plan, double duration) {
    double distance = 0;
    int served = 0;
    for (Route route : plan.routes()) {
      distance +=
          problem.done(problem.vehicleTypes().get(route.vehicleType())).distance()
              + route.distance(problem);
      served += route.stopCount(problem);
    }
    io.routestream.v1.Plan.Builder totals = io.routestream.v1.Plan.newBuilder();
    RoadTravel roads = named.roads();
    if (roads != null) {
      totals.setRoads(roads.source());
    }
    return totals
        .setCost(RouteRenderer.endlessIfUndefined(plan.cost()))
        .setBalanceCost(RouteRenderer.endlessIfUndefined(plan.balanceCost()))
        .setReassignmentCost(plan.reassignmentCost())
        .setUnassignedPriority(plan.score().priority())
        .setDistance(distance)
        .setDuration(duration)
        .setRouteCount(plan.routes().size())
        .setUnassignedRequiredCount(plan.missing())
        .setUnassignedOptionalCount(problem.stopCount() - served - plan.missing());
  }
}
