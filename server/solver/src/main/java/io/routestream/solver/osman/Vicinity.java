package io.routestream.solver.osman;

import io.routestream.solver.model.Travel;
import io.routestream.solver.spatial.Neighbours;
import io.routestream.solver.spatial.Shortlist;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where the search looks. While routes are few and short, that is everywhere, as in Osman's paper.
 * Otherwise it is beside a stop's nearest neighbours, so that an iteration's cost does not grow
 * with the number of routes, and only in proportion to their length.
 */
final class Vicinity {
  /** Up to this many stops, every stop and leg of a route is tried. */
  static final int SHORT_ROUTE = 48;

  /** Up to this many routes, every pair of them is evaluated. */
  private static final int FEW_ROUTES = 10;

  /** How many of a stop's neighbours make their routes near. More mean more pairs to evaluate. */
  private static final int NEAR_FOR_ROUTES = 6;

  /** How many of them make their legs near, on a long route. More cost time and find little. */
  private static final int NEAR = 10;

  private final Travel travel;
  private final WorkingPlan plan;
  private final Neighbours neighbours;
  private final boolean[] listed;
  private final int[] legs = new int[Math.max(SHORT_ROUTE + 1, 2 * NEAR + 2)];
  private long work;

  Vicinity(Travel travel, WorkingPlan plan, Neighbours neighbours) {
    this.travel = travel;
    this.plan = plan;
    this.neighbours = neighbours;
    listed = new boolean[plan.routeCount()];
  }

  /** How many stops and legs have been looked at: a measure of time that is the same every run. */
  long work() {
    return work;
  }

  void countWork(long done) {
    work += done;
  }

  boolean isShort(int route) {
    return plan.size(route) <= SHORT_ROUTE;
  }

  /** The other routes with which the route may trade stops. Empty routes have no part in that. */
  int[] routesNear(int route) {
    if (plan.size(route) == 0) {
      return new int[0];
    }
    if (plan.routeCount() <= FEW_ROUTES) {
      return IntStream.range(0, plan.routeCount())
          .filter(other -> other != route && plan.size(other) > 0)
          .toArray();
    }
    int[] found = new int[Math.min(plan.routeCount(), NEAR_FOR_ROUTES * plan.size(route))];
    int count = 0;
    for (int position = 1; position <= plan.size(route); position++) {
      int[] near = neighbours.of(plan.path(route)[position]);
      for (int rank = 0; rank < Math.min(NEAR_FOR_ROUTES, near.length); rank++) {
        int other = plan.routeOf(near[rank]);
        if (other != route && !listed[other]) {
          listed[other] = true;
          found[count++] = other;
        }
      }
    }
    for (int i = 0; i < count; i++) {
      listed[found[i]] = false;
    }
    return Arrays.copyOf(found, count);
  }

  /** Whether one of the stop's near neighbours is on the route. */
  boolean borders(int stop, int route) {
    work += NEAR / 2;
    int[] near = neighbours.of(stop);
    for (int rank = 0; rank < Math.min(NEAR, near.length); rank++) {
      if (plan.routeOf(near[rank]) == route) {
        return true;
      }
    }
    return false;
  }

  /** Lists the route's legs that are worth trying for the stop, and returns how many they are. */
  int listLegs(int stop, int route) {
    int count = 0;
    if (isShort(route)) {
      for (; count <= plan.size(route); count++) {
        legs[count] = count;
      }
    } else {
      legs[count++] = 0;
      legs[count++] = plan.size(route);
      int[] near = neighbours.of(stop);
      for (int rank = 0; rank < Math.min(NEAR, near.length); rank++) {
        if (plan.routeOf(near[rank]) == route) {
          count = listOnce(plan.positionOf(near[rank]) - 1, count);
          count = listOnce(plan.positionOf(near[rank]), count);
        }
      }
    }
    work += count;
    return count;
  }

  /** An entry of the latest list of legs. */
  int leg(int index) {
    return legs[index];
  }

  /** Fills {@code cheapest} with legs of the route, scored by the detour to the stop. */
  void findInsertions(int stop, int route, Shortlist cheapest) {
    int[] path = plan.path(route);
    double[] lengths = plan.legs(route);
    cheapest.clear();
    int count = listLegs(stop, route);
    int reached = -1;
    double toEnd = 0;
    for (int i = 0; i < count; i++) {
      int leg = legs[i];
      double toStart = leg == reached ? toEnd : travel.distance(stop, path[leg]);
      reached = leg + 1;
      toEnd = travel.distance(stop, path[reached]);
      cheapest.consider(leg, toStart + toEnd - lengths[leg]);
    }
  }

  private int listOnce(int leg, int count) {
    for (int i = 0; i < count; i++) {
      if (legs[i] == leg) {
        return count;
      }
    }
    legs[count] = leg;
    return count + 1;
  }
}
