package io.routestream.solver.evaluation;

import io.routestream.solver.evaluation.Infeasibility.Cause;
import io.routestream.solver.evaluation.TravelBounds.TravelMeasure;
import io.routestream.solver.model.Amounts;
import io.routestream.solver.model.Anchor;
import io.routestream.solver.model.Break;
import io.routestream.solver.model.DurationSegment;
import io.routestream.solver.model.Objective;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Shipment;
import io.routestream.solver.model.SoftEnd;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.StopTimes;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.Tolerance;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A route for one request alone, with every leg and every activity as short as it can be on any
 * route. A rule that it breaks is therefore broken by every route that serves the request.
 */
final class RelaxedRoute {
  /** With more choices of windows and of legs for breaks, a timetable may not be the shortest. */
  private static final int MOST_CHOICES = 64;

  private final Problem problem;
  private final int vehicleType;
  private final VehicleType type;
  private final int[] stops;
  private final TravelBounds bounds;
  private final double[] legTimes;
  private final double[] work;

  /** {@code setupAvoidable} tells, for each stop, whether another activity may share its place. */
  RelaxedRoute(
      Problem problem,
      int vehicleType,
      int[] stops,
      TravelBounds bounds,
      boolean[] setupAvoidable) {
    this.problem = problem;
    this.vehicleType = vehicleType;
    this.type = problem.vehicleTypes().get(vehicleType);
    this.stops = stops;
    this.bounds = bounds;
    legTimes = new double[stops.length + 1];
    for (int leg = 0; leg < legTimes.length; leg++) {
      legTimes[leg] = least(TravelMeasure.TIME, leg);
    }
    work = new double[stops.length];
    for (int i = 0; i < stops.length; i++) {
      StopTimes times = problem.times(stops[i], type);
      boolean avoided = setupAvoidable[i] || problem.travel().samePlace(type.start(), stops[i]);
      work[i] = (avoided ? 0 : times.setup()) + times.service();
    }
  }

  /** The first rule that it breaks, or null. */
  @Nullable Infeasibility infeasibility() {
    for (int leg = 0; leg <= stops.length; leg++) {
      if (Double.isInfinite(legTimes[leg])) {
        Cause further = leg < stops.length ? Cause.NO_WAY_BETWEEN : Cause.NO_WAY_BACK;
        return proof(
            leg == 0 ? Cause.NO_WAY_THERE : further, Math.min(leg, stops.length - 1), 0, 0);
      }
    }
    DurationSegment route = new DurationSegment().set(0, earliestStart(), Double.POSITIVE_INFINITY);
    DurationSegment next = new DurationSegment();
    for (int i = 0; i < stops.length; i++) {
      Stop stop = problem.stops().get(stops[i]);
      route.merge(route, legTimes[i], next.set(0, stop.releaseTime(), Double.POSITIVE_INFINITY));
      TimeWindow window = TimeWindow.firstOpen(stop.windows(), route.earliestEnd());
      if (window.closedAt(route.earliestEnd())) {
        return proof(Cause.TIME_WINDOW, i, route.earliestEnd(), window.end());
      }
      route.merge(route, 0, next.set(work[i], window.start(), Double.POSITIVE_INFINITY));
    }
    route.merge(route, legTimes[stops.length], next.clear());
    Infeasibility pastLimit = pastLimit(route);
    return pastLimit != null ? pastLimit : inTimetable();
  }

  /** A vehicle that may reload can leave before the goods are released, and fetch them later. */
  private double earliestStart() {
    double start =
        type.shift().start() + (hasLeft() ? problem.times(type.start(), type).service() : 0);
    for (int i = 0; i < stops.length && !type.mayReload(); i++) {
      start = Math.max(start, problem.stops().get(stops[i]).releaseTime());
    }
    return start;
  }

  private boolean hasLeft() {
    return problem.anchor(type) != null;
  }

  /** No window of the route closes, so its duration holds no waiting. */
  private @Nullable Infeasibility pastLimit(DurationSegment route) {
    if (type.shift().closedAt(route.earliestEnd())) {
      return proof(Cause.SHIFT, 0, route.earliestEnd(), type.shift().end());
    }
    VehicleType.RouteLimits limits = type.limits();
    Infeasibility tooFar = pastLimit(Cause.MAX_DISTANCE, TravelMeasure.DISTANCE, limits.distance());
    if (tooFar != null) {
      return tooFar;
    }
    double before = hasLeft() ? route.earliestStart() - type.shift().start() : 0;
    if (Tolerance.exceeds(
        route.earliestEnd(), route.earliestStart() - before + limits.duration())) {
      return proof(Cause.MAX_DURATION, 0, before + route.duration(), limits.duration());
    }
    return pastLimit(Cause.MAX_DRIVING_TIME, TravelMeasure.DRIVING_TIME, limits.drivingTime());
  }

