package io.routestream.service.oracle;

import static io.routestream.service.oracle.Simulation.past;

import com.google.common.base.Suppliers;
import io.routestream.service.oracle.Simulation.Leg;
import io.routestream.service.oracle.Simulation.Passage;
import io.routestream.service.oracle.Simulation.Rest;
import io.routestream.service.oracle.Simulation.Schedule;
import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import io.routestream.v1.Rule;
import io.routestream.v1.SoftEnd;
import io.routestream.v1.Stop;
import io.routestream.v1.VehicleType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One vehicle's route, with loads summed as decimals and the schedule found by trial. */
final class Journey {
  private final VehicleType type;
  private final List<Activity> activities;
  private final Cargo cargo;
  private final double[] driven;
  private final double[] setups;
  private final Simulation simulation;
  private final Supplier<Schedule> schedule;
  private final double earliest;
  private double arcCosts;

  Journey(Catalogue catalogue, VehicleType type, List<Activity> activities) {
    this.type = type;
    this.activities = List.copyOf(activities);
    cargo = catalogue.cargo(this.activities);
    driven = new double[activities.size() + 2];
    setups = new double[activities.size()];
    simulation = new Simulation(legs(catalogue), type.getBreaksList());
    double longest = type.hasMaxDuration() ? type.getMaxDuration() : Double.POSITIVE_INFINITY;
    earliest = Math.max(type.getShift().getStart(), releaseOfTrip(0));
    schedule =
        Suppliers.memoize(() -> new ScheduleTrials(simulation, cargo, longest).best(earliest))::get;
  }

  VehicleType type() {
    return type;
  }

  Cargo cargo() {
    return cargo;
  }

  Simulation simulation() {
    return simulation;
  }

  Schedule schedule() {
    return schedule.get();
  }

  double setup(int position) {
    return setups[position];
  }

  /** The distance of so many legs. */
  double distanceOf(int legs) {
    return driven[legs];
  }

  double distance() {
    return driven[activities.size() + 1];
  }

  int stopCount() {
    return (int) activities.stream().filter(activity -> !activity.isReload()).count();
  }

  double cost() {
    if (Double.isInfinite(distance())) {
      return Double.POSITIVE_INFINITY;
    }
    double work =
        IntStream.range(0, activities.size())
            .filter(i -> !activities.get(i).isReload())
            .mapToDouble(i -> simulation.legs().get(i).work())
            .sum();
    return type.getFixedCost()
        + (type.hasCostPerDistance() ? type.getCostPerDistance() : 1) * distance()
        + type.getCostPerTime() * schedule().duration()
        + type.getCostPerDrivingTime() * drivingTime()
        + type.getCostPerServiceTime() * work
        + schedule().lateCost()
        + arcCosts;
  }

  Set<Rule> broken() {
    return broken(schedule());
  }

  /** Whether no break and no further activity could make up for what has gone wrong by the last. */
  boolean isPastMending() {
    return simulation.run(earliest, List.of()).passages().stream()
            .limit(activities.size())
            .anyMatch(passage -> passage.late() || Double.isInfinite(passage.arrival()))
        || (type.hasMaxStops() && stopCount() > type.getMaxStops());
  }

  /**
   * With a schedule that may be another. What merely follows from an impassable arc is left out.
   */
  Set<Rule> broken(Schedule times) {
    Set<Rule> broken = EnumSet.noneOf(Rule.class);
    BiConsumer<Rule, Boolean> check =
        (rule, isBroken) -> {
          if (isBroken) {
            broken.add(rule);
          }
        };
    int taken = 0;
    for (int leg = 0; leg <= activities.size(); leg++) {
      Passage passage = times.passages().get(leg);
      check.accept(Rule.RULE_CAPACITY, !cargo.within(type.getCapacityList(), leg));
      check.accept(Rule.RULE_BREAK, passage.restLate());
      for (Rest rest : passage.rests()) {
        check.accept(
            Rule.RULE_BREAK, !cargo.within(type.getBreaks(taken++).getMaxLoadList(), rest.leg()));
      }
      if (leg == activities.size()) {
        check.accept(Rule.RULE_SHIFT, passage.late());
      } else {
        Activity activity = activities.get(leg);
        check.accept(
            activity.isReload() ? Rule.RULE_RELOAD : Rule.RULE_TIME_WINDOW, passage.late());
        check.accept(
            activity.isReload() ? Rule.RULE_RELOAD : Rule.RULE_SKILLS, !activity.isOpenTo(type));
      }
    }
    int reloads = activities.size() - stopCount();
    check.accept(Rule.RULE_SHIPMENT, !cargo.shipmentsAreWhole());
    check.accept(Rule.RULE_MAX_STOPS, type.hasMaxStops() && stopCount() > type.getMaxStops());
    check.accept(Rule.RULE_RELOAD, type.hasMaxReloads() && reloads > type.getMaxReloads());
    check.accept(Rule.RULE_PASSABLE, Double.isInfinite(distance()));
    if (Double.isFinite(distance())) {
      check.accept(
          Rule.RULE_MAX_DISTANCE, type.hasMaxDistance() && past(distance(), type.getMaxDistance()));
      check.accept(
          Rule.RULE_MAX_DURATION,
          type.hasMaxDuration() && past(times.end(), times.start() + type.getMaxDuration()));
      check.accept(
          Rule.RULE_MAX_DRIVING_TIME,
          type.hasMaxDrivingTime() && past(drivingTime(), type.getMaxDrivingTime()));
    }
    return broken;
  }

  double drivingTime() {
    return simulation.legs().stream().mapToDouble(Leg::drive).sum();
  }

  private List<Leg> legs(Catalogue catalogue) {
    Problem problem = catalogue.problem();
    Roads roads = catalogue.roads(type);
    Location start = type.hasStart() ? type.getStart() : problem.getDepot();
    Location home = problem.hasDepot() ? problem.getDepot() : start;
    Location end = type.getOpenEnd() ? null : type.hasEnd() ? type.getEnd() : home;
    Location at = type.getOpenStart() ? null : start;
    List<Leg> legs = new ArrayList<>();
    for (int i = 0; i <= activities.size(); i++) {
      Location next = i < activities.size() ? activities.get(i).location() : end;
      driven[i + 1] = driven[i] + roads.distance(at, next);
      arcCosts += roads.cost(at, next);
      double drive = roads.time(at, next) / (type.hasSpeedFactor() ? type.getSpeedFactor() : 1);
      if (i < activities.size()) {
        setups[i] = next.equals(at) ? 0 : activities.get(i).setupTime(type);
        legs.add(leg(i, drive));
      } else {
        SoftEnd overtime = type.hasOvertime() ? type.getOvertime() : null;
        legs.add(new Leg(drive, 0, List.of(type.getShift()), 0, overtime));
      }
      at = next;
    }
    return legs;
  }

  private Leg leg(int position, double drive) {
    Activity activity = activities.get(position);
    Stop stop = activity.stop();
    return new Leg(
        drive,
        stop == null ? releaseOfTrip(position + 1) : 0,
        activity.windows(),
        setups[position] + activity.serviceTime(type),
        stop != null && stop.hasSoftEnd() ? stop.getSoftEnd() : null);
  }

  private double releaseOfTrip(int from) {
    return activities.subList(from, activities.size()).stream()
        .takeWhile(activity -> !activity.isReload())
        .mapToDouble(activity -> activity.stop().getReleaseTime())
        .max()
        .orElse(0);
  }
}
