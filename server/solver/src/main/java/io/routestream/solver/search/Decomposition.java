package io.routestream.solver.search;

import io.routestream.solver.model.Feature;
import io.routestream.solver.model.Route;
import io.routestream.solver.search.operators.Rng;
import io.routestream.solver.search.routes.LegTable;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.routes.Subproblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Divides a subproblem into smaller ones of nearby routes and about equally many stops. The borders
 * fall differently each time, so no two routes are kept apart for long. It needs no coordinates.
 */
final class Decomposition {
  /**
   * The vehicle type that marks an unassigned request, while it is sorted as a route of its own.
   */
  private static final int NO_VEHICLE = -1;

  /** A route's position is judged by this many of its stops. */
  private static final int SAMPLES = 4;

  /** Fewer routes have too few ways to share their stops. */
  private static final int FEWEST_PIECE_ROUTES = 4;

  private final SearchData data;
  private final Rng rng;

  Decomposition(SearchData data, Rng rng) {
    this.data = data;
    this.rng = rng;
  }

  /** At most {@code count} shares, none of them without stops. Balance needs the plan whole. */
  List<Subproblem> split(Subproblem whole, int count) {
    if (count == 1 || data.has(Feature.BALANCE)) {
      return List.of(whole);
    }
    List<List<Route>> groups = new ArrayList<>();
    bisect(routesAndUnassigned(whole), count, groups);
    int luckiest = rng.below(groups.size());
    List<Subproblem> shares = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      int turn = (i + luckiest) % groups.size();
      int[] spare = new int[data.typeCount()];
      Arrays.setAll(spare, type -> (whole.spare(type) + turn) / groups.size());
      shares.add(share(groups.get(i), spare, (whole.spareRoutes() + turn) / groups.size()));
    }
    return shares;
  }

  /**
   * The routes and unassigned requests that are nearest to a stop, with about so many stops and all
   * the spare vehicles.
   */
  Subproblem piece(Subproblem whole, int centre, int stops) {
    List<Route> all = routesAndUnassigned(whole);
    // Routes that pass the stop, or else routes that lie around it.
    boolean passing = rng.below(2) == 0;
    List<Route> nearest = new ArrayList<>();
    int stopsLeft = stops;
    int routesLeft = FEWEST_PIECE_ROUTES;
    for (Route route : sorted(all, route -> distance(centre, route, passing))) {
      if (stopsLeft <= 0 && routesLeft <= 0) {
        break;
      }
      nearest.add(route);
      stopsLeft -= route.size();
      routesLeft -= route.vehicleType() == NO_VEHICLE ? 0 : 1;
    }
    int[] spare = new int[data.typeCount()];
    Arrays.setAll(spare, whole::spare);
    return share(nearest, spare, whole.spareRoutes());
  }

  private List<Route> routesAndUnassigned(Subproblem whole) {
    List<Route> all = new ArrayList<>(whole.routes());
    whole
        .unassigned()
        .filter(stop -> !data.isDelivery(stop))
        .forEach(request -> all.add(unassigned(request)));
    return all;
  }

  private double distance(int centre, Route route, boolean least) {
    LegTable lengths = data.legs().lengths(0);
    DoubleSummaryStatistics distances =
        Arrays.stream(route.activities())
            .mapToDouble(activity -> lengths.between(centre, activity))
            .summaryStatistics();
    return least ? distances.getMin() : distances.getAverage();
  }

  private static List<Route> sorted(List<Route> routes, ToDoubleFunction<Route> key) {
    return routes.stream()
        .map(route -> new KeyedRoute(route, key.applyAsDouble(route)))
        .sorted(Comparator.comparingDouble(KeyedRoute::key))
        .map(KeyedRoute::route)
        .toList();
  }

  /** Sorts the routes by how much nearer they are to one random stop than to another, and cuts. */
  private void bisect(List<Route> routes, int count, List<List<Route>> groups) {
    if (count == 1 || routes.size() == 1) {
      groups.add(routes);
      return;
    }
    int first = rng.below(routes.size());
    int second = (first + 1 + rng.below(routes.size() - 1)) % routes.size();
    int a = anyStop(routes.get(first));
    int b = anyStop(routes.get(second));
    List<Route> sorted = sorted(routes, route -> leaning(route, a, b));
    long wanted = sorted.stream().mapToLong(Route::size).sum() * (count / 2) / count;
    int cut = 1;
    for (long taken = sorted.get(0).size();
        cut < sorted.size() - 1 && taken + sorted.get(cut).size() / 2 < wanted;
        cut++) {
      taken += sorted.get(cut).size();
    }
    bisect(sorted.subList(0, cut), count / 2, groups);
    bisect(sorted.subList(cut, sorted.size()), count - count / 2, groups);
  }

  private int anyStop(Route route) {
    return route.activity(rng.below(route.size()));
  }

  private double leaning(Route route, int a, int b) {
    LegTable lengths = data.legs().lengths(0);
    double sum = 0;
    for (int i = 0; i < SAMPLES; i++) {
      int stop = route.activity((2 * i + 1) * route.size() / (2 * SAMPLES));
      sum += lengths.between(a, stop) - lengths.between(b, stop);
    }
    return sum;
  }

  private Route unassigned(int request) {
    int partner = data.partner(request);
    return new Route(
        NO_VEHICLE,
        partner == SearchData.NO_PARTNER ? new int[] {request} : new int[] {request, partner});
  }

  private static Subproblem share(List<Route> routes, int[] spare, int spareRoutes) {
    return new Subproblem(
        routes.stream().filter(route -> route.vehicleType() != NO_VEHICLE).toList(),
        routes.stream()
            .filter(route -> route.vehicleType() == NO_VEHICLE)
            .flatMapToInt(route -> Arrays.stream(route.activities()))
            .toArray(),
        spare,
        spareRoutes);
  }

  private record KeyedRoute(Route route, double key) {}
}
