package io.routestream.solver.search.rules;

import io.routestream.solver.model.Route;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.Timetable;
import io.routestream.solver.search.tours.Tours;
import java.util.List;

/**
 * Takes {@link TimeRule}'s place where a stop has several windows, since such stretches do not join
 * in constant time. It drives the route from the start of the shift, taking the first window that
 * is still open; only where the duration matters does it look for the best moment to leave.
 */
final class WindowChoiceRule implements Rule {
  /** On longer routes, the best moment to leave is too dear to find for each trial insertion. */
  private static final int MOST_STOPS_TIMED_EXACTLY = 12;

  private final Tours tours;
  private final Clock clock;
  private final double[] departure;
  private final double[] warpUpTo;
  private final double[] duration;

  // The vehicle being followed.
  private double time;
  private double warp;

  WindowChoiceRule(Tours tours) {
    this.tours = tours;
    clock = new Clock(tours);
    departure = new double[tours.nodeCount()];
    warpUpTo = new double[tours.nodeCount()];
    duration = new double[tours.routeSlots()];
  }

  @Override
  public double measure(int route) {
    time = clock.local(clock.vehicle(route).shift().start());
    warp = 0;
    departure[tours.head(route)] = time;
    double busy = 0;
    for (int node = tours.head(route); node != tours.tail(route); node = tours.next(node)) {
      int next = tours.next(node);
      busy += visit(node, next);
      departure[next] = time;
      warpUpTo[next] = warp;
    }
    duration[route] = needsTimetable(route) ? shortestDuration(tours.freeze(route), busy) : busy;
    return clock.breach(route, duration[route], warp);
  }

  @Override
  public double cost(int route) {
    return clock.cost(route, duration[route]);
  }

  @Override
  public double priceWith(int stop, int after, double detour, double weight) {
    int route = tours.routeOf(after);
    int node = tours.next(after);
    time = departure[after];
    warp = warpUpTo[after];
    double longer =
        duration[route] + visit(after, stop) + visit(stop, node) - busyTime(after, node);
    while (tours.isStop(node) && time != departure[node]) {
      visit(node, tours.next(node));
      node = tours.next(node);
    }
    warp += warpUpTo[tours.tail(route)] - warpUpTo[node];
    if (tours.size(route) < MOST_STOPS_TIMED_EXACTLY && needsTimetable(route)) {
      longer = shortestDuration(routeWith(stop, after), longer);
    }
    return clock.price(route, longer, warp, weight);
  }

  /** Takes the vehicle to a node and through its service. Returns the time spent, waiting aside. */
  private double visit(int from, int node) {
    time += clock.drive(from, node);
    if (tours.isStop(node)) {
      enter(firstOpen(tours.terrain().stop(node).windows()));
    } else {
      enter(clock.vehicle(tours.routeOf(node)).shift());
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
        && Rule.beyondRounding(time - clock.closing(windows.get(i)), 0) > 0) {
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
    return Clock.durationMatters(clock.vehicle(route)) && Rule.beyondRounding(warp, 0) == 0;
  }

  private double shortestDuration(Route route, double ifImpassable) {
    double shortest = Timetable.of(tours.terrain().problem(), route).duration();
    return Double.isFinite(shortest) ? shortest : ifImpassable;
  }

  private Route routeWith(int stop, int after) {
    int route = tours.routeOf(after);
    int[] stops = new int[tours.size(route) + 1];
    int count = 0;
    for (int node = tours.head(route); node != tours.tail(route); node = tours.next(node)) {
      if (tours.isStop(node)) {
        stops[count++] = node;
      }
      if (node == after) {
        stops[count++] = stop;
      }
    }
    return new Route(tours.type(route), stops);
  }
}
