package io.routestream.solver.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a route asks of its vehicle, leg by leg, before any time is chosen. Leg i leads to activity
 * i, and the last leg to the vehicle's end.
 */
final class Itinerary {
  private final Problem problem;
  private final Route route;
  private final VehicleType type;
  private final double[] drive;
  private final double[] setup;
  private final double[] service;
  private final double[] release;
  private final double earliestStart;
  private final @Nullable Loads loads;

  Itinerary(Problem problem, Route route) {
    this.problem = problem;
    this.route = route;
    type = problem.vehicleTypes().get(route.vehicleType());
    int size = route.size();
    drive = new double[size + 1];
    setup = new double[size + 1];
    service = new double[size + 1];
    release = new double[size + 1];
    int at = type.start();
    int lastReload = -1;
    double leaves = type.shift().start();
    for (int i = 0; i < size; i++) {
      int activity = route.activity(i);
      StopTimes times = problem.times(activity, type);
      drive[i] = problem.drivingTime(type, at, activity);
      setup[i] = times.setup() > 0 && problem.travel().samePlace(at, activity) ? 0 : times.setup();
      service[i] = times.service();
      at = activity;
      if (!problem.isStop(activity)) {
        lastReload = i;
      } else if (lastReload < 0) {
        leaves = Math.max(leaves, problem.stops().get(at).releaseTime());
      } else {
        release[lastReload] = Math.max(release[lastReload], problem.stops().get(at).releaseTime());
      }
    }
    drive[size] = problem.drivingTime(type, at, type.end());
    Anchor anchor = problem.anchor(type);
    if (anchor != null && size == 1) {
      service[0] -= anchor.idleTime();
    }
    earliestStart = anchor == null ? leaves : type.shift().start();
    loads = type.breaks().isEmpty() ? null : new Loads(problem, route);
  }

  VehicleType type() {
    return type;
  }

  int lastLeg() {
    return route.size();
  }

  /** When the shift has begun and the first trip's goods are released. */
  double earliestStart() {
    return earliestStart;
  }

  double drive(int leg) {
    return drive[leg];
  }

  double setup(int leg) {
    return setup[leg];
  }

  /** Setup and service together. */
  double work(int leg) {
    return setup[leg] + service[leg];
  }

  /** When the goods are released that the leg's reload takes on; zero for any other activity. */
  double release(int leg) {
    return release[leg];
  }

  /** An anchor is not served, and its time is not charged as service. */
  boolean leadsToStop(int leg) {
    return leg < route.size()
        && problem.isStop(route.activity(leg))
        && route.activity(leg) != type.start();
  }

  List<TimeWindow> windows(int leg) {
    return leg < route.size() ? problem.windows(route.activity(leg)) : List.of(type.shift());
  }

  SoftEnd softEnd(int leg) {
    if (leadsToStop(leg)) {
      return problem.stops().get(route.activity(leg)).softEnd();
    }
    return leg < route.size() ? SoftEnd.NONE : type.costs().overtime();
  }

  /** Whether the load on a leg allows a break. */
  boolean allows(Break pause, int leg) {
    return loads == null || loads.allow(pause, leg);
  }
}
