package io.routestream.service.request;

import io.routestream.solver.model.Break;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import java.util.IntSummaryStatistics;
import java.util.List;

/** Estimates the work of a route's timetable, so that a caller's routes cannot take too much. */
final class SchedulingWork {
  /**
   * For all the routes of one list: one route of 10,000 stops with two windows each just passes.
   */
  static final double MOST = 2e8;

  /** The ways to have taken so many breaks that a timetable follows at a time. */
  private static final int CHOICES_PER_BREAK = 64;

  private SchedulingWork() {}

  /**
   * Each further window may split the moments to leave, and each span is tried on each window. Each
   * choice of legs for the breaks is extended by those that are due, and compared with the others.
   */
  static double of(Problem problem, Route route) {
    double windows = 0;
    for (int i = 0; i < route.size(); i++) {
      windows += problem.windows(route.activity(i)).size();
    }
    List<Break> breaks = problem.vehicleTypes().get(route.vehicleType()).breaks();
    double choices = Math.min(CHOICES_PER_BREAK, route.size());
    double perBreak = CHOICES_PER_BREAK * overlap(breaks) + choices * choices / 4;
    return (windows - route.size() + breaks.size() * perBreak) * windows;
  }

  /** The most breaks that can be due at one moment, times the number of their windows. */
  private static double overlap(List<Break> breaks) {
    double most = 0;
    for (Break opening : breaks) {
      double moment = opening.windows().get(0).start();
      IntSummaryStatistics due =
          breaks.stream()
              .map(Break::windows)
              .filter(
                  all -> all.get(0).start() <= moment && moment <= all.get(all.size() - 1).end())
              .mapToInt(List::size)
              .summaryStatistics();
      most = Math.max(most, (double) due.getCount() * (double) due.getSum());
    }
    return most;
  }
}