  private @Nullable Infeasibility pastLimit(Cause cause, TravelMeasure measure, double limit) {
    Anchor.Totals done = problem.done(type);
    double total = measure == TravelMeasure.DISTANCE ? done.distance() : done.drivingTime();
    for (int leg = 0; leg <= stops.length && Double.isFinite(limit); leg++) {
      total += least(measure, leg);
    }
    return Tolerance.exceeds(total, limit) ? proof(cause, 0, total, limit) : null;
  }

  /** Breaks, and waiting between a shipment's stops, take a whole timetable to judge. */
  private @Nullable Infeasibility inTimetable() {
    boolean mayWaitTooLong = stops.length > 1 && Double.isFinite(type.limits().duration());
    if (mayWaitTooLong) {
      for (RouteViolation broken : audit(List.of())) {
        if (broken.rule() == RouteViolation.Rule.MAX_DURATION) {
          return proof(Cause.MAX_DURATION, 0, broken.value(), broken.limit());
        }
      }
    }
    if (type.breaks().isEmpty()) {
      return null;
    }
    List<Break> anyLoad =
        type.breaks().stream().map(b -> new Break(b.duration(), b.windows(), null)).toList();
    if (!audit(anyLoad).isEmpty()) {
      return proof(Cause.BREAK_TIME, 0, 0, 0);
    }
    boolean loadIsKnown = !type.mayReload() && !anyLoad.equals(type.breaks());
    return loadIsKnown && !audit(type.breaks()).isEmpty() ? proof(Cause.BREAK_LOAD, 0, 0, 0) : null;
  }

  /** Audits the route as a problem of its own, whose nodes are the stops, the start and the end. */
  private List<RouteViolation> audit(List<Break> breaks) {
    int size = stops.length;
    double[][] times = new double[size + 2][size + 2];
    List<Stop> relaxed = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      times[i == 0 ? size : i - 1][i] = legTimes[i];
      relaxed.add(relaxedStop(i));
    }
    times[size - 1][size + 1] = legTimes[size];
    Shipment shipment = problem.shipmentOf(stops[0]);
    Problem alone =
        new Problem(
            relaxed,
            shipment == null ? List.of() : List.of(new Shipment(0, 1, shipment.amount())),
            List.of(),
            List.of(relaxedType(breaks)),
            List.of(Travel.byMatrix(IntStream.range(0, size + 2).toArray(), times, times, null, 1)),
            Objective.COST);
    return RouteAudit.of(alone, new Route(0, IntStream.range(0, size).toArray()));
  }

  private Stop relaxedStop(int position) {
    Stop stop = problem.stops().get(stops[position]);
    return new Stop(
        stop.demand(),
        stop.pickup(),
        StopTimes.of(0, work[position]),
        stop.windows(),
        Set.of(),
        Stop.REQUIRED,
        0,
        0,
        SoftEnd.NONE);
  }

  private VehicleType relaxedType(List<Break> breaks) {
    long[] capacity = new long[problem.dimensions()];
    Arrays.fill(capacity, Amounts.UNLIMITED);
    double never = Double.POSITIVE_INFINITY;
    double longest = choices(breaks) <= MOST_CHOICES ? type.limits().duration() : never;
    return new VehicleType(
        1,
        Amounts.of(capacity),
        stops.length,
        stops.length + 1,
        new TimeWindow(earliestStart(), type.shift().end()),
        Set.of(),
        VehicleType.Costs.DISTANCE,
        new VehicleType.RouteLimits(stops.length, never, longest),
        0,
        1,
        "",
        breaks,
        List.of());
  }

  private double choices(List<Break> breaks) {
    double choices = 1;
    for (int stop : stops) {
      choices *= problem.windows(stop).size() * (breaks.size() + 1.0);
    }
    for (Break pause : breaks) {
      choices *= pause.windows().size();
    }
    return breaks.isEmpty() ? 0 : choices;
  }

  private double least(TravelMeasure measure, int leg) {
    int from = leg == 0 ? type.start() : stops[leg - 1];
    return bounds.least(measure, type, from, leg < stops.length ? stops[leg] : type.end());
  }

  private Infeasibility proof(Cause cause, int position, double value, double limit) {
    return new Infeasibility(cause, vehicleType, stops[position], 0, value, limit);
  }
}
