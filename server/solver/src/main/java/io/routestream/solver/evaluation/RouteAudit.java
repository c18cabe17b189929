package io.routestream.solver.evaluation;

import static io.routestream.solver.evaluation.RouteViolation.NO_STOP;
import static io.routestream.solver.model.Tolerance.exceeds;

import io.routestream.solver.evaluation.RouteViolation.Rule;
import io.routestream.solver.model.Loads;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.Timetable;
import io.routestream.solver.model.VehicleType;
import java.util.ArrayList;
import java.util.List;

/** Finds every rule that one route breaks. */
public final class RouteAudit {
  private final Problem problem;
  private final Route route;
  private final VehicleType type;
  private final List<RouteViolation> violations = new ArrayList<>();

  private RouteAudit(Problem problem, Route route) {
    this.problem = problem;
    this.route = route;
    this.type = problem.vehicleTypes().get(route.vehicleType());
  }

  /** Empty for a feasible route. What follows from an impassable arc is not listed beside it. */
  public static List<RouteViolation> of(Problem problem, Route route) {
    RouteAudit audit = new RouteAudit(problem, route);
    if (route.size() > 0) {
      audit.checkLoads();
      audit.checkStops();
      audit.checkArcs();
      audit.checkTimes();
    }
    return audit.violations;
  }

  private void checkLoads() {
    Loads loads = new Loads(problem, route);
    for (int d = 0; d < problem.dimensions(); d++) {
      int peak = loads.peak(d);
      long load = loads.after(peak, d);
      long capacity = type.capacity().get(d);
      if (load > capacity) {
        int stop = peak == 0 ? NO_STOP : route.activity(peak - 1);
        violations.add(
            new RouteViolation(Rule.CAPACITY, stop, d, (double) load, (double) capacity));
      }
    }
  }

  private void checkStops() {
    for (int stop : route.activities()) {
      if (!type.skills().containsAll(problem.stops().get(stop).skills())) {
        add(Rule.SKILLS, stop, 0, 0);
      }
    }
    if (route.size() > type.limits().stops()) {
      add(Rule.MAX_STOPS, NO_STOP, route.size(), type.limits().stops());
    }
  }

  private void checkArcs() {
    int at = type.start();
    for (int stop : route.activities()) {
      if (Double.isInfinite(problem.travel().legDistance(at, stop))) {
        add(Rule.PASSABLE, stop, 0, 0);
      }
      at = stop;
    }
    if (Double.isInfinite(problem.travel().legDistance(at, type.end()))) {
      add(Rule.PASSABLE, NO_STOP, 0, 0);
    }
    checkLimit(Rule.MAX_DISTANCE, NO_STOP, route.distance(problem), type.limits().distance());
  }

  private void checkTimes() {
    Timetable times = Timetable.of(problem, route);
    for (int i = 0; i < route.size(); i++) {
      Stop stop = problem.stops().get(route.activity(i));
      double closing = stop.windows().get(stop.windows().size() - 1).end();
      checkLimit(Rule.TIME_WINDOW, route.activity(i), times.arrival(i), closing);
    }
    checkLimit(Rule.SHIFT, NO_STOP, times.end(), type.shift().end());
    // Compared on the clock, because a duration carries the rounding error of the clock's times.
    double longest = type.limits().duration();
    if (Double.isFinite(times.end()) && exceeds(times.end(), times.start() + longest)) {
      add(Rule.MAX_DURATION, NO_STOP, times.duration(), longest);
    }
  }

  private void checkLimit(Rule rule, int stop, double value, double limit) {
    if (Double.isFinite(value) && exceeds(value, limit)) {
      add(rule, stop, value, limit);
    }
  }

  private void add(Rule rule, int stop, double value, double limit) {
    violations.add(new RouteViolation(rule, stop, 0, value, limit));
  }
}
