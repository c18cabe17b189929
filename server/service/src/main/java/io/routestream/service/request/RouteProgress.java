package io.routestream.service.request;

import io.routestream.solver.model.Tolerance;
import io.routestream.v1.Route;
import io.routestream.v1.Visit;

/**
 * How far a vehicle that has left has come on its route by now. This is the one place that tells a
 * plan's past from its future.
 *
 * @param done the route with only those visits that have happened or are under way
 * @param asPlanLeftIt whether it has visited nothing more since the start's plan was made, so that
 *     the plan's status of the vehicle still holds
 * @param heading where it drives after those visits
 * @param arrival when it is there; zero if that is not known
 */
record RouteProgress(
    Route done, boolean asPlanLeftIt, Heading heading, double arrival, String reloadPlaceId) {
  /** What a vehicle is committed to after its past visits. */
  enum Heading {
    NOWHERE,
    /** To a reload, for which it can still be given other goods. */
    RELOAD_PLACE,
    /** To its end, where it will wait for a break. */
    BREAK_AT_END,
    END
  }

  /** A locked route has come to its end only if it says so. */
  static RouteProgress ofLock(Route lock, Route planned, double now) {
    boolean ended =
        lock.getEndTime() > 0
            && lock.getEndTime() <= now
            && lock.getEndTime() >= departureBefore(lock, lock.getVisitsCount());
    return new RouteProgress(
        lock,
        isAsLeft(lock, planned),
        ended ? Heading.END : Heading.NOWHERE,
        ended ? lock.getEndTime() : 0,
        "");
  }

  /** For a vehicle that is known to have left only by its status. */
  static RouteProgress justLeft(Route planned, double now) {
    double start = hasTimes(planned) ? Math.min(planned.getStartTime(), now) : now;
    Route done =
        Route.newBuilder().setStartTime(start).addAllStartLoad(planned.getStartLoadList()).build();
    return new RouteProgress(done, isAsLeft(done, planned), Heading.NOWHERE, 0, "");
  }

  /** For a route that has its vehicle leave before now. */
  static RouteProgress ofPlan(
      Route plan, double now, VehicleReport report, Ids stops, boolean openStart) {

    return report.overridesPlan()
        ? begun(plan, now, report)
        : committed(plan, now, report, stops, openStart && !report.earlier().hasLocation());
  }

  private static RouteProgress begun(Route plan, double now, VehicleReport report) {
    int count = 0;
    while (count < plan.getVisitsCount() && beginning(plan.getVisits(count)) < now) {
      count++;
    }
    boolean ended =
        mayEndAfter(plan, count, report)
            && plan.getEndTime() >= departureBefore(plan, count)
            && plan.getEndTime() <= now;
    return ended
        ? cut(plan, count, Heading.END, plan.getEndTime())
        : cut(plan, count, Heading.NOWHERE, 0);
  }

  /**
   * A vehicle is committed to whatever it has left for, through any breaks on the way. With an open
   * start, it is nowhere until its first activity.
   */
  private static RouteProgress committed(
      Route plan, double now, VehicleReport report, Ids stops, boolean openStart) {
    boolean nowhere = openStart;
    double drivenToBreaks = 0;
    for (int i = 0; i < plan.getVisitsCount(); i++) {
      Visit visit = plan.getVisits(i);
      double leaves = leavesFor(plan, i, report);
      boolean wasPast = i < plan.getPastVisitCount();
      if (leaves >= now && drivenToBreaks == 0 && !nowhere && !wasPast) {
        return cut(plan, i, Heading.NOWHERE, 0);
      }
      if (beginning(visit) >= now) {
        if (!visit.getStopId().isEmpty() && stops.find(visit.getStopId()) == Ids.UNKNOWN) {
          // Nothing tells where a cancelled stop was, so the vehicle turns back.
          double driven = drivenToBreaks + Math.max(0, Math.min(now, visit.getArrival()) - leaves);
          return cut(plan, i, Heading.NOWHERE, Math.max(now, leaves) + driven);
        }
        if (!wasPast && visit.getArrival() >= leaves && !visit.getReloadPlaceId().isEmpty()) {
          return cut(plan, i, Heading.RELOAD_PLACE, visit.getArrival());
        }
        if (!wasPast && visit.getArrival() >= leaves && isBreakAtEnd(plan, i)) {
          return cut(plan, i, Heading.BREAK_AT_END, visit.getArrival());
        }
      }
      double drive =
          Tolerance.exceeds(visit.getArrival(), leaves) ? visit.getArrival() - leaves : 0;
      // After its past visits, the plan's status says where the vehicle goes on from.
      boolean midway = GivenRoutes.isBreak(visit) && i + 1 != plan.getPastVisitCount();
      drivenToBreaks = midway ? drivenToBreaks + drive : 0;
      nowhere &= midway;
    }
    int count = plan.getVisitsCount();
    double leaves = leavesFor(plan, count, report);
    boolean timed = plan.getEndTime() >= departureBefore(plan, count);
    boolean ends =
        mayEndAfter(plan, count, report)
            && (leaves < now || drivenToBreaks > 0 || (timed && plan.getEndTime() <= leaves));
    return cut(
        plan, count, ends ? Heading.END : Heading.NOWHERE, ends && timed ? plan.getEndTime() : 0);
  }

  private static RouteProgress cut(Route plan, int count, Heading heading, double arrival) {
    Route done =
        plan.toBuilder()
            .clearGeometry()
            .clearVisits()
            .addAllVisits(plan.getVisitsList().subList(0, count))
            .build();
    String place = heading == Heading.RELOAD_PLACE ? plan.getVisits(count).getReloadPlaceId() : "";
    return new RouteProgress(done, isAsLeft(done, plan), heading, arrival, place);
  }

  /** A break does not take a vehicle anywhere, so it does not count. */
  private static boolean isAsLeft(Route done, Route plan) {
    return activities(done, done.getVisitsCount()) == activities(plan, plan.getPastVisitCount());
  }

  private static long activities(Route route, int visits) {
    return route.getVisitsList().stream()
        .limit(Math.max(0, visits))
        .filter(visit -> !GivenRoutes.isBreak(visit))
        .count();
  }

  /** The route of a vehicle that was out of service ends where it stood, and not at its end. */
  private static boolean mayEndAfter(Route plan, int count, VehicleReport report) {
    return count == plan.getVisitsCount() && !report.earlier().getOutOfService();
  }

  private static boolean isBreakAtEnd(Route plan, int position) {
    return plan.getDistance() > 0
        && !Tolerance.exceeds(plan.getDistance(), plan.getVisits(position).getDistance())
        && plan.getVisitsList().stream().skip(position).allMatch(GivenRoutes::isBreak);
  }

  static boolean hasTimes(Route route) {
    return route.getEndTime() > 0 || departureBefore(route, route.getVisitsCount()) > 0;
  }

  /** A plan that was made during the day may have its vehicle stand still before it goes on. */
  private static double leavesFor(Route plan, int position, VehicleReport report) {
    double free = position == plan.getPastVisitCount() ? report.earlier().getAvailableTime() : 0;
    return Math.max(departureBefore(plan, position), free);
  }

  private static double departureBefore(Route route, int position) {
    return position == 0 ? route.getStartTime() : route.getVisits(position - 1).getDeparture();
  }

  private static double beginning(Visit visit) {
    return visit.getArrival() > 0 ? visit.getArrival() + visit.getWait() : visit.getDeparture();
  }
}
