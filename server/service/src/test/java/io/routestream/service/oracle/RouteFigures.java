package io.routestream.service.oracle;

import static io.routestream.service.oracle.Verifier.same;
import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.service.oracle.Simulation.Leg;
import io.routestream.service.oracle.Simulation.Passage;
import io.routestream.service.oracle.Simulation.Rest;
import io.routestream.service.oracle.Simulation.Schedule;
import io.routestream.v1.Break;
import io.routestream.v1.Route;
import io.routestream.v1.Visit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Asserts that every figure of a route from the server is true. Several choices of legs for the
 * breaks may be equally good, so the server's own is driven, and must be as good as the best.
 */
record RouteFigures(Route route, Journey journey) {
  void verify() {
    Schedule best = journey.schedule();
    same("route cost", route.getCost(), journey.cost());
    same("route distance", route.getDistance(), journey.distance());
    same("route duration", route.getDuration(), best.duration());
    same("start time", route.getStartTime(), best.start());
    same("end time", route.getEndTime(), best.end());

    Schedule driven = journey.simulation().run(route.getStartTime(), legOfEachBreak());
    assertThat(journey.broken(driven)).as("rules broken as scheduled").isEqualTo(journey.broken());
    same("end time as scheduled", route.getEndTime(), driven.end());
    same("cost of lateness", driven.lateCost(), best.lateCost());
    List<Leg> legs = journey.simulation().legs();
    same("overtime", route.getOvertime(), legs.get(legs.size() - 1).lateness(driven.end()));

    assertThat(route.getStartLoadCount()).isGreaterThanOrEqualTo(journey.type().getCapacityCount());
    verifyLoad(route.getStartLoadList(), 0);
    Iterator<Visit> visits = route.getVisitsList().iterator();
    Iterator<Break> breaks = journey.type().getBreaksList().iterator();
    for (int leg = 0; leg < legs.size(); leg++) {
      Passage passage = driven.passages().get(leg);
      passage.rests().forEach(rest -> verifyBreak(visits.next(), breaks.next(), rest));
      if (leg < legs.size() - 1) {
        verifyActivity(visits.next(), leg, passage);
      }
    }
  }

  private List<Integer> legOfEachBreak() {
    List<Integer> legs = new ArrayList<>();
    for (int i = 0; i < route.getVisitsCount(); i++) {
      if (!route.getVisits(i).getBreakId().isEmpty()) {
        legs.add(i - legs.size());
      }
    }
    same("the number of breaks", legs.size(), journey.type().getBreaksCount());
    return legs;
  }

  private void verifyBreak(Visit visit, Break pause, Rest rest) {
    assertThat(visit.getBreakId()).isEqualTo(pause.getId());
    same("arrival at a break", visit.getArrival(), rest.arrival());
    same("start of a break", visit.getArrival() + visit.getWait(), rest.start());
    same("end of a break", visit.getDeparture(), rest.start() + pause.getDuration());
    double before = journey.distanceOf(rest.leg());
    double drive = journey.simulation().legs().get(rest.leg()).drive();
    double share = rest.driving() > 0 ? rest.driving() / drive : 0;
    double length = journey.distanceOf(rest.leg() + 1) - before;
    same("distance at a break", visit.getDistance(), share > 0 ? before + share * length : before);
    verifyLoad(visit.getLoadList(), rest.leg());
  }

  private void verifyActivity(Visit visit, int position, Passage passage) {
    Leg leg = journey.simulation().legs().get(position);
    same("arrival", visit.getArrival(), passage.arrival());
    same("start of service", visit.getArrival() + visit.getWait(), passage.begins());
    same("departure", visit.getDeparture(), passage.begins() + leg.work());
    same("setup time", visit.getSetupTime(), journey.setup(position));
    same("lateness", visit.getLateness(), leg.lateness(passage.begins()));
    same("distance so far", visit.getDistance(), journey.distanceOf(position + 1));
    verifyLoad(visit.getLoadList(), position + 1);
  }

  private void verifyLoad(List<Double> claimed, int leg) {
    same("load dimensions", claimed.size(), route.getStartLoadCount());
    for (int d = 0; d < claimed.size(); d++) {
      assertThat(claimed.get(d)).isEqualTo(journey.cargo().loads(d).get(leg).doubleValue());
    }
  }
}
