package io.routestream.cli.format.model;

import io.routestream.v1.Location;
import io.routestream.v1.Matrix;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds that has no part in planning but belongs in the report, such as addresses.
 *
 * @param columns the names of the remarks on each stop
 * @param byStop each stop's remarks, by its id, in the order of the columns
 * @param distances the true distances, where the problem's own stand for something else
 */
public record Remarks(
    List<String> columns, Map<String, List<String>> byStop, @Nullable Matrix distances) {
  /** For a file that has none. */
  public static final Remarks NONE = new Remarks(List.of(), Map.of(), null);

  /** One text for each column. */
  public List<String> on(String stopId) {
    return byStop.getOrDefault(stopId, Collections.nCopies(columns.size(), ""));
  }

  /** The plan with its true distances. */
  public Plan remeasure(Problem problem, Plan plan) {
    if (distances == null) {
      return plan;
    }
    ProblemIndex lookup = new ProblemIndex(problem);
    Plan.Builder measured = plan.toBuilder().setDistance(0);
    for (int r = 0; r < plan.getRoutesCount(); r++) {
      Route.Builder route = measured.getRoutesBuilder(r).setDistance(0);
      List<Location> path = lookup.path(plan.getRoutes(r));
      int firstVisit = lookup.start(plan.getRoutes(r)).isPresent() ? 1 : 0;
      for (int i = 1; i < path.size(); i++) {
        int from = path.get(i - 1).getIndex();
        int to = path.get(i).getIndex();
        double leg = from == to ? 0 : distances.getRows(from).getValues(to);
        route.setDistance(route.getDistance() + leg);
        if (i - firstVisit < route.getVisitsCount()) {
          route.getVisitsBuilder(i - firstVisit).setDistance(route.getDistance());
        }
      }
      measured.setDistance(measured.getDistance() + route.getDistance());
    }
    return measured.build();
  }
}
