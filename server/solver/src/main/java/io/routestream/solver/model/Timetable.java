package io.routestream.solver.model;

import java.util.ArrayList;
import java.util.List;

/**
 * When a route's vehicle is where. It leaves at the earliest of the moments that make the route
 * shortest. A route that cannot keep its windows and shift leaves when the shift starts, and serves
 * a stop whose windows have all closed on arrival.
 */
public final class Timetable {
  private final double start;
  private final double[] arrival;
  private final double[] serviceStart;
  private final double end;

  private Timetable(Problem problem, Route route, double start) {
    VehicleType type = problem.vehicleTypes().get(route.vehicleType());
    this.start = start;
    arrival = new double[route.size()];
    serviceStart = new double[route.size()];
    double clock = start;
    int at = type.start();
    for (int i = 0; i < route.size(); i++) {
      Stop stop = problem.stops().get(route.stop(i));
      arrival[i] = clock + problem.travel().legDuration(at, route.stop(i));
      serviceStart[i] = firstOpening(stop, arrival[i]);
      clock = serviceStart[i] + stop.serviceTime();
      at = route.stop(i);
    }
    end = clock + problem.travel().legDuration(at, type.end());
  }

  public static Timetable of(Problem problem, Route route) {
    return new Timetable(problem, route, bestStart(problem, route));
  }

  /** Whether a time or a length is past a limit by more than the rounding error of its sum. */
  public static boolean exceeds(double value, double limit) {
    return value > limit + 1e-7 + 1e-13 * Math.abs(limit);
  }

  public double start() {
    return start;
  }

  public double arrival(int position) {
    return arrival[position];
  }

  public double serviceStart(int position) {
    return serviceStart[position];
  }

  public double end() {
    return end;
  }

  public double duration() {
    return end - start;
  }

  private static double firstOpening(Stop stop, double arrival) {
    for (TimeWindow window : stop.windows()) {
      if (!exceeds(arrival, window.end())) {
        return Math.max(arrival, window.start());
      }
    }
    return arrival;
  }

  /** Follows every choice of windows along the route; each suits its own span of starts. */
  private static double bestStart(Problem problem, Route route) {
    VehicleType type = problem.vehicleTypes().get(route.vehicleType());
    TimeWindow shift = type.shift();
    List<Option> options = List.of(new Option(shift.start(), shift.end(), 0));
    int at = type.start();
    double service = 0;
    for (int i = 0; i < route.size(); i++) {
      Stop stop = problem.stops().get(route.stop(i));
      double leg = service + problem.travel().legDuration(at, route.stop(i));
      options = extend(options, leg, stop.windows());
      at = route.stop(i);
      service = stop.serviceTime();
    }
    options =
        extend(options, service + problem.travel().legDuration(at, type.end()), List.of(shift));
    double start = shift.start();
    double shortest = Double.POSITIVE_INFINITY;
    for (Option option : options) {
      if (exceeds(shortest, option.elapsed)) {
        shortest = option.elapsed;
        start = option.earliest;
      }
    }
    return start;
  }

  /** The options that remain after one more leg, in order of their starts. */
  private static List<Option> extend(List<Option> options, double leg, List<TimeWindow> windows) {
    List<Option> extended = new ArrayList<>();
    for (Option option : options) {
      double elapsed = option.elapsed + leg;
      for (TimeWindow window : windows) {
        if (exceeds(option.earliest + elapsed, window.end())) {
          continue;
        }
        if (option.latest + elapsed < window.start()) {
          // Even the latest start has to wait here, so later windows only wait longer.
          extended.add(new Option(option.latest, option.latest, window.start() - option.latest));
          break;
        }
        double earliest = Math.max(option.earliest, window.start() - elapsed);
        double latest = Math.max(earliest, Math.min(option.latest, window.end() - elapsed));
        extended.add(new Option(earliest, latest, elapsed));
        if (option.latest + elapsed <= window.end()) {
          break;
        }
      }
    }
    return extended;
  }

  /** Any start from {@code earliest} to {@code latest} gets this far in {@code elapsed}. */
  private record Option(double earliest, double latest, double elapsed) {}
}
