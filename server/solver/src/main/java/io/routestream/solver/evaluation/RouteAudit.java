package io.routestream.solver.evaluation;

import static io.routestream.solver.evaluation.RouteViolation.WHOLE_ROUTE;

import io.routestream.solver.evaluation.RouteViolation.Rule;
import io.routestream.solver.model.Amounts;
import io.routestream.solver.model.Anchor;
import io.routestream.solver.model.Break;
import io.routestream.solver.model.LoadSegment;
import io.routestream.solver.model.Loads;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Shipment;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.Timetable;
import io.routestream.solver.model.Timetable.TakenBreak;
import io.routestream.solver.model.Tolerance;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Finds every rule that one route breaks. It works out only what some rule could object to. */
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
      boolean anyCloses = audit.checkActivities();
      audit.checkShipments();
      audit.checkCommitments();
      audit.checkArcs();
      if (anyCloses || limitsTime(audit.type)) {
        audit.checkTimes();
      }
    }
    return audit.violations;
  }

  static boolean limitsTime(VehicleType type) {
    return Double.isFinite(type.shift().end())
        || Double.isFinite(type.limits().duration())
        || Double.isFinite(type.limits().drivingTime())
        || !type.breaks().isEmpty();
  }

  /** The end of the last of some windows. */
  static double closing(List<TimeWindow> windows) {
    return windows.get(windows.size() - 1).end();
  }

  private void checkLoads() {
    for (int d = 0; d < problem.dimensions(); d++) {
      long capacity = type.capacity().get(d);
      if (!mayBeOverloaded(d, capacity)) {
        continue;
      }
      Loads loads = new Loads(problem, route);
      int peak = loads.peak(d);
      int after = peak == 0 ? WHOLE_ROUTE : route.activity(peak - 1);
      checkLoad(Rule.CAPACITY, after, d, loads.after(peak, d), capacity);
    }
  }

  /** One pass, which spares a feasible route the table of its loads. */
  private boolean mayBeOverloaded(int dimension, long capacity) {
    LoadSegment visit = new LoadSegment();
    LoadSegment load = new LoadSegment();
    for (int i = 0; i < route.size(); i++) {
      if (problem.isStop(route.activity(i))) {
        load.merge(load, visit.set(problem, route.activity(i), dimension));
      } else {
        load.reloadAfter(load, capacity);
      }
    }
    return load.excess(capacity) > 0;
  }

  /** Returns whether any of the activities has a last moment. */
  private boolean checkActivities() {
    int reloads = problem.done(type).reloads();
    boolean anyCloses = false;
    for (int i = 0; i < route.size(); i++) {
      int activity = route.activity(i);
      anyCloses |= Double.isFinite(closing(problem.windows(activity)));
      if (problem.isStop(activity)) {
        Set<String> needed = problem.stops().get(activity).skills();
        if (!needed.isEmpty() && !type.skills().containsAll(needed)) {
          add(Rule.SKILLS, activity, 0, 0);
        }
      } else {
        reloads++;
        if (!type.reloadPlaces().contains(activity - problem.stopCount())) {
          add(Rule.RELOAD_PLACE, activity, 0, 0);
        }
      }
    }
    checkLimit(Rule.MAX_STOPS, WHOLE_ROUTE, route.stopsServed(problem), type.limits().stops());
    checkLimit(Rule.MAX_RELOADS, WHOLE_ROUTE, reloads, type.limits().reloads());
    return anyCloses;
  }

  private void checkCommitments() {
    Anchor anchor = problem.anchor(type);
    if (!problem.inService(type) && route.size() > (anchor == null ? 0 : 1)) {
      add(Rule.OUT_OF_SERVICE, WHOLE_ROUTE, 0, 0);
    }
    for (int i = 0; problem.hasAnchors() && i < route.size(); i++) {
      int stop = route.activity(i);
      if (problem.isStop(stop)
          && !problem.stops().get(stop).commitment().allows(route.vehicleType())) {
        add(Rule.OTHER_CARRIER, stop, 0, 0);
      }
    }
    if (anchor != null) {
      checkStock(anchor);
    }
  }

  /** The trip that is under way has only what was released and loaded before it left. */
  private void checkStock(Anchor anchor) {
    long[] delivered = new long[problem.dimensions()];
    for (int i = 0; i < route.size() && problem.isStop(route.activity(i)); i++) {
      Stop stop = problem.stops().get(route.activity(i));
      boolean lacking = Tolerance.exceeds(stop.releaseTime(), type.shift().start());
      for (int d = 0; d < delivered.length; d++) {
        delivered[d] += stop.demand().get(d);
        lacking |= stop.demand().get(d) > 0 && delivered[d] > anchor.stock().get(d);
      }
      if (lacking) {
        add(Rule.NOT_LOADED, route.activity(i), 0, 0);
      }
    }
  }

  private void checkShipments() {
    if (problem.shipments().isEmpty()) {
      return;
    }
    Set<Integer> unpaired = new LinkedHashSet<>();
    for (int i = 0; i < route.size(); i++) {
      int stop = route.activity(i);
      Shipment shipment = problem.shipmentOf(stop);
      if (shipment != null && !unpaired.remove(shipment.partnerOf(stop))) {
        unpaired.add(stop);
        if (stop == shipment.delivery()) {
          add(Rule.PICKUP_FIRST, stop, 0, 0);
        }
      }
    }
    for (int stop : unpaired) {
      if (stop == Objects.requireNonNull(problem.shipmentOf(stop)).pickup()) {
        add(Rule.DELIVERY_FOLLOWS, stop, 0, 0);
      }
    }
  }

  private void checkArcs() {
    Travel travel = problem.travel(type);
    if (!travel.passable()) {
      int at = type.start();
      for (int i = 0; i < route.size(); i++) {
        if (Double.isInfinite(travel.legDistance(at, route.activity(i)))) {
          add(Rule.PASSABLE, route.activity(i), 0, 0);
        }
        at = route.activity(i);
      }
      if (Double.isInfinite(travel.legDistance(at, type.end()))) {
        add(Rule.PASSABLE, WHOLE_ROUTE, 0, 0);
      }
    }
    if (Double.isFinite(type.limits().distance())) {
      double distance = problem.done(type).distance() + route.distance(problem);
      checkLimit(Rule.MAX_DISTANCE, WHOLE_ROUTE, distance, type.limits().distance());
    }
  }

  private void checkTimes() {
    Timetable times = Timetable.of(problem, route);
    for (int i = 0; i < route.size(); i++) {
      int activity = route.activity(i);
      Rule rule = problem.isStop(activity) ? Rule.TIME_WINDOW : Rule.RELOAD_WINDOW;
      checkLimit(rule, activity, times.serviceStart(i), closing(problem.windows(activity)));
    }
    for (int k = 0; k < times.breaks().size(); k++) {
      checkBreak(k, times.breaks().get(k));
    }
    checkLimit(Rule.SHIFT, WHOLE_ROUTE, times.end(), type.shift().end());
    if (Double.isFinite(times.end()) && times.tooLong()) {
      add(Rule.MAX_DURATION, WHOLE_ROUTE, times.duration(), type.limits().duration());
    }
    double driving = problem.done(type).drivingTime() + times.drivingTime();
    checkLimit(Rule.MAX_DRIVING_TIME, WHOLE_ROUTE, driving, type.limits().drivingTime());
  }

  private void checkBreak(int position, TakenBreak taken) {
    Break pause = type.breaks().get(position);
    checkLimit(Rule.BREAK_WINDOW, position, taken.start(), closing(pause.windows()));
    Amounts most = pause.maxLoad();
    if (most != null) {
      Loads loads = new Loads(problem, route);
      for (int d = 0; d < problem.dimensions(); d++) {
        checkLoad(Rule.BREAK_LOAD, position, d, loads.after(taken.leg(), d), most.get(d));
      }
    }
  }

  private void checkLoad(Rule rule, int subject, int dimension, long load, long most) {
    if (load > most) {
      violations.add(new RouteViolation(rule, subject, dimension, (double) load, (double) most));
    }
  }

  private void checkLimit(Rule rule, int subject, double value, double limit) {
    if (Double.isFinite(value) && Tolerance.exceeds(value, limit)) {
      add(rule, subject, value, limit);
    }
  }

  private void add(Rule rule, int subject, double value, double limit) {
    violations.add(new RouteViolation(rule, subject, 0, value, limit));
  }
}
