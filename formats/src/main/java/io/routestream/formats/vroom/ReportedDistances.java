package io.routestream.formats.vroom;

import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.model.VisitKind;
import io.routestream.v1.Location;
import io.routestream.v1.Matrix;
import io.routestream.v1.Route;
import io.routestream.v1.Visit;
import java.util.List;
import java.util.Optional;

/** The distances that reports show for a vehicle, where its request has others or none. */
record ReportedDistances(Matrix matrix, double factor) {
  /** The route with these distances. A break has its leg's share by driving time. */
  Route measure(ProblemIndex lookup, Route route) {
    Route.Builder measured = route.toBuilder();
    List<Visit> visits = route.getVisitsList();
    Optional<Location> from = lookup.start(route);
    double[] driving = new double[visits.size() + 1];
    double distance = 0;
    int firstOfLeg = 0;
    for (int i = 0; i <= visits.size(); i++) {
      boolean isEnd = i == visits.size();
      double left = i == 0 ? route.getStartTime() : visits.get(i - 1).getDeparture();
      double arrival = isEnd ? route.getEndTime() : visits.get(i).getArrival();
      driving[i] = arrival - left + (i > firstOfLeg ? driving[i - 1] : 0);
      if (!isEnd && VisitKind.of(visits.get(i)) == VisitKind.BREAK) {
        continue;
      }
      Optional<Location> to =
          isEnd ? lookup.end(route) : Optional.of(lookup.location(visits.get(i)));
      double leg = from.isPresent() && to.isPresent() ? between(from.get(), to.get()) : 0;
      for (int pause = firstOfLeg; pause < i; pause++) {
        double share = driving[i] > 0 ? driving[pause] / driving[i] : 0;
        measured.getVisitsBuilder(pause).setDistance(distance + share * leg);
      }
      distance += leg;
      if (!isEnd) {
        measured.getVisitsBuilder(i).setDistance(distance);
      }
      from = to;
      firstOfLeg = i + 1;
    }
    return measured.setDistance(distance).build();
  }

  private double between(Location from, Location to) {
    return factor * ProfileMatrices.entry(matrix, from.getIndex(), to.getIndex());
  }
}
