package io.routestream.service.oracle;

import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import io.routestream.v1.Rule;
import io.routestream.v1.Stop;
import io.routestream.v1.TimeWindow;
import io.routestream.v1.VehicleType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** One vehicle's route, with loads summed as decimals and the schedule found by trial. */
final class Journey {
  /** How a route goes after leaving at {@code start}. The last arrival is at the vehicle's end. */
  record Schedule(double start, double[] arrivals, double[] services, boolean late) {
    double end() {
      return arrivals[arrivals.length - 1];
    }

    double duration() {
      return end() - start;
    }
  }

  private final VehicleType type;
  private final List<Stop> stops;
  private final double[] driven;
  private final double[] legTimes;
  private final Schedule schedule;

  Journey(Problem problem, VehicleType type, List<Stop> stops) {
    this.type = type;
    this.stops = stops;
    Roads roads = new Roads(problem.getTravel());
    Location start = type.hasStart() ? type.getStart() : problem.getDepot();
    Location home = problem.hasDepot() ? problem.getDepot() : start;
    Location end = type.getOpenEnd() ? null : type.hasEnd() ? type.getEnd() : home;
    driven = new double[stops.size() + 1];
    legTimes = new double[stops.size() + 1];
    Location at = type.getOpenStart() ? null : start;
    for (int i = 0; i <= stops.size(); i++) {
      Location next = i < stops.size() ? stops.get(i).getLocation() : end;
      driven[i] = (i == 0 ? 0 : driven[i - 1]) + roads.distance(at, next);
      legTimes[i] = roads.time(at, next);
      at = next;
    }
    schedule = shortestSchedule();
  }

  Schedule schedule() {
    return schedule;
  }

  double distanceTo(int position) {
    return driven[position];
  }

  double distance() {
    return driven[stops.size()];
  }

  double cost() {
    if (Double.isInfinite(distance())) {
      return Double.POSITIVE_INFINITY;
    }
    double perDistance = type.hasCostPerDistance() ? type.getCostPerDistance() : 1;
    return type.getFixedCost()
        + perDistance * distance()
        + type.getCostPerTime() * schedule.duration();
  }

  /** The load at the start, and then after each stop. */
  List<BigDecimal> loads(int dimension) {
    BigDecimal load = BigDecimal.ZERO;
    for (Stop stop : stops) {
      load = load.add(amount(stop.getDemandList(), dimension));
    }
    List<BigDecimal> loads = new ArrayList<>(List.of(load));
    for (Stop stop : stops) {
      load = load.subtract(amount(stop.getDemandList(), dimension));
      load = load.add(amount(stop.getPickupList(), dimension));
      loads.add(load);
    }
    return loads;
  }

  /** What merely follows from an impassable arc is left out. */
  Set<Rule> broken() {
    Set<Rule> broken = EnumSet.noneOf(Rule.class);
    if (overloaded()) {
      broken.add(Rule.RULE_CAPACITY);
    }
    if (stops.stream().anyMatch(stop -> !type.getSkillsList().containsAll(stop.getSkillsList()))) {
      broken.add(Rule.RULE_SKILLS);
    }
    if (type.hasMaxStops() && stops.size() > type.getMaxStops()) {
      broken.add(Rule.RULE_MAX_STOPS);
    }
    if (schedule.late()) {
      broken.add(Rule.RULE_TIME_WINDOW);
    }
    if (Double.isInfinite(distance())) {
      broken.add(Rule.RULE_PASSABLE);
      return broken;
    }
    if (after(schedule.end(), type.getShift())) {
      broken.add(Rule.RULE_SHIFT);
    }
    if (type.hasMaxDistance() && past(distance(), type.getMaxDistance())) {
      broken.add(Rule.RULE_MAX_DISTANCE);
    }
    if (type.hasMaxDuration() && past(schedule.end(), schedule.start() + type.getMaxDuration())) {
      broken.add(Rule.RULE_MAX_DURATION);
    }
    return broken;
  }

  private boolean overloaded() {
    return IntStream.range(0, type.getCapacityCount())
        .anyMatch(
            d -> Collections.max(loads(d)).compareTo(BigDecimal.valueOf(type.getCapacity(d))) > 0);
  }

  private static BigDecimal amount(List<Double> amounts, int dimension) {
    return amounts.isEmpty() ? BigDecimal.ZERO : BigDecimal.valueOf(amounts.get(dimension));
  }

  /** The duration changes course only where driving without a wait meets a window's edge. */
  private Schedule shortestSchedule() {
    Schedule best = leaveAt(type.getShift().getStart());
    if (!keeps(best) || Double.isInfinite(distance())) {
      return best;
    }
    TreeSet<Double> starts = new TreeSet<>();
    double lead = 0;
    for (int i = 0; i < stops.size(); i++) {
      lead += legTimes[i];
      for (TimeWindow window : stops.get(i).getTimeWindowsList()) {
        starts.add(window.getStart() - lead);
        starts.add(window.getEnd() - lead);
      }
      lead += stops.get(i).getServiceTime();
    }
    for (double start : starts.tailSet(best.start())) {
      Schedule later = leaveAt(start);
      if (keeps(later) && past(best.duration() + start, later.end())) {
        best = later;
      }
    }
    return best;
  }

  private boolean keeps(Schedule tried) {
    return !tried.late() && !after(tried.end(), type.getShift());
  }

  private Schedule leaveAt(double start) {
    double[] arrivals = new double[stops.size() + 1];
    double[] services = new double[stops.size()];
    boolean late = false;
    arrivals[0] = start + legTimes[0];
    for (int i = 0; i < stops.size(); i++) {
      Stop stop = stops.get(i);
      double service = stop.getTimeWindowsCount() == 0 ? arrivals[i] : Double.POSITIVE_INFINITY;
      for (TimeWindow window : stop.getTimeWindowsList()) {
        if (!after(arrivals[i], window)) {
          service = Math.min(service, Math.max(arrivals[i], window.getStart()));
        }
      }
      boolean closed = service == Double.POSITIVE_INFINITY && Double.isFinite(arrivals[i]);
      late |= closed;
      services[i] = closed ? arrivals[i] : service;
      arrivals[i + 1] = services[i] + stop.getServiceTime() + legTimes[i + 1];
    }
    return new Schedule(start, arrivals, services, late);
  }

  private static boolean after(double time, TimeWindow window) {
    return window.hasEnd() && past(time, window.getEnd());
  }

  /** With the allowance for rounding that docs/model.md states. */
  private static boolean past(double value, double limit) {
    return value - limit > 1e-7 + limit / 1e13;
  }
}
