package io.routestream.solver.search.constraints;

import io.routestream.solver.model.Route;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.Timetable;
import io.routestream.solver.search.routes.LinkedRoutes;
import java.util.List;

/**
 * Takes {@link TimeConstraint}'s place where a stop has several windows, since such stretches do
 * not join in constant time. It drives the route from the start of the shift, taking the first
 * window that is still open; only where the duration matters does it look for the best moment to
 * leave.
 */
final class WindowChoiceConstraint implements Constraint {
  /** On longer routes, the best moment to leave is too dear to find for each trial insertion. */
  private static final int MOST_STOPS_TIMED_EXACTLY = 12;

  private final LinkedRoutes routes;
  private final RouteTimes clock;
  private final double[] departure;
  private final double[] warpUpTo;
  private final double[] duration;

  // The vehicle being followed.
  private double time;
  private double warp;

  WindowChoiceConstraint(LinkedRoutes routes) {
    this.routes = routes;
    clock = new RouteTimes(routes);
    departure = new double[routes.nodeCount()];
    warpUpTo = new double[routes.nodeCount()];
    duration = new double[routes.routeSlots()];
  }

  @Override
  public double measure(int route) {
    time = clock.local(clock.vehicle(route).shift().start());
    warp = 0;
    departure[routes.head(route)] = time;
    double busy = 0;
    for (int node = routes.head(route); node != routes.tail(route); node = routes.next(node)) {
      int next = routes.next(node);
      busy += visit(node, next);
      departure[next] = time;
      warpUpTo[next] = warp;
    }
    duration[route] = needsTimetable(route) ? shortestDuration(routes.freeze(route), busy) : busy;
    return clock.violation(route, duration[route], warp);
  }

  @Override
  public double cost(int route) {
    return clock.cost(route, duration[route]);
  }

  @Override
  public double priceWith(int stop, int after, double detour, double weight) {
    int route = routes.routeOf(after);
    int node = routes.next(after);
    time = departure[after];
    warp = warpUpTo[after];
    double longer =
        duration[route] + visit(after, stop) + visit(stop, node) - busyTime(after, node);
    while (routes.isStop(node) && time != departure[node]) {
      visit(node, routes.next(node));
      node = routes.next(node);
    }
    warp += warpUpTo[routes.tail(route)] - warpUpTo[node];
    if (routes.size(route) < MOST_STOPS_TIMED_EXACTLY && needsTimetable(route)) {
      longer = shortestDuration(routeWith(stop, after), longer);
    }
    return clock.price(route, longer, warp, weight);
  }

  /** Takes the vehicle to a node and through its service. Returns the time spent, waiting aside. */
  private double visit(int from, int node) {
    time += clock.drive(from, node);
    if (routes.isStop(node)) {
      enter(firstOpen(routes.data().stop(node).windows()));
    } else {
      enter(clock.vehicle(routes.routeOf(node)).shift());
    }
    time += clock.service(node);
    return busyTime(from, node);
  }

  private double busyTime(int from, int node) {
    return clock.drive(from, node) + clock.service(node);
  }

  private TimeWindow firstOpen(List<TimeWindow> windows) {
    int i = 0;
    while (i < windows.size() - 1
        && Constraint.beyondRounding(time - clock.closing(windows.get(i)), 0) > 0) {
      i++;
    }
    return windows.get(i);
  }

  private void enter(TimeWindow window) {
    double closes = clock.closing(window);
    if (time > closes) {
      warp += time - closes;
      time = closes;
    } else {
      time = Math.max(time, clock.local(window.start()));
    }
  }

  private boolean needsTimetable(int route) {
    return RouteTimes.durationMatters(clock.vehicle(route))
        && Constraint.beyondRounding(warp, 0) == 0;
  }

  private double shortestDuration(Route route, double ifImpassable) {
    double shortest = Timetable.of(routes.data().problem(), route).duration();
    return Double.isFinite(shortest) ? shortest : ifImpassable;
  }

  private Route routeWith(int stop, int after) {
    int route = routes.routeOf(after);
    int[] stops = new int[routes.size(route) + 1];
    int count = 0;
    for (int node = routes.head(route); node != routes.tail(route); node = routes.next(node)) {
      if (routes.isStop(node)) {
        stops[count++] = node;
      }
      if (node == after) {
        stops[count++] = stop;
      }
    }
    return new Route(routes.type(route), stops);
  }
}
