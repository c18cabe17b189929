package io.routestream.formats.map;

import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.model.VisitKind;
import io.routestream.v1.Location;
import io.routestream.v1.Route;
import io.routestream.v1.Visit;
import java.util.ArrayList;
import java.util.List;

/** Where on a map a route's visits are. A break lies as far along its leg as has been driven. */
final class VisitPlaces {
  private VisitPlaces() {}

  /** One location for each visit. It has no coordinates where the problem has none. */
  static List<Location> of(ProblemIndex lookup, Route route) {
    List<Visit> visits = route.getVisitsList();
    List<Location> places = new ArrayList<>();
    Location from = lookup.start(route).orElse(Location.getDefaultInstance());
    RoadLine roads = RoadLine.of(route);
    double left = 0;
    for (int i = 0; i <= visits.size(); i++) {
      boolean isEnd = i == visits.size();
      if (!isEnd && VisitKind.of(visits.get(i)) == VisitKind.BREAK) {
        continue;
      }
      Location to = isEnd ? lookup.end(route).orElse(from) : lookup.location(visits.get(i));
      double reached = isEnd ? route.getDistance() : visits.get(i).getDistance();
      while (places.size() < i) {
        double driven = visits.get(places.size()).getDistance();
        places.add(
            roads.isEmpty() || driven <= left
                ? Chart.between(from, to, reached > left ? (driven - left) / (reached - left) : 0)
                : roads.at(driven / route.getDistance()));
      }
      if (!isEnd) {
        places.add(to);
      }
      from = to;
      left = reached;
    }
    return places;
  }
}
