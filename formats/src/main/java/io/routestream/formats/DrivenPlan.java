package io.routestream.formats;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Setting;
import io.routestream.formats.input.Wording;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.v1.Route;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Start;
import io.routestream.v1.Visit;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes the plan that is being driven the start of a request that knows the time. Its file may hold
 * less than the server wrote, and people may have corrected it.
 */
final class DrivenPlan {
  /** Files round times to seconds, or to two decimals. */
  private static final double TIME_TOLERANCE = 1.5;

  private static final double LOAD_TOLERANCE = 1e-6;

  private final Instance instance;
  private final EarlierPlan driven;
  private final Wording wording;
  private final ProblemIndex lookup;
  private final Start.Builder start;
  private final List<String> warnings = new ArrayList<>();

  DrivenPlan(Instance instance, EarlierPlan driven, Wording wording) {
    this.instance = instance;
    this.driven = driven;
    this.wording = wording;
    lookup = new ProblemIndex(instance.problem());
    start = instance.request().getStart().toBuilder().clearLockedRoutes().setPlan(driven.plan());
  }

  Instance asStart() {
    int left = 0;
    for (Route.Builder route : start.getPlanBuilder().getRoutesBuilderList()) {
      checkTimes(route);
      nameBreaks(route);
      if (hasMovedRows(route)) {
        warnings.add(
            "%s: the loads of %s do not add up, so it counts as having loaded the orders on its route."
                .formatted(driven.name(), vehicle(route)));
        route.clearStartLoad().getVisitsBuilderList().forEach(Visit.Builder::clearLoad);
      }
      if (instance.remarks().terms().restatesDistances()) {
        route.clearDistance().getVisitsBuilderList().forEach(Visit.Builder::clearDistance);
      }
      left += route.getStartTime() < start.getNow() ? 1 : 0;
    }
    String note =
        "Re-planning at %s. Routes that have begun: %d of %d."
            .formatted(time(start.getNow()), left, driven.plan().getRoutesCount());
    SolveRequest request = instance.request().toBuilder().setStart(start).build();
    return instance.with(request).noting(List.of(note)).warning(warnings);
  }

  /** The server would take a route without times for one that has not left. */
  private void checkTimes(Route.Builder route) {
    List<Visit.Builder> visits = route.getVisitsBuilderList();
    if (!visits.isEmpty() && visits.stream().allMatch(visit -> visit.getDeparture() == 0)) {
      throw needs("a plan with times: a run sheet, JSON or VROOM's output");
    }
    if (Double.isNaN(route.getStartTime())) {
      throw needs("the departure from the start of " + vehicle(route) + " as a time such as 08:30");
    }
    double setsOut = route.getStartTime();
    for (int i = 0; i < visits.size(); i++) {
      Visit.Builder visit = visits.get(i);
      boolean isPast = setsOut < start.getNow();
      if (Double.isNaN(visit.getDeparture())
          || (isPast && visit.getDeparture() == 0 && setsOut > 0)) {
        throw needs("the departure from " + name(visit) + " as a time such as 08:30");
      }
      if (isPast && isOvertaken(route, visit, setsOut)) {
        postpone(route, i, setsOut);
        return;
      }
      if (isPast && visit.getDeparture() < setsOut) {
        throw needs(
            "a departure from %s that is not before %s".formatted(name(visit), time(setsOut)));
      }
      setsOut = Math.max(setsOut, visit.getDeparture());
    }
  }

  /** Whether a visit still has its planned times, though the departure before it is now later. */
  private boolean isOvertaken(Route.Builder route, Visit.Builder visit, double setsOut) {
    if (visit.getArrival() == 0 || visit.getArrival() > setsOut - TIME_TOLERANCE) {
      return false;
    }
    double stay = visit.getDeparture() - visit.getArrival() - visit.getWait();
    double planned = visit.getSetupTime() + lookup.serviceTime(route.build(), visit.build());
    return visit.getDeparture() < setsOut || Math.abs(stay - planned) < TIME_TOLERANCE;
  }

  /** The vehicle is delayed until now, and has begun none of its visits from one on. */
  private void postpone(Route.Builder route, int first, double setsOut) {
    double now = start.getNow();
    Visit.Builder overtaken = route.getVisitsBuilder(first);
    warnings.add(
        ("%s: %s reaches %s at %s, but sets out for it at %s. So that visit and the later ones"
                + " count as not yet made; correct their times if they were.")
            .formatted(
                driven.name(),
                vehicle(route),
                name(overtaken),
                time(overtaken.getArrival()),
                time(setsOut)));
    for (int i = first; i < route.getVisitsCount(); i++) {
      route.getVisitsBuilder(i).setArrival(now).clearWait().setDeparture(now);
    }
    route.clearEndTime();
    if (start.getVehiclesList().stream().noneMatch(s -> s.getVehicle() == route.getVehicle())) {
      start.addVehiclesBuilder().setVehicle(route.getVehicle()).setAvailableTime(now);
    }
  }

  /** A workbook gives a break no id, and VROOM's format only a number. They come in order. */
  private void nameBreaks(Route.Builder route) {
    List<String> ids = lookup.breakIds(route.build());
    int taken = 0;
    for (Visit.Builder visit : route.getVisitsBuilderList()) {
      if (!visit.getBreakId().isEmpty() && taken < ids.size()) {
        visit.setBreakId(ids.contains(visit.getBreakId()) ? visit.getBreakId() : ids.get(taken));
        taken++;
      }
    }
  }

  /**
   * A moved row upsets its own load and the next one. An order that has changed upsets only its
   * own, by which the server can tell that its goods are not on board.
   */
  private boolean hasMovedRows(Route.Builder route) {
    List<Double> before = route.getStartLoadList();
    boolean wasUpset = false;
    for (Visit visit : route.getVisitsList()) {
      boolean isUpset = !addsUp(before, visit);
      if (isUpset && wasUpset) {
        return true;
      }
      wasUpset = isUpset;
      before = visit.getLoadList();
    }
    return false;
  }

  private boolean addsUp(List<Double> before, Visit visit) {
    String id = visit.getStopId();
    int dimensions = lookup.position(id) < 0 ? 0 : Math.min(before.size(), visit.getLoadCount());
    for (int i = 0; i < dimensions; i++) {
      double change = amount(lookup.loaded(id), i) - amount(lookup.unloaded(id), i);
      if (Math.abs(before.get(i) + change - visit.getLoad(i)) > LOAD_TOLERANCE) {
        return false;
      }
    }
    return true;
  }

  private static double amount(List<Double> amounts, int dimension) {
    return dimension < amounts.size() ? amounts.get(dimension) : 0;
  }

  private BadInput needs(String what) {
    return new BadInput(
        Setting.LOCK_UNTIL,
        driven.name() + ": " + wording.name(Setting.LOCK_UNTIL) + " needs " + what);
  }

  private String vehicle(Route.Builder route) {
    return "vehicle " + instance.numbering().vehicleLabel(route.getVehicle());
  }

  private static String name(Visit.Builder visit) {
    return Printable.quote(visit.getStopId() + visit.getBreakId() + visit.getReloadPlaceId());
  }

  private String time(double time) {
    return instance.style().clock().format(time);
  }
}
