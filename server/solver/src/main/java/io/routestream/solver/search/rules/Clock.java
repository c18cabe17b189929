package io.routestream.solver.search.rules;

import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.tours.Terrain;
import io.routestream.solver.search.tours.Tours;
import java.util.Arrays;

/** What the rules about time have in common: how long things take, and what that costs. */
final class Clock {
  private final Tours tours;
  private final Travel travel;
  private final double[] service;
  private final int[] knownSite;
  private final double[] knownDrive;
  private final double origin;
  private final double typicalTime;

  Clock(Tours tours) {
    this.tours = tours;
    Terrain terrain = tours.terrain();
    travel = terrain.problem().travel();
    service = new double[tours.nodeCount()];
    Arrays.setAll(service, node -> tours.isStop(node) ? terrain.stop(node).serviceTime() : 0);
    knownSite = new int[terrain.stopCount()];
    knownDrive = new double[terrain.stopCount()];
    Arrays.fill(knownSite, Travel.OPEN);
    double firstShift =
        terrain.problem().vehicleTypes().stream()
            .mapToDouble(type -> type.shift().start())
            .min()
            .orElse(0);
    double firstOpening =
        terrain.problem().stops().stream()
            .mapToDouble(stop -> stop.windows().get(0).start())
            .filter(start -> start > 0)
            .min()
            .orElse(0);
    origin = Math.floor(Math.max(firstShift, firstOpening));
    typicalTime = terrain.spacingTime();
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
    double time = travel.legDuration(tours.site(from), tours.site(to));
    return time == Double.POSITIVE_INFINITY ? 0 : time;
  }

  /** The driving time from a node to the next, which is remembered for stops. */
  double driveOnwards(int node) {
    int next = tours.next(node);
    if (!tours.isStop(node)) {
      return drive(node, next);
    }
    if (knownSite[node] != tours.site(next)) {
      knownSite[node] = tours.site(next);
      knownDrive[node] = drive(node, next);
    }
    return knownDrive[node];
  }

  VehicleType vehicle(int route) {
    return tours.terrain().type(tours.type(route));
  }

  /** The breach of a route that is late by {@code lateness} in all. */
  double breach(double lateness) {
    return Rule.beyondRounding(lateness, 0) > 0 ? lateness / typicalTime : 0;
  }

  /** The breach of a route that lasts {@code duration} and is late by {@code lateness} in all. */
  double breach(int route, double duration, double lateness) {
    double overtime = duration - vehicle(route).limits().duration();
    return (Rule.beyondRounding(lateness, duration) + Rule.beyondRounding(overtime, duration))
        / typicalTime;
  }

  double cost(int route, double duration) {
    return vehicle(route).costs().perTime() * duration;
  }

  double price(int route, double duration, double lateness, double weight) {
    return cost(route, duration) + Rule.price(breach(route, duration, lateness), weight);
  }
}
