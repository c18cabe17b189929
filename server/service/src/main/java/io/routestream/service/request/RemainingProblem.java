package io.routestream.service.request;

import io.routestream.service.request.GivenRoutes.GivenRoute;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.v1.VehicleStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The problem that the solver gets, and the ways between its routes and the caller's. It is the
 * caller's own unless the start has now or a cost for reassigning. Safe for all threads.
 */
final class RemainingProblem {
  private final NamedProblem whole;
  private final NamedProblem named;
  private final @Nullable Reduction reduction;
  private final int[] usualVehicle;
  private final List<VehicleStatus> statuses;
  private final Map<Integer, Integer> typeOfVehicle = new HashMap<>();

  /** A route's claim to a vehicle's number, by how many of that vehicle's stops it has. */
  private record Claim(int route, int vehicle, int stops) {}

  /**
   * Joins two problems.
   *
   * @param usualVehicle for each of the caller's stops, the number that its route should keep;
   *     empty if there are none
   */
  RemainingProblem(
      NamedProblem whole,
      NamedProblem named,
      @Nullable Reduction reduction,
      int[] usualVehicle,
      List<VehicleStatus> statuses) {
    this.whole = whole;
    this.named = named;
    this.reduction = reduction;
    this.usualVehicle = usualVehicle;
    this.statuses = statuses;
    for (KnownVehicle vehicle : named.vehicles()) {
      typeOfVehicle.put(vehicle.number(), whole.fleet().typeCount() + typeOfVehicle.size());
    }
  }

  NamedProblem whole() {
    return whole;
  }

  NamedProblem named() {
    return named;
  }

  int[] usualVehicle() {
    return usualVehicle;
  }

  /** What a plan hands on to a later start. */
  List<VehicleStatus> statuses() {
    return statuses;
  }

  /**
   * What is left of one of the caller's routes. For a vehicle that has left, its anchor comes
   * first.
   */
  Route remainderOf(Route route, int vehicle) {
    if (reduction == null) {
      return route;
    }
    int type = typeOfVehicle.getOrDefault(vehicle, route.vehicleType());
    type = callersType(type) == route.vehicleType() ? type : route.vehicleType();
    VehicleType remaining = named.model().vehicleTypes().get(type);
    IntStream.Builder activities = IntStream.builder();
    if (named.model().anchor(remaining) != null) {
      activities.add(remaining.start());
    }
    int pastReloads = named.model().done(remaining).reloads();
    for (int activity : route.activities()) {
      if (!whole.model().isStop(activity) && pastReloads > 0) {
        pastReloads--;
      } else if (reduction.numberOf()[activity] >= 0) {
        activities.add(reduction.numberOf()[activity]);
      }
    }
    return new Route(type, activities.build().toArray());
  }

  /** The route of a known vehicle that serves nothing more. */
  Route remainderOf(KnownVehicle vehicle) {
    return remainderOf(new Route(vehicle.type(), new int[0]), vehicle.number());
  }

  /** What a vehicle that is out of service was to do goes to any of its type that is then spare. */
  List<Route> warmStart(List<GivenRoute> plan) {
    Problem model = named.model();
    List<Route> routes = new ArrayList<>();
    List<Route> withoutVehicle = new ArrayList<>();
    for (GivenRoute entry : plan) {
      Route route = remainderOf(entry.route(), entry.vehicle());
      if (model.inService(model.vehicleTypes().get(route.vehicleType()))) {
        routes.add(route);
      } else {
        withoutVehicle.add(remainderOf(entry.route(), VehicleNumbers.NO_NUMBER));
      }
    }
    routes.addAll(withoutVehicle);
    return routes;
  }

  private int callersType(int type) {
    KnownVehicle vehicle = named.vehicle(type);
    return vehicle == null ? type : vehicle.type();
  }

  /** All that a route's vehicle drives to in its day, as the caller's nodes. */
  RouteLines.Drive drive(Route route) {
    VehicleType type = named.model().vehicleTypes().get(route.vehicleType());
    KnownVehicle vehicle = named.vehicle(route.vehicleType());
    Underway underway = vehicle == null ? null : vehicle.underway();
    List<Integer> nodes =
        new ArrayList<>(
            underway == null ? List.of(callersNode(type.start())) : underway.past().nodes());

    Arrays.stream(route.activities()).forEach(activity -> nodes.add(callersNode(activity)));
    nodes.add(callersNode(type.end()));
    return new RouteLines.Drive(type, nodes);
  }

  /** The numbers that routes have by their vehicle or by their stops; the others have none. */
  int[] heldVehicles(List<Route> routes) {
    int[] held = new int[routes.size()];
    List<Claim> claims = new ArrayList<>();
    for (int r = 0; r < held.length; r++) {
      KnownVehicle vehicle = named.vehicle(routes.get(r).vehicleType());
      if (vehicle != null) {
        held[r] = vehicle.number();
      } else if (usualVehicle.length > 0) {
        addClaims(r, routes.get(r), claims);
      }
    }
    claims.sort(Comparator.comparingInt(Claim::stops).reversed());
    Set<Integer> taken = new HashSet<>(typeOfVehicle.keySet());
    for (Claim claim : claims) {
      if (held[claim.route()] == VehicleNumbers.NO_NUMBER && taken.add(claim.vehicle())) {
        held[claim.route()] = claim.vehicle();
      }
    }
    return held;
  }

  /** Gives each route without a number the lowest that is free. */
  int[] number(List<Route> routes, int[] held) {
    int[] types = routes.stream().mapToInt(route -> callersType(route.vehicleType())).toArray();
    return whole.fleet().number(types, held, typeOfVehicle.keySet());
  }

  private void addClaims(int position, Route route, List<Claim> claims) {
    Map<Integer, Integer> counts = new TreeMap<>();
    for (int i = 0; i < route.size(); i++) {
      int vehicle =
          named.model().isStop(route.activity(i))
              ? usualVehicle[callersNode(route.activity(i))]
              : VehicleNumbers.NO_NUMBER;
      if (whole.fleet().includes(route.vehicleType(), vehicle)) {
        counts.merge(vehicle, 1, Integer::sum);
      }
    }
    counts.forEach((vehicle, stops) -> claims.add(new Claim(position, vehicle, stops)));
  }

  private int callersNode(int node) {
    return reduction == null || node == Travel.OPEN ? node : reduction.nodes()[node];
  }
}
