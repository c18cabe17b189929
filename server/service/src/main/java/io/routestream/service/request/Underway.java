package io.routestream.service.request;

import io.routestream.v1.Visit;

/**
 * What a vehicle that has left brings into the rest of the day.
 *
 * @param idleTime how long it will have been back at its end when it is free
 */
record Underway(PastRoute past, Cargo cargo, double idleTime) {
  /** The whole day's route, from that of the remaining problem. The anchor's visit has no id. */
  io.routestream.v1.Route wholeDay(io.routestream.v1.Route remainder, NamedProblem named) {
    io.routestream.v1.Route.Builder day = remainder.toBuilder().clearVisits().clearStartLoad();
    day.addAllStartLoad(named.amounts(cargo.history().get(0)::get));
    int done = 0;
    for (Visit visit : past.visits()) {
      boolean isBreak = GivenRoutes.isBreak(visit);
      done += isBreak ? 0 : 1;
      boolean keepsLoad = isBreak && visit.getLoadCount() == named.scales().size();
      day.addVisits(
          keepsLoad
              ? visit
              : visit.toBuilder()
                  .clearLoad()
                  .addAllLoad(named.amounts(cargo.history().get(done)::get))
                  .build());
    }
    double before = past.totals().distance();
    for (Visit visit : remainder.getVisitsList()) {
      Visit.Builder later = visit.toBuilder().setDistance(before + visit.getDistance());
      if (GivenRoutes.isBreak(visit)) {
        day.addVisits(later.setLateness(past.lateness(visit)));
      } else if (!visit.getStopId().isEmpty() || !visit.getReloadPlaceId().isEmpty()) {
        day.addVisits(later);
      }
    }
    return day.setPastVisitCount(past.visits().size())
        .setDistance(before + remainder.getDistance())
        .setOvertime(Math.max(remainder.getOvertime(), past.pastShift(remainder.getEndTime())))
        .build();
  }
}
