package io.routestream.solver.search.constraints;

import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.search.routes.LinkedRoutes;

/** Time windows, shifts, longest durations and the cost of time, where each stop has one window. */
final class TimeConstraint implements Constraint {
  private final LinkedRoutes routes;
  private final RouteTimes clock;
  private final DurationSegments stretches;
  private final int scratch;

  TimeConstraint(LinkedRoutes routes) {
    this.routes = routes;
    clock = new RouteTimes(routes);
    scratch = visit(routes.nodeCount());
    stretches = new DurationSegments(scratch + 1);

    for (int stop = 0; routes.isStop(stop); stop++) {
      setVisit(visit(stop), clock.service(stop), routes.data().stop(stop).windows().get(0));
    }
  }

  @Override
  public double measure(int route) {
    int head = routes.head(route);
    int tail = routes.tail(route);
    TimeWindow shift = clock.vehicle(route).shift();
    setVisit(visit(head), 0, shift);
    setVisit(visit(tail), 0, shift);
    setVisit(upTo(head), 0, shift);
    setVisit(from(tail), 0, shift);
    for (int node = head; node != tail; node = routes.next(node)) {
      int next = routes.next(node);

      stretches.setJoined(upTo(next), upTo(node), clock.driveOnwards(node), visit(next));
    }
    for (int node = routes.previous(tail); node != head; node = routes.previous(node)) {
      stretches.setJoined(
          from(node), visit(node), clock.driveOnwards(node), from(routes.next(node)));
    }
    return clock.violation(route, stretches.duration(upTo(tail)), stretches.warp(upTo(tail)));
  }

  @Override
  public double cost(int route) {
    return clock.cost(route, stretches.duration(upTo(routes.tail(route))));
  }

  @Override
  public double priceWith(int stop, int after, double detour, double weight) {
    int before = routes.next(after);
    stretches.setJoined(scratch, upTo(after), clock.drive(after, stop), visit(stop));
    stretches.setJoined(scratch, scratch, clock.drive(stop, before), from(before));
    return scratchPrice(routes.routeOf(after), weight);
  }

  @Override
  public double priceOfJoin(int last, int first, double weight) {
    stretches.setJoined(scratch, upTo(last), clock.drive(last, first), from(first));
    return scratchPrice(routes.routeOf(last), weight);
  }

  private double scratchPrice(int route, double weight) {
    return clock.price(route, stretches.duration(scratch), stretches.warp(scratch), weight);
  }

  private void setVisit(int stretch, double service, TimeWindow window) {
    stretches.setVisit(stretch, service, clock.local(window.start()), clock.closing(window));
  }

  /** The stretch of a node alone. */
  private static int visit(int node) {
    return 3 * node;
  }

  /** The stretch from a route's head up to a node. */
  private static int upTo(int node) {
    return 3 * node + 1;
  }

  /** The stretch from a node to its route's tail. */
  private static int from(int node) {
    return 3 * node + 2;
  }
}
