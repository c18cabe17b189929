package io.routestream.solver.osman;

import io.routestream.solver.model.Travel;

/** Tidies a route after a move, by reversing stretches of it for as long as that pays. */
final class RouteTwoOpt {
  /** A gain below this share of the two old legs may be rounding error. */
  private static final double NOISE = 1e-12;

  /** Each reversal walks the whole route, so a long one gets only this many after a move. */
  private static final int MOST_REVERSALS_WHEN_LONG = 4;

  private final Travel travel;
  private final WorkingPlan plan;
  private final Vicinity vicinity;

  RouteTwoOpt(Travel travel, WorkingPlan plan, Vicinity vicinity) {
    this.travel = travel;
    this.plan = plan;
    this.vicinity = vicinity;
  }

  /** Makes a short route 2-optimal. On a long one it looks only at the stop that has come in. */
  void improve(int route, int newcomer) {
    if (vicinity.isShort(route)) {
      boolean improved = true;
      while (improved) {
        improved = sweep(route);
      }
    } else if (newcomer != Move.NULL_STOP) {
      int reversals = 0;
      while (reversals < MOST_REVERSALS_WHEN_LONG && improveAt(route, newcomer)) {
        reversals++;
      }
    }
  }

  private boolean sweep(int route) {
    int size = plan.size(route);
    vicinity.countWork((long) size * size / 2);
    boolean improved = false;
    for (int first = 0; first < size; first++) {
      for (int last = first + 2; last <= size; last++) {
        improved |= reverseIfShorter(route, first, last);
      }
    }
    return improved;
  }

  private boolean improveAt(int route, int stop) {
    int position = plan.positionOf(stop);
    int count = vicinity.listLegs(stop, route);
    for (int i = 0; i < count; i++) {
      int other = vicinity.leg(i);
      for (int own = position - 1; own <= position; own++) {
        if (Math.abs(own - other) > 1
            && reverseIfShorter(route, Math.min(own, other), Math.max(own, other))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean reverseIfShorter(int route, int first, int last) {
    int[] path = plan.path(route);
    double removed = plan.legs(route)[first] + plan.legs(route)[last];
    double added =
        travel.distance(path[first], path[last]) + travel.distance(path[first + 1], path[last + 1]);
    boolean shorter = added < removed * (1 - NOISE);
    if (shorter) {
      plan.reverseBetween(route, first, last);
    }
    return shorter;
  }
}
