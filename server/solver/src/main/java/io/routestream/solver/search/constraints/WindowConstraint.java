package io.routestream.solver.search.constraints;

import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.search.routes.LinkedRoutes;

/**
 * Takes {@link TimeConstraint}'s place where a route's duration does not matter, which is several
 * times faster: each node needs only its earliest departure and its latest arrival, and an
 * insertion changes them only as far as the next wait. Lateness is warped back, as in {@link
 * DurationSegments} (Nagata, Bräysy and Dullaert, 2010).
 */
final class WindowConstraint implements Constraint {
  private final LinkedRoutes routes;
  private final RouteTimes clock;
  private final double[] opens;
  private final double[] closes;
  private final double[] departure;
  private final double[] latestArrival;
  private final double[] warp;

  WindowConstraint(LinkedRoutes routes) {
    this.routes = routes;
    clock = new RouteTimes(routes);
    opens = new double[routes.nodeCount()];
    closes = new double[routes.nodeCount()];
    departure = new double[routes.nodeCount()];
    latestArrival = new double[routes.nodeCount()];
    warp = new double[routes.routeSlots()];
    for (int stop = 0; routes.isStop(stop); stop++) {
      TimeWindow window = routes.data().stop(stop).windows().get(0);
      opens[stop] = clock.local(window.start());
      closes[stop] = clock.closing(window);
    }
  }

  @Override
  public double measure(int route) {
    int head = routes.head(route);
    int tail = routes.tail(route);
    TimeWindow shift = clock.vehicle(route).shift();
    departure[head] = clock.local(shift.start());
    latestArrival[tail] = clock.closing(shift);
    double late = 0;
    int last = head;
    for (int stop = routes.next(head); stop != tail; last = stop, stop = routes.next(stop)) {
      double arrival = arrivalAfter(last);
      late += excess(arrival, closes[stop]);
      departure[stop] = departure(stop, arrival);
    }
    warp[route] = late + excess(arrivalAfter(last), latestArrival[tail]);
    for (int stop = last; stop != head; stop = routes.previous(stop)) {
      latestArrival[stop] = latestArrival(stop);
    }
    return clock.violation(warp[route]);
  }

  @Override
  public double measureInserted(int route, int stop) {
    if (warp[route] > 0) {
      return measure(route);
    }
    warp[route] = warpThrough(routes.previous(stop), stop, routes.next(stop));
    for (int node = stop; routes.isStop(node); node = routes.next(node)) {
      double time = departure(node, arrivalAfter(routes.previous(node)));
      if (time == departure[node] && node != stop) {
        break;
      }
      departure[node] = time;
    }
    for (int node = stop; routes.isStop(node); node = routes.previous(node)) {
      double time = latestArrival(node);
      if (time == latestArrival[node] && node != stop) {
        break;
      }
      latestArrival[node] = time;
    }
    return clock.violation(warp[route]);
  }

  @Override
  public double priceWith(int stop, int after, double detour, double weight) {
    int before = routes.next(after);
    double elsewhere = warp[routes.routeOf(after)];
    if (elsewhere > 0) {
      elsewhere -= excess(arrivalAfter(after), latestArrival[before]);
    }
    return Constraint.price(clock.violation(elsewhere + warpThrough(after, stop, before)), weight);
  }

  @Override
  public double priceOfJoin(int last, int first, double weight) {
    double arrival = departure[last] + clock.drive(last, first);
    return Constraint.price(clock.violation(excess(arrival, latestArrival[first])), weight);
  }

  /** The lateness that comes of serving a stop between two nodes. */
  private double warpThrough(int from, int stop, int to) {
    double arrival = departure[from] + clock.drive(from, stop);
    double onwards = departure(stop, arrival) + clock.drive(stop, to);
    return excess(arrival, closes[stop]) + excess(onwards, latestArrival[to]);
  }

  private double arrivalAfter(int node) {
    return departure[node] + clock.driveOnwards(node);
  }

  private double departure(int stop, double arrival) {
    return withinWindow(stop, arrival) + clock.service(stop);
  }

  private double latestArrival(int stop) {
    double busy = clock.service(stop) + clock.driveOnwards(stop);
    return withinWindow(stop, latestArrival[routes.next(stop)] - busy);
  }

  private double withinWindow(int stop, double time) {
    return Math.min(closes[stop], Math.max(opens[stop], time));
  }

  private static double excess(double time, double limit) {
    return time > limit ? time - limit : 0;
  }
}
