package io.routestream.formats.vroom;

import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.Visit;

/**
 * Rounds a plan whose legs have fractions, so that VROOM's whole numbers add up as its users
 * expect. Moments are rounded and spans follow from them, which keeps every window with whole ends.
 */
final class WholeUnits {
  private WholeUnits() {}

  static Plan round(Plan plan) {
    Plan.Builder whole = plan.toBuilder();
    for (Route.Builder route : whole.getRoutesBuilderList()) {
      whole.setCost(whole.getCost() - route.getCost() + nearest(route.getCost()));
      route.setCost(nearest(route.getCost())).setDistance(nearest(route.getDistance()));
      route.setStartTime(nearest(route.getStartTime())).setEndTime(nearest(route.getEndTime()));
      route.setDuration(route.getEndTime() - route.getStartTime());
      for (Visit.Builder visit : route.getVisitsBuilderList()) {
        double begins = nearest(visit.getArrival() + visit.getWait());
        visit.setArrival(nearest(visit.getArrival())).setWait(begins - visit.getArrival());
        visit.setDeparture(nearest(visit.getDeparture()));
        visit.setDistance(nearest(visit.getDistance()));
      }
    }
    return whole.build();
  }

  private static double nearest(double value) {
    return Math.floor(value + 0.5);
  }
}
