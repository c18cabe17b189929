package io.routestream.solver.search.constraints;

import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.SearchData;
import java.util.Arrays;

/** What the rules about time have in common: how long things take, and what that costs. */
final class RouteTimes {
  private final LinkedRoutes routes;
  private final Travel travel;
  private final double[] service;
  private final int[] knownSite;
  private final double[] knownDrive;
  private final double origin;
  private final double typicalTime;

  RouteTimes(LinkedRoutes routes) {
    this.routes = routes;
    SearchData data = routes.data();
    travel = data.problem().travel();
    service = new double[routes.nodeCount()];
    Arrays.setAll(service, node -> routes.isStop(node) ? data.stop(node).times().service() : 0);
    knownSite = new int[data.stopCount()];
    knownDrive = new double[data.stopCount()];
    Arrays.fill(knownSite, Travel.OPEN);
    double firstShift =
        data.problem().vehicleTypes().stream()
            .mapToDouble(type -> type.shift().start())
            .min()
            .orElse(0);
    double firstOpening =
        data.problem().stops().stream()
            .mapToDouble(stop -> stop.windows().get(0).start())
            .filter(start -> start > 0)
            .min()
            .orElse(0);
    origin = Math.floor(Math.max(firstShift, firstOpening));
    typicalTime = data.spacingTime();
  }

  static boolean durationMatters(VehicleType type) {
    return type.costs().perTime() > 0 || Double.isFinite(type.limits().duration());
  }

  /** A moment counted from about the start of the work, so that Unix times lose no precision. */
  double local(double time) {
    return time - origin;
  }

  /** A window's end, with slack for the rounding of times as large as Unix times. */
  double closing(TimeWindow window) {
    return local(window.end()) + 2 * Math.ulp(window.end());
  }

  double service(int node) {
    return service[node];
  }

  /** The driving time; none on an impassable arc, which is another rule's concern. */
  double drive(int from, int to) {
    double time = travel.legDuration(routes.site(from), routes.site(to));
    return time == Double.POSITIVE_INFINITY ? 0 : time;
  }

  /** The driving time from a node to the next, which is remembered for stops. */
  double driveOnwards(int node) {
    int next = routes.next(node);
    if (!routes.isStop(node)) {
      return drive(node, next);
    }
    if (knownSite[node] != routes.site(next)) {
      knownSite[node] = routes.site(next);
      knownDrive[node] = drive(node, next);
    }
    return knownDrive[node];
  }

  VehicleType vehicle(int route) {
    return routes.data().type(routes.type(route));
  }

  /** The violation of a route that is late by {@code lateness} in all. */
  double violation(double lateness) {
    return Constraint.beyondRounding(lateness, 0) > 0 ? lateness / typicalTime : 0;
  }

  /**
   * The violation of a route that lasts {@code duration} and is late by {@code lateness} in all.
   */
  double violation(int route, double duration, double lateness) {
    double overtime = duration - vehicle(route).limits().duration();
    return (Constraint.beyondRounding(lateness, duration)
            + Constraint.beyondRounding(overtime, duration))
        / typicalTime;
  }

  double cost(int route, double duration) {
    return vehicle(route).costs().perTime() * duration;
  }

  double price(int route, double duration, double lateness, double weight) {
    return cost(route, duration) + Constraint.price(violation(route, duration, lateness), weight);
  }
}
