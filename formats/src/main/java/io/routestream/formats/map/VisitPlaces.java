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
  /** Seven decimals of a degree are about a centimetre. */
  private static final double PRECISION = 1e7;

  private VisitPlaces() {}

  /** One location for each visit. It has no coordinates where the problem has none. */
  static List<Location> of(ProblemIndex lookup, Route route) {
    List<Visit> visits = route.getVisitsList();
    List<Location> places = new ArrayList<>();
    Location from = lookup.start(route).orElse(Location.getDefaultInstance());
    double left = 0;
    for (int i = 0; i <= visits.size(); i++) {
      boolean isEnd = i == visits.size();
      if (!isEnd && VisitKind.of(visits.get(i)) == VisitKind.BREAK) {
        continue;
      }
      Location to = isEnd ? lookup.end(route).orElse(from) : lookup.location(visits.get(i));
      double reached = isEnd ? route.getDistance() : visits.get(i).getDistance();
      while (places.size() < i) {
        double driven = visits.get(places.size()).getDistance() - left;
        places.add(between(from, to, reached > left ? driven / (reached - left) : 0));
      }
      if (!isEnd) {
        places.add(to);
      }
      from = to;
      left = reached;
    }
    return places;
  }

  private static Location between(Location from, Location to, double share) {
    if (!Chart.isPlaced(from) || !Chart.isPlaced(to)) {
      return Chart.isPlaced(from) ? from : to;
    }
    if (from.hasLat()) {
      double eastward = Math.IEEEremainder(to.getLng() - from.getLng(), 360);
      return Location.newBuilder()
          .setLat(rounded(from.getLat() + share * (to.getLat() - from.getLat())))
          .setLng(rounded(Math.IEEEremainder(from.getLng() + share * eastward, 360)))
          .build();
    }
    return Location.newBuilder()
        .setX(rounded(from.getX() + share * (to.getX() - from.getX())))
        .setY(rounded(from.getY() + share * (to.getY() - from.getY())))
        .build();
  }

  private static double rounded(double coordinate) {
    return Math.rint(coordinate * PRECISION) / PRECISION;
  }
}
