package io.routestream.service.request;

import io.routestream.solver.model.Break;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.model.VehicleType.Costs;
import io.routestream.solver.model.VehicleType.RouteLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/**
 * The vehicle types of a remaining problem: the caller's, with the vehicles that are left of each,
 * and then one for each known vehicle.
 */
final class RemainingFleet {
  private final NamedProblem whole;
  private final IntUnaryOperator nodeOf;
  private final List<VehicleType> types = new ArrayList<>();
  private final List<String> ids = new ArrayList<>();
  private final List<Ids> breakIds = new ArrayList<>();

  /** {@code nodeOf} gives the remaining problem's number for a terminal. */
  RemainingFleet(
      NamedProblem whole, double now, List<KnownVehicle> known, IntUnaryOperator nodeOf) {
    this.whole = whole;
    this.nodeOf = nodeOf;
    int[] taken = new int[whole.fleet().typeCount()];
    known.forEach(vehicle -> taken[vehicle.type()]++);
    for (int type = 0; type < taken.length; type++) {
      int count = whole.fleet().count(type);
      addAtStart(type, count == VehicleType.UNLIMITED ? count : count - taken[type], now);
    }
  }

  List<VehicleType> types() {
    return types;
  }

  VehicleNumbers numbers() {
    return new VehicleNumbers(whole.fleet().ids().with(ids), types);
  }

  List<Ids> breakIds() {
    return breakIds;
  }

  /** Adds vehicles that have not left, and may do so from a moment on. */
  void addAtStart(int type, int count, double from) {
    VehicleType given = given(type);
    TimeWindow shift = new TimeWindow(Math.max(given.shift().start(), from), given.shift().end());
    List<Break> breaks = takeBreaks(type, from, id -> true);
    types.add(
        new VehicleType(
            count,
            given.capacity(),
            nodeOf.applyAsInt(given.start()),
            nodeOf.applyAsInt(given.end()),
            shift,
            given.skills(),
            given.costs(),
            given.limits(),
            given.profile(),
            given.speedFactor(),
            given.category(),
            breaks,
            given.reloadPlaces()));
  }

  /**
   * Adds a vehicle that has left. All that it has cost is its fixed cost.
   *
   * @param inService if not, it has no limits, so that its way to its end is feasible in any case
   */
  void addUnderway(KnownVehicle vehicle, PastRoute past, int anchor, boolean inService) {
    VehicleType given = given(vehicle.type());
    Costs costs = given.costs();
    boolean stranded =
        !inService
            && Double.isInfinite(whole.model().drivingTime(given, past.position(), given.end()));
    List<Break> breaks =
        takeBreaks(
            vehicle.type(), past.start(), id -> !vehicle.outOfService() && !past.hasTaken(id));
    types.add(
        new VehicleType(
            1,
            given.capacity(),
            anchor,
            vehicle.outOfService() || stranded ? Travel.OPEN : nodeOf.applyAsInt(given.end()),
            new TimeWindow(
                past.start(), inService ? given.shift().end() : Double.POSITIVE_INFINITY),
            given.skills(),
            new Costs(
                past.cost(),
                costs.perDistance(),
                costs.perTime(),
                costs.perDrivingTime(),
                costs.perServiceTime(),
                costs.overtime()),
            inService ? given.limits() : RouteLimits.NONE,
            given.profile(),
            given.speedFactor(),
            given.category(),
            stillToTake(breaks, vehicle.free(), inService),
            inService && past.totals().reloads() < given.limits().reloads()
                ? given.reloadPlaces()
                : List.of()));
  }

  /** Notes the new type's ids. A break that has closed before a route begins is no part of it. */
  private List<Break> takeBreaks(int type, double begins, Predicate<String> due) {
    Ids all = whole.breaks().get(type);
    List<Break> breaks = new ArrayList<>();
    List<String> kept = new ArrayList<>();
    for (int k = 0; k < given(type).breaks().size(); k++) {
      Break pause = given(type).breaks().get(k);
      if (due.test(all.get(k)) && !TimeWindow.firstOpen(pause.windows(), begins).closedAt(begins)) {
        breaks.add(pause);
        kept.add(all.get(k));
      }
    }
    ids.add(whole.fleet().ids().get(type));
    breakIds.add(all.with(kept));
    return List.copyOf(breaks);
  }

  /** The breaks with what is left of their windows. One that is overdue is taken at once. */
  private static List<Break> stillToTake(List<Break> breaks, double free, boolean inService) {
    List<Break> left = new ArrayList<>();
    double clock = free;
    for (Break pause : breaks) {
      List<TimeWindow> windows = new ArrayList<>();
      for (TimeWindow window : pause.windows()) {
        if (!window.closedAt(clock)) {
          windows.add(
              new TimeWindow(Math.max(window.start(), clock), Math.max(window.end(), clock)));
        }
      }
      if (windows.isEmpty()) {
        windows.add(new TimeWindow(clock, clock));
      }
      left.add(
          new Break(pause.duration(), List.copyOf(windows), inService ? pause.maxLoad() : null));
      clock = windows.get(0).start() + pause.duration();
    }
    return List.copyOf(left);
  }

  private VehicleType given(int type) {
    return whole.model().vehicleTypes().get(type);
  }
}
